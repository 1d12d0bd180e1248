"""Which column of an answer file holds what. Columns are known by name or content, not place."""

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from typing import TypeAlias

from msgspec import Struct

from grader.sheets.cloze import cloze_parts
from grader.sheets.field_headings import CANVAS_QUESTION, field_named, numbered
from grader.sheets.register import Claim, Register
from grader.sheets.times import read_time
from paperwork.decoding import Warn
from paperwork.delimited import Row
from paperwork.errors import KingpostError
from paperwork.headings import columns_by_role, companions, role_of
from paperwork.record import Record
from paperwork.roster import name_in
from paperwork.tables import Table
from paperwork.text import excerpt

Columns: TypeAlias = dict[int, tuple[str, ...]]  # the fields in each; several in a cloze cell

_SAMPLE = 200
_IDENTITY = ("id", "bare_id", "login", "email", "code")


class Layout(Struct, frozen=True):
    """A row for each student has `answers`; a row for each answer has `roles` field and answer."""

    roles: Mapping[str, Sequence[int]]
    answers: Columns

    def column(self, *roles: str) -> int | None:
        return next((column for role in roles for column in self.roles.get(role, ())), None)

    def claim(self, row: Row) -> Claim:
        def filled(*roles: str) -> list[str]:
            cells = (row.cell(column) for role in roles for column in self.roles.get(role, ()))
            return [cell for cell in cells if cell not in ("", "-", "anonymous")]

        # A second id, such as Moodle's beside one that the student typed, is checked like a login.
        typed, *others = filled("id", "bare_id") or [""]
        code = "".join(filled("code")[:1])
        return Claim(typed, (*others, *filled("email", "login")), code, name_in(row, self.roles))


def heading_score(cells: Sequence[str], fields: Mapping[str, object]) -> int:
    """How well a row would serve as the headings of an answer file."""
    roles = columns_by_role(cells)
    known = sum(role in roles for role in _IDENTITY)
    named = sum(field_named(cell, fields) is not None for cell in cells if cell)
    counted = sum(bool(found and found[0]) for found in map(numbered, cells))
    if "field" in roles and "answer" in roles:
        named += 2
    return 2 * (known + named) + counted + len(roles) if known or named or counted else 0


def find_layout(
    table: Table, rows: Sequence[Row], record: Record, register: Register, warn: Warn
) -> Layout:
    headings, sample = table.headings, rows[:_SAMPLE]
    fields = {field.name: field for field in record.fields}
    roles = columns_by_role(headings)
    if {"total", "possible"} <= set(headings):
        raise KingpostError(f"{table.source} holds marks, not answers. Give the students' answers.")
    skipped = companions(headings) | {at + 1 for at in _canvas_questions(headings)}
    answers = _named_columns(headings, skipped, fields)
    roles = {role: kept for role in roles if (kept := [c for c in roles[role] if c not in answers])}
    _settle_identity(roles, headings, sample, skipped | answers.keys(), register)
    if answers or "field" not in roles or "answer" not in roles:
        skipped |= answers.keys() | {column for role in roles.values() for column in role}
        answers |= _numbered_columns(table, rows, skipped, bool(answers), record, warn)
        if not answers:
            raise KingpostError(
                f"{table.source}: no heading names a field. Start each answer's heading with its "
                f"field, as in '{record.fields[0].name}) …'; this exam has "
                f"{excerpt(', '.join(fields), 120)}. The headings are: "
                f"{excerpt(' | '.join(headings), 200)}"
            )
    if not any(role in roles for role in _IDENTITY):
        raise KingpostError(
            f"{table.source}: no column says whose each row is. "
            "Add one headed student_id, email or paper code."
        )
    return Layout(roles, answers)


def _named_columns(
    headings: Sequence[str], skipped: set[int], fields: Mapping[str, object]
) -> Columns:
    """For each field, the columns that name it most plainly."""
    named = {
        column: found
        for column, heading in enumerate(headings)
        if column not in skipped and (found := field_named(heading, fields))
    }
    best = {field: rank for rank, field in sorted(named.values(), reverse=True)}
    return {column: (field,) for column, (rank, field) in named.items() if rank == best[field]}


def _canvas_questions(headings: Sequence[str]) -> list[int]:
    """Canvas follows each question's column with one headed by its points."""
    return [
        column
        for column, heading in enumerate(headings[:-1])
        if CANVAS_QUESTION.match(heading) and headings[column + 1].replace(".", "").isdigit()
    ]


