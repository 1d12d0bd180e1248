"""Rigid-jointed frames for the displacement methods: held against sway, or free to sway."""

from collections.abc import Sequence

from msgspec.structs import replace

from mechanics.exact import ZERO, Exact, Fraction
from mechanics.model import FIXED, PIN, ROLLER, Member, Structure, Support
from problem_bank.draw import Draw
from problem_bank.families.frames import Place, arm, frame, height, rafter, span


def foot(draw: Draw) -> Support:
    return draw.pick((FIXED, FIXED, PIN))


def corner(draw: Draw) -> Structure:
    """An L, held at both ends."""
    h = height(draw)
    path: list[Place] = [(ZERO, ZERO), (ZERO, h), (span(draw), h)]
    ends = draw.pick(((FIXED, FIXED), (FIXED, PIN), (PIN, FIXED)))
    return frame(draw, [path], {path[0]: ends[0], path[-1]: ends[1]})


def tee(draw: Draw) -> Structure:
    """One end of its beam is on a roller, so that statics gives the axial forces."""
    h, a = height(draw), span(draw)
    beam: list[Place] = [(ZERO, h), (a, h), (a + span(draw), h)]
    supports = {beam[0]: foot(draw), beam[-1]: ROLLER, (a, ZERO): foot(draw)}
    return frame(draw, [beam, [(a, ZERO), (a, h)]], supports)


def two_columns(draw: Draw, overhang: bool = False) -> Structure:
    """A beam from a wall over two columns."""
    h, a = height(draw), span(draw)
    b = a + span(draw)
    beam: list[Place] = [(ZERO, h), (a, h), (b, h), *[(b + arm(draw), h)] * overhang]
    columns: list[list[Place]] = [[(x, ZERO), (x, h)] for x in (a, b)]
    feet = [beam[0], *(column[0] for column in columns)]
    return frame(draw, [beam, *columns], {place: foot(draw) for place in feet})


def tied_storeys(draw: Draw, overhang: bool = False) -> Structure:
    """A column of two storeys, with a beam from each floor to a wall."""
    h, b = height(draw), span(draw)
    top = h + height(draw)
    path: list[Place] = [(ZERO, ZERO), (ZERO, h), (ZERO, top), (b, top)]
    floor: list[Place] = [(ZERO, h), (b, h)]
    arms: list[list[Place]] = [[(ZERO, top), (-arm(draw), top)]] * overhang
    feet = (path[0], path[-1], floor[-1])
    return frame(draw, [path, floor, *arms], {place: foot(draw) for place in feet})


def two_storeys(draw: Draw) -> Structure:
    """Symmetric, of one bay."""
    h, b, support = height(draw), span(draw), foot(draw)
    top = h + height(draw)
    path: list[Place] = [(ZERO, ZERO), (ZERO, h), (ZERO, top), (b, top), (b, h), (b, ZERO)]
    return frame(draw, [path, [path[1], path[-2]]], {path[0]: support, path[-1]: support})


def two_bays(draw: Draw) -> Structure:
    """Symmetric, with a column on its axis."""
    h, b, support = height(draw), span(draw), foot(draw)
    path: list[Place] = [(ZERO, ZERO), (ZERO, h), (b, h), (b * 2, h), (b * 2, ZERO)]
    supports = {path[0]: support, path[-1]: support, (b, ZERO): foot(draw)}
    return frame(draw, [path, [(b, ZERO), (b, h)]], supports)


def rolling_corner(draw: Draw) -> Structure:
    """An L whose beam ends on a roller, so that its column sways."""
    h = height(draw)
    path: list[Place] = [(ZERO, ZERO), (ZERO, h), (span(draw), h)]
    return frame(draw, [path], {path[0]: FIXED, path[-1]: ROLLER})


def leaning_portal(draw: Draw) -> Structure:
    """One leg slopes."""
    (h, run), b = rafter(draw), span(draw)
    path: list[Place] = [(ZERO, ZERO), (run, h), (run + b, h), (run + b, ZERO)]
    return frame(draw, [path], {path[0]: foot(draw), path[-1]: foot(draw)})


def portal_with_arm(draw: Draw) -> Structure:
    h, b = height(draw), span(draw)
    path: list[Place] = [(ZERO, ZERO), (ZERO, h), (b, h), (b, h - height(draw))]
    overhang: list[Place] = [(b, h), (b + arm(draw), h)]
    return frame(draw, [path, overhang], {path[0]: FIXED, path[-1]: foot(draw)})


def is_beam(structure: Structure, member: str) -> bool:
    return not structure.chord(member).y


def beams_stiffer(draw: Draw, structure: Structure, symmetric: bool = False) -> Structure:
    """Columns of EI and beams of a multiple of it. On a level beam, some span is of EI itself."""
    twice = sum(pick(x for x, _ in structure.xy.values()) for pick in (min, max))
    multiples: dict[object, Exact] = {}

    def stiffened(name: str, member: Member) -> Member:
        (x1, y1), (x2, _) = structure.xy[member.start], structure.xy[member.end]
        among: Sequence[int] = (1, 2, 2, 3) if is_beam(structure, name) else (1,)
        place = (abs(x1 + x2 - twice), y1, among) if symmetric else name
        return replace(member, EI=multiples.setdefault(place, Fraction(draw.pick(among))))

    members = {name: stiffened(name, member) for name, member in structure.members.items()}
    draw.require(1 in multiples.values())
    return replace(structure, members=members)


def settling(draw: Draw, structure: Structure) -> Structure:
    """The foot of one column sinks by a round amount."""
    feet = [n for n in structure.supports if not is_beam(structure, structure.members_at[n][0])]
    node = draw.pick(feet)
    if draw.system.structure.length == "ft":
        depth = Fraction(draw.pick((3, 6, 9)), 120)
    else:
        depth = Fraction(draw.pick((5, 6, 8, 10, 12, 15)), 1000)
    sunk = replace(structure.supports[node], move={"y": -depth})
    return replace(structure, supports={**structure.supports, node: sunk})
