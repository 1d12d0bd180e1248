"""Influence lines by statics: the unit load stands at each point where a line can break."""

from collections.abc import Sequence

from mechanics.exact import ONE, ZERO, Exact
from mechanics.methods.influence.lines import LEFT, RIGHT, Effect, Line, Path, Station, slides
from mechanics.methods.statics import Forces, statics
from mechanics.model import NodalLoad, PointLoad, Structure


class UnitLoads:
    """A determinate beam or frame, solved once for each place of the load.

    With a `floor`, the load reaches it only at those nodes, which include both ends of the path.
    """

    def __init__(self, structure: Structure, path: Path, floor: Sequence[str] = ()) -> None:
        self.structure, self.path, self.floor = structure, path, floor
        self._solved: dict[NodalLoad | PointLoad, Forces] = {}

    def load(self, effect: Effect, node: str, side: int) -> NodalLoad | PointLoad:
        member = self.path.member(node, side)
        if not slides(self.structure, effect, node, member):
            return NodalLoad(node, Fy=-ONE)
        starts = self.structure.members[member].start == node
        return PointLoad(member, ZERO if starts else self.structure.length(member), Fy=-ONE)

    def forces(self, load: NodalLoad | PointLoad) -> Forces:
        if load not in self._solved:
            self._solved[load] = statics(self.structure.loaded([load]))
        return self._solved[load]

    def borne(self, load: NodalLoad | PointLoad) -> bool:
        """Whether it stands on a support that takes all of it."""
        return isinstance(load, NodalLoad) and bears(self.structure, load.node)

    def value(self, effect: Effect, load: NodalLoad | PointLoad) -> Exact:
        if isinstance(load, NodalLoad) and self.borne(load):
            return ONE * (effect[:3] == (load.node, "Fy", "")) * effect.sign
        forces = self.forces(load)
        if not effect.member:
            return forces.reaction(effect.node, effect.quantity) * effect.sign
        found: Exact = getattr(forces.ends[effect.member, effect.node], effect.quantity)
        return found * effect.sign

    def breaks(self, effect: Effect) -> list[str]:
        """Between these the load stays on one rigid part and one side of the section."""
        nodes = self.path.nodes

        def broken(node: str) -> bool:
            beside = [self.path.member(node, side) for side in (LEFT, RIGHT)]
            cut = effect.node == node and effect.member in beside
            return cut or not all(beside) or any(self.structure.released(n, node) for n in beside)

        found = set(filter(broken, nodes))
        for node in found - set(self.floor) if self.floor else ():
            at = nodes.index(node)
            found.remove(node)
            found |= {
                next(n for n in run if n in self.floor) for run in (nodes[at::-1], nodes[at:])
            }
        return [node for node in nodes if node in found]

    def line(self, effect: Effect) -> Line:
        """With stations at the breaks, and at the supports, where the ordinate needs no work."""
        breaks, stations = self.breaks(effect), []
        for node in self.path.nodes:
            if node in breaks or (bears(self.structure, node) and node in (self.floor or [node])):
                values = (self.value(effect, self.load(effect, node, s)) for s in (LEFT, RIGHT))
                stations.append(Station(node, self.path.x[node], *values))
        return Line(stations)


def bears(structure: Structure, node: str) -> bool:
    support = structure.supports.get(node)
    return bool(support and "y" in support.restraints and not support.angle)
