"""Moodle XML: a category for each problem, and a cloze question for each of its variants."""

import base64
import math
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import count
from typing import cast
from xml.etree.ElementTree import Element, tostring

from generator.exports.bank import Bank, Question
from generator.exports.content import Content, child, range_of, symbols_of
from generator.html import escaped, left_to_right
from paperwork.keys import Mistake
from paperwork.record import FieldEntry, ProblemEntry
from paperwork.text import excerpt
from paperwork.tolerance import Tolerance
from problem_bank.blocks import Say
from problem_bank.variant import Part

_LONGEST_NAME = 200  # Moodle keeps 255 characters
_WEIGHT_ERROR = 0.005  # 3.33, 3.33 and 3.34 are equal weights
_UNIT_SLIPS = (1e3, 1e-3)  # newtons for kilonewtons, metres for millimetres
_FIGURES = 8  # of a key, which Moodle shows to the student as it is written


def moodle_xml(bank: Bank) -> bytes:
    entries = []
    for number, problem, questions in bank.problems():
        title = bank.messages.text(Say("export.problem", number=number, title=problem.title))
        category = Element("question", type="category")
        path = "/".join(map(_category_name, (bank.record.title, title)))
        child(category, "category/text", f"$course$/{path}")
        entries.append(_written(category))
        entries += (_written(_cloze(bank, problem, title, question)) for question in questions)
    return b"\n".join([b'<?xml version="1.0" encoding="UTF-8"?>\n<quiz>', *entries, b"</quiz>\n"])


def weights(points: Sequence[float]) -> list[int]:
    """Moodle takes whole numbers only: the points themselves, or the least in proportion."""
    if all(float(each).is_integer() for each in points):
        return [int(each) for each in points]
    least = min(each for each in points if each)
    scaled = ([each * times / least for each in points] for times in count(1))
    fitting = (row for row in scaled if all(abs(round(n) - n) <= _WEIGHT_ERROR * n for n in row))
    return [round(each) for each in next(fitting)]


def _written(entry: Element) -> bytes:
    return tostring(entry, encoding="unicode").encode()


def _category_name(name: str) -> str:
    """One slash parts two categories, and two are a slash. Moodle strips tags from a name."""
    plain = excerpt(name, _LONGEST_NAME).replace("<", "‹").replace(">", "›")
    return plain.strip("/ ").replace("/", "//") or "kingpost"


def _cloze(bank: Bank, problem: ProblemEntry, title: str, question: Question) -> Element:
    content, parts = Content(bank, question, "@@PLUGINFILE@@"), question.variant.parts
    shares = weights([field.points for field in problem.fields])
    html = [_inert(content.statement())]
    for part, field, weight in zip(parts, problem.fields, shares, strict=True):
        html.append(_field(bank, content, part, field, weight))
    kinds = {part.key.kind for part in parts}
    advice = [Say("export.typing")] if kinds - {"choice", "set"} else []
    advice += [Say("export.coefficient")] if "expression" in kinds else []
    html += [content.small(*advice) if advice else "", content.code()]
    entry = Element("question", type="cloze")
    child(entry, "name/text", f"{excerpt(title, _LONGEST_NAME)} [{question.code}]")
    _text_with_files(entry, "questiontext", content.enclosed("".join(html)), content)
    _text_with_files(entry, "generalfeedback", content.solution(), content)
    return entry


def _text_with_files(entry: Element, tag: str, html: str, content: Content) -> None:
    """A file belongs to one text, so a figure that is in both is given twice."""
    holder = child(entry, tag, format="html")
    child(holder, "text", html)
    for name, data in content.pictures.items():
        if name in html:
            encoded = base64.b64encode(data).decode()
            child(holder, "file", encoded, name=name, path="/", encoding="base64")


