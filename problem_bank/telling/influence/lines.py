"""How influence lines are named, drawn and read."""

from collections.abc import Collection, Iterator, Sequence

from msgspec import Struct, field

from mechanics.exact import Exact, magnitude
from mechanics.methods.influence.kinematic import Mechanism, mechanism
from mechanics.methods.influence.lines import LEFT, Effect, Line, Path, Station
from mechanics.model import Structure
from problem_bank.asking.question import influence_force
from problem_bank.blocks import Equation, Figure, Inline, Say
from problem_bank.maths import Expr, Symbol, equals
from problem_bank.notation import Notation
from problem_bank.units import LENGTH, RATIO, Measure
from problem_bank.views import XY, Mark, StructureView
from problem_bank.views.influence import InfluenceView, Plot


class Lines(Struct, frozen=True):
    """With a `floor`, the load reaches the structure only through cross beams at those nodes."""

    structure: Structure
    path: Path
    notation: Notation
    floor: Sequence[str] = ()
    _moved: dict[Effect, Mechanism] = field(default_factory=dict)

    def moved(self, effect: Effect) -> Mechanism:
        if effect not in self._moved:
            self._moved[effect] = mechanism(self.structure, effect)
        return self._moved[effect]

    def sense(self, effect: Effect) -> Say:
        asked = influence_force(self.structure, effect.ask(self.structure), self.notation)
        return asked.hint or Say(f"positive.{asked.sense}")

    def name(self, effect: Effect) -> Say:
        node, quantity, member, _ = effect
        if not member:
            return Say(f"influence.reaction.{quantity}", node=node)
        if self.structure.members[member].kind == "bar":
            return Say("influence.force.bar", member=member)
        where = "at"
        if not self._plain(effect):
            far = self.structure.members[member].far_end(node)
            side = "left" if self.structure.xy[far] < self.structure.xy[node] else "right"
            where = side if self.structure.is_level else "in"
        name = Say(f"ask.name.{quantity}")
        return Say(f"influence.force.{where}", quantity=name, node=node, member=member)

    def letters(self, effect: Effect) -> tuple[str, str]:
        node, quantity, member, _ = effect
        if not member:
            return ("M", f"R{node}") if quantity == "M" else (node, quantity[1])
        ends = self.structure.members[member]
        if ends.kind == "bar":
            return "N", member
        return quantity, node if self._plain(effect) else node + ends.far_end(node)

    def _plain(self, effect: Effect) -> bool:
        """Whether the force is the same on both sides of its node."""
        structure, node = self.structure, effect.node
        chords = [structure.chord(name) for name in structure.members_at[node]]
        straight = len(chords) == 1 or (len(chords) == 2 and not chords[0].cross(chords[1]))
        held = structure.supports[node].restraints if node in structure.supports else ()
        if effect.quantity == "M":
            return straight and (len(chords) == 1 or "rz" not in held)
        return straight and not held and node not in self.floor

    def measure(self, effect: Effect) -> Measure:
        return LENGTH if effect.quantity == "M" else RATIO

    def length(self, value: Exact) -> Expr:
        return self.notation.number(magnitude(value), LENGTH)

    def eta(self, effect: Effect, station: Station, side: int = LEFT) -> Expr:
        mark = "" if station.left == station.right else "−" if side == LEFT else "+"
        return self.notation.symbol(
            "η", station.node + mark, station.on(side), self.measure(effect)
        )

    def ordinate(self, effect: Effect, station: Station, side: int, *working: Expr) -> Equation:
        value = self.notation.quantity(station.on(side), self.measure(effect))
        return Equation(equals(self.eta(effect, station, side), *working, value))

    def interpolated(self, effect: Effect, line: Line, x: Exact, side: int = LEFT) -> Expr:
        """The ordinate at x from those at the ends of its piece."""
        piece = line.piece(x, side)
        assert piece, "the load is on the path"
        a, b = piece
        first, last = (self.notation.number(y, self.measure(effect)) for y in (a.right, b.left))
        width = self.length(b.x - a.x)
        if not b.left:
            return first.times(self.length(b.x - x) / width)
        share = self.length(x - a.x) / width
        return first + (last - first).times(share) if a.right else last.times(share)

    def read(self, effect: Effect, line: Line, nodes: Collection[str]) -> Iterator[Equation]:
        """The ordinates at those of the nodes that lie between the line's stations."""
        known = {each.node for each in line.stations}
        for station in line.along(self.path).stations:
            if station.node in nodes and station.node not in known and station.left:
                working = self.interpolated(effect, line, station.x)
                yield self.ordinate(effect, station, LEFT, working)

    def title(self, effect: Effect) -> Inline:
        return self.headed(Symbol(*self.letters(effect)), self.measure(effect))

    def headed(self, symbol: Expr, measure: Measure) -> Inline:
        """With its unit, where it has one."""
        if self.notation.symbolic or measure == RATIO:
            return symbol
        return Say("figure.title", symbol=symbol, unit=self.notation.units.name(measure))

    def height(self, effect: Effect, ordinate: Exact) -> Expr:
        return self.notation.number(ordinate, self.measure(effect))

    def plot(self, effect: Effect, line: Line, nodes: Collection[str] = ()) -> Plot:
        """With the ordinates at its corners, and at these nodes."""
        shown = line.along(self.path).through({*line.corners(), *nodes})
        values = [(s.x, y) for s in shown.stations for y in dict.fromkeys((s.left, s.right)) if y]
        return Plot(self.title(effect), points(line), self.labelled(effect, values))

    def labelled(
        self, effect: Effect, values: Sequence[tuple[Exact, Exact]]
    ) -> list[tuple[float, float, Inline]]:
        measure = self.measure(effect)
        return [(float(x), float(y), self.notation.number(y, measure)) for x, y in values if y]

    def figure(
        self, plots: Sequence[Plot] = (), marks: Sequence[Mark] = (), caption: Inline | None = None
    ) -> Figure:
        base = StructureView(self.structure, self.notation, marks)
        return Figure(InfluenceView(base, plots, self.floor), caption)


def points(line: Line) -> list[XY]:
    corners = line.through(line.corners()).stations
    return [(float(s.x), float(y)) for s in corners for y in dict.fromkeys((s.left, s.right))]
