"""The largest moment and shear force anywhere in a simple span under a train, told."""

from collections.abc import Iterator

from mechanics.exact import ZERO, Exact
from mechanics.methods.influence.lines import Effect, Line, Station
from mechanics.methods.influence.moving import Centred, Train, centred
from mechanics.model import Structure
from problem_bank.blocks import Block, Equation, Paragraph, Say, Step
from problem_bank.maths import Expr, Symbol, add, equals
from problem_bank.telling.fixed_end import table_letters
from problem_bank.telling.influence.lines import Lines, points
from problem_bank.telling.influence.worst import Worst, axle_sum, loaded
from problem_bank.units import FORCE, LENGTH, MOMENT
from problem_bank.views.influence import Plot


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
            Worst(told, each, told.moved(each).line(told.path), 1, train) for each in reactions
        ]
        self.shear = max(self.reactions, key=lambda each: each.value)

    def placed(self) -> Structure:
        return loaded(self.told, self.train.loads, self.train.places(self.best.axle, self.best.x))

    def moment_blocks(self) -> Iterator[Block]:
        notation, best = self.told.notation, self.best
        yield Step(Say("moving.absolute.moment"))
        reaction = Symbol(f"Rx/{table_letters(notation)[LENGTH]}")
        yield Paragraph(
            Say("moving.absolute.rule", node=self.told.path.nodes[0], reaction=reaction)
        )
        on = None
        for peak in self.peaks:
            if peak.on != on:
                on = peak.on
                yield from self._resultant(peak)
            yield from self._under(peak)
        yield Paragraph(Say("moving.absolute.governs", axle=best.axle + 1))
        yield from self._in_place()
        mirrored = [self.told.length(self.span) - self.told.length(best.x)] * (
            best.x != self.distance
        )
        place = notation.symbol("x", "m", self.distance, LENGTH)
        yield Equation(equals(place, *mirrored, notation.quantity(self.distance, LENGTH)))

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

    def _in_place(self) -> Iterator[Block]:
        """Over the line for the moment at that section, which must give the same."""
        told, best, (first, *_, last) = self.told, self.best, self.told.path.nodes
        length, loads = told.length, self.train.loads
        peak = best.x * (self.span - best.x) / self.span
        ends = Station(first, ZERO, ZERO, ZERO), Station(last, self.span, ZERO, ZERO)
        line = Line([ends[0], Station("", best.x, peak, peak), ends[1]])
        places = self.train.places(best.axle, best.x)
        ordinates = list(map(line.at, places))
        plot = Plot(
            told.headed(Symbol("M", "m"), LENGTH),
            points(line),
            told.labelled(Effect("", "M"), list(zip(places, ordinates, strict=True))),
            axles=[
                (float(x), told.notation.given(P, FORCE))
                for x, P in zip(places, loads, strict=True)
            ],
        )
        yield told.figure([plot], caption=Say("moving.caption"))
        height = length(best.x).times(length(self.span - best.x)) / length(self.span)
        symbol = told.notation.symbol("η", str(best.axle + 1), peak, LENGTH)
        yield Equation(equals(symbol, height, told.notation.quantity(peak, LENGTH)))
        terms = add(self._moment(P, y) for P, y in zip(loads, ordinates, strict=True) if y)
        symbol = told.notation.symbol("M", "max", best.moment, MOMENT)
        yield Equation(
            equals(symbol, axle_sum(told), terms, told.notation.quantity(best.moment, MOMENT))
        )

    def _moment(self, force: Exact, arm: Exact) -> Expr:
        return self.told.notation.number(force, FORCE).times(self.told.length(arm))

    def _resultant(self, peak: Centred) -> Iterator[Block]:
        notation, (loads, offsets, _) = self.told.notation, self.train
        number, whole = notation.number, len(peak.on) == len(loads)
        yield Paragraph(Say("moving.absolute.on", axles=[str(i + 1) for i in peak.on], whole=whole))
        R = notation.symbol("R", "", peak.resultant, FORCE)
        forces = add(number(loads[i], FORCE) for i in peak.on)
        yield Equation(equals(R, forces, notation.quantity(peak.resultant, FORCE)))
        moments = add(self._moment(loads[i], offsets[i]) for i in peak.on if offsets[i])
        d = notation.symbol("d", "", peak.offset, LENGTH)
        working = moments / number(peak.resultant, FORCE)
        yield Equation(equals(d, working, notation.quantity(peak.offset, LENGTH)))

    def _under(self, peak: Centred) -> Iterator[Block]:
        notation, (loads, offsets, _) = self.told.notation, self.train
        length, sub, own = self.told.length, str(peak.axle + 1), offsets[peak.axle]
        gap = length(peak.offset) - length(own) if own else length(peak.offset)
        x = notation.symbol("x", sub, peak.x, LENGTH)
        place = equals(x, (length(self.span) - gap) / 2, notation.quantity(peak.x, LENGTH))
        yield Equation(place, Say("moving.absolute.axle", axle=peak.axle + 1))
        behind = [-self._moment(loads[i], own - offsets[i]) for i in peak.on if i < peak.axle]
        resultant = notation.number(peak.resultant, FORCE)
        held = resultant.times(length(peak.x) ** 2) / length(self.span)
        moment = notation.symbol("M", sub, peak.moment, MOMENT)
        yield Equation(equals(moment, add([held, *behind]), notation.quantity(peak.moment, MOMENT)))
