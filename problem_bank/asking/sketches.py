"""Which of four sketches is an influence line, and which lengths to load for the worst effect."""

from collections.abc import Iterator
from itertools import combinations

from mechanics.exact import Fraction
from mechanics.methods.influence.lines import Effect
from mechanics.questions import Analysis
from problem_bank.blocks import Block, Bullets, Paragraph, Say, Step
from problem_bank.draw import Draw
from problem_bank.fields import ChoiceField, SetField
from problem_bank.telling.influence.lines import Lines
from problem_bank.telling.influence.sketches import Sketch
from problem_bank.template import Problem
from problem_bank.views.influence import Plot

_OPTIONS = ("line-1", "line-2", "line-3", "line-4")
_FLAWS = ("reversed", "one-sided", "cut-short")
_APART = 0.25  # of the largest ordinate: by how much any two sketches differ somewhere


def sketch_problem(
    draw: Draw, told: Lines, effect: Effect, confused: Effect, other: Effect
) -> Problem:
    """`confused` is the effect whose line is mistaken for that of `effect`.

    Two slips, each alone and both together, leave no sketch that is nearest to all the others.
    """
    flaw, right = draw.steady.pick(_FLAWS), draw.steady.integer(0, 3)
    sketch, second = Sketch(told, effect), Sketch(told, other)
    draw.require(set(sketch.members(1)) not in (set(second.members(1)), set(second.members(-1))))
    wrong = Sketch(told, confused)
    slips = draw.shuffled([(sketch, flaw), (wrong, ""), (wrong, flaw)])
    slips.insert(right, (sketch, ""))
    plots = [each.plot(f"({i})", slip) for i, (each, slip) in enumerate(slips, 1)]
    draw.require(all(_gap(a, b) >= _APART for a, b in combinations(plots, 2)))
    faults = {
        option: "sketch-release" if each is wrong else f"sketch-{slip}"
        for option, (each, slip) in zip(_OPTIONS, slips, strict=True)
        if option != _OPTIONS[right]
    }
    # A name gives one option, so the sketch with both slips has one of its own.
    faults[_OPTIONS[slips.index((wrong, flaw))]] = "sketch-both"
    force = told.name(effect)
    choice = ChoiceField(
        Say("sketch.which", force=force),
        _OPTIONS[right],
        _OPTIONS,
        mistakes={name: option for option, name in faults.items()},
    )
    wanted = [(each, draw.pick((1, -1))) for each in (sketch, second)]
    draw.require(all(each.members(1) and each.members(-1) for each, _ in wanted))
    lengths = [_lengths(each, sign) for each, sign in wanted]

    def tell() -> Iterator[Block]:
        yield Step(Say("influence.principle.title"))
        yield Paragraph(Say("influence.principle.says"), Say("sketch.bends"))
        for (each, sign), field in zip(wanted, lengths, strict=True):
            yield Step(Say("influence.line-of", force=told.name(each.effect)))
            yield from each.reasoned()
            said = [Say("sketch.answer", number=right + 1)] * (each is sketch)
            way = "positive" if sign > 0 else "negative"
            yield Paragraph(*said, Say(f"sketch.load.{way}", members=field.value))
        yield Step(Say("step.check"))
        yield Paragraph(Say("sketch.check", number=right + 1))
        yield Bullets(
            [
                Say(f"sketch.fault.{faults[option][7:]}", number=i, force=told.name(confused))
                for i, option in enumerate(_OPTIONS, 1)
                if option in faults
            ]
        )

    def audit(slow: bool) -> Iterator[str]:
        """That each line keeps its sign along the whole of each member."""
        analysis, beam, steps = Analysis(told.structure), told.structure, 20 if slow else 5
        for each, _ in wanted:
            for name, sign in each.signs.of.items():
                for i in (1, steps - 1) if not slow else range(1, steps):
                    at = beam.length(name) * Fraction(i, steps)
                    if (
                        analysis.ask(ask := f"influence.{name}@{at}.{each.effect.ask(beam)}") * sign
                        <= 0
                    ):
                        yield f"{ask} has not the sign of its sketch"

    senses = [Say("sketch.sense", force=told.name(e), sense=told.sense(e)) for e in (effect, other)]
    statement = (
        Paragraph(Say("sketch.given", force=force), Say("sketch.live"), *senses),
        told.figure(plots),
    )
    checks = dict(claim for each, _ in wanted for claim in each.claims())
    return Problem(
        statement, [choice, *lengths], tell, told.notation, told.structure, checks, audit=audit
    )


def _gap(first: Plot, second: Plot) -> float:
    return max(abs(a - b) for (_, a), (_, b) in zip(first.points, second.points, strict=True))


def _lengths(sketch: Sketch, sign: int) -> SetField:
    told, value = sketch.told, sketch.members(sign)
    way = "positive" if sign > 0 else "negative"
    slips = {
        "lengths-opposite": sketch.members(-sign),
        "lengths-near-only": [name for name in value if name in sketch.signs.moved],
        "lengths-all": told.path.members,
    }
    label = Say(f"sketch.lengths.{way}", force=told.name(sketch.effect))
    return SetField(label, value, told.path.members, mistakes={n: s for n, s in slips.items() if s})
