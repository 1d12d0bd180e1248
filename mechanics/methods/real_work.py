"""Real work: the strain energy of a structure, and from it the movement under a single load."""

from collections.abc import Sequence

from mechanics.errors import Unsuited
from mechanics.exact import Exact
from mechanics.methods.castigliano import load_along, require_loads_only
from mechanics.methods.statics import Forces
from mechanics.methods.work import Term, unit_load, work_terms
from mechanics.methods.work.terms import IMPOSED
from mechanics.model import NodalLoad, PointLoad, Structure
from mechanics.sought import Sought

ACTIONS = {"bending": ("M",), "axial": ("N",), "shear": ("V",), "springs": ("spring", "joint")}


def stored(forces: Forces) -> list[Term]:
    """The work of the forces through their own strains, which is twice the strain energy."""
    return [term for term in work_terms(forces, forces) if term.kind not in IMPOSED]


def share_of(terms: Sequence[Term], what: Sought) -> list[Term]:
    """The terms that a question about energy counts."""
    kinds = ACTIONS[what.words[0]] if what.words else sum(ACTIONS.values(), ())
    return [term for term in terms if term.kind in kinds and what.name in ("", term.name)]


def single_load(structure: Structure, what: Sought) -> Exact:
    """The one load, in the model's signs. The movement must be along it."""
    require_loads_only(structure)
    unit, loads = unit_load(structure, what), structure.loads
    if len(loads) == 1 and unit.kind == "single" and isinstance(loads[0], NodalLoad | PointLoad):
        size = load_along(loads[0], unit.loads[0])
        if size and sum(map(bool, (loads[0].Fx, loads[0].Fy, loads[0].M))) == 1:
            return size
    raise Unsuited(
        "real work gives only the movement of a single load, along that load: "
        "use the method 'virtual-work'"
    )
