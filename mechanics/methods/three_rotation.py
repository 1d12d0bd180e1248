"""Sakkour's three-rotation equation: the moments on the two sides of a support are in balance."""

from collections.abc import Sequence
from typing import NamedTuple

from mechanics.exact import ZERO, Exact, solve_linear
from mechanics.methods.continuous import Continuous
from mechanics.methods.fixed_end import Pair, fixed_end_moments


class Side(NamedTuple):
    """One end of a span, whose sagging moment is `locked` ± λ(own φ + far φ′), + at its start."""

    locked: Exact
    own: int
    far: int


class ThreeRotations(NamedTuple):
    """There is an equation for each inner support, in order."""

    beam: Continuous
    stiffnesses: Sequence[Exact]  # λ = EI/L
    from_loads: Sequence[Pair]  # sagging, with both ends built in
    fixed: Sequence[Pair]  # the same, with the settlement of the supports
    sides: Sequence[tuple[Side, Side]]
    rows: Sequence[Sequence[Exact]]
    right: Sequence[Exact]
    rotations: Sequence[Exact]  # of every support, clockwise
    moments: Sequence[Pair]


def three_rotations(
    beam: Continuous, from_loads: Sequence[Pair] | None = None, propped: bool = True
) -> ThreeRotations:
    """Other fixed-end moments, or leaving them as they are beside a pin, give a student's slip."""
    if from_loads is None:
        from_loads = [(first, -last) for first, last in map(fixed_end_moments, beam.spans)]
    count, stiffnesses = len(beam.spans), [span.EI / span.length for span in beam.spans]
    swung = (each * chord * 6 for each, chord in zip(stiffnesses, beam.chords, strict=True))
    fixed = [(a - swing, b + swing) for (a, b), swing in zip(from_loads, swung, strict=True)]

    def side(j: int, end: int) -> Side:
        near, far = beam.known_moment(j + end), beam.known_moment(j + 1 - end)
        if near is not None:
            return Side(near, 0, 0)
        if far is not None:
            return Side(fixed[j][end] + ((fixed[j][1 - end] - far) / 2 if propped else ZERO), 3, 0)
        return Side(fixed[j][end], 4, 2)

    sides = [(side(j, 0), side(j, 1)) for j in range(count)]
    rotations = [turn or ZERO for turn in beam.turns]
    rows, right = [], []
    for i in range(1, count):
        left, after = sides[i - 1][1], sides[i][0]
        row: list[Exact] = [ZERO] * (count + 1)
        row[i - 1], row[i + 1] = stiffnesses[i - 1] * left.far, stiffnesses[i] * after.far
        row[i] = stiffnesses[i - 1] * left.own + stiffnesses[i] * after.own
        turned = row[0] * rotations[0] + row[-1] * rotations[-1]
        rows.append(row[1:-1])
        right.append(left.locked - after.locked + beam.couples[i] - turned)
    rotations[1:-1] = solve_linear(rows, right) or []

    def moment(j: int, end: int) -> Exact:
        locked, own, far = sides[j][end]
        gain = stiffnesses[j] * (rotations[j + end] * own + rotations[j + 1 - end] * far)
        return locked - gain if end else locked + gain

    moments = [(moment(j, 0), moment(j, 1)) for j in range(count)]
    for j, end in ((0, 0), (count - 1, 1)):
        if (known := beam.known_moment(j + end)) is not None:
            gain = (fixed[j][end] - known if end else known - fixed[j][end]) / stiffnesses[j]
            rotations[j + end] = (gain - rotations[j + 1 - end] * 2) / 4
    return ThreeRotations(
        beam, stiffnesses, from_loads, fixed, sides, rows, right, rotations, moments
    )
