"""The stiffnesses, distribution factors and carry-over factors of a frame, as a table."""

from collections.abc import Iterator

from mechanics.exact import ONE, ZERO, total
from mechanics.methods.distribution_table import Paper
from mechanics.methods.fixed_end import constants
from mechanics.methods.locked import Law
from mechanics.methods.moment_distribution import Distributed
from mechanics.methods.spans import End
from problem_bank.algebra import term
from problem_bank.blocks import Block, Equation, Inline, Paragraph, Say, Table
from problem_bank.maths import Bracket, Expr, Symbol, equals
from problem_bank.notation import Notation
from problem_bank.telling.distribution_sheet import entry
from problem_bank.telling.stepped import constant, tabulated
from problem_bank.telling.swaying import (
    PER_LENGTH,
)
from problem_bank.units import LENGTH


def _over_length(law: Law, notation: Notation) -> Expr:
    """As a multiple of the span's own EI over its length: 4 × 2EI/6."""
    span, stiffness = law.span, law.near
    factor, EI = stiffness * span.length / span.EI, notation.multiple(span.EI)
    length = notation.number(span.length, LENGTH)
    if span.stepped:
        return Bracket(tabulated(factor)) * (EI / length)
    return (EI if factor == 1 else constant(factor) * EI) / length


def tell_factors(solved: Distributed, paper: Paper, notation: Notation) -> Iterator[Block]:
    locked, EI = solved.locked, notation.reference or ONE
    forms = dict.fromkeys(locked.laws[end].form for end in paper.shares)
    plain = {locked.laws[e].form for e in paper.shares if not locked.laws[e].span.stepped}
    said = (Say(f"distribution.stiffness.{form}") for form in forms if form in plain)
    yield Paragraph(*said, Say("distribution.share"))
    for end in paper.shares:
        yield from _reduced(locked.laws[end], end) if locked.laws[end].span.stepped else ()
    rows: list[list[Inline]] = []
    for joint in locked.couples:
        ends = locked.ends_at(joint)
        whole = total(locked.laws[end].near for end in ends) / EI
        together = term(whole, PER_LENGTH, notation.stiffness_symbol(), notation)
        for end in ends:
            k = locked.laws[end].near
            size = term(k / EI, PER_LENGTH, notation.stiffness_symbol(), notation)
            share = entry(paper.shares[end], paper.share_places)
            if notation.in_fractions:
                share = tabulated(solved.factors.shares[end])
            carry = tabulated(solved.factors.carry_over.get(end, ZERO))
            stiffness = equals(_over_length(locked.laws[end], notation), size)
            cells: list[Inline] = [stiffness, together if end == ends[0] else "", share, carry]
            rows.append([joint * (end == ends[0]), "".join(end), *cells])
    heads = ("joint", "end", "stiffness", "together", "share", "carry")
    yield Table([Say(f"distribution.head.{head}") for head in heads], rows, "lllccc")


def _reduced(law: Law, end: End) -> Iterator[Block]:
    """A stepped member's stiffness factor, where its far end is not held."""
    side, (stiffness, carry) = end[0] == law.span.end, constants(law.span)
    if law.form == "full":
        return
    k = Symbol("k", "".join(end)), constant(stiffness[side] * law.span.length / law.span.EI)
    there = Symbol("c", "".join(end)), constant(carry[side])
    back = Symbol("c", "".join(end[::-1])), constant(carry[not side])
    sides = (
        k * (1 - c * b if law.form == "pinned" else 1 - c if law.form == "symmetric" else 1 + c)
        for k, c, b in zip(k, there, back, strict=True)
    )
    yield Paragraph(Say(f"stepped.reduced.{law.form}", end="".join(end)))
    result = constant(law.near * law.span.length / law.span.EI)
    yield Equation(equals(Symbol("k′", "".join(end)), *sides, result))
