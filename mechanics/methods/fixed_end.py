"""The clockwise end moments of a span with both ends built in, and its stiffness."""

from typing import NamedTuple

from mechanics.exact import ONE, ZERO, Exact, Fraction, total
from mechanics.methods.span_loads import Couple, Curvature, Force, SpanLoad
from mechanics.methods.spans import Span
from mechanics.methods.statics.patches import Patch
from mechanics.polynomial import Polynomial, X

Pair = tuple[Exact, Exact]  # at a span's start, and at its end
HALF = Fraction(1, 2)


class Constants(NamedTuple):
    """The moment that turns each end through a unit angle, and the share carried over from it."""

    stiffness: Pair
    carry_over: Pair


def fixed_end_moments(span: Span) -> Pair:
    if span.stepped:
        return _stepped_moments(span)
    pairs = [moments_of(load, span.length, span.EI) for load in span.loads]
    return total(pair[0] for pair in pairs), total(pair[1] for pair in pairs)


def moments_of(load: SpanLoad, L: Exact, EI: Exact) -> Pair:
    """Of one load on a prismatic span."""
    if isinstance(load, Force):
        a, b = load.at, L - load.at
        common = load.force * a * b / (L * L)
        return -common * b, common * a
    if isinstance(load, Couple):
        a, b = load.at, L - load.at
        return load.moment * b * (a * 2 - b) / (L * L), load.moment * a * (b * 2 - a) / (L * L)
    if isinstance(load, Curvature):
        weights = (Polynomial(L * -4, ONE * 6), Polynomial(L * -2, ONE * 6))
        left, right = (w.area(load.start, load.end) * load.size * EI / (L * L) for w in weights)
        return left, right
    if (load.start, load.end) == (ZERO, L):
        first, last = load.first, load.last
        return -(first * 3 + last * 2) * L * L / 60, (first * 2 + last * 3) * L * L / 60
    rest = Polynomial(L, -ONE)
    common_part = load.intensity * X * rest
    left, right = ((common_part * arm).area(load.start, load.end) / (L * L) for arm in (rest, X))
    return -left, right


def constants(span: Span) -> Constants:
    if not span.stepped:
        stiffness = span.EI * 4 / span.length
        return Constants((stiffness, stiffness), (HALF, HALF))
    # The end slopes of the simply supported span under a unit couple at either end, inverted.
    near: Exact = ZERO
    far: Exact = ZERO
    across: Exact = ZERO
    for piece in span.pieces:
        s, t, weight = piece.start / span.length, piece.end / span.length, span.length / piece.EI
        first, second = (t * t - s * s) / 2, (t * t * t - s * s * s) / 3
        near = near + (t - s - first * 2 + second) * weight
        far, across = far + second * weight, across + (first - second) * weight
    determinant = near * far - across * across
    return Constants((far / determinant, near / determinant), (across / far, across / near))


def _stepped_moments(span: Span) -> Pair:
    """Those that turn the ends of the simply supported span back to level."""
    L = span.length
    # Each curve of the free moment diagram acts from its place to the end of the span.
    curves: list[tuple[Exact, Polynomial]] = [(ZERO, X * span.simple_reactions()[0])]
    curvatures = []
    for load in span.loads:
        if isinstance(load, Force):
            curves.append((load.at, (X - load.at) * -load.force))
        elif isinstance(load, Couple):
            curves.append((load.at, Polynomial(load.moment)))
        elif isinstance(load, Patch):
            curves.append((load.start, -load.intensity.integral(load.start).integral(load.start)))
            if load.end < L:
                curves.append((load.end, load.intensity.integral(load.end).integral(load.end)))
        else:
            curvatures.append((load.start, load.end, Polynomial(load.size)))
    for piece in span.pieces:
        curvatures += [
            (max(at, piece.start), piece.end, curve / piece.EI)
            for at, curve in curves
            if at < piece.end
        ]
    end = -total((curve * X).area(a, b) for a, b, curve in curvatures) / L
    start = total(curve.area(a, b) for a, b, curve in curvatures) + end
    (k1, k2), (c1, c2) = constants(span)
    return -k1 * (start + c1 * end), -k2 * (end + c2 * start)
