"""One influence line by Müller-Breslau's principle, told: the motion, and then its ordinates."""

from collections.abc import Collection, Iterator, Sequence

from msgspec.structs import replace

from mechanics.exact import Exact
from mechanics.methods.influence.lines import LEFT, RIGHT, Effect, Station
from mechanics.solver import Motion
from problem_bank.blocks import Block, Figure, Paragraph, Say, Step
from problem_bank.maths import signed
from problem_bank.telling.free_body import heading
from problem_bank.telling.influence.lines import Lines, points
from problem_bank.telling.influence.turns import Turns
from problem_bank.views import Moved, StructureView
from problem_bank.views.influence import InfluenceView


class Released:
    def __init__(self, told: Lines, effect: Effect) -> None:
        self.told, self.effect = told, effect
        self.moved = told.moved(effect)
        self.direct = self.moved.line(told.path)
        floored = self.direct.through(told.floor or told.path.nodes)
        self.cut_off = floored.along(told.path) != self.direct  # a corner, by the floor beams
        self.line = floored if self.cut_off else self.direct

    def blocks(self, nodes: Collection[str] = ()) -> Iterator[Block]:
        """A whole step, which reaches the ordinates at the line's corners and at these nodes."""
        told, effect = self.told, self.effect
        turns = Turns(told, self.moved)
        kind = effect.quantity if effect.member else f"reaction-{effect.quantity}"
        yield Step(Say("influence.line-of", force=told.name(effect)))
        yield Paragraph(
            Say(f"influence.release.{kind}", node=effect.node, sense=told.sense(effect)),
            *turns.described(),
        )
        yield self._figure(turns, nodes)
        yield from turns.located()
        yield from turns.found()
        wanted = {*self.line.corners(), *nodes}
        between = wanted - set(told.floor) if self.cut_off else set()
        for node in between:
            wanted |= {each.node for each in self.line.piece(told.path.x[node]) or ()}
        if ordinates := list(self._ordinates(turns, wanted - between)):
            yield Paragraph(Say("influence.triangles"))
            yield from ordinates
        if self.cut_off:
            yield Paragraph(Say("influence.floor-line"))
        yield from told.read(effect, self.line, between)

    def _figure(self, turns: Turns, nodes: Collection[str]) -> Figure:
        told, moved = self.told, self.moved
        at = moved.released.nodes
        ends = {
            name: (heading(part.shift(at[each.start])), heading(part.shift(at[each.end])))
            for name, each in moved.released.members.items()
            for part in [moved.part_of(name)]
        }
        motion = Motion({node: heading(shift) for node, shift in moved.shifts.items()}, ends)
        base = StructureView(moved.released, told.notation, [Moved(motion), *turns.marks()])
        plot = told.plot(self.effect, self.line, nodes)
        if self.cut_off:
            plot = replace(plot, dashed=points(self.direct))
        return Figure(InfluenceView(base, [plot]), Say("influence.moved"))

    def _ordinates(self, turns: Turns, nodes: Collection[str]) -> Iterator[Block]:
        """Outward from the release, so that each part starts from the ordinate at its hinge."""
        told, effect, path = self.told, self.effect, self.told.path
        known: set[tuple[str, Exact]] = set()
        for part in turns.order:
            own = [
                (station, side)
                for station in self.direct.stations
                for side in (LEFT, RIGHT)
                if path.member(station.node, side) in part.members and station.on(side)
            ]
            own.sort(key=lambda each: each[0].node != effect.node)
            for station, side in own:
                lifted = effect[:3] == (station.node, "Fy", "")
                joins = sum(station.node in each.nodes for each in turns.order) > 1
                hinge = joins and station.node != effect.node
                if (station.node, station.on(side)) in known:
                    continue
                if not (lifted or hinge or station.node in nodes):
                    continue
                anchors = [(s, way) for s, way in own if (s.node, s.on(way)) in known]
                known.add((station.node, station.on(side)))
                if lifted:
                    continue
                if not part.turn:
                    yield told.ordinate(effect, station, side)
                elif part in turns.told_of:
                    arm = told.length(station.x - part.centre.x)
                    working = signed(station.on(side), turns.size(part).times(arm))
                    yield told.ordinate(effect, station, side, working)
                else:
                    yield self._similar(anchors, station, side, part.centre.x)

    def _similar(
        self, anchors: Sequence[tuple[Station, int]], station: Station, side: int, centre: Exact
    ) -> Block:
        told, (anchor, way) = self.told, anchors[0]
        share = told.length(station.x - centre) / told.length(anchor.x - centre)
        sign = station.on(side) / anchor.on(way)
        value = told.notation.number(anchor.on(way), told.measure(self.effect))
        sides = (signed(sign, y.times(share)) for y in (told.eta(self.effect, anchor, way), value))
        return told.ordinate(self.effect, station, side, *sides)
