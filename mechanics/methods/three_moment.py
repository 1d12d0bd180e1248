"""The three-moment equation: the two spans on a support leave it at the same slope."""

from collections.abc import Sequence
from typing import NamedTuple

from mechanics.exact import ONE, ZERO, Exact, solve_linear, total
from mechanics.methods.continuous import Continuous
from mechanics.methods.fixed_end import Pair
from mechanics.methods.span_loads import Couple, Curvature, Force, SpanLoad
from mechanics.methods.spans import Span
from mechanics.polynomial import Polynomial


class Form(NamedTuple):
    """A moment at the end of a span: `sign` times that of support `unknown`, plus `known`."""

    known: Exact
    unknown: int | None = None
    sign: int = 1


class ThreeMoments(NamedTuple):
    """There is an equation for each support in `unknowns`, with the true EI in its terms.

    A support's unknown is the moment just left of it, or at the first support just right of it.
    """

    beam: Continuous
    terms: Sequence[Pair]  # the load terms of each span
    mirror: int
    forms: Sequence[tuple[Form, Form]]
    unknowns: Sequence[int]
    rows: Sequence[Sequence[Exact]]
    right: Sequence[Exact]
    moments: Sequence[Pair]

    def slope(self, i: int, side: int) -> Exact:
        """Clockwise, at the start (0) or the end (1) of span i."""
        span, near, far = self.beam.spans[i], self.moments[i][side], self.moments[i][1 - side]
        bending = (self.terms[i][side] + (near * 2 + far) * span.length / 6) / span.EI
        return self.beam.chords[i] + (-bending if side else bending)


def load_terms(span: Span) -> Pair:
    """The reactions of the simple span under its own moment diagram: EI times its end slopes."""
    pairs = [_terms_of(load, span) for load in span.loads]
    return total(pair[0] for pair in pairs), total(pair[1] for pair in pairs)


def ends_on(beam: Continuous, i: int) -> list[tuple[int, int]]:
    """The span and side of each end that rests on support i, the left one first."""
    return [(j, side) for j, side in ((i - 1, 1), (i, 0)) if 0 <= j < len(beam.spans)]


def three_moments(
    beam: Continuous, terms: Sequence[Pair] | None = None, own: int = 2
) -> ThreeMoments:
    """Other `terms`, or another factor on a support's `own` moment, give a student's slip."""
    mirror = 0 if terms else beam.mirror()
    terms = terms or [load_terms(span) for span in beam.spans]
    forms = _forms(beam, mirror)
    unknowns = sorted({f.unknown for pair in forms for f in pair if f.unknown is not None})
    rows, right = [], []
    for i in unknowns:
        row: dict[int, Exact] = dict.fromkeys(unknowns, ZERO)
        rest: Exact = ZERO
        for j, side in ends_on(beam, i):
            span, kink = beam.spans[j], beam.chords[j] - (beam.turns[i] or ZERO)
            rest += ((kink if side else -kink) - terms[j][side] / span.EI) * 6
            for form, factor in ((forms[j][side], own), (forms[j][1 - side], 1)):
                weight = span.length * factor / span.EI
                rest -= form.known * weight
                if form.unknown is not None:
                    row[form.unknown] += weight * form.sign
        rows.append(list(row.values()))
        right.append(rest)
    found = dict(zip(unknowns, solve_linear(rows, right) or [ZERO] * len(rows), strict=True))

    def value(form: Form) -> Exact:
        return form.known if form.unknown is None else form.known + found[form.unknown] * form.sign

    moments = [(value(first), value(last)) for first, last in forms]
    return ThreeMoments(beam, terms, mirror, forms, unknowns, rows, right, moments)


def _forms(beam: Continuous, mirror: int) -> list[tuple[Form, Form]]:
    count = len(beam.spans)

    def form(j: int, side: int) -> Form:
        i = j + side
        if (known := beam.known_moment(i)) is not None:
            return Form(known)
        if mirror < 0 and 2 * i == count:
            return Form(beam.couples[i] / (-2 if side else 2))
        if mirror and 2 * i > count:
            twin = form(count - 1 - j, 1 - side)
            return Form(twin.known * mirror, twin.unknown, mirror)
        return Form(beam.couples[i] if i and not side else ZERO, i)

    return [(form(j, 0), form(j, 1)) for j in range(count)]


def _terms_of(load: SpanLoad, span: Span) -> Pair:
    L = span.length
    if isinstance(load, Force):
        a, b = load.at, L - load.at
        common = load.force * a * b / (L * 6)
        return common * (L + b), common * (L + a)
    if isinstance(load, Couple):
        a, b, common = load.at, L - load.at, load.moment / (L * 6)
        return common * (b * b * 3 - L * L), common * (L * L - a * a * 3)
    if isinstance(load, Curvature):
        area = load.size * span.EI * (load.end - load.start)
        far = area * (load.start + load.end) / (L * 2)
        return area - far, far
    if (load.start, load.end) == (ZERO, L):
        first, last, common = load.first, load.last, L * L * L / 360
        return (first * 8 + last * 7) * common, (first * 7 + last * 8) * common
    weights = Polynomial(ZERO, L * L * 2, L * -3, ONE), Polynomial(ZERO, L * L, ZERO, -ONE)
    near, far = ((load.intensity * each).area(load.start, load.end) / (L * 6) for each in weights)
    return near, far
