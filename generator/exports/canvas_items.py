"""Canvas's questions. One holds one answer, so each repeats its problem's statement."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import cast
from xml.etree.ElementTree import Element

from generator.exports.bank import Question
from generator.exports.content import Content, child, range_of, symbols_of
from generator.html import left_to_right
from paperwork.errors import KingpostError
from paperwork.keys import Key
from paperwork.record import FieldEntry
from problem_bank.blocks import Inline, Say
from problem_bank.maths import Expr, Number, Quantity, decimal
from problem_bank.variant import Part

_TYPES = {"choice": "multiple_choice_question", "set": "multiple_answers_question"}
_RESPONSE = "response1"
_LONGEST_TEXT = 16_000  # Canvas discards a text of over 16,384, after rewriting its links
_LEAST_KEY = 0.1  # Canvas keeps four decimals, which must resolve a key's tolerance


def items_of(
    question: Question, fields: Sequence[FieldEntry], content: Content, quiz: str
) -> Iterator[Element]:
    statement, solution = content.statement(), content.solution()
    for part, field in zip(question.variant.parts, fields, strict=True):
        text = content.enclosed(statement + _asked(part, content) + content.code())
        if len(text) > _LONGEST_TEXT:
            raise KingpostError(
                f"Field {part.name} of paper {question.code} takes {len(text):,} characters, and "
                f"Canvas discards a question of over {_LONGEST_TEXT:,}. Shorten the problem's "
                "text, choose a lower level, or export to Moodle."
            )
        ident = f"{quiz}_{part.name}_{question.code}"
        item = Element("item", ident=ident, title=f"{part.name} [{question.code}]")
        metadata = child(item, "itemmetadata/qtimetadata")
        for label, entry in (
            ("question_type", _TYPES.get(part.key.kind, "numerical_question")),
            ("points_possible", f"{field.points:g}"),
            ("assessment_question_identifierref", f"{ident}_bank"),
        ):
            pair = child(metadata, "qtimetadatafield")
            child(pair, "fieldlabel", label)
            child(pair, "fieldentry", entry)
        presentation = child(item, "presentation")
        _material(presentation, text)
        rules = child(item, "resprocessing")
        limits = {"minvalue": "0", "maxvalue": "100"}
        child(rules, "outcomes/decvar", varname="SCORE", vartype="Decimal", **limits)
        if solution:
            child(_feedback(item, rules, "general_fb", solution), "other")
        answering = {"choice": _choice, "set": _set}.get(part.key.kind, _number)
        answering(item, presentation, rules, part, content)
        yield item


def _asked(part: Part, content: Content) -> str:
    writer, key = content.writer, part.key
    ticked = writer.inline(Say("export.tick", label=part.label))
    sentences = [f"<strong>{left_to_right(part.name)}</strong>"]
    sentences.append(ticked if key.kind == "set" else writer.question(part))
    if key.kind in _TYPES:
        return f"<p>{' '.join(sentences)}</p>"
    factor, how = _factor(key), []
    if factor is not None:
        how.append(
            Say("export.multiple", factor=Quantity(factor, key.unit) if key.unit else factor)
        )
    elif key.unit:
        how.append(Say("export.in-unit", unit=key.unit))
    typing = " ".join(map(writer.inline, [*how, Say("export.typing")]))
    return f"<p>{' '.join(sentences)}</p><p>{typing}</p>"


def _exponent(key: Key) -> int:
    """The power of ten in which a small answer is asked for, such as −3 for most rotations."""
    size = abs(cast(float, key.value)) or key.scale
    exponent = 0
    while key.kind != "integer" and 0 < size < _LEAST_KEY * 10.0**exponent:
        exponent -= 3
    return exponent


def _factor(key: Key) -> Expr | None:
    symbols = symbols_of(key)
    if not _exponent(key):
        return symbols
    power = Number("10") ** _exponent(key)
    return power if symbols is None else power * symbols


def _number(
    item: Element, presentation: Element, rules: Element, part: Part, content: Content
) -> None:
    response = child(presentation, "response_str", ident=_RESPONSE, rcardinality="Single")
    child(child(response, "render_fib", fibtype="Decimal"), "response_label", ident="answer1")
    exponent, right = _exponent(part.key), _full_marks(rules)
    for tag, bound in zip(("vargte", "varlte"), range_of(part.key), strict=True):
        scaled = Decimal(repr(bound)).scaleb(-exponent).normalize()
        child(right, tag, f"{scaled:f}", respident=_RESPONSE)
    # Canvas gives full marks to every range that it finds, so a mistake can have none of its own.
    slips = (
        Say("export.slip", value=decimal(cast(float, value) / 10.0**exponent, 3), reason=reason)
        for value, _, reason in content.slips(part.key)
        if reason
    )
    if listed := "".join(f"<li>{content.writer.inline(slip)}</li>" for slip in slips):
        html = content.enclosed(f"<ul>{listed}</ul>")
        child(_feedback(item, rules, "general_incorrect_fb", html), "other")


def _choice(
    item: Element, presentation: Element, rules: Element, part: Part, content: Content
) -> None:
    key = part.key
    idents = _labels(presentation, "Single", part.options, content)
    by_name = dict(zip((option.name for option in key.options), idents, strict=True))
    for name, _, reason in content.slips(key):
        if reason and (ident := by_name.get(cast(str, name))):
            html = content.enclosed(content.writer.inline(reason))
            child(
                _feedback(item, rules, f"{ident}_fb", html), "varequal", ident, respident=_RESPONSE
            )
    child(_full_marks(rules), "varequal", by_name[cast(str, key.value)], respident=_RESPONSE)


def _set(
    item: Element, presentation: Element, rules: Element, part: Part, content: Content
) -> None:
    members, wanted = part.key.members, cast(tuple[str, ...], part.key.value)
    idents = _labels(presentation, "Multiple", [*members, Say("answer.none")], content)
    every = child(_full_marks(rules), "and")
    for ident, right in zip(idents, [*(m in wanted for m in members), not wanted], strict=True):
        child(every, "varequal" if right else "not/varequal", ident, respident=_RESPONSE)


def _labels(
    presentation: Element, cardinality: str, options: Sequence[Inline], content: Content
) -> list[str]:
    response = child(presentation, "response_lid", ident=_RESPONSE, rcardinality=cardinality)
    choices = child(response, "render_choice")
    idents = [str(1001 + at) for at in range(len(options))]  # numbers, as in Canvas's own exports
    for ident, option in zip(idents, options, strict=True):
        html = content.enclosed(content.writer.inline(option))
        _material(child(choices, "response_label", ident=ident), html)
    return idents


def _full_marks(rules: Element) -> Element:
    """Adds the rule that gives them, and returns the place for its condition."""
    rule = child(rules, "respcondition", **{"continue": "No"})
    condition = child(rule, "conditionvar")
    child(rule, "setvar", 100, action="Set", varname="SCORE")
    return condition


def _feedback(item: Element, rules: Element, ident: str, html: str) -> Element:
    """Adds a comment with the rule that shows it, and returns the place for its condition."""
    _material(child(child(item, "itemfeedback", ident=ident), "flow_mat"), html)
    rule = child(rules, "respcondition", **{"continue": "Yes"})
    condition = child(rule, "conditionvar")
    child(rule, "displayfeedback", feedbacktype="Response", linkrefid=ident)
    return condition


def _material(parent: Element, html: str) -> None:
    child(parent, "material/mattext", html, texttype="text/html")
