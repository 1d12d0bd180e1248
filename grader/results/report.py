"""`report.html`: the class at a glance, in one file that needs no network and no script."""

import math
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from grader.marks import MarkedClass, rounded
from grader.results.tables import copying_sheet
from grader.statistics import ClassStatistics, FieldStatistics
from paperwork.text import excerpt, printable

MOST_LISTED = 100  # rows of a list; its CSV file has them all
ENOUGH_STUDENTS = 20  # with fewer, a correlation is mostly chance

_BANDS = 10


class Band(NamedTuple):
    """The marks from `low` per cent up to the next band's."""

    low: int
    students: int


def write_report(
    path: Path, marked: MarkedClass, statistics: ClassStatistics | None, notices: Sequence[str]
) -> None:
    jinja = Environment(
        loader=FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: printable(value) if type(value) is str else value,
    )
    jinja.filters.update(figure=_figure, excerpt=excerpt)
    enough = len(marked.marked) >= ENOUGH_STUDENTS
    fields = {field.name: field for field in statistics.fields} if statistics else {}
    page = jinja.get_template("report.html.jinja").render(
        record=marked.record,
        possible=marked.scheme.possible,
        standings=Counter(result.standing for result in marked.results),
        statistics=statistics,
        enough=enough,
        bands=distribution(statistics.totals if statistics else [], marked.scheme.possible),
        fields=fields,
        labels=_labels(marked),
        remarks={name: _remark(field) if enough else "" for name, field in fields.items()},
        notices=notices,
        review=marked.review,
        copies=list(copying_sheet(marked).rows),
        most=MOST_LISTED,
    )
    path.write_text(page, encoding="utf-8", newline="\n")


def distribution(totals: Sequence[float], possible: float) -> list[Band]:
    """Full marks are in the top band, and a total below zero is in the bottom one."""
    shares = (round(total / possible * _BANDS, 9) if possible else 0 for total in totals)
    counts = Counter(min(max(math.floor(share), 0), _BANDS - 1) for share in shares)
    return [Band(band * 100 // _BANDS, counts[band]) for band in range(_BANDS)]


def _labels(marked: MarkedClass) -> dict[str, str]:
    """What each field asks. Where that differs between papers, the commonest stands for all."""
    labels = {}
    for at, field in enumerate(marked.record.fields):
        asked = Counter(paper.keys[at].label for paper in marked.record.papers).most_common(2)
        labels[field.name] = asked[0][0] + (", or the like" if len(asked) > 1 else "")
    return labels


def _remark(field: FieldStatistics) -> str:
    if field.discrimination is not None and field.discrimination < -0.1:
        return "Weaker students did better here: check the wording and the key."
    if field.facility is not None and field.facility < 0.2:
        return "Very few got this right."
    return ""


def _figure(value: float | None, places: int = 2, fixed: bool = False) -> str:
    if value is None:
        return "–"
    near = rounded(value, places)
    return (f"{near:,.{places}f}" if fixed else f"{near:,}").replace("-", "−")