def _settle_identity(
    roles: dict[str, list[int]],
    headings: Sequence[str],
    sample: Sequence[Row],
    taken: set[int],
    register: Register,
) -> None:
    """Drop an `ID` that is not the student's, and find by content what no heading gave."""

    def mostly(column: int, fits: Callable[[str], object]) -> bool:
        cells = [cell for row in sample if (cell := row.cell(column)) not in ("", "-")]
        return 2 * sum(bool(fits(cell)) for cell in cells) > len(cells)

    free = [column for column in range(len(headings)) if column not in taken]
    times = [at for at in free if mostly(at, lambda cell: ":" in cell and read_time(cell))]
    forms = roles.get("bare_id") == [0] and (
        times[:2] == [1, 2] or (roles.get("started"), roles.get("finished", [])[:1]) == ([1], [2])
    )
    if times:
        roles.setdefault("finished", times[:2][-1:])  # the second of two: the first is the start
    taken = taken | {column for columns in roles.values() for column in columns}
    typed_ids = any(mostly(column, bool) for column in roles.get("id", ()))
    if forms or typed_ids or _canvas_questions(headings):
        # Microsoft Forms renames a question that is itself called ID, to ID2.
        roles.pop("bare_id", None)
    free = [column for column in free if column not in taken and headings[column]]

    def holds_id(cell: str) -> object:
        # A counter or a score would fit short ids too well.
        return len(cell) > 3 and register.with_id(cell)

    for role, fits in (("email", register.with_email), ("code", register.with_code)):
        if found := [column for column in free if mostly(column, fits)]:
            roles.setdefault(role, []).extend(found)
    if not typed_ids and "bare_id" not in roles:
        found = [at for at in free if headings[at].upper() == "ID2" or mostly(at, holds_id)]
        if found:
            roles["id"] = found[:1]


def _numbered_columns(
    table: Table, rows: Sequence[Row], skipped: set[int], mixed: bool, record: Record, warn: Warn
) -> Columns:
    """Columns that have only a question's number. `mixed` says that others name their fields."""
    series: dict[str, dict[int, int]] = defaultdict(dict)
    for column, heading in enumerate(table.headings):
        if column not in skipped and (found := numbered(heading)):
            series[found[0]][column] = found[1]
    words = [word for word in series if role_of(word) == "answer"]
    words = words or [word for word in series if not word or role_of(word) == "field"]
    if not mixed:
        words = words or (list(series) if len(series) == 1 else [])
    numbers = series[words[0]] if words else {}
    if not mixed and (canvas := _canvas_questions(table.headings)):
        numbers = {at: n for n, at in enumerate((at for at in canvas if at not in skipped), 1)}
    order = sorted(numbers, key=numbers.__getitem__)
    sizes = {column: _parts_in(column, rows) for column in order}
    problems = {
        number: tuple(field.name for field in problem.fields)
        for number, problem in enumerate(record.problems, 1)
    }
    by_problem = {
        column: problems[number]
        for column, number in numbers.items()
        if number in problems and sizes[column] in (0, len(problems[number]))
    }
    if mixed or len(by_problem) == len(numbers):
        return by_problem
    names = [field.name for field in record.fields]
    if sum(size or 1 for size in sizes.values()) == len(names):
        span = " to ".join(f"'{excerpt(table.headings[order[end]], 30)}'" for end in (0, -1))
        warn(f"{table.source}: {span} were read in order as fields {names[0]} to {names[-1]}.")
        each = iter(names)
        return {column: tuple(next(each) for _ in range(sizes[column] or 1)) for column in order}
    raise KingpostError(
        f"{table.source}: its {len(order)} numbered questions fit neither the exam's "
        f"{len(problems)} problems nor its {len(names)} fields. Remove any that are not part of "
        f"the exam, or head each with its field, such as {names[0]}."
    )


def _parts_in(column: int, rows: Sequence[Row]) -> int:
    """How many answers a column's cells usually hold; 0 where they are all blank."""
    cells = [cell for row in rows if (cell := row.cell(column)) not in ("", "-")][:_SAMPLE]
    counts = Counter(len(cloze_parts(cell) or [cell]) for cell in cells)
    return counts.most_common(1)[0][0] if counts else 0
