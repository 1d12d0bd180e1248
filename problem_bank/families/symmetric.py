"""Beams and frames with an upright axis of symmetry, and their loads."""

from functools import partial

from mechanics.exact import Fraction
from mechanics.methods.placed_loads import dealt, mirrored, placed, scaled
from mechanics.model import Load, Structure
from problem_bank.draw import Draw
from problem_bank.families import rigid_frames
from problem_bank.families.beams import laid_out
from problem_bank.families.frames import Shape, portal, span
from problem_bank.families.loads import Kind, member_load, node_load


def _beam(draw: Draw, spans: int) -> Structure:
    outer, inner, fixed = span(draw), span(draw), draw.chance()
    ends = ("fixed", "fixed") if fixed else ("pin", "roller")
    kinds = [ends[0], *["roller"] * (spans - 1), ends[1]]
    return laid_out(kinds, [outer, *[inner] * (spans - 2), outer])


def _portal(draw: Draw) -> Structure:
    foot = rigid_frames.foot(draw)
    return portal(draw, (foot, foot))


OPEN_ON_AXIS: tuple[Shape, ...] = (partial(_beam, spans=3), _portal)
HELD_ON_AXIS: tuple[Shape, ...] = (partial(_beam, spans=4), rigid_frames.two_bays)
LARGER: tuple[Shape, ...] = (rigid_frames.two_bays, partial(_beam, spans=5))


def drawn(draw: Draw, shape: Shape) -> Structure:
    return rigid_frames.beams_stiffer(draw, shape(draw), symmetric=True)


def _axis(structure: Structure) -> Fraction:
    return Fraction(max(x for x, _ in structure.xy.values())) / 2


def _leftmost(structure: Structure) -> list[str]:
    """The members from left to right, by their middles."""
    middles = {
        n: structure.xy[m.start][0] + structure.xy[m.end][0] for n, m in structure.members.items()
    }
    return sorted(middles, key=middles.__getitem__)


def loaded_in_mirror(draw: Draw, structure: Structure, sign: int) -> Structure:
    """Loads on the two leftmost members, and their mirror images times `sign`."""
    outer, inner = _leftmost(structure)[:2]
    kinds: list[Kind] = draw.shuffled(("uniform", "middle"))
    crosses = inner == _leftmost(structure)[-2]
    loads = [member_load(draw, structure, outer, kinds[0], draw.pick((1, -1)))]
    if crosses and sign < 0:  # only a load off the axis has an opposite image
        kinds[1] = "point"
    left = placed(structure.loaded(loads))
    second = placed(structure.loaded([member_load(draw, structure, inner, kinds[1])]))
    twinned = left if crosses and sign > 0 else left + second
    images = [scaled(mirrored(load, _axis(structure)), Fraction(sign)) for load in twinned]
    return dealt(structure, [*left, *second, *images])


def loaded_anyhow(draw: Draw, structure: Structure) -> Structure:
    """Two loads with no symmetry of their own, one of them sideways on a frame."""
    members = _leftmost(structure)[:: draw.pick((1, -1))]
    beams = [name for name in members if rigid_frames.is_beam(structure, name)]
    kinds: list[Kind] = draw.shuffled(("uniform", "middle"))
    loads: list[Load] = [member_load(draw, structure, beams[0], kinds[0])]
    if len(beams) == len(members):
        return structure.loaded(
            [*loads, member_load(draw, structure, draw.pick(beams[1:-1]), kinds[1])]
        )
    ends = structure.members[members[0]]
    head = max(ends.start, ends.end, key=lambda node: structure.xy[node][1])
    push = 1 if structure.xy[head][0] == 0 else -1
    if draw.chance():
        return structure.loaded([*loads, node_load(draw, head, "right" if push > 0 else "left")])
    return structure.loaded([*loads, member_load(draw, structure, members[0], kinds[1], push)])
