"""The worst place of a moving load on one influence line, told."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from mechanics.exact import ZERO, Exact, magnitude, total
from mechanics.methods.influence import moving
from mechanics.methods.influence.lines import LEFT, RIGHT, Effect, Line
from mechanics.methods.influence.moving import Patch, Strip, Train, Trial
from mechanics.model import DistributedLoad, Load, PointLoad, Structure
from problem_bank.blocks import Block, Equation, Figure, Inline, Paragraph, Say, Table
from problem_bank.maths import Expr, Number, Symbol, add, equals
from problem_bank.telling.fixed_end import table_letters
from problem_bank.telling.influence.lines import Lines
from problem_bank.units import FORCE, LENGTH, LINE_LOAD, MOMENT

_HALF = Number("1") / 2


class Worst:
    """The largest effect of this `sign` on a beam whose members run from left to right.

    `lane` is the intensity of a uniform load of free length that comes with a train.
    """

    def __init__(
        self,
        told: Lines,
        effect: Effect,
        line: Line,
        sign: int,
        load: Train | Patch,
        lane: Exact = ZERO,
    ) -> None:
        self.told, self.effect, self.sign, self.load = told, effect, sign, load
        self.line = line.through(line.corners())
        self.measure = MOMENT if effect.quantity == "M" else FORCE
        self.trials: list[Trial] = []
        self.axles: Sequence[Exact] = ()
        if isinstance(load, Train):
            self.axles, self.intensity = load.loads, lane
            self.trials = list(moving.trials(line, load))
            self.best = max(self.trials, key=lambda each: (each.value * sign, self.on_peak(each)))
            self.strips = moving.of_one_sign(line, sign) if lane else []
        else:
            self.start, self.intensity = moving.worst_patch(line, load.length, sign), load.intensity
            self.strips = moving.strips(line, self.start, self.start + load.length)
        self.area = total(strip.area for strip in self.strips)
        self.value = self.intensity * self.area + (self.best.value if self.axles else ZERO)

    @property
    def letters(self) -> tuple[str, str]:
        letter, sub = self.told.letters(self.effect)
        return letter, f"{sub},{'max' if self.sign > 0 else 'min'}"

    def on_peak(self, trial: Trial) -> bool:
        x = trial.places[trial.axle]
        here, across = (self.line.at(x, side) * self.sign for side in (trial.side, -trial.side))
        return here > 0 and here >= across

    def placed(self, nudge: Exact = ZERO) -> Structure:
        """The beam under the load there; `nudge` moves the axles to their side of any jump."""
        places = [x + nudge * self.best.side for x in self.best.places] if self.axles else []
        side = self.best.side if self.axles else LEFT
        return loaded(self.told, self.axles, places, side, self.intensity, self._covered())

    def mistakes(self) -> Iterator[tuple[str, Exact]]:
        load, sign, spread = self.load, self.sign, self.intensity * self.area
        ordinates = [(y, s.x) for s in self.line.stations for y in (s.left, s.right)]
        peak, x = max(ordinates, key=lambda each: each[0] * sign)
        if isinstance(load, Patch):
            centred = moving.strips(self.line, x - load.length / 2, x + load.length / 2)
            yield "moving-centred", load.intensity * total(strip.area for strip in centred)
            yield "moving-all-at-peak", load.intensity * load.length * peak
            return
        for name, trials in (
            ("moving-one-way", [each for each in self.trials if not each.turned]),
            ("moving-turned", moving.trials(self.line, load._replace(either_way=True))),
        ):
            yield name, max(each.value * sign for each in trials) * sign + spread
        others = [
            t.value * sign for t in self.trials if self.on_peak(t) and t.axle != self.best.axle
        ]
        yield "moving-wrong-axle", max(others, default=ZERO) * sign + spread
        yield "moving-all-at-peak", total(load.loads) * peak + spread
        if spread:
            whole = self.area + total(s.area for s in moving.of_one_sign(self.line, -sign))
            yield "moving-lane-everywhere", self.best.value + self.intensity * whole

    def blocks(self) -> Iterator[Block]:
        if self.axles:
            yield self.table()
        else:
            yield from self._patch()
        yield from self.in_place()

    def table(self) -> Table:
        """Each axle on each peak, and the best place if it is another."""
        told = self.told
        header: list[Inline] = [Say("moving.table.place")]
        header += [Symbol("η", str(i + 1)) for i in range(len(self.axles))]
        header.append(told.headed(axle_sum(told), self.measure))
        rows: list[list[Inline]] = [
            [
                self._place(each),
                *(told.height(self.effect, y) for y in each.ordinates),
                told.notation.number(each.value, self.measure),
            ]
            for each in self.trials
            if self.on_peak(each) or each is self.best
        ]
        return Table(header, rows, "l" + "r" * (len(header) - 1))

    def in_place(self) -> Iterator[Block]:
        """The figure of the load in its worst place, its ordinates, and the sum."""
        told, notation, terms = self.told, self.told.notation, list[Expr]()
        if self.axles:
            yield Paragraph(Say("moving.best", place=self._place(self.best)))
        yield self._figure()
        for i, P in enumerate(self.axles):
            if y := self.best.ordinates[i]:
                yield from self._ordinate(str(i + 1), self.best.places[i], self.best.side)
                terms.append(notation.number(P, FORCE).times(told.height(self.effect, y)))
        if self.strips:
            if self.axles:
                yield Paragraph(Say(f"moving.lane.{'positive' if self.sign > 0 else 'negative'}"))
            else:
                yield from self._ordinate("1", self.start, RIGHT)
                yield from self._ordinate("2", self._covered()[-1][1], LEFT)
            measure = told.measure(self.effect).by_length()
            area = notation.symbol("Ω", "", self.area, measure)
            parts = add(map(self._area, self.strips))
            yield Equation(equals(area, parts, notation.quantity(self.area, measure)))
            intensity = notation.number(self.intensity, LINE_LOAD)
            terms.append(intensity.times(notation.number(self.area, measure)))
        spread = Symbol(f"{table_letters(notation)[LINE_LOAD]}Ω")
        formula = [axle_sum(told)] * bool(self.axles) + [spread] * bool(self.strips)
        symbol = notation.symbol(*self.letters, self.value, self.measure)
        result = notation.quantity(self.value, self.measure)
        yield Equation(equals(symbol, add(formula), add(terms), result))

    def _place(self, trial: Trial) -> Say:
        station = self.line.station(trial.node)
        side = "left" if trial.side == LEFT else "right"
        where = "at" if station.left == station.right else f"just.{side}"
        place = Say(f"influence.{where}", node=trial.node)
        return Say("moving.place", axle=trial.axle + 1, place=place, turned=trial.turned)

    def _ordinate(self, sub: str, x: Exact, side: int) -> Iterator[Equation]:
        told, y, measure = self.told, self.line.at(x, side), self.told.measure(self.effect)
        if y:
            corner = any(each.x == x for each in self.line.stations)
            held = [s.node for s in self.line.along(told.path).stations if not (s.left or s.right)]
            known = self.line.along(told.path).through({*self.line.corners(), *held})
            working = [] if corner else [told.interpolated(self.effect, known, x, side)]
            symbol = told.notation.symbol("η", sub, y, measure)
            yield Equation(equals(symbol, *working, told.notation.quantity(y, measure)))

    def _area(self, strip: Strip) -> Expr:
        heights = add(self.told.height(self.effect, y) for y in (strip.first, strip.last) if y)
        return _HALF.times(self.told.length(strip.end - strip.start)).times(heights)

    def _patch(self) -> Iterator[Block]:
        assert isinstance(self.load, Patch)
        told, length = self.told, self.load.length
        if total(strip.end - strip.start for strip in self.strips) < length:
            yield Paragraph(Say("moving.patch.whole"))
            return
        ends = {self.start: "left", self.start + length: "right"}
        if corner := next((each for each in self.line.stations if each.x in ends), None):
            yield Paragraph(Say("moving.patch.corner", end=ends[corner.x], node=corner.node))
            return
        yield Paragraph(Say("moving.patch.level"))
        if len(self.strips) == 2 and self.strips[0].last == self.strips[1].first != 0:
            node = next(s.node for s in self.line.stations if s.x == self.strips[0].end)
            peak = self.strips[0].last
            a, b = (magnitude(peak * (s.end - s.start) / (s.last - s.first)) for s in self.strips)
            bases = {"a": told.notation.quantity(a, LENGTH), "b": told.notation.quantity(b, LENGTH)}
            yield Paragraph(Say("moving.patch.ratio", node=node, **bases))
            left = self.strips[0].end - self.start
            working = told.length(length).times(told.length(a) / (told.length(a) + told.length(b)))
            symbol = told.notation.symbol("c", "", left, LENGTH)
            yield Equation(equals(symbol, working, told.notation.quantity(left, LENGTH)))

    def _covered(self) -> list[tuple[Exact, Exact]]:
        if isinstance(self.load, Patch):
            return [(self.start, self.start + self.load.length)]
        lengths: list[tuple[Exact, Exact]] = []
        for start, end, _, _ in self.strips:
            joins = lengths and lengths[-1][1] == start
            lengths.append((lengths.pop()[0] if joins else start, end))
        return lengths

    def _figure(self) -> Figure:
        told, given = self.told, self.told.notation.given
        values = list(zip(self.best.places, self.best.ordinates, strict=True)) if self.axles else []
        if not self.axles:
            values = [end for s in self.strips for end in ((s.start, s.first), (s.end, s.last))]
        places = self.best.places if self.axles else []
        plot = replace(
            told.plot(self.effect, self.line),
            ordinates=told.labelled(self.effect, list(dict.fromkeys(values))),
            axles=sorted(
                ((float(x), given(P, FORCE)) for x, P in zip(places, self.axles, strict=True)),
                key=lambda each: each[0],
            ),
            patches=[
                (float(a), float(b), given(self.intensity, LINE_LOAD)) for a, b in self._covered()
            ],
        )
        return told.figure([plot], caption=Say("moving.caption"))


def axle_sum(told: Lines) -> Symbol:
    return Symbol(f"Σ{table_letters(told.notation)[FORCE]}η")


def loaded(
    told: Lines,
    axles: Sequence[Exact],
    places: Sequence[Exact],
    side: int = LEFT,
    intensity: Exact = ZERO,
    covered: Sequence[tuple[Exact, Exact]] = (),
) -> Structure:
    """The beam under whatever of these loads is on it."""
    path, loads = told.path, list[Load]()
    for name, a, b in zip(path.members, path.nodes, path.nodes[1:], strict=False):
        left, right = path.x[a], path.x[b]
        for P, x in zip(axles, places, strict=True):
            if left < x <= right if side == LEFT else left <= x < right:
                loads.append(PointLoad(name, x - left, Fy=-P))
        for start, end in covered:
            if (low := max(start, left)) < (high := min(end, right)):
                sizes = -intensity, -intensity
                loads.append(DistributedLoad(name, qy=sizes, start=low - left, end=high - left))
    return told.structure.loaded(loads)
