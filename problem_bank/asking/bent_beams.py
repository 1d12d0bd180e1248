"""The statements and fields of the problems on a beam's movements, and on one clamped span."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from mechanics.exact import ONE, Exact
from mechanics.methods.bent_beam import Flexible, bent
from mechanics.methods.integration import integrate
from mechanics.methods.statics import statics
from mechanics.model import Structure
from problem_bank.asking.fitness import sizeable, tidy
from problem_bank.asking.question import question
from problem_bank.asking.slips import slips
from problem_bank.asking.worked_problem import method_asked, worked_problem
from problem_bank.blocks import Block, Figure, Paragraph, Say, Step
from problem_bank.draw import Draw
from problem_bank.families.stiffness import stiffness_given
from problem_bank.fields import NumberField, linear
from problem_bank.maths import Symbol
from problem_bank.notation import Notation
from problem_bank.template import Problem
from problem_bank.units import MOMENT
from problem_bank.views import StructureView


def beam_problem(
    draw: Draw,
    beam: Structure,
    notation: Notation,
    said: Sequence[Say],
    asks: Sequence[str],
    *slip_names: str,
) -> Problem:
    notation = replace(notation, reference=notation.reference or ONE)  # EI may stay a symbol
    statement: list[Block] = [
        Paragraph(*said, *stiffness_given(notation), method_asked(draw)),
        Figure(StructureView(beam, notation, stiffness=True)),
    ]
    return worked_problem(draw, beam, notation, statement, asks, slips(*slip_names))


def deepest_point(draw: Draw, beam: Structure) -> list[str]:
    """The questions for the place and the size of the sag between the supports."""
    flexible = Flexible(beam)
    left, right = (movement.x for movement in flexible.restrained)
    peak = integrate(bent(flexible, statics(beam))).peak(left, right, "min")
    draw.require(peak.level)
    member = next(name for name in flexible.beam.members if peak.place < flexible.ends(name)[1])
    return [f"member.{member}.uy.min.at", f"member.{member}.uy.min"]


def end_moment(beam: Structure, node: str) -> str:
    member = beam.members_at[node][0]
    return f"member.{member}.M@{beam.members[member].end_at(node)}"


def sags_inside(problem: Problem, span: str) -> bool:
    """Whether the largest sagging moment, if it is asked for, is one."""
    return float(problem.checks.get(f"member.{span}.M.max", 1)) > 0


def with_modified_moment(draw: Draw, problem: Problem, node: str, other: str) -> Problem:
    """One more field for a fixed beam: the moment at `node` once the end `other` is freed."""
    beam, notation = problem.structure, problem.notation
    assert beam, "a beam's problem has its structure"
    fields = {each.ask: each for each in problem.fields if isinstance(each, NumberField)}
    near, far = (fields[end_moment(beam, end)] for end in (node, other))
    assert not isinstance(near.raw, float) and not isinstance(far.raw, float)
    own, half = near.raw, far.raw / 2
    value: Exact = own + half
    draw.require(sizeable(value, [own, half]) and tidy(draw, value))
    label = Say("one-span.modified-label", node=node, other=other)
    asked = replace(question(beam, end_moment(beam, node), notation), letters=("M′", node))
    field = replace(
        near,
        label=label,
        symbol=Symbol(*asked.letters),
        raw=value,
        ask=None,
        mistakes={
            "full-for-modified": own,
            "carry-over-reversed": own - half,
            "carry-over-whole": own + half * 2,
        },
        follows=linear(value, {near: 1, far: 0.5}),
    )

    def step() -> Iterator[Block]:
        numbers = notation.number(own, MOMENT) + notation.number(half * 2, MOMENT) / 2
        formula = notation.symbol("M", node, own, MOMENT)
        working = [formula + notation.symbol("M", other, half * 2, MOMENT) / 2, numbers]
        yield Step(Say("one-span.modified-title"))
        yield Paragraph(Say("one-span.modified", node=node, other=other))
        yield asked.answer(value, notation, *(-each if asked.reverse else each for each in working))

    def solution() -> list[Block]:
        blocks = list(problem.solution())
        check = max(i for i, block in enumerate(blocks) if isinstance(block, Step))
        return [*blocks[:check], *step(), *blocks[check:]]

    freed = replace(beam.supports[other], hold=beam.supports[other].hold - {"rz"})
    propped = replace(beam, supports={**beam.supports, other: freed})
    cases = [(propped, {end_moment(beam, node): value})]
    return replace(problem, fields=[*problem.fields, field], solution=solution, cases=cases)
