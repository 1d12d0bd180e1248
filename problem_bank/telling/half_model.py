"""The half-model method: split the load, solve each half by slope-deflection, and add."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache

from mechanics.methods.half_model import Half, Halves, half_models
from mechanics.methods.locked import Moments
from mechanics.model import Structure
from problem_bank.asking.locked_slips import worked_on
from problem_bank.asking.question import Question
from problem_bank.blocks import Block, Figure, Inline, Paragraph, Say, Step, Table
from problem_bank.method import Worked
from problem_bank.notation import Notation
from problem_bank.telling.end_moments import Ending, end_moment_lines
from problem_bank.telling.locked import end_forces, largest_terms, referred
from problem_bank.telling.slope_equations import SlopeEquations
from problem_bank.units import LENGTH, MOMENT
from problem_bank.views import Guide, StructureView

_AXIS_OVERRUN = 0.06  # of the structure's width


def work(
    structure: Structure,
    questions: Sequence[Question],
    notation: Notation,
    found: Halves | None = None,
) -> Worked:
    solved = found or half_models(structure)
    moments = end_forces(solved.frame, solved.moments)
    ending = Ending(structure, moments, questions, notation)

    def tell() -> Iterator[Block]:
        yield from _steps(solved, referred(solved.frame, notation))
        yield from end_moment_lines(structure, moments, questions, notation)
        yield from ending.tell()

    @cache
    def wrong() -> Mapping[str, Moments]:
        return _slips(solved)

    def mistakes(ask: str) -> dict[str, float]:
        own = {name: worked_on(ending, solved.frame, ask, each) for name, each in wrong().items()}
        return own | ending.mistakes(ask)

    parts = (moment for half in solved.halves for moment in half.moments.values())
    largest = largest_terms(ending, solved.frame, parts)
    return Worked(ending.values, tell, mistakes, ending.rates, largest)


def _slips(solved: Halves) -> dict[str, Moments]:
    if len(solved.halves) == 1:
        return {}
    even, odd = (half.moments for half in solved.halves)
    return {
        "antisymmetric-part-left-out": even,
        "symmetric-part-left-out": odd,
        "antisymmetric-part-reversed": {end: even[end] - odd[end] for end in even},
        "parts-not-halved": {end: moment * 2 for end, moment in solved.moments.items()},
    }


def _kind(half: Half) -> str:
    return "symmetric" if half.symmetric else "antisymmetric"


def _steps(solved: Halves, notation: Notation) -> Iterator[Block]:
    structure = solved.frame.structure
    first = min(structure.nodes, key=structure.nodes.__getitem__)
    distance = notation.given(solved.axis - structure.nodes[first].x, LENGTH)
    heights = [y for _, y in structure.xy.values()]
    x = float(solved.axis)
    overrun = (x - structure.xy[first][0]) * 2 * _AXIS_OVERRUN
    axis = Guide((x, min(heights) - overrun), (x, max(heights) + overrun))
    general = len(solved.halves) > 1
    yield Step(Say("half.axis-title"))
    said = Say("half.split" if general else f"half.only.{_kind(solved.halves[0])}")
    yield Paragraph(Say("half.axis", node=first, distance=distance), said)
    for half in solved.halves:
        view = StructureView(half.part, notation, [axis], dimensions=False)
        yield Figure(view, Say(f"half.part.{_kind(half)}") if general else None)
    for half in solved.halves:
        yield from _half(half, notation)
    yield Step(Say("half.sum-title" if general else "half.whole-title"))
    kinds = [_kind(half) for half in solved.halves]
    yield Paragraph(*(Say(f"half.other-side.{kind}") for kind in kinds), _unit(notation))
    ends = sorted(solved.moments)
    columns = [*(half.moments for half in solved.halves), *[solved.moments] * general]
    rows: list[list[Inline]] = [
        ["".join(end), *(notation.number(each[end], MOMENT) for each in columns)] for end in ends
    ]
    heads = [Say(f"half.head.{kind}") for kind in kinds] + [Say("distribution.row.sum")] * general
    yield Table([Say("distribution.head.end"), *heads], rows, "lrrr"[: len(heads) + 1])


def _unit(notation: Notation) -> Say:
    return Say("half.clockwise", unit="" if notation.symbolic else notation.units.name(MOMENT))


def _half(half: Half, notation: Notation) -> Iterator[Block]:
    kind = _kind(half)
    yield Step(Say(f"half.model.{kind}"))
    said = [Say(f"half.on-axis.{kind}")]
    for cut in dict.fromkeys(half.cuts.values()):
        nodes = [node for node, each in half.cuts.items() if each == cut]
        said.append(Say(f"half.cut.{cut}", nodes=nodes))
    yield Paragraph(*said, Say("half.solve"))
    yield Figure(StructureView(half.model, notation, stiffness=True), Say(f"half.model.{kind}"))
    heading: list[Inline] = []  # the steps of the other method are run in, and not numbered
    for block in SlopeEquations(half.solved, notation).steps():
        if isinstance(block, Step):
            heading = [Say("half.stage", title=block.title)]
            continue
        if isinstance(block, Paragraph):
            yield Paragraph(*heading, *block.sentences)
        else:
            yield from [Paragraph(*heading), block] if heading else [block]
        heading = []
