"""The constants of stepped members: as a table to work from, and put to use."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from mechanics.exact import Exact, Fraction, magnitude
from mechanics.methods.fixed_end import constants, fixed_end_moments
from mechanics.methods.span_loads import Couple, Force, SpanLoad
from mechanics.methods.spans import End, Span
from mechanics.methods.statics.patches import Patch
from problem_bank.blocks import Block, Equation, Inline, Paragraph, Say, Table
from problem_bank.maths import Bracket, Expr, Number, Symbol, add, decimal, equals, signed
from problem_bank.notation import Notation, closed_form
from problem_bank.telling.fixed_end import fixed_symbol, table_letters
from problem_bank.units import FORCE, LENGTH, LINE_LOAD, MOMENT, Measure

LONGEST_FRACTION = 9999  # a constant with a larger denominator is printed to four figures


class Entry(NamedTuple):
    """A load's fixed-end moments are `factors` times its size times a power of the span."""

    size: Exact
    measure: Measure
    factors: tuple[Exact, ...]


def entries(span: Span) -> list[Entry]:
    return [_entry(span, load) for load in span.loads]


def _entry(span: Span, load: SpanLoad) -> Entry:
    if isinstance(load, Force):
        size, measure = magnitude(load.force), FORCE
    elif isinstance(load, Patch):
        size, measure = max(map(magnitude, load[2:])), LINE_LOAD
    elif isinstance(load, Couple):
        size, measure = magnitude(load.moment), MOMENT
    else:
        size, measure = magnitude(load.size) * span.EI, MOMENT
    scale = size * span.length ** (1 - measure.length)
    moments = fixed_end_moments(span._replace(loads=(load,)))
    return Entry(size, measure, tuple(moment / scale for moment in moments))


def is_short(value: Exact) -> bool:
    return isinstance(value, Fraction) and value.denominator <= LONGEST_FRACTION


def constant(value: Exact) -> Expr:
    return closed_form(value) if is_short(value) else decimal(value)


def tabulated(value: Exact) -> Expr:
    """For a table's cell, where a stacked fraction would be too small to read: 48/11."""
    return signed(value, Number(str(magnitude(value)))) if is_short(value) else decimal(value)


def stiffness_factor(span: Span, end: End) -> Exact:
    """k, in the stiffness k·EI/L with the EI of the span's thinnest part."""
    return constants(span).stiffness[end[0] == span.end] * span.length / span.EI


def carry_back(span: Span, end: End) -> Exact:
    """The carry-over factor from the far end to this one."""
    return constants(span).carry_over[end[0] == span.start]


def _term(entry: Entry, side: int, size: Expr, length: Expr, in_table: bool = False) -> Expr:
    factor, power = entry.factors[side], 1 - entry.measure.length
    whole = size * (length**2 if power == 2 else length) if power else size
    digits = Bracket(tabulated(magnitude(factor))) if in_table else constant(magnitude(factor))
    return signed(factor, digits * whole)


def constants_table(spans: Sequence[Span], notation: Notation) -> Iterator[Block]:
    letters = table_letters(notation)
    length = Symbol(letters[LENGTH])
    stiffness = Symbol("k") * Symbol("E") * Symbol("I", "0") / length
    named = Say("stepped.letters", line=Symbol(letters[LINE_LOAD]), point=Symbol(letters[FORCE]))
    yield Paragraph(
        Say("stepped.table", stiffness=stiffness, length=length), *[named] * notation.symbolic
    )
    rows: list[list[Inline]] = []
    for span in spans:
        loads = entries(span)
        for side, end in enumerate(span.ends):
            terms = (
                _term(each, side, _letter(each, loads, notation), length, in_table=True)
                for each in loads
            )
            carry = constants(span).carry_over[side]
            name = span.start + span.end if not side else ""
            rows.append(
                [name, end[0], tabulated(stiffness_factor(span, end)), tabulated(carry), add(terms)]
            )
    heads = [Say(f"stepped.head.{head}") for head in ("member", "end", "k", "carry", "fixed")]
    yield Table(heads, rows, "llccc")


def _letter(entry: Entry, among: Sequence[Entry], notation: Notation) -> Symbol:
    alike = [each for each in among if each.measure == entry.measure]
    number = next(str(i) for i, each in enumerate(alike, 1) if each is entry)
    return Symbol(table_letters(notation)[entry.measure], number * (len(alike) > 1))


def tell_stepped(spans: Sequence[Span], notation: Notation) -> Iterator[Block]:
    """Their fixed-end moments, from the table."""
    if any(span.loads for span in spans):
        yield Paragraph(Say("stepped.put-in"))

    def put_in(value: Exact, measure: Measure) -> Expr:
        number = notation.number(value, measure)
        return Bracket(number) if notation.symbolic and not isinstance(number, Symbol) else number

    for span in (span for span in spans if span.loads):
        loads, length = entries(span), put_in(span.length, LENGTH)
        for side, value in enumerate(fixed_end_moments(span)):
            terms = (_term(e, side, put_in(e.size, e.measure), length) for e in loads)
            symbol = fixed_symbol(span.ends[side], value, notation)
            yield Equation(equals(symbol, add(terms), notation.quantity(value, MOMENT)))
