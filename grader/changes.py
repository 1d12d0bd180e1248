"""Changes to the marking after the exam: tolerances, points, dropped parts and rules."""

import math
from collections.abc import Mapping, Sequence
from typing import TypeAlias

from msgspec import Struct
from msgspec.structs import replace

from paperwork.errors import KingpostError, nearest
from paperwork.record import FieldEntry, Record
from paperwork.rules import Rules
from paperwork.tolerance import Tolerance
from paperwork.validation import validated

# Values by name, as a mapping or as the `name=value` of a command line.
Settings: TypeAlias = Mapping[str, object] | Sequence[str] | float | None

EXAM = "exam"


class Scheme(Struct, frozen=True):
    """How this run marks. `fields` are all of the record's, since one may follow a dropped one."""

    fields: tuple[FieldEntry, ...]
    rules: Rules
    tolerances: Mapping[str, Tolerance]  # by field, where the record's range no longer holds
    dropped: frozenset[str]
    changes: tuple[str, ...]  # in words

    @property
    def counted(self) -> list[FieldEntry]:
        return [field for field in self.fields if field.name not in self.dropped]

    @property
    def possible(self) -> float:
        return math.fsum(field.points for field in self.counted)


def marking_scheme(
    record: Record,
    tolerance: Settings = None,
    points: Settings = None,
    drop: Sequence[str | int] = (),
    rules: Settings = None,
) -> Scheme:
    """A part is named by a problem's number or id, or by a field."""
    changes: list[str] = []
    new_rules = dict(_pairs(rules))
    new_tolerances = _pairs(tolerance)
    if "tolerance" in new_rules:
        new_tolerances.insert(0, (EXAM, new_rules.pop("tolerance")))
    marking = _changed_rules(record, new_rules)
    changes += [f"{name} = {value}" for name, value in new_rules.items()]
    fields = {field.name: field for field in record.fields}
    tolerances: dict[str, Tolerance] = {}
    for part, written in _widest_first(new_tolerances, fields):
        new = _tolerance(part, written)
        # 2 for 2% is an easy slip, so an amount is spelt out.
        margin = new.written() if new.percent else f"±{new.amount:g} in the answer's unit"
        if part == EXAM:
            marking = marking.model_copy(update={"tolerance": new})
            own = [name for name, field in fields.items() if field.tolerance]
            tolerances = {name: new for name in fields if name not in own}
            but = f", leaving that of {', '.join(own)} as it is" if own else ""
            changes.append(f"tolerance {margin}{but}")
            continue
        label, names = _part(record, part, "tolerance")
        for name in names:
            tolerances[name], fields[name] = new, replace(fields[name], tolerance=new)
        changes.append(f"tolerance {margin} for {label}")
    for part, written in _widest_first(_pairs(points), fields):
        worth = _points(part, written)
        label, names = _part(record, part, "points")
        before = math.fsum(fields[name].points for name in names)
        for name in names:
            share = fields[name].points / before if before else 1 / len(names)
            fields[name] = replace(fields[name], points=worth * share)
        changes.append(f"{label} is worth {worth:g}")
    dropped: set[str] = set()
    for each in [drop] if isinstance(drop, str | int) else drop:
        for part in str(each).split(","):
            label, names = _part(record, part.strip(), "drop")
            dropped.update(names)
            changes.append(f"{label} is dropped")
    if len(dropped) == len(fields):
        raise KingpostError("drop: that leaves nothing to mark. Keep at least one field.")
    return Scheme(tuple(fields.values()), marking, tolerances, frozenset(dropped), tuple(changes))


def _pairs(settings: Settings) -> list[tuple[str, object]]:
    """A value with no name is the whole exam's."""
    if settings is None:
        return []
    if isinstance(settings, Mapping):
        return [(str(name), value) for name, value in settings.items()]
    written = [settings] if isinstance(settings, str | int | float) else settings
    halves = (str(each).rpartition("=") for each in written)
    return [(name.strip() or EXAM, value.strip()) for name, _, value in halves]


def _widest_first(
    pairs: list[tuple[str, object]], fields: Mapping[str, FieldEntry]
) -> list[tuple[str, object]]:
    return sorted(pairs, key=lambda pair: (pair[0] != EXAM, pair[0].lower() in fields))


def _part(record: Record, part: str, option: str) -> tuple[str, list[str]]:
    """What to call it, and its fields."""
    parts = {field.name: (field.name, [field.name]) for field in record.fields}
    problems = {
        str(number): (f"problem {number}", [field.name for field in problem.fields])
        for number, problem in enumerate(record.problems, 1)
    }
    ids = dict(zip((problem.id for problem in record.problems), problems.values(), strict=True))
    parts = ids | problems | parts
    if found := parts.get(part) or parts.get(part.lower()):
        return found
    raise KingpostError(
        f"{option}: the exam has no problem or field '{part}'. {nearest(part, parts)}"
    )


def _tolerance(part: str, written: object) -> Tolerance:
    try:
        return Tolerance.parse(written)
    except ValueError as fault:
        raise KingpostError(f"tolerance for {part}: {fault}") from None


def _points(part: str, written: object) -> float:
    if part == EXAM:
        raise KingpostError(
            f"points: say which problem or field, as in 2={written} or 2a={written}."
        )
    try:
        points = float(str(written).replace(",", "."))
    except ValueError:
        points = math.nan
    if not 0 <= points <= 1e6:
        raise KingpostError(f"points for {part}: found '{written}'. Write a number, 0 or more.")
    return points


def _changed_rules(record: Record, changed: Mapping[str, object]) -> Rules:
    """The credit for one mistake may be named `mistakes.<name>`."""
    if EXAM in changed:
        raise KingpostError("rules: write each as name=value, such as sign_credit=0.25.")
    rules = record.rules.model_dump()
    for name, value in changed.items():
        if name.startswith("mistakes."):
            rules["mistakes"] = {**rules["mistakes"], name.removeprefix("mistakes."): value}
        elif name == "mistakes" and isinstance(value, Mapping):
            rules["mistakes"] = {**rules["mistakes"], **value}
        else:
            rules[name] = value
    new = validated(Rules, rules, "rules")
    for name in new.mistakes:
        if name not in record.diagnoses and name not in record.rules.mistakes:
            mend = nearest(name, record.diagnoses)
            raise KingpostError(f"rules: no paper has a mistake called '{name}'. {mend}")
    return new