def _field(bank: Bank, content: Content, part: Part, field: FieldEntry, weight: int) -> str:
    writer, key = content.writer, part.key
    if key.kind == "set":
        question = writer.inline(Say("export.tick", label=part.label))
        entry = f"{{{weight}:MULTIRESPONSE:{'~'.join(_members(content, part))}}}"
    elif key.kind == "choice":
        question = writer.question(part)
        options = _options(content, part, bank.record.rules.negative_marking)
        entry = f"{{{weight}:MULTICHOICE_V:{'~'.join(options)}}}"
    else:
        question, symbols = writer.question(part), symbols_of(key)
        numbers = _numbers(content, part, field.tolerance or bank.record.rules.tolerance)
        before = "" if part.symbol is None else f"{writer.formula(part.symbol)} = "
        after = escaped(key.unit) if symbols is None else f"× {writer.formula(symbols, True)}"
        box = f"{{{weight}:NUMERICAL:{'~'.join(numbers)}}}"
        entry = left_to_right(f"{_inert(before)}{box} {_inert(after)}".rstrip())
    name = f"<strong>{left_to_right(part.name)}</strong>"
    return f'<div style="margin:1em 0"><div>{name} {_inert(question)}</div>{entry}</div>'


def _numbers(content: Content, part: Part, tolerance: Tolerance) -> Iterator[str]:
    """Moodle takes the first range that holds the answer."""
    key = part.key
    yield f"={_range(cast(float, key.value), *range_of(key))}"
    factors = _UNIT_SLIPS if key.kind == "number" and key.value else ()
    for slip in content.slips(key, *(Mistake("unit", cast(float, key.value) * n) for n in factors)):
        value = cast(float, slip.value)
        low, high = tolerance.around(value, key.scale) if key.accepted else (value, value)
        yield _share(slip.credit) + _range(value, low, high) + _feedback(content, slip.diagnosis)


def _range(value: float, low: float, high: float) -> str:
    """`centre:tolerance`, which covers the whole range although the centre is rounded."""
    centre = Decimal(f"{value + 0.0:.{_FIGURES}g}")
    margin = max(Decimal(repr(high)) - centre, centre - Decimal(repr(low)))
    return f"{centre:f}:{margin.normalize():f}"


def _options(content: Content, part: Part, penalty: float) -> Iterator[str]:
    key = part.key
    slips = {slip.value: slip for slip in content.slips(key)}
    for option, text in zip(key.options, part.options, strict=True):
        shown = Say("answer.lettered", letter=option.name, option=text) if key.lettered else text
        answer, slip = _quoted(content.writer.inline(shown)), slips.get(option.name)
        if option.name == key.value:
            yield f"={answer}"
        else:
            credit = -penalty if key.lettered else slip.credit if slip else 0.0
            yield _share(credit) + answer + _feedback(content, slip.diagnosis if slip else "")


def _members(content: Content, part: Part) -> Iterator[str]:
    """Ticks that earn what the grader gives. `none` is always there, so it tells nothing."""
    members, wanted = part.key.members, cast(tuple[str, ...], part.key.value)
    cost = max(1 / len(wanted), 1 / max(len(members) - len(wanted), 1)) if wanted else 1.0
    wrong = f"%-{math.ceil(100 * cost - 1e-9)}%"  # up, so that ticking all earns nothing
    for member in members:
        yield ("=" if member in wanted else wrong) + _quoted(content.writer.inline(member))
    yield ("%-100%" if wanted else "=") + _quoted(content.writer.inline(Say("answer.none")))


def _share(credit: float) -> str:
    return f"%{round(100 * credit)}%"  # older Moodles read whole percentages only


def _feedback(content: Content, diagnosis: str) -> str:
    html = content.writer.inline(diagnosis)
    html = f'<span dir="rtl">{html}</span>' if content.writer.right_to_left else html
    return f"#{_quoted(html)}" if diagnosis else ""


def _quoted(html: str) -> str:
    """For inside a field, where Moodle undoes one round of entities. A tilde cannot be escaped."""
    for mark, name in (("\\", "bsol"), ("#", "num"), ("}", "rbrace"), ("~", "sim")):
        html = html.replace(mark, f"&{name};")
    return _inert(html).replace("&", "&amp;")


def _inert(html: str) -> str:
    """With no brace that could open a field."""
    return html.replace("{", "&lbrace;")
