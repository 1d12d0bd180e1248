"""Geometric stability by hand: grow rigid parts until all is one with the ground, or say why not.

`assembly` sees the structure as parts and what joins them, `growing` applies the textbook's rules
for joining them, and `looseness` explains what is left over, with the movement from `kinematics`.
"""

from collections.abc import Sequence

from msgspec import Struct

from mechanics.methods.rigid_parts.assembly import Assembly
from mechanics.methods.rigid_parts.growing import Growth
from mechanics.methods.rigid_parts.looseness import looseness
from mechanics.methods.rigid_parts.steps import Looseness, Step
from mechanics.model import Structure


class Argument(Struct, frozen=True):
    steps: Sequence[Step]
    loose: Looseness | None  # None where the structure is stable

    @property
    def stable(self) -> bool:
        return self.loose is None

    @property
    def degree(self) -> int:
        """The restraints that are to spare or wasted: the degree, found without the count."""
        return sum(step.spare for step in self.steps) + (self.loose.wasted if self.loose else 0)

    @property
    def mechanisms(self) -> int:
        return self.loose.mechanisms if self.loose else 0


def rigid_parts(structure: Structure) -> Argument:
    """Raises Unsuited where the rules settle nothing, as for a complex truss."""
    assembly = Assembly(structure)
    growth = Growth(assembly)
    steps = growth.grow()
    return Argument(steps, None if assembly.all_held else looseness(assembly, len(growth.borrowed)))
