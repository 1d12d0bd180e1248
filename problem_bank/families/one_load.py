"""Determinate structures under a single load at a node, which is what real work can solve."""

from collections.abc import Sequence
from functools import partial

from msgspec.structs import replace

from mechanics.exact import ZERO, Fraction
from mechanics.model import PIN, NodalLoad, Structure, bar
from problem_bank.blocks import Say
from problem_bank.draw import Draw
from problem_bank.families import frames
from problem_bank.families.beams import OVERHANGING, beam, unequal
from problem_bank.families.loads import free_ends, node_load
from problem_bank.families.trusses import FAMILIES, loaded, named
from problem_bank.maths import Expr, Symbol, equals
from problem_bank.notation import Notation, closed_form
from problem_bank.units import FORCE, RIGIDITY

_BEAMS = ("pin - free -- roller", "fixed - free - free", OVERHANGING)
_FRAMES: tuple[frames.Shape, ...] = (
    frames.bent_cantilever,
    frames.hooked_cantilever,
    partial(frames.knee, overhang=True),
    frames.portal,
)
# EA over EI, and EA over GAs: per square metre, per square foot, and per L².
_AXIAL = ((10, 16, 20, 25, 40), (1, 2, 3, 4), (6, 10, 12, 20))
_SHEAR = ((4, 5, 8, 10), (4, 5, 8, 10), (2,))


def small_truss(draw: Draw) -> Structure:
    family = draw.pick(list(FAMILIES.values()))
    return loaded(draw, named(draw, family(draw, draw.pick((4, 5)))), down=1)


def stepped_beam(draw: Draw) -> Structure:
    structure = unequal(draw, beam(draw, draw.pick(_BEAMS)))
    free = free_ends(structure) or [n for n in structure.nodes if n not in structure.supports]
    return structure.loaded([node_load(draw, free[0], "down")])


def tied_beam(draw: Draw) -> Structure:
    """A beam on a pin, hung from a sloping tie and loaded beyond it."""
    (run, rise), tip = frames.rafter(draw), frames.arm(draw)
    places = [(ZERO, ZERO), (run, ZERO), (run + tip, ZERO)]
    top = ZERO, rise
    frame = frames.frame(draw, [places, [places[1], top]], {places[0]: PIN, top: PIN})
    tie = next(name for name in frame.members if frame.chord(name).y)
    stiffness = _ratio(draw, _AXIAL) / 10
    members = {
        **frame.members,
        tie: bar(frame.members[tie].start, frame.members[tie].end, stiffness),
    }
    return replace(frame, members=members, loads=(node_load(draw, free_ends(frame)[0], "down"),))


def bent_frame(draw: Draw, shear: bool) -> Structure:
    """Its members shorten and, with `shear`, distort as well as bend."""
    frame = draw.pick(_FRAMES[:3] if draw.level < 3 else _FRAMES[1:])(draw)
    axial = _ratio(draw, _AXIAL)
    GAs = axial / _ratio(draw, _SHEAR) if shear else None
    members = {name: replace(each, EA=axial, GAs=GAs) for name, each in frame.members.items()}
    if tips := free_ends(frame):
        load = node_load(draw, tips[0], draw.pick(("down", "down", "left", "right")))
    else:
        sliding = [n for n in frame.nodes if frame.supports.get(n) != PIN]
        load = node_load(draw, draw.pick(sliding), draw.pick(("left", "right")))
    return replace(frame, members=members, loads=(load,))


def stiffnesses_given(structure: Structure, notation: Notation) -> list[Say]:
    """One sentence for a frame whose members are alike in EI, EA and any GAs; none for others."""
    first, *others = {(each.EI, each.EA, each.GAs) for each in structure.members.values()}
    EI, EA, GAs = first
    if others or not (EI and EA) or any(each.kind == "bar" for each in structure.members.values()):
        return []
    E = Symbol("E")
    values: list[Expr] = [notation.stiffness_symbol()]
    if not notation.symbolic:
        values = [equals(values[0], notation.given(EI, RIGIDITY))]
    for symbol, value in ((E * Symbol("A"), EA), (Symbol("G") * Symbol("A", "s"), GAs)):
        if value:
            in_symbols = closed_form(value, (("E", 1), ("I", 1), ("L", -2)))
            given = in_symbols if notation.symbolic else notation.given(value, FORCE)
            values.append(equals(symbol, given))
    return [Say("real-work.throughout", values=values)]


def along_the_load(structure: Structure) -> str:
    """The question that names the movement of its one load."""
    (load,) = structure.loads
    assert isinstance(load, NodalLoad)
    return f"node.{load.node}.{'ux' if load.Fx else 'uy' if load.Fy else 'rz'}"


def _ratio(draw: Draw, ratios: Sequence[Sequence[int]]) -> Fraction:
    return Fraction(draw.pick(ratios[2 if draw.symbolic else draw.system.structure.length == "ft"]))
