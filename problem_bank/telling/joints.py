"""The method of joints, told."""

from collections.abc import Iterator, Sequence

from mechanics.methods.free_body import Force
from mechanics.methods.joints import Joints
from mechanics.model import Structure
from problem_bank.blocks import Beside, Block, Figure, Paragraph, Say, Step
from problem_bank.notation import Notation
from problem_bank.telling.bar_table import bar_table
from problem_bank.telling.free_body import FreeBodies, heading, slope_triangle
from problem_bank.views import JointForce, JointView


def tell_joints(truss: Structure, working: Joints, notation: Notation) -> Iterator[Block]:
    bodies = FreeBodies(truss, notation, working.known)
    if working.reactions:
        yield from bodies.reactions(working.reactions)
    yield Step(Say("truss.joints.title"))
    signs = [] if working.reactions else [Say("truss.signs")]
    yield Paragraph(Say("truss.joints.why"), Say("truss.tension"), Say("truss.slopes"), *signs)
    for joint in working.joints:
        sought = [bodies.symbol(force) for step in joint.steps for force in step.finds]
        opening = Paragraph(Say("truss.joints.at", joint=joint.node, forces=sought))
        lines = [block for step in joint.steps for block in bodies.solved(step)]
        yield Beside(_free_body(bodies, joint.steps[0].forces), [opening, *lines])
    yield Step(Say("truss.table.title"))
    yield bar_table(working.bar_forces, notation)
    yield Step(Say("step.check"))
    if working.reactions:
        opening = Paragraph(Say("truss.joints.check", joint=working.check.forces[0].node))
        lines = list(bodies.checked(working.check))
        yield Beside(_free_body(bodies, working.check.forces), [opening, *lines])
    else:
        yield Paragraph(Say("truss.joints.check-whole"))
        yield from bodies.checked(working.check)


def _free_body(bodies: FreeBodies, forces: Sequence[Force]) -> Figure:
    arrows = [
        JointForce(heading(f.line), bodies.symbol(f), f.role == "bar", slope_triangle(f.line))
        for f in forces
    ]
    return Figure(JointView(forces[0].node, arrows))
