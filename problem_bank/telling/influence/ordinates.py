"""The ordinates that are asked for, whichever method found the lines."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

from msgspec.structs import replace

from mechanics.exact import Exact, magnitude
from mechanics.methods.influence.lines import LEFT, RIGHT, Effect, Line
from mechanics.methods.influence.points import Reading, restated
from mechanics.model import Structure
from problem_bank.asking.question import Question
from problem_bank.blocks import Block, Say, Step
from problem_bank.fields import NumberField, Route
from problem_bank.maths import Symbol
from problem_bank.method import Worked
from problem_bank.notation import Notation
from problem_bank.telling.influence.lines import Lines


class Ordinates:
    def __init__(
        self,
        structure: Structure,
        questions: Sequence[Question],
        notation: Notation,
        told: Lines | None = None,
    ) -> None:
        """A template, which has a node at every place already, passes the `told` that it has."""
        marked, path, readings = restated(structure, [each.sought for each in questions])
        self.told = told or Lines(marked, path, notation)
        self.questions = questions
        self.readings: dict[str, Reading] = {
            each.ask: reading._replace(
                effect=reading.effect._replace(sign=-1 if each.reverse else 1)
            )
            for each, reading in zip(questions, readings, strict=True)
        }
        self.effects = list(dict.fromkeys(each.effect for each in self.readings.values()))

    def nodes(self, effect: Effect) -> list[str]:
        return [each.node for each in self.readings.values() if each.effect == effect]

    def answers(self, values: Mapping[str, Exact]) -> Iterator[Block]:
        yield Step(Say("influence.asked"))
        for each in self.questions:
            lead = Say(
                "influence.line-of",
                force=Symbol(*self.told.letters(self.readings[each.ask].effect)),
            )
            yield replace(each.answer(values[each.ask], self.told.notation), lead=lead)

    def worked(
        self,
        lines: Mapping[Effect, Line],
        working: Callable[[], Iterable[Block]],
        check: Callable[[], Iterable[Block]],
    ) -> Worked:
        path = self.told.path
        whole = {effect: line.along(path) for effect, line in lines.items()}
        values = {
            ask: whole[effect].station(node).on(side) * effect.sign
            for ask, (effect, node, side) in self.readings.items()
        }

        def tell() -> Iterator[Block]:
            yield from working()
            yield from self.answers(values)
            yield Step(Say("step.check"))
            yield from check()

        def mistakes(ask: str) -> dict[str, Exact]:
            reading = self.readings[ask]
            slips = self._slips(reading, whole[reading.effect])
            return {name: value * reading.effect.sign for name, value in slips}

        def follows(ask: str, earlier: Mapping[str, NumberField]) -> Iterator[Route]:
            """By similar triangles from an ordinate of the same line; or across its jump."""
            effect, node, _ = self.readings[ask]
            for other, field in earlier.items():
                if self.readings[other].effect == effect and values[other]:
                    if self.readings[other].node == node:
                        yield field + (values[ask] - values[other])
                    else:
                        yield field * (values[ask] / values[other])

        return Worked(values, tell, mistakes, follows=follows)

    def _slips(self, reading: Reading, line: Line) -> Iterator[tuple[str, Exact]]:
        (effect, node, side), structure = reading, self.told.structure
        here = line.station(node)
        value, corners = here.on(side), line.through(line.corners())
        if self.told.floor and node not in self.told.floor:
            direct = self.told.moved(effect).line(self.told.path)
            yield "influence-floor", direct.station(node).on(side)
        if structure.is_truss:
            run, rise = map(magnitude, structure.chord(effect.member)) if effect.member else (0, 0)
            if run and rise:
                yield "influence-component", value * rise / structure.length(effect.member)
        elif effect.member and effect.node in self.told.path.nodes:
            section = line.station(effect.node)
            if section.left != section.right:
                past = here.x > section.x or (here.x == section.x and side == RIGHT)
                jump = section.right - section.left
                yield "influence-side", value - jump if past else value + jump
            elif effect.quantity == "M" and section.left > 0:
                yield "influence-unit-peak", value / section.left
        elif not effect.member and effect.quantity == "Fy":
            yield "influence-other-reaction", 1 - value
        # The piece before, carried straight on through a corner at which the line bends.
        row = corners.stations
        for a, b, c in zip(row, row[1:], row[2:], strict=False):
            if b.left != b.right:
                continue
            slopes = {
                LEFT: (b.left - a.right) / (b.x - a.x),
                RIGHT: (c.left - b.left) / (c.x - b.x),
            }
            away = RIGHT if b.x < here.x <= c.x else LEFT if a.x <= here.x < b.x else 0
            if away:
                yield "influence-no-break", b.left + slopes[-away] * (here.x - b.x)
