"""Betti's law: the loads of each of two states do equal work through the other's movements."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from mechanics.errors import Unsuited
from mechanics.exact import Exact, total
from mechanics.methods.work.unit_loads import COMPONENTS
from mechanics.model import NodalLoad, PointLoad, Structure


class Pairing(NamedTuple):
    """A load of one state, and the other state's movement along it, both in the model's signs."""

    ask: str  # the question that names the movement
    load: Exact
    movement: Exact

    @property
    def work(self) -> Exact:
        return self.load * self.movement


def reciprocal(load: Exact, beside: Sequence[Pairing], opposite: Sequence[Pairing]) -> Exact:
    """The movement along `load`, from the other loads `beside` it and those of the other state."""
    return (total(each.work for each in opposite) - total(each.work for each in beside)) / load


def loaded_ways(structure: Structure) -> Iterator[tuple[str, Exact]]:
    """Each component of each load, after the question that names the movement along it."""
    for load in structure.loads:
        if not isinstance(load, (NodalLoad, PointLoad)):
            raise Unsuited("reciprocity is worked for point loads and couples only")
        for quantity, component in COMPONENTS.items():
            if size := getattr(load, component):
                if isinstance(load, NodalLoad):
                    yield f"node.{load.node}.{quantity}", size
                else:
                    yield f"member.{load.member}.{quantity}@{_place(structure, load)}", size


def _place(structure: Structure, load: PointLoad) -> str:
    if load.at == structure.length(load.member):
        return "end"
    if "sqrt" in (written := str(load.at)):
        raise Unsuited(f"a load on {load.member} is at an irrational distance: put a node there")
    return written
