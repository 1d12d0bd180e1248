"""The grader's words, units and ranges as JSON, so that a drill's page needs none of its own."""

from collections.abc import Mapping

from msgspec import Struct
from msgspec.structs import replace

from grader.judging import UNIT
from grader.judging.closeness import accepted_range, number_of
from grader.judging.judgement import Scheme
from grader.judging.unit_slips import other_units
from grader.typed import cleaning
from grader.typed.amounts import symbol_spellings
from grader.typed.sets import member_spellings
from grader.typed.units import UNITS
from grader.typed.vocabulary import meanings, words
from paperwork.keys import OPPOSITE, Key
from paperwork.rules import Rules
from paperwork.tolerance import ZERO_KEY_SHARE, Tolerance
from problem_bank.blocks import Say
from problem_bank.messages import Messages
from problem_bank.scripts import has_right_to_left

_LISTS = (
    *("blank", "none", "about", "minus", "root", "delta", "per", "ordinal-endings"),
    *("beside-sense", "beside-axial", "beside-count", "beside-set"),
)


class MarkingData(Struct, frozen=True):
    rules: Rules
    messages: Messages

    def tables(self) -> Mapping[str, object]:
        return {
            "words": {name: words(name) for name in _LISTS},
            "meanings": {table: meanings(table) for table in ("sense", "count", "unit")},
            "opposite": OPPOSITE,
            "units": UNITS,
            "alike": {chr(code): plain for code, plain in cleaning.ALIKE.items()},
            "slash": cleaning.PERSIAN_SLASH,
            "point": cleaning.ARABIC_POINT,
            "longest": cleaning.LONGEST,
        }

    def key(self, key: Key, tolerance: Tolerance | None) -> Mapping[str, object]:
        credit = Scheme(self.rules, {}).credit
        slips = [{"name": name, "value": v, "credit": credit(name)} for name, v in key.mistakes]
        data: dict[str, object] = {"kind": key.kind, "value": key.value, "mistakes": slips}
        if key.kind == "choice":
            return data | {"lettered": key.lettered}
        if key.kind == "set":
            return data | {"members": key.members, "spellings": member_spellings(key.members)}
        tolerance = tolerance or self.rules.tolerance
        if key.kind != "integer" and key.accepted is None:
            key = replace(key, accepted=tolerance.around(number_of(key), key.scale))
        return data | {
            "range": accepted_range(key),
            "share": tolerance.amount / 100 if key.accepted and tolerance.percent else None,
            "nearZero": float(ZERO_KEY_SHARE) * key.scale,
            "fromTheRight": has_right_to_left(key.label),
            "unit": key.unit,
            "sense": key.sense,
            "powers": dict(key.powers),
            "letters": symbol_spellings(key.powers) if key.kind == "expression" else {},
            "follows": key.follows if self.rules.carry_forward else (),
            "unitCredit": credit(UNIT),
            "otherUnits": [
                [factor, self._named(note, "used"), self._named(note, "asked")]
                for factor, note in other_units(key.unit)
            ],
        }

    def _named(self, note: Say, name: str) -> str:
        unit = note.values[name]
        return self.messages.text(unit) if isinstance(unit, Say) else str(unit)
