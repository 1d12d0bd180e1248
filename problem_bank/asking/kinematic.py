"""The fields of a count of rotations and sways, and its check by rank."""

from collections.abc import Iterator

from mechanics.methods.kinematic_counting import KinematicCount
from mechanics.questions import Analysis
from problem_bank.blocks import Say
from problem_bank.fields import IntegerField
from problem_bank.maths import Symbol


def kinematic_fields(count: KinematicCount) -> list[IntegerField]:
    frame, model = count.frame, count.model
    supported = [each for each in count.turnings if each.node in frame.supports]
    restraints = sum(len(support.hold) for support in model.supports.values())
    braces = sum(member.kind == "bar" for member in frame.members.values())
    floors = {y for node, (_, y) in frame.xy.items() if node not in frame.supports}
    wrong_turns = {
        "pinned-ends-left-out": count.rotations - sum(each.number for each in supported),
        "hinge-as-one-rotation": sum(each.number > 0 for each in count.turnings),
        "overhang-counted": count.rotations + len(count.overhangs),
        "fixed-ends-counted": count.rotations + sum(not each.own for each in supported),
    }
    wrong_sways = {
        "sway-for-each-level": len(floors),
        "brace-overlooked": count.sways + braces,
        "overhang-counted": count.sways + len(count.overhangs),
        "members-stretch": 2 * len(model.nodes) - restraints,
    }
    turns = IntegerField(
        Say("kinematic.field.rotations"),
        Symbol("n", "θ"),
        count.rotations,
        least=0,
        mistakes=wrong_turns,
    )
    sways = IntegerField(
        Say("kinematic.field.sways"), Symbol("n", "Δ"), count.sways, least=0, mistakes=wrong_sways
    )
    slips = {name: wrong + count.sways for name, wrong in wrong_turns.items()}
    slips |= {name: wrong + count.rotations for name, wrong in wrong_sways.items()}
    slips["overhang-counted"] += len(count.overhangs)
    total = IntegerField(
        Say("kinematic.field.total"),
        Symbol("n", "k"),
        count.rotations + count.sways,
        least=1,
        mistakes=slips,
        follows=[turns + sways],
    )
    return [turns, sways, total]


def kinematic_faults(count: KinematicCount) -> Iterator[str]:
    from mechanics.solver.ranks import freedoms

    if (mechanisms := Analysis(count.model).stability.mechanisms) != count.sways:
        yield f"there are {count.sways} props, but the pinned model has {mechanisms} mechanisms"
    if (by_rank := freedoms(count.frame)) != count.rotations + count.sways:
        yield f"there are {count.rotations + count.sways} unknowns by counting, {by_rank} by rank"
