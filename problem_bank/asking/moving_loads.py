"""What is asked about the worst effects of a moving load, and how those keys are confirmed."""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise

from mechanics.exact import ZERO, Exact, Fraction, exact, magnitude
from mechanics.methods.influence.lines import LEFT, RIGHT, Effect
from mechanics.methods.influence.moving import Patch, Train
from mechanics.methods.statics import statics
from mechanics.model import Load
from problem_bank.asking.fitness import sizeable, tidy, unlike
from problem_bank.asking.sweep import beaten
from problem_bank.asking.worked_problem import decimals_asked
from problem_bank.blocks import Block, Figure, Paragraph, Say, Step
from problem_bank.draw import Draw
from problem_bank.fields import NumberField
from problem_bank.maths import Symbol
from problem_bank.telling.fixed_end import table_letters
from problem_bank.telling.influence.absolute import Absolute
from problem_bank.telling.influence.lines import Lines
from problem_bank.telling.influence.released import Released
from problem_bank.telling.influence.unit_load import by_equilibrium
from problem_bank.telling.influence.worst import Worst
from problem_bank.template import Problem
from problem_bank.units import FORCE, LENGTH, LINE_LOAD, MOMENT
from problem_bank.views.influence import TrainView

_NUDGE = Fraction(1, 10**8)  # which puts an axle on one side of a section for the matrix solver


def moving_problem(
    draw: Draw,
    told: Lines,
    load: Train | Patch,
    lane: Exact,
    extremes: Sequence[tuple[Effect, int]],
    anywhere: bool,
) -> Problem:
    """The first of the `extremes` is a moment. `anywhere` adds the absolute largest M and V."""
    beam = told.structure
    released = {effect: Released(told, effect) for effect in dict.fromkeys(e for e, _ in extremes)}
    worst = [Worst(told, e, released[e].line, sign, load, lane) for e, sign in extremes]
    for each in worst:
        alike = [other.value for other in worst if other.measure == each.measure]
        draw.require(each.value * each.sign > 0 and sizeable(each.value, alike) and _plain(each))
        draw.require(unlike(each.value, [o.value for o in worst if o is not each]))
    fields = [_field(each) for each in worst]
    cases = [(each.placed(_NUDGE).loads, {each.effect.ask(beam): each.value}) for each in worst]
    absolute = Absolute(told, load) if anywhere and isinstance(load, Train) else None
    if absolute:
        fields += _absolute_fields(draw, absolute, worst[0].value)
        cases += _absolute_cases(absolute)
    draw.require(all(tidy(draw, exact(each.raw)) for each in fields))

    def tell() -> Iterator[Block]:
        yield Step(Say("influence.principle.title"))
        yield Paragraph(Say("influence.principle.says"), Say("influence.principle.rigid"))
        letters = table_letters(told.notation)
        train = Say("moving.use.train", load=Symbol(letters[FORCE]))
        area = Say("moving.use.area", load=Symbol(letters[LINE_LOAD]))
        yield Paragraph(*[train] * isinstance(load, Train), *[area] * bool(worst[0].intensity))
        for effect, line in released.items():
            yield from line.blocks()
            for each, field in zip(worst, fields, strict=False):
                if each.effect == effect:
                    yield Step(field.label)
                    yield from each.blocks()
        if absolute:
            yield from absolute.moment_blocks()
            yield from absolute.shear_blocks()
        yield Step(Say("step.check"))
        yield Paragraph(Say("moving.check", force=told.name(worst[0].effect)), Say("truss.signs"))
        yield from by_equilibrium(told, statics(worst[0].placed()), worst[0].effect)

    def audit(slow: bool) -> Iterator[str]:
        return beaten(worst, absolute, 400 if slow else 16)

    sizes = [*load.loads, *load.offsets] if isinstance(load, Train) else list(load)
    givens = {"moving load": list(map(float, sizes)), "uniform load": float(lane)}
    statement = list(_statement(told, load, lane))
    return Problem(
        statement, fields, tell, told.notation, beam, cases=cases, givens=givens, audit=audit
    )


def _plain(worst: Worst) -> bool:
    """Whether the usual rule finds the place, and no two axles can stand at jumps together."""
    line, load = worst.line, worst.load
    if isinstance(load, Patch):
        return len(worst.strips) <= 2 and all(s.area * worst.sign > 0 for s in worst.strips)
    jumps = [s.x for s in line.stations if line.at(s.x, LEFT) != line.at(s.x, RIGHT)]
    gaps = {b - a for a, b in combinations(load.offsets, 2)}
    return worst.on_peak(worst.best) and not gaps & {b - a for a, b in combinations(jumps, 2)}


