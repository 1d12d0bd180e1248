"""Sums of square roots, against sympy."""

import random

import pytest
import sympy

from mechanics.exact import ONE, ZERO, Fraction, cos, sin, solve_linear, sqrt, total


def _pair(rng):
    terms = [(rng.randint(1, 9) * rng.choice((1, -1)), r) for r in rng.sample((1, 2, 3, 20, 45), 2)]
    return total(sqrt(r) * c / 7 for c, r in terms), sum(sympy.sqrt(r) * c / 7 for c, r in terms)


@pytest.mark.parametrize("seed", range(30))
def test_arithmetic_matches_sympy(seed):
    rng = random.Random(seed)
    (a, p), (b, q) = _pair(rng), _pair(rng)
    assert float(a * b - a) == pytest.approx(float(p * q - p), rel=1e-13)
    assert (a < b) == bool(p < q)
    if b:
        assert a / b * b == a


def test_a_rational_result_is_a_fraction():
    assert sqrt(8) * sqrt(2) == Fraction(4)
    assert sqrt(Fraction(9, 4)) == Fraction(3, 2)
    assert all(cos(angle) ** 2 + sin(angle) ** 2 == ONE for angle in range(-360, 361, 15))


def test_a_singular_system_has_no_solution():
    assert solve_linear([[ONE, sqrt(2)], [sqrt(2), ONE * 2]], [ONE, ZERO]) is None
    assert solve_linear([[ZERO, ONE], [sqrt(2), ONE]], [ONE, ONE * 3]) == [sqrt(2), ONE]
