"""N, V and M at the ends of each segment, each from the simpler side of a cut."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from msgspec.structs import replace

from mechanics.exact import ZERO, Exact
from mechanics.methods.statics import Forces, Segment
from mechanics.methods.statics.bodies import beyond, is_tie
from mechanics.methods.statics.cuts import simpler_cut
from problem_bank.asking.question import Question
from problem_bank.blocks import Block, Equation, Inline, Paragraph, Say, Step
from problem_bank.maths import Number, equals
from problem_bank.telling.equilibrium import Equilibrium
from problem_bank.telling.readings import section_line
from problem_bank.units import LENGTH


class _Key(NamedTuple):
    """An ordinate, which holds from `start` to `end` where the diagram is level."""

    member: str
    quantity: str
    segment: Segment
    start: Exact
    end: Exact

    @property
    def value(self) -> Exact:
        return self.segment.curve(self.quantity)(self.start)


def ordinates(told: Equilibrium, left: list[Question]) -> Iterator[Block]:
    """Takes from `left` the questions that it answers on the way."""
    forces, structure = told.forces, told.forces.structure
    pulled = any(segment.N for run in forces.segments.values() for segment in run)
    yield Step(Say("statics.ordinates"))
    signs = Say("statics.signs.beam" if forces.structure.is_level else "statics.signs.frame")
    yield Paragraph(Say("statics.cut"), signs, *[Say("statics.signs.axial")] * pulled)
    for name, member in structure.members.items():
        if not is_tie(forces, name):
            yield Paragraph(Say("statics.member", member=name, start=member.start))
            for quantity in "NVM" if pulled else "VM":
                for key in _keys(name, quantity, forces.segments[name]):
                    yield _line(told, key, left)


def _keys(member: str, quantity: str, segments: Sequence[Segment]) -> list[_Key]:
    keys: list[_Key] = []
    for curve, alike in groupby(segments, lambda segment: segment.curve(quantity)):
        first, *_, last = [*alike] * 2
        if curve.degree < 1:
            if keys and keys[-1].start == keys[-1].end and keys[-1].value == curve(ZERO):
                keys.pop()
            keys.append(_Key(member, quantity, first, first.start, last.end))
            continue
        if not keys or keys[-1].value != curve(first.start):
            keys.append(_Key(member, quantity, first, first.start, first.start))
        keys.append(_Key(member, quantity, last, last.end, last.end))
    return keys


def _line(told: Equilibrium, key: _Key, left: list[Question]) -> Equation:
    forces, notation = told.forces, told.notation
    cut = simpler_cut(forces, key.member, key.segment)
    run, rise = forces.structure.chord(key.member)
    sign = -1 if forces.structure.is_level and key.quantity == "M" and run < 0 else 1
    working = told.at_cut(cut, key.quantity, key.start, sign)
    if question := next((each for each in left if _answers(forces, key, each)), None):
        left.remove(question)
        line = section_line(told, question, cut, key.start)
    else:
        measure, value = told.moment if key.quantity == "M" else told.force, key.value * sign
        symbol = notation.symbol(key.quantity, "", value, measure)
        line = Equation(equals(symbol, working, notation.quantity(value, measure)))
    remark = line.remark
    if key.quantity == "M" and key.value and not forces.structure.is_level:
        faces = ("lower", "upper") if run else ("right", "left")
        remark = remark or Say(f"statics.face.{faces[key.value * (run or rise) < 0]}")
    if working != Number("0") and (side := beyond(forces, cut.node, key.member)):
        remark = Say("statics.side", node=side.nodes[-1], sense=remark)
    return replace(line, lead=_place(told, key), remark=remark)


def _answers(forces: Forces, key: _Key, question: Question) -> bool:
    what = question.sought
    same = (what.name, what.quantity, what.words) == (key.member, key.quantity, ())
    return same and key.start <= (what.at or ZERO) <= key.end and forces.ask(what) == key.value


def _place(told: Equilibrium, key: _Key) -> Say:
    forces, member = told.forces, told.forces.structure.members[key.member]
    names = {ZERO: member.start, forces.members[key.member].length: member.end}

    def named(distance: Exact) -> Inline:
        return names.get(distance) or told.notation.given(distance, LENGTH)

    if key.start != key.end:
        return Say("statics.at.stretch", start=named(key.start), end=named(key.end))
    sides = {forces.at(key.member, key.quantity, key.start, before) for before in (True, False)}
    side = "point" if len(sides) == 1 else "before" if key.start == key.segment.end else "after"
    return Say(f"statics.at.{side}", place=named(key.start))
