"""King-post and queen-post beams and tied cantilevers: bending and stretching in one sum."""

from functools import partial

from msgspec.structs import replace

from mechanics.exact import ZERO, Fraction, fraction_of
from mechanics.methods.force_method import ForceMethod
from mechanics.model import DistributedLoad, Load, Misfit, Structure
from problem_bank.asking.bent_beams import end_moment
from problem_bank.asking.redundants import bars_of, joint_moments, redundant_problem
from problem_bank.asking.worked_problem import decimals_asked
from problem_bank.blocks import Say
from problem_bank.draw import Draw
from problem_bank.families.frames import Shape
from problem_bank.families.imposed import actions_said
from problem_bank.families.loads import free_ends, member_load, node_load, notation_for
from problem_bank.families.redundant_trusses import king_post, queen_post, tied_cantilever
from problem_bank.families.stiffness import stiffened, stiffness_given
from problem_bank.maths import Symbol, equals
from problem_bank.notation import Notation, closed_form
from problem_bank.template import Problem, Template
from problem_bank.units import FORCE

_SHAPES: dict[int, tuple[Shape, ...]] = {
    1: (king_post, tied_cantilever),
    2: (queen_post, partial(king_post, central=False), partial(tied_cantilever, overhang=True)),
    3: (queen_post, partial(king_post, central=False)),
}
_AREA_OVER_INERTIA = {"m": ("4", "5", "8", "10", "15", "20"), "ft": ("0.4", "0.5", "0.8", "1", "2")}
_SHORTENINGS = {"m": ("0.005", "0.006", "0.008", "0.01"), "ft": ("0.02", "0.025", "0.03")}
_MULTIPLES = (1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 20)  # of EI/L² for EA, and of qL⁴/EI for a misfit


def _loads(draw: Draw, built: Structure, beams: list[str]) -> list[Load]:
    """A line load from end to end, with a point load on a tip or, at level 3, over a post."""
    ends = (built.members[name].end for name in beams)
    joints = [node for node in ends if node not in built.supports]
    if draw.level == 1 and draw.steady.chance(0.4):
        if len(beams) == 1:
            return [member_load(draw, built, beams[0], "point")]
        return [node_load(draw, joints[0], "down")]
    q = -draw.line_load()
    points = [draw.pick(joints)] if draw.level == 3 else free_ends(built)
    spread = (DistributedLoad(name, qy=(q, q)) for name in beams)
    return [*spread, *(node_load(draw, node, "down") for node in points)]


def _tie_stiffness(draw: Draw) -> Fraction:
    """EA over the beam's EI."""
    if draw.symbolic:
        return Fraction(draw.pick(_MULTIPLES))
    return fraction_of(draw.pick(_AREA_OVER_INERTIA[draw.system.structure.length]))


def _shortening(draw: Draw, built: Structure) -> Fraction:
    if not draw.symbolic:
        return fraction_of(draw.pick(_SHORTENINGS[draw.system.structure.length]))
    q = next(-load.qy[0] for load in built.loads if isinstance(load, DistributedLoad))
    sag = 5 * q * max(x for x, _ in built.nodes.values()) ** 4 / 384  # of the beam alone
    return Fraction(draw.pick([each for each in _MULTIPLES if sag / 20 <= each <= sag / 3]))


def _axial_stiffness(built: Structure, notation: Notation, kind: str, bars: list[str]) -> Say:
    EA = built.members[bars[0]].EA or ZERO
    in_symbols = closed_form(EA, (("E", 1), ("I", 1), ("L", -2)))
    given = in_symbols if notation.symbolic else notation.given(EA, FORCE)
    return Say(
        f"redundants.ask.{kind}", members=bars, given=equals(Symbol("E") * Symbol("A"), given)
    )


def pose(draw: Draw) -> Problem:
    draw.decimals = True  # a shallow tie puts a root above and below the line of every answer
    built = draw.steady.pick(_SHAPES[draw.level])(draw)
    beams = [name for name, member in built.members.items() if member.kind == "beam"]
    posts = [name for name in built.members if not built.chord(name).x]
    ties = [name for name in built.members if name not in (*beams, *posts)]
    rod = _tie_stiffness(draw)
    sizes = dict.fromkeys(ties, rod) | dict.fromkeys(posts, rod * draw.pick((2, 4, 5)))
    bars = {name: replace(built.members[name], EA=EA) for name, EA in sizes.items()}
    built = replace(built, members={**built.members, **bars})
    built = built.loaded(_loads(draw, built, beams))
    built, notation = stiffened(draw, built, notation_for(draw, built))
    if draw.level == 3:  # a tie is tightened, to take more of the load
        short = Misfit(draw.pick(ties), -_shortening(draw, built))
        built = built.loaded([*built.loads, short])

    found = ForceMethod(built)
    stretch = sum(float(term.value) for term in found.product(0, 0) if term.kind == "N")
    draw.require(0.05 < stretch / float(found.flexibility[0][0]) < 0.6)  # both strains matter
    said = [
        Say("redundants.ask.trussed"),
        Say("redundants.ask.strains"),
        *stiffness_given(notation),
        *[Say("redundants.ask.beam", stiffness=notation.stiffness_symbol())] * draw.symbolic,
    ]
    said.append(_axial_stiffness(built, notation, "ties", ties))
    if posts:
        said.append(_axial_stiffness(built, notation, "posts", posts))
        pools = [bars_of(built), joint_moments(built)]
    else:
        wall = next(node for node, each in built.supports.items() if "rz" in each.hold)
        pools = [[f"reaction.{wall}.Fy"], [end_moment(built, wall)]]
    signs = replace(notation.signs, end_moments=notation.signs.end_moments or "sagging")
    notation = replace(notation, signs=signs)
    said += [*actions_said(built), *decimals_asked(notation)]
    return redundant_problem(draw, found, notation, said, pools, {}, marked=False)


TEMPLATE = Template("trussed-beam", "indeterminate-frames", ("force-method",), pose, symbolic=True)
