"""The opening that slope-deflection and moment distribution share: ends, and fixed-end moments."""

from collections.abc import Iterable, Iterator

from msgspec.structs import replace

from mechanics.exact import Exact, magnitude
from mechanics.methods.locked import Law, Locked, Moments, slide_moment
from mechanics.methods.span_loads import Couple
from mechanics.methods.spans import End, Skeleton
from mechanics.methods.statics import EndForces
from problem_bank.blocks import Block, Equation, Paragraph, Say, Step
from problem_bank.maths import Expr, Symbol, add, equals, signed
from problem_bank.notation import Notation
from problem_bank.telling.end_moments import Ending
from problem_bank.telling.fixed_end import (
    fixed_symbol,
    overhang_symbol,
    tell_fixed_ends,
    tell_overhang,
)
from problem_bank.telling.stepped import carry_back, constant, tell_stepped
from problem_bank.telling.swaying import resultants
from problem_bank.units import DISPLACEMENT, FORCE, LENGTH, MOMENT, RATIO, RIGIDITY, ROTATION


def referred(frame: Skeleton, notation: Notation) -> Notation:
    """With a value for the symbol EI: the least of the members', unless it has one."""
    if notation.symbolic or notation.reference:
        return notation
    return replace(notation, reference=min(span.EI for span in frame.spans))


def end_forces(frame: Skeleton, moments: Moments) -> EndForces:
    return {(*end, "M"): moment for end, moment in frame.member_moments(moments).items()}


def largest_terms(ending: Ending, frame: Skeleton, moments: Iterable[Exact]) -> dict[str, float]:
    """Every force inherits the rounding of the largest of the moments in the working."""
    moment = max(abs(float(each)) for each in moments)
    sizes = {MOMENT: moment, FORCE: moment / max(float(span.length) for span in frame.spans)}
    own = ending.worked().largest_terms
    return {
        ask: max(sizes.get(question.measure, 0.0), float(own.get(ask, 0)))
        for ask, question in ending.questions.items()
    }


def moment_symbol(end: End, value: Exact, notation: Notation) -> Symbol:
    return notation.symbol("M", "".join(end), value, MOMENT)


def stiffness_value(notation: Notation) -> Expr:
    assert notation.reference
    return equals(notation.stiffness_symbol(), notation.given(notation.reference, RIGIDITY))


def end_conditions(locked: Locked, notation: Notation) -> Iterator[Say]:
    """What each special end and the symmetry mean for the working."""
    frame, mirror = locked.frame, locked.mirror
    if notation.reference not in (None, 1):
        yield Say("locked.reference", given=stiffness_value(notation))
    if mirror:
        yield Say("locked.symmetric" if mirror.sign < 0 else "locked.antisymmetric")
        if still := [joint for joint in locked.turns if frame.turn(joint) is None]:
            yield Say("locked.on-axis", joints=still)
    near = dict.fromkeys(joint for joint, _ in locked.laws)
    if held := [j for j in near if frame.turn(j) == 0 and j not in locked.slides]:
        yield Say("locked.held", joints=held)
    if pins := list(dict.fromkeys(e[0] for e, law in locked.laws.items() if law.form == "known")):
        yield Say("locked.pinned", joints=pins)
    if slides := [joint for joint in near if joint in locked.slides]:
        yield Say("locked.guided", joints=slides)
    if not locked.sways and not slides:
        yield Say("locked.no-sway")


def tell_locked(locked: Locked, notation: Notation) -> Iterator[Block]:
    frame, laws = locked.frame, locked.laws
    spans = [span for span in frame.spans if any(end in laws for end in span.ends)]
    yield Step(Say("locked.title"))
    if any(span.stepped for span in spans):
        yield from tell_stepped([span for span in spans if span.stepped], notation)
    plain = [span for span in spans if not span.stepped]
    if len(plain) == len(spans) or any(span.loads for span in plain):
        yield from tell_fixed_ends(plain, notation)
    for overhang in frame.overhangs:
        if any(joint == overhang.joint for joint, _ in laws):
            yield from tell_overhang(frame, overhang, notation)
    for end, law in laws.items():
        if law.form == "known" and end[0] not in law.span.hinged and frame.known_couple(end[0]):
            yield from _known(locked, end, notation)
    pinned = [e for e, law in laws.items() if law.form == "pinned" and law.fixed != law.built_in]
    if pinned:
        stepped = any(laws[end].span.stepped for end in pinned)
        yield Paragraph(Say("locked.modified-stepped" if stepped else "locked.modified"))
    for end in pinned:
        yield _modified(locked, end, notation)
    for end, law in laws.items():
        if law.form == "guided" and (law.span.loads or locked.slides[end[1]].work):
            yield from _guided(locked, end, notation)
    yield from _settled(locked, notation)


def start_symbol(end: End, law: Law, notation: Notation) -> Symbol:
    """The fixed-end moment, with a prime where it is modified."""
    return fixed_symbol(end, law.fixed, notation, "′" * (law.fixed != law.built_in))


