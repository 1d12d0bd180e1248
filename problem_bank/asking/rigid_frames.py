"""What is asked about a frame that is solved for its end moments."""

from collections.abc import Iterable, Mapping, Sequence

from mechanics.exact import ONE, Exact, magnitude
from mechanics.methods.locked import Moments, locked
from mechanics.methods.slope_deflection import slope_deflection
from mechanics.methods.spans import Skeleton, skeleton
from mechanics.model import DistributedLoad, NodalLoad, PointLoad, Structure
from problem_bank.asking.fitness import pick_asked, sizeable
from problem_bank.asking.slips import Slip
from problem_bank.asking.worked_problem import worked_problem
from problem_bank.blocks import Figure, Paragraph, Say
from problem_bank.draw import Draw
from problem_bank.families.loads import notation_for
from problem_bank.families.stiffness import round_size, stiffness_given, with_reference
from problem_bank.template import Problem
from problem_bank.views import StructureView

_STIFFNESS = 25  # EI over force × length², at which joints turn a few thousandths of a radian


def end_moments(
    draw: Draw, frame: Skeleton, moments: Moments, count: int, starts: Iterable[Exact] = ()
) -> list[str]:
    """So many that statics does not give, no two alike, and sizeable beside these `starts`."""
    largest = max(map(magnitude, [*moments.values(), *starts]))
    values: dict[str, Exact] = {}
    for span in frame.spans:
        for end in span.ends:
            joint, member = end[0], span.piece_at(end[0]).member
            place = "start" if frame.structure.members[member].start == joint else "end"
            alone = sum(near == joint for near, _ in moments) == 1 and frame.turn(joint) is None
            if not alone and sizeable(moments[end], [largest]):
                values[f"member.{member}.M@{place}"] = moments[end]
    return pick_asked(draw, dict(sorted(values.items())), (list(values), count))


def foot_reaction(draw: Draw, structure: Structure, components: Sequence[str]) -> str:
    """At the foot of a column."""
    feet = [node for node in structure.supports if structure.chord(structure.members_at[node][0]).y]
    return f"reaction.{draw.pick(feet)}.{draw.pick(components)}"


def _typical_stiffness(structure: Structure) -> Exact:
    lengths = {name: float(structure.length(name)) for name in structure.members}
    usual, forces = sum(lengths.values()) / len(lengths), [0.0]
    for load in structure.loads:
        if isinstance(load, NodalLoad | PointLoad):
            forces.append(abs(float(load.Fx)) + abs(float(load.Fy)) + abs(float(load.M)) / usual)
        elif isinstance(load, DistributedLoad):
            forces.append(max(abs(float(q)) for q in (*load.qx, *load.qy)) * usual / 2)
    return round_size(max(forces) * usual**2 * _STIFFNESS)


def frame_problem(
    draw: Draw, structure: Structure, moments: int, reaction: str, slips: Mapping[str, Slip]
) -> Problem:
    """Slope-deflection is also asked for a rotation, and for the sway if there is one."""
    notation = notation_for(draw, structure)
    settles = [node for node, support in structure.supports.items() if support.move]
    moves = draw.method == "slope-deflection"
    if not draw.symbolic:
        reference = _typical_stiffness(structure) if moves or settles else ONE
        structure, notation = with_reference(structure, notation, reference)
    solved = slope_deflection(locked(skeleton(structure), by_storeys=True))
    starts = solved.locked.moments.values()
    asks = [*end_moments(draw, solved.locked.frame, solved.moments, moments, starts), reaction]
    if moves:
        joints = dict(zip(solved.locked.couples, solved.unknowns, strict=False))
        turned = max(joints, key=lambda joint: magnitude(joints[joint]))
        swayed = [f"node.{sway.joint}.ux" for sway in solved.locked.sways[:1]]
        asks = [f"node.{turned}.rz", *swayed, *asks]
    said = [Say(f"frames.ask.{draw.method}"), Say("frames.bending-only")]
    said += [Say("frames.settles", node=node) for node in settles]
    statement = (
        Paragraph(*said, *stiffness_given(notation)),
        Figure(StructureView(structure, notation, stiffness=True)),
    )
    return worked_problem(draw, structure, notation, statement, asks, slips)
