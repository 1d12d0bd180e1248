"""One structure file, answered: a plane structure, or a beam with web openings."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from generator.plain_text import blocks_text
from mechanics.errors import MechanicsError
from mechanics.question_forms import Answer
from mechanics.questions import Analysis
from paperwork.errors import KingpostError, nearest
from problem_bank.blocks import Block, Figure, Paragraph, Say, Step
from problem_bank.messages import Messages
from problem_bank.notation import Notation
from problem_bank.response_summary import answers_table, summary, usual_answers
from problem_bank.structure_file import read_structure
from problem_bank.units import SYSTEMS, UnitSystem
from problem_bank.views import Moved, StructureView

_MOST_MECHANISMS = 4  # that are drawn


@dataclass(frozen=True)
class Solved:
    """`answers` maps each question to its value, and `text` tells the same to a reader."""

    answers: Mapping[str, Answer]
    text: str


class Solution(NamedTuple):
    solved: Solved
    report: Callable[[], Iterator[Block]]  # with figures, for a PDF


def solve_data(
    data: object, source: str, questions: Sequence[str], units: str, messages: Messages
) -> Solution:
    """`data` is a parsed file. With no questions, the usual ones are answered."""
    if units not in SYSTEMS:
        raise KingpostError(f"There is no unit system '{units}'. {nearest(units, SYSTEMS)}")
    castellated = isinstance(data, Mapping) and "castellated" in data
    try:
        answers, told, report = (_castellated if castellated else _plane)(
            data, source, questions, SYSTEMS[units]
        )
    except MechanicsError as error:
        raise KingpostError(f"{source}: {error}") from None
    lines = (f"{question} = {_written(value)}" for question, value in answers.items())
    text = "\n".join(lines) if questions else blocks_text(told, messages)
    return Solution(Solved(answers, text), report)


def save_report(out: str | Path, title: str, blocks: Iterable[Block], messages: Messages) -> None:
    # Imported here, since most questions want no PDF.
    from generator.documents import Masthead, block_pages
    from generator.single_pdf import pdf_path, save_pdf

    path = pdf_path(out)
    save_pdf(path, block_pages(Masthead(title), list(blocks), messages), title, messages.language)


class _Results(NamedTuple):
    answers: dict[str, Answer]
    told: list[Block]  # when nothing was asked
    report: Callable[[], Iterator[Block]]


def _plane(data: object, source: str, questions: Sequence[str], system: UnitSystem) -> _Results:
    analysis = Analysis(read_structure(data, source))
    asked = {question: analysis.ask(question) for question in questions}

    def report() -> Iterator[Block]:
        from problem_bank.views.response import response_figures

        structure, notation = analysis.structure, Notation(system.structure)
        yield Figure(StructureView(structure, notation))
        yield from summary(analysis, usual_answers(analysis))
        if asked:
            yield from (Step(Say("summary.asked")), answers_table(asked))
        if analysis.stability.stable:
            yield Step(Say("summary.diagrams"))
            yield from response_figures(analysis.response, notation)
        for number, motion in enumerate(analysis.stability.motions[:_MOST_MECHANISMS], 1):
            view = StructureView(structure, notation, [Moved(motion)], False, dimensions=False)
            yield Figure(view, Say("summary.mechanism", number=number))

    if asked:
        return _Results(asked, [], report)
    usual = usual_answers(analysis)
    return _Results(usual, list(summary(analysis, usual)), report)


def _castellated(
    data: object, source: str, questions: Sequence[str], system: UnitSystem
) -> _Results:
    from mechanics.castellated.questions import ask, questions_for
    from problem_bank.castellated_file import read_castellated
    from problem_bank.views.castellated import ElevationView

    beam = read_castellated(data, source)
    answers: dict[str, Answer] = {
        each: ask(beam, each) for each in questions or questions_for(beam)
    }
    told: list[Block] = [Paragraph(Say("summary.castellated")), answers_table(answers)]
    return _Results(answers, told, lambda: iter([Figure(ElevationView(beam, system)), *told]))


def _written(answer: Answer) -> str:
    return str(answer).lower() if isinstance(answer, bool) else f"{answer:.10g}"
