"""How a frame sways: the movement, its chord rotations, and the work of the loads."""

from collections.abc import Callable, Iterator

from msgspec.structs import replace

from mechanics.exact import ZERO, Exact, magnitude
from mechanics.methods.locked import Locked
from mechanics.methods.span_loads import Couple, Force
from mechanics.methods.spans import End, Skeleton, Span
from mechanics.methods.statics.patches import Patch
from mechanics.methods.sways import Sway, is_level
from mechanics.model import Member, Structure
from mechanics.solver import Motion
from problem_bank.algebra import term
from problem_bank.blocks import Block, Equation, Figure, Paragraph, Say, Table
from problem_bank.maths import Expr, Symbol, add, equals, signed
from problem_bank.notation import Notation
from problem_bank.units import FORCE, LENGTH, LINE_LOAD, MOMENT, RATIO
from problem_bank.views import Moved, StructureView

PER_LENGTH = RATIO.by_length(-1)


def numbered(locked: Locked, sway: Sway) -> str:
    """Its subscript, where there are several."""
    return str(locked.sways.index(sway) + 1) if len(locked.sways) > 1 else ""


def tell_sway(locked: Locked, sway: Sway, size: Expr, notation: Notation) -> Iterator[Block]:
    frame, (shifts, chords) = locked.frame, sway.movement
    moving = [joint for joint, shift in shifts.items() if any(shift)]
    if is_level(frame, sway.movement):
        yield Paragraph(Say("sway.level", joints=moving, size=size))
    else:
        yield Paragraph(Say(f"sway.along-{sway.way}", joint=sway.joint, size=size))
        rows = [
            [joint, *(term(u, RATIO, size, notation) if u else "0" for u in shifts[joint])]
            for joint in moving
        ]
        yield Table([Say(f"sway.head.{head}") for head in ("joint", "x", "y")], rows, "lrr")
        yield Paragraph(Say("sway.across"))
    for span in frame.spans:
        if (turn := chords[span.ends[0]]) and any(end in locked.laws for end in span.ends):
            across = term(magnitude(turn) * span.length, RATIO, size, notation)
            ratio = signed(turn, across / notation.number(span.length, LENGTH))
            yield Equation(equals(Symbol("ψ", span.start + span.end + _tail(locked, sway)), ratio))
    yield Figure(_drawn(frame, sway, notation), Say("sway.caption", size=size))


def _tail(locked: Locked, sway: Sway) -> str:
    return f",{numbered(locked, sway)}".rstrip(",")


def _drawn(frame: Skeleton, sway: Sway, notation: Notation) -> StructureView:
    whole = frame.structure
    members = {f"{span.start}-{span.end}": Member(span.start, span.end) for span in frame.spans}
    supports = {
        node: replace(support, hold=support.hold - {"rz"}, move={})
        for node, support in whole.supports.items()
    }
    nodes = {joint: whole.nodes[joint] for joint in frame.joints}
    pinned = Structure(nodes, members, supports, hinges=frozenset(nodes) - set(supports))
    shifts = {joint: (float(x), float(y)) for joint, (x, y) in sway.movement.shifts.items()}
    ends = {name: (shifts[each.start], shifts[each.end]) for name, each in members.items()}
    return StructureView(pinned, notation, [Moved(Motion(shifts, ends))], dimensions=False)


def pushing(
    locked: Locked, sway: Sway, summed: Callable[[list[End]], Expr], notation: Notation
) -> Expr:
    """Σ (M + M)·ψ for a unit sway. `summed` writes the sum of a span's end moments."""
    terms = []
    for span in locked.frame.spans:
        ends = [end for end in span.ends if end in locked.laws]
        if ends and (turn := sway.movement.chords[ends[0]]):
            both, across = summed(ends), magnitude(turn) * span.length
            top = both if across == 1 else notation.number(across).times(both)
            terms.append(signed(turn, top / notation.number(span.length, LENGTH)))
    return add(terms)


def resultants(span: Span, notation: Notation) -> Iterator[tuple[Exact, Expr, Exact]]:
    """Each force across the span: its sign, its size as it is worked out, and its place."""
    for load in span.loads:
        if isinstance(load, Force):
            yield load.force, notation.number(magnitude(load.force), FORCE), load.at
        elif isinstance(load, Patch):
            start, end, first, last = load
            parts = [(first, (start + end) / 2)]
            if first != last:
                parts = [(first, (start * 2 + end) / 3), (last, (start + end * 2) / 3)]
            for q, at in parts:
                area = notation.number(magnitude(q), LINE_LOAD)
                area = area.times(notation.number(end - start, LENGTH))
                yield from [(q, area if first == last else area / 2, at)] * bool(q)


def work_line(locked: Locked, sway: Sway, notation: Notation) -> Equation:
    """Each load times the distance that it moves along itself, for a unit sway."""
    frame, (shifts, chords), number = locked.frame, sway.movement, notation.number
    terms = []

    def enter(sign: Exact, size: Expr, moved: Exact) -> None:
        if sign and moved:
            whole = size if magnitude(moved) == 1 else size.times(number(magnitude(moved)))
            terms.append(signed(sign * moved, whole))

    for joint, shift in shifts.items():
        for force, moved in zip(frame.forces[joint], shift, strict=True):
            enter(force, number(magnitude(force), FORCE), moved)
    for span in frame.spans:
        first, last = (shifts[joint].cross(span.along) for joint in span.ends[0])
        length = number(span.length, LENGTH)
        for sign, size, at in resultants(span, notation):
            if first == last:
                enter(sign, size, first)
                continue
            for moved, arm in ((first, span.length - at), (last, at)):
                enter(sign if arm else ZERO, size.times(number(arm, LENGTH) / length), moved)
        for couple in (load.moment for load in span.loads if isinstance(load, Couple)):
            size = number(magnitude(couple), MOMENT) / length
            enter(couple, size, chords[span.ends[0]] * span.length)
        enter(span.pull, number(magnitude(span.pull), FORCE), shifts[span.start].dot(span.along))
    working = add(terms) / 2 if locked.mirror and terms else add(terms)
    symbol = work_symbol(locked, sway, notation)
    return Equation(equals(symbol, working, notation.quantity(sway.work, FORCE)))


def work_symbol(locked: Locked, sway: Sway, notation: Notation) -> Symbol:
    letter = "H" if is_level(locked.frame, sway.movement) else "F"
    return notation.symbol(letter, numbered(locked, sway), sway.work, FORCE)