def _known(locked: Locked, end: End, notation: Notation) -> Iterator[Block]:
    frame, value = locked.frame, locked.laws[end].fixed
    terms = [notation.number(c, MOMENT) for c in [frame.couples[end[0]]] if c]
    terms += [-overhang_symbol(o, notation) for o in frame.overhangs if o.joint == end[0]]
    working = add(terms) if value == frame.known_couple(end[0]) else add(terms) / 2
    yield Paragraph(Say("locked.known", joint=end[0]))
    result = notation.quantity(value, MOMENT)
    yield Equation(equals(moment_symbol(end, value, notation), working, result))


def _modified(locked: Locked, end: End, notation: Notation) -> Equation:
    law, other = locked.laws[end], end[::-1]
    far, carry = locked.laws[other], carry_back(law.span, end)

    def side(own: Expr, released: Expr, wanted: Expr, factor: Expr) -> Expr:
        excess = released - wanted if far.fixed else released
        return own - (factor * excess if law.span.stepped else excess / 2)

    formula = side(
        fixed_symbol(end, law.built_in, notation),
        fixed_symbol(other, far.built_in, notation),
        moment_symbol(other, far.fixed, notation),
        notation.symbol("c", "".join(other), carry, RATIO),
    )
    own, released, wanted = (
        notation.number(each, MOMENT) for each in (law.built_in, far.built_in, far.fixed)
    )
    working, result = (
        side(own, released, wanted, constant(carry)),
        notation.quantity(law.fixed, MOMENT),
    )
    return Equation(equals(start_symbol(end, law, notation), formula, working, result))


def _guided(locked: Locked, end: End, notation: Notation) -> Iterator[Block]:
    span, number = locked.laws[end].span, notation.number
    origin = span.length * (end[0] == span.end)
    forces = list(resultants(span, notation))
    if across := locked.frame.forces[end[1]].cross(span.along):
        forces.append((across, number(magnitude(across), FORCE), span.length - origin))
    terms = [
        signed(sign * (origin - at), size.times(number(magnitude(at - origin), LENGTH)))
        for sign, size, at in forces
        if at != origin
    ]
    terms += [number(-load.moment, MOMENT) for load in span.loads if isinstance(load, Couple)]
    value = slide_moment(locked.slides[end[1]], end)
    both = notation.symbol("ΣM", "", value, MOMENT)
    yield Paragraph(Say("locked.slide", near=end[0], far=end[1], sum=both))
    yield Equation(equals(both, add(terms), notation.quantity(value, MOMENT)))
    for pair in ((end, end[::-1]), (end[::-1], end)):
        law = locked.laws[pair[0]]
        own, far = (fixed_symbol(each, locked.laws[each].built_in, notation) for each in pair)
        first, second = (number(locked.laws[each].built_in, MOMENT) for each in pair)
        sides = ((own - far + both) / 2, (first - second + number(value, MOMENT)) / 2)
        result = notation.quantity(law.fixed, MOMENT)
        yield Equation(equals(start_symbol(pair[0], law, notation), *sides, result))


def _settled(locked: Locked, notation: Notation) -> Iterator[Block]:
    frame, (shifts, chords) = locked.frame, locked.frame.settlement
    turning = (span for span in frame.spans if chords[span.ends[0]])
    if spans := [s for s in turning if any(e in locked.laws for e in s.ends)]:
        unit = "" if notation.symbolic else notation.units.length
        yield Paragraph(Say("locked.settled", unit=unit))
    for span in spans:
        first, last = (shifts[joint].cross(span.along) for joint in span.ends[0])
        named = [Symbol("δ", joint) for joint in span.ends[0]]
        turn, name = chords[span.ends[0]], span.start + span.end
        numbers = notation.number(last, DISPLACEMENT) - notation.number(first, DISPLACEMENT)
        working = numbers / notation.number(span.length, LENGTH)
        formula = (named[1] - named[0]) / Symbol("ℓ" if notation.symbolic else "L")
        result = notation.quantity(turn, ROTATION)
        yield Equation(equals(notation.symbol("ψ", name, turn, ROTATION), formula, working, result))
    for joint, turn in locked.turns.items():
        if turn and any(near == joint for near, _ in locked.laws):
            symbol = notation.symbol("θ", joint, turn, ROTATION)
            given = equals(symbol, notation.quantity(turn, ROTATION))
            yield Paragraph(Say("locked.turned", joint=joint, given=given))


def other_half(locked: Locked, moments: Moments, notation: Notation) -> Iterator[Block]:
    if (mirror := locked.mirror) is None:
        return
    yield Paragraph(Say("locked.mirror-opposite" if mirror.sign < 0 else "locked.mirror-equal"))
    for end in locked.laws:
        if (image := mirror.image(end)) not in locked.laws:
            own = signed(mirror.sign, moment_symbol(end, moments[end], notation))
            result = notation.quantity(moments[image], MOMENT)
            yield Equation(equals(moment_symbol(image, moments[image], notation), own, result))