def _field(worst: Worst) -> NumberField:
    effect, way = worst.effect, "max" if worst.sign > 0 else "min"
    kind = f"{effect.quantity}.{way}" if effect.member else "reaction"
    told = worst.told
    return NumberField(
        Say(f"moving.largest.{kind}", node=effect.node),
        Symbol(*worst.letters),
        worst.value,
        worst.measure,
        sense="sagging" if effect.quantity == "M" else "signed" if effect.member else "up",
        hint=told.sense(effect) if effect.quantity == "V" else None,
        mistakes=dict(worst.mistakes()),
    )


def _absolute_fields(draw: Draw, absolute: Absolute, at_section: Exact) -> list[NumberField]:
    best, span, train = absolute.best, absolute.span, absolute.train
    others = [each for each in absolute.peaks if each is not best]
    # The place must be clearly off midspan, and clearly under this axle and no other.
    draw.require(len(best.on) == len(train.loads) and (span - absolute.distance * 2) * 25 > span)
    draw.require(all(each.moment * 101 < best.moment * 100 for each in others))
    draw.require(unlike(best.moment, [at_section]) and len(absolute.peaks) <= 5)
    rival = max(others, key=lambda each: each.moment, default=best)
    place = NumberField(
        Say("moving.largest.place"),
        Symbol("x", "m"),
        absolute.distance,
        LENGTH,
        mistakes={
            "moving-midspan": span / 2,
            "moving-whole-gap": span / 2 - magnitude(span - best.x * 2),
            "moving-wrong-axle": min(rival.x, span - rival.x),
        },
    )
    rate = best.resultant / span
    x = place if best.x == absolute.distance else span - place
    behind = rate * best.x * best.x - best.moment
    at_middle = best.moment - rate * (span / 2 - best.x) * (span / 2 - best.x)
    moment = NumberField(
        Say("moving.largest.moment"),
        Symbol("M", "max"),
        best.moment,
        MOMENT,
        mistakes={
            "moving-midspan": at_middle,
            "moving-wrong-axle": rival.moment,
            "moving-all-at-peak": best.resultant * span / 4,
        },
        follows=[x * x * rate - behind],
    )
    slips = dict(absolute.shear.mistakes())
    slips["moving-other-end"] = min(each.value for each in absolute.reactions)
    label, symbol = Say("moving.largest.shear"), Symbol("V", "max")
    return [place, moment, NumberField(label, symbol, absolute.shear.value, FORCE, mistakes=slips)]


def _absolute_cases(absolute: Absolute) -> Iterator[tuple[tuple[Load, ...], dict[str, Exact]]]:
    path, best, shear = absolute.told.path, absolute.best, absolute.shear
    node = next(node for node, after in pairwise(path.nodes) if best.x <= path.x[after])
    peak = f"member.{path.member(node, RIGHT)}.M.max"
    yield absolute.placed().loads, {peak: best.moment, f"{peak}.at": best.x - path.x[node]}
    yield shear.placed(_NUDGE).loads, {shear.effect.ask(absolute.told.structure): shear.value}


def _statement(told: Lines, load: Train | Patch, lane: Exact) -> Iterator[Block]:
    given, hinges = told.notation.given, sorted(told.structure.hinges)
    said = [Say("statics.hinges", nodes=hinges)] * bool(hinges)
    if isinstance(load, Patch):
        said.append(Say("moving.given.patch"))
        places, loads = [ZERO, load.length], [given(load.intensity, LINE_LOAD)]
    else:
        said.append(Say(f"moving.given.{'either-way' if load.either_way else 'one-way'}"))
        said += [Say("moving.given.lane", q=given(lane, LINE_LOAD))] * bool(lane)
        places, loads = list(load.offsets), [given(each, FORCE) for each in load.loads]
    yield Paragraph(*said, Say("moving.given.ask"), *decimals_asked(told.notation))
    gaps = [given(b - a, LENGTH) for a, b in pairwise(places)]
    yield told.figure()
    caption = Say("moving.given.load")
    yield Figure(TrainView(list(map(float, places)), loads, gaps), caption)
