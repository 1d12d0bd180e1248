"""Made-up answers for a class, for trying the grader. They come from the record alone."""

import math
from collections.abc import Mapping
from random import Random
from typing import cast

from grader.judging.closeness import number_of
from paperwork.formula import evaluate, fields_in
from paperwork.keys import OPPOSITE, Key
from paperwork.record import Paper, Record
from problem_bank.messages import Messages, messages_of

_SMALLEST_CLASS = 4  # with room for an absentee, a copier and the one copied
_UNREADABLE = ("see sheet", "12-May")
_SMALLER_UNITS = {"kN": "N", "kN·m": "N·m", "t": "kg", "t·m": "kg·m", "kip": "lb", "m": "mm"}


def simulated_answers(record: Record, seed: int | str) -> list[dict[str, str]]:
    """A row for each student who sat: `student_id`, `name`, and a column for each field.

    In a class of four or more, one student is absent and one hands in another paper's answers.
    """
    dice = Random(f"class {seed}")
    names = [field.name for field in record.fields]
    papers = list(record.papers)
    absent, copier, source = (
        dice.sample(papers, 3) if len(papers) >= _SMALLEST_CLASS else (None, None, None)
    )
    rows, honest = [], []
    for paper in papers:
        if paper is absent:
            continue
        copied = source if paper is copier else None
        student = _Student(dice, 1.0 if copied else dice.betavariate(5, 1.8), messages_of(record))
        row = {"student_id": paper.student.id, "name": paper.student.name}
        row |= student.answers(names, copied or paper)
        rows.append(row)
        if not copied:
            honest.append(row)
    for row, text in zip(dice.sample(honest, min(2, len(honest))), _UNREADABLE, strict=False):
        row[dice.choice(names)] = text
    return rows


class _Student:
    """One student's ability, from 0 to 1, and ways of writing."""

    def __init__(self, dice: Random, ability: float, messages: Messages) -> None:
        self._dice = dice
        self._ability = ability
        self._catalogue = messages.catalogue
        self._figures = dice.choice((3, 3, 4, 4, 5))
        self._decimal_mark = "," if dice.random() < 0.2 else "."
        self._writes_units = dice.random() < 0.35
        self._writes_senses = dice.random() < 0.3

    def answers(self, names: list[str], paper: Paper) -> dict[str, str]:
        found: dict[str, float] = {}
        slipped: set[str] = set()
        typed: dict[str, str] = {}
        for name, key in zip(names, paper.keys, strict=True):
            if key.kind == "choice":
                text = self._option(key)
            elif key.kind == "set":
                text = self._members(key)
            else:
                found[name] = self._number(key, found, slipped)
                if found[name] != key.value:
                    slipped.add(name)
                text = self._written(found[name], key)
            typed[name] = "" if self._slips(0.15) else text
        return typed

    def _slips(self, difficulty: float) -> bool:
        return self._dice.random() < difficulty * (1 - self._ability)

    def _number(self, key: Key, found: Mapping[str, float], slipped: set[str]) -> float:
        value = number_of(key)
        for route in key.follows[:1]:
            earlier = set(fields_in(route))
            if earlier & slipped and earlier <= found.keys():
                carried = evaluate(route, found)
                return round(carried, 12) if math.isfinite(carried) else value
        if not self._slips(0.8):
            return value
        if key.mistakes and self._dice.random() < 0.65:
            return cast(float, self._dice.choice(key.mistakes).value)
        if key.kind == "integer":
            return value + self._dice.choice((-1, 1, 1, 2))
        if key.unit in _SMALLER_UNITS and self._dice.random() < 0.1:
            return value * 1000
        error = self._dice.choice((-1, 1)) * self._dice.uniform(0.1, 0.4)
        return value * (1 + error) if value else key.scale * abs(error)

    def _written(self, value: float, key: Key) -> str:
        if key.kind == "integer":
            return str(round(value))
        if key.kind == "expression" and value == key.value:
            return key.typed.replace(".", self._decimal_mark)
        unit, sense = key.unit, ""
        if self._writes_senses and key.sense and key.sense in OPPOSITE and value:
            word = self._catalogue[f"sense.{key.sense if value > 0 else OPPOSITE[key.sense]}"]
            value, sense = abs(value), f" ({word})"
        if self._writes_units and unit in _SMALLER_UNITS and self._dice.random() < 0.1:
            value, unit = value * 1000, _SMALLER_UNITS[unit]
        digits = f"{float(f'{value:.{self._figures}g}'):g}".replace(".", self._decimal_mark)
        if self._writes_units and unit:
            digits += " " + unit.replace("·", self._dice.choice(("", ".", " ")))
        return digits + _symbols(key) + sense

    def _option(self, key: Key) -> str:
        name = key.value
        if self._slips(1.0):
            others = [option.name for option in key.options if option.name != key.value]
            name = self._dice.choice([*others, *(cast(str, each.value) for each in key.mistakes)])
        word = next(option.words[0] for option in key.options if option.name == name)
        return self._dice.choice((word, word.lower(), word.capitalize()))

    def _members(self, key: Key) -> str:
        listed = list(cast(tuple[str, ...], key.value))
        if self._slips(1.5):
            member = self._dice.choice([*listed, self._dice.choice(key.members)])
            listed = [each for each in listed if each != member] + [member] * (member not in listed)
        self._dice.shuffle(listed)
        return self._dice.choice((", ", " ", "; ")).join(listed) or self._catalogue["answer.none"]


def _symbols(key: Key) -> str:
    def side(sign: int) -> str:
        raised = ((name, sign * power) for name, power in key.powers)
        return "".join(f"{name}^{n}" if n > 1 else name for name, n in raised if n > 0)

    return side(1) + (f"/{side(-1)}" if side(-1) else "")
