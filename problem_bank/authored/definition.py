"""A teacher's template, read, with all that can be checked before anything is drawn."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from pathlib import PurePath

from msgspec import Struct

from mechanics.questions import kind
from paperwork.errors import KingpostError, nearest
from paperwork.text import keys_in, printable
from paperwork.validation import validated
from problem_bank.arithmetic import require_arithmetic
from problem_bank.authored.formulas import folded, names_in, require_names
from problem_bank.authored.keys import FORMAT, AnswerKeys, TemplateKeys
from problem_bank.authored.parameters import Parameter, read_parameters, require_usable
from problem_bank.authored.refusals import at
from problem_bank.authored.source import Source
from problem_bank.authored.wording import Wording
from problem_bank.messages import catalogue_of
from problem_bank.units import SYSTEMS

MOST_ANSWERS = 26
MOST_CONDITIONS = 50
MOST_MISTAKES = 20  # of one answer
MOST_PARTS = 60  # nodes, members or loads
VERDICTS = ("stable", "degree", "mechanisms", "count")
# A distance and its side. That of an influence line's unit load is followed by the force.
POSITION = re.compile(r"@(.*?)([-+]?)(?=\.reaction\.|\.member\.|$)")

_MISTAKE = re.compile(r"[\w-]{1,60}")
_UNIT_WORDS = {
    "kN-m": re.compile(r"\bkN"),
    "t-m": re.compile(r"\b(t/m|t·m|tonnes?)"),
    "kip-ft": re.compile(r"\b(kips?|ft)\b"),
}


class Answer(Struct, frozen=True):
    place: str  # for messages, such as `answers[2] (R_B)`
    keys: AnswerKeys
    name: str
    label: Wording | None
    explanation: Wording | None
    unit: Wording | None
    mistakes: Mapping[str, str]  # formulas, by the mistake's name

    @property
    def positions(self) -> list[str]:
        """The expressions that follow an @ in its question."""
        found = (each[1] for each in POSITION.finditer(self.keys.ask))
        return [text for text in found if text not in ("start", "end")]


class Definition(Struct, frozen=True, eq=False):
    source: Source
    keys: TemplateKeys
    parameters: Sequence[Parameter]
    title: Wording
    text: Wording
    answers: Sequence[Answer]
    feedback: Mapping[str, str]  # as messages
    units: str | None  # the system that it is written for, if only one


def definition_of(source: Source) -> Definition:
    return _read(source, source.place)


@lru_cache(maxsize=256)
def _read(source: Source, place: str) -> Definition:
    data = keys_in(source.text, place)
    _require_template(data, place)
    keys = validated(TemplateKeys, data, place)
    with at(place):
        _require_limits(keys)
        parameters = read_parameters(keys.parameters)
        everything = [each.name for each in parameters]
        known = [each.name for each in parameters if not each.is_support]
        for number, condition in enumerate(keys.require, 1):
            with at(f"require[{number}]"):
                require_names(names_in(condition), known)
        feedback: dict[str, str] = {}
        stem = re.sub(r"\W+", "-", PurePath(source.name).stem)
        answers = []
        for number, each in enumerate(keys.answers, 1):
            where = f"answers[{number}]" + (f" ({n})" if (n := each.name or each.ask) else "")
            with at(printable(where)):
                mistakes = dict(_mistakes(each, f"{stem}-{number}", feedback))
                answers.append(_answer(each, printable(where), mistakes, keys, everything, known))
        title, text = _wording(keys.title, "title", []), _wording(keys.text, "text", everything)
        return Definition(source, keys, parameters, title, text, answers, feedback, _units(keys))


def _require_template(data: object, place: str) -> None:
    if not isinstance(data, dict):
        return
    if type(version := data.get("format", FORMAT)) is int and version != FORMAT:
        raise KingpostError(
            f"{place} is in format {version}, and this kingpost reads format {FORMAT}. "
            "Upgrade kingpost, or correct the key `format`."
        )
    if isinstance(version, str):
        raise KingpostError(
            f"{place}: format: here this is the file's version, {FORMAT}. "
            "Choose numeric, choice or symbolic in the exam file."
        )
    if "problems" in data:
        raise KingpostError(f"{place} is an exam, not a template. Use `kingpost build` for it.")
    if "nodes" in data and "structure" not in data:
        raise KingpostError(
            f"{place} is a structure, not a template. Use `kingpost solve`, or put its keys "
            "under [structure] and add a title and [[answers]]."
        )
    # In TOML, a key that is typed below a table's heading falls into that table.
    for table in ("parameters", "structure"):
        inner = data.get(table)
        for key in ("title", "text", "require", "method"):
            if isinstance(inner, dict) and key in inner:
                raise KingpostError(
                    f"{place}: {table}.{key}: this belongs to the whole template. "
                    "Move it to the top of the file."
                )


def _require_limits(keys: TemplateKeys) -> None:
    if not keys.title:
        raise KingpostError("title: this is empty. Write something between the quotes.")
    if not 1 <= len(keys.answers) <= MOST_ANSWERS:
        raise KingpostError(f"answers: give from 1 to {MOST_ANSWERS} [[answers]] tables.")
    if len(keys.require) > MOST_CONDITIONS:
        raise KingpostError(f"require: there are more than {MOST_CONDITIONS}. Use fewer.")
    if keys.structure is None and not keys.text:
        raise KingpostError("there is nothing for a student to read. Add `text`, or a [structure].")
    for name, entries in (keys.structure or {}).items():
        if isinstance(entries, dict | list) and len(entries) > MOST_PARTS:
            raise KingpostError(f"structure.{name}: a template has at most {MOST_PARTS} of these.")


def _wording(text: str, key: str, known: Sequence[str]) -> Wording:
    with at(key):
        wording = Wording(text)
        if wording.names and not known and key in ("title", "unit"):
            raise KingpostError("it is the same on every paper, so it cannot hold a parameter.")
        require_names(wording.names, known)
        return wording


def _answer(
    keys: AnswerKeys,
    place: str,
    mistakes: Mapping[str, str],
    whole: TemplateKeys,
    parameters: Sequence[str],
    known: list[str],
) -> Answer:
    """Its name joins `known`, for the formulas after it."""
    name = folded(keys.name)
    if not keys.ask and not keys.formula:
        raise KingpostError("give `ask`, a question about the structure, or a `formula`.")
    if keys.ask and whole.structure is None:
        raise KingpostError("`ask` needs a [structure]. Add one, or give only a `formula`.")
    if not (keys.ask or keys.label or name):
        raise KingpostError("a student must be told what this is. Give it a `label`.")
    if keys.ask:
        is_count = kind(POSITION.sub("@0", keys.ask)) == "count"
        if is_count and (keys.unit or keys.sign):
            raise KingpostError("a count or a verdict has no unit or sign. Remove it.")
    if keys.ask == "stable" and (keys.formula or name or mistakes):
        raise KingpostError("a verdict is not a number. Remove its formula, name or mistakes.")
    label, explanation, unit = (
        _wording(text, key, [] if key == "unit" else parameters) if text else None
        for key in ("label", "explanation", "unit")
        for text in [getattr(keys, key)]
    )
    answer = Answer(place, keys, name, label, explanation, unit, mistakes)
    with at("ask"):
        for position in answer.positions:
            require_names(names_in(position), (n for n in known if n in parameters))
    with at("formula"):
        require_arithmetic(keys.formula or "0")
        require_names(names_in(keys.formula or "0"), known)
    if name:
        with at("name"):
            require_usable(name)
            if name in known or name in parameters:
                raise KingpostError(f"'{name}' is a parameter or an earlier answer. Rename it.")
        known.append(name)
    for number, formula in enumerate(mistakes.values(), 1):
        with at(f"mistakes[{number}]"):
            require_arithmetic(formula)
            require_names(names_in(formula), known)
    return answer


def _mistakes(keys: AnswerKeys, stem: str, feedback: dict[str, str]) -> Iterator[tuple[str, str]]:
    """What a student is told for each joins `feedback`."""
    if len(keys.mistakes) > MOST_MISTAKES:
        raise KingpostError(f"mistakes: there are more than {MOST_MISTAKES}. Use fewer.")
    for number, mistake in enumerate(keys.mistakes, 1):
        name = mistake.name or f"{stem}-{number}"
        key, told = f"mistake.{name}", " ".join(printable(mistake.feedback).split())
        with at(f"mistakes[{number}]"):
            if mistake.name and not _MISTAKE.fullmatch(name):
                raise KingpostError("write its name in letters, digits and hyphens.")
            if mistake.name and name in (each.name for each in keys.mistakes[: number - 1]):
                raise KingpostError(f"'{name}' is named twice in this answer. Rename one.")
            if "{{" in told or "{%" in told:
                raise KingpostError("feedback is the same for everyone, so it is plain text.")
            told = told.replace("{", "{{ '{' }}")
            if told and feedback.setdefault(key, told) != told:
                raise KingpostError(f"'{name}' has other feedback further up. Rename one.")
            if key not in feedback and key not in catalogue_of("en"):
                raise KingpostError("add `feedback`: what to tell a student who makes it.")
        yield name, mistake.formula


def _units(keys: TemplateKeys) -> str | None:
    """A text that spells out kN would be false on a paper whose figure is in kips."""
    if keys.units and keys.units not in SYSTEMS:
        mend = nearest(keys.units, SYSTEMS)
        raise KingpostError(f"units: there is no system '{keys.units}'. {mend}")
    named = [system for system, words in _UNIT_WORDS.items() if words.search(keys.text)]
    spelt_out = len(named) == 1 and "units." not in keys.text and keys.structure is not None
    return keys.units or (named[0] if spelt_out else None)
