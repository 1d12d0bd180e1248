"""The results of one structure, told as tables: what `kingpost solve` says when asked nothing."""

from collections.abc import Iterator, Mapping, Sequence

from mechanics.errors import MechanicsError
from mechanics.model import DistributedLoad, PointLoad, Structure
from mechanics.question_forms import Answer
from mechanics.questions import Analysis
from problem_bank.blocks import Block, Bullets, Inline, Paragraph, Say, Step, Table
from problem_bank.maths import Symbol, decimal

_FIGURES = 5
_REACTIONS = {"Fx": Symbol("F", "x"), "Fy": Symbol("F", "y"), "M": Symbol("M")}
_MOVEMENTS = {"ux": Symbol("u", "x"), "uy": Symbol("u", "y"), "rz": Symbol("θ")}
_READINGS = {"@start": "start", "@end": "end", ".min": "least", ".max": "greatest"}


def usual_answers(analysis: Analysis) -> dict[str, Answer]:
    """The verdict and, where it is stable, the reactions, forces and movements."""
    answers = {question: analysis.ask(question) for question in ("stable", "degree", "mechanisms")}
    if not analysis.stability.stable:
        return answers
    structure = analysis.structure
    questions = [f"reaction.{node}.{each}" for node in structure.supports for each in _REACTIONS]
    for name in structure.members:
        if _has_one_force(structure, name):
            questions.append(f"member.{name}.N")
        else:
            questions += [f"member.{name}.{force}{at}" for force in "NVM" for at in _READINGS]
    questions += [f"node.{node}.{each}" for node in structure.nodes for each in ("ux", "uy")]
    answers |= {question: analysis.ask(question) for question in questions}
    for node in structure.nodes:
        try:
            answers[f"node.{node}.rz"] = analysis.ask(f"node.{node}.rz")
        except MechanicsError:
            continue  # a hinge has no one rotation
    return answers


def summary(analysis: Analysis, answers: Mapping[str, Answer]) -> Iterator[Block]:
    """`answers` are the usual ones."""
    structure, verdict = analysis.structure, analysis.stability
    if not verdict.stable:
        yield Paragraph(Say("summary.unstable", count=verdict.mechanisms))
        yield Bullets([motion.describe() for motion in verdict.motions])
        yield Paragraph(Say("summary.mend"))
        return
    kind = "indeterminate" if verdict.degree else "determinate"
    yield Paragraph(Say(f"summary.{kind}", degree=verdict.degree))
    yield Paragraph(Say("summary.signs"))

    def cells(*questions: str) -> list[Inline]:
        return [_value(answers[q]) if q in answers else Say("summary.hinge") for q in questions]

    node, member = Say("summary.node"), Say("summary.member")
    yield from _section(
        "reactions",
        [node, *_REACTIONS.values()],
        [[n, *cells(*(f"reaction.{n}.{c}" for c in _REACTIONS))] for n in structure.supports],
    )
    bars = [name for name in structure.members if f"member.{name}.N" in answers]
    yield from _section("bars", [member, Symbol("N")], [[b, *cells(f"member.{b}.N")] for b in bars])
    yield from _section(
        "beams",
        [member, Say("summary.force"), *(Say(f"summary.{each}") for each in _READINGS.values())],
        [
            [name, Symbol(force), *cells(*(f"member.{name}.{force}{at}" for at in _READINGS))]
            for name in structure.members
            if f"member.{name}.N" not in answers
            for force in "NVM"
        ],
    )
    turning = any(question.endswith(".rz") for question in answers)
    moves = dict(list(_MOVEMENTS.items())[: 3 if turning else 2])
    yield from _section(
        "movements",
        [node, *moves.values()],
        [[n, *cells(*(f"node.{n}.{each}" for each in moves))] for n in structure.nodes],
    )


def answers_table(answers: Mapping[str, Answer]) -> Table:
    rows: list[list[Inline]] = [[question, _value(value)] for question, value in answers.items()]
    return Table([Say("summary.question"), Say("summary.value")], rows, "lr")


def _has_one_force(structure: Structure, name: str) -> bool:
    """A bar that is loaded along its length has more to tell."""
    along = (load for load in structure.loads if isinstance(load, PointLoad | DistributedLoad))
    return structure.members[name].kind == "bar" and all(load.member != name for load in along)


def _section(
    name: str, header: Sequence[Inline], rows: Sequence[Sequence[Inline]]
) -> Iterator[Block]:
    if rows:
        yield Step(Say(f"summary.{name}"))
        yield Table(header, rows, "l" + "r" * (len(header) - 1))


def _value(answer: Answer) -> Inline:
    if isinstance(answer, bool):
        return Say("summary.true" if answer else "summary.false")
    return decimal(answer, _FIGURES)
