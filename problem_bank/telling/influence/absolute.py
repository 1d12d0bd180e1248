"""The largest moment and shear force anywhere in a simple span under a train, told."""

from collections.abc import Iterator

from mechanics.methods.influence.kinematic import mechanism
from mechanics.methods.influence.lines import Effect
from mechanics.methods.influence.moving import Centred, Train, centred
from mechanics.model import Structure
from problem_bank.blocks import Block, Equation, Figure, Paragraph, Say, Step
from problem_bank.maths import add, equals
from problem_bank.telling.influence.lines import Lines
from problem_bank.telling.influence.worst import Worst, loaded
from problem_bank.units import FORCE, LENGTH, MOMENT
from problem_bank.views import StructureView


class Absolute:
    """The beam starts at x = 0. Turning the train round only mirrors the place of the moment."""

    def __init__(self, told: Lines, train: Train) -> None:
        self.told, self.train = told, train
        ends = told.path.nodes[0], told.path.nodes[-1]
        self.span = told.path.x[ends[1]]
        self.peaks = list(centred(self.span, train))
        self.best = max(self.peaks, key=lambda each: each.moment)
        self.distance = min(self.best.x, self.span - self.best.x)  # from the nearer support
        reactions = [Effect(node, "Fy") for node in ends[: 2 - train.either_way]]
        self.reactions = [
            Worst(told, each, mechanism(told.structure, each).line(told.path), 1, train)
            for each in reactions
        ]
        self.shear = max(self.reactions, key=lambda each: each.value)

    def placed(self) -> Structure:
        return loaded(self.told, self.train.loads, self.train.places(self.best.axle, self.best.x))

    def moment_blocks(self) -> Iterator[Block]:
        notation, best = self.told.notation, self.best
        yield Step(Say("moving.absolute.moment"))
        yield Paragraph(Say("moving.absolute.rule", node=self.told.path.nodes[0]))
        on = None
        for peak in self.peaks:
            if peak.on != on:
                on = peak.on
                yield from self._resultant(peak)
            yield from self._under(peak)
        yield Paragraph(Say("moving.absolute.governs", axle=best.axle + 1))
        yield Figure(StructureView(self.placed(), notation))
        mirrored = [self.told.length(self.span) - self.told.length(best.x)] * (
            best.x != self.distance
        )
        place = notation.symbol("x", "m", self.distance, LENGTH)
        yield Equation(equals(place, *mirrored, notation.quantity(self.distance, LENGTH)))
        symbol = notation.symbol("M", "max", best.moment, MOMENT)
        yield Equation(equals(symbol, notation.quantity(best.moment, MOMENT)))

    def shear_blocks(self) -> Iterator[Block]:
        notation = self.told.notation
        yield Step(Say("moving.absolute.shear"))
        yield Paragraph(
            Say("moving.absolute.reaction"),
            *[Say("moving.absolute.one-end")] * self.train.either_way,
        )
        for each in self.reactions:
            yield Paragraph(Say("moving.absolute.trials", force=self.told.name(each.effect)))
            yield each.table()
        yield from self.shear.in_place()
        symbol = notation.symbol("V", "max", self.shear.value, FORCE)
        yield Equation(equals(symbol, notation.quantity(self.shear.value, FORCE)))

    def _resultant(self, peak: Centred) -> Iterator[Block]:
        notation, (loads, offsets, _) = self.told.notation, self.train
        number, whole = notation.number, len(peak.on) == len(loads)
        yield Paragraph(Say("moving.absolute.on", axles=[str(i + 1) for i in peak.on], whole=whole))
        R = notation.symbol("R", "", peak.resultant, FORCE)
        forces = add(number(loads[i]) for i in peak.on)
        yield Equation(equals(R, forces, notation.quantity(peak.resultant, FORCE)))
        moments = add(number(loads[i]).times(number(offsets[i])) for i in peak.on if offsets[i])
        d = notation.symbol("d", "", peak.offset, LENGTH)
        working = moments / number(peak.resultant)
        yield Equation(equals(d, working, notation.quantity(peak.offset, LENGTH)))

    def _under(self, peak: Centred) -> Iterator[Block]:
        notation, (loads, offsets, _) = self.told.notation, self.train
        number, sub, own = notation.number, str(peak.axle + 1), offsets[peak.axle]
        gap = number(peak.offset) - number(own) if own else number(peak.offset)
        x = notation.symbol("x", sub, peak.x, LENGTH)
        place = equals(x, (number(self.span) - gap) / 2, notation.quantity(peak.x, LENGTH))
        yield Equation(place, Say("moving.absolute.axle", axle=peak.axle + 1))
        behind = [
            -number(loads[i]).times(number(own - offsets[i])) for i in peak.on if i < peak.axle
        ]
        held = number(peak.resultant).times(number(peak.x) ** 2) / number(self.span)
        moment = notation.symbol("M", sub, peak.moment, MOMENT)
        yield Equation(equals(moment, add([held, *behind]), notation.quantity(peak.moment, MOMENT)))
