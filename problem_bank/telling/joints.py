"""The method of joints, told."""

from collections.abc import Iterable, Iterator, Sequence

from mechanics.methods.free_body import Force
from mechanics.methods.joints import Joint, Joints, joints
from mechanics.model import Structure
from problem_bank.asking.question import Question
from problem_bank.blocks import Beside, Block, Figure, Paragraph, Say, Step
from problem_bank.method import Worked
from problem_bank.notation import Notation
from problem_bank.telling.bar_table import bar_table
from problem_bank.telling.free_body import FreeBodies, heading, slope_triangle
from problem_bank.telling.truss_answers import TrussAnswers
from problem_bank.views import JointForce, JointView


def work(structure: Structure, questions: Sequence[Question], notation: Notation) -> Worked:
    answers, working = TrussAnswers(structure, questions, notation), joints(structure)
    return answers.worked(
        working.known,
        working.steps,
        lambda: tell_joints(structure, working, notation, answers.told(working.known)),
    )


def tell_joints(
    truss: Structure, working: Joints, notation: Notation, answers: Iterable[Block] = ()
) -> Iterator[Block]:
    bodies = FreeBodies(truss, notation, working.known)
    if working.reactions:
        yield from bodies.reactions(working.reactions)
    yield Step(Say("truss.joints.title"))
    signs = [] if working.reactions else [Say("truss.signs")]
    yield Paragraph(Say("truss.joints.why"), Say("truss.tension"), Say("truss.slopes"), *signs)
    yield from joint_by_joint(bodies, working.joints)
    yield Step(Say("truss.table.title"))
    yield bar_table(working.bar_forces, notation)
    yield from answers
    yield Step(Say("step.check"))
    if working.reactions:
        opening = Paragraph(Say("truss.joints.check", joint=working.check.forces[0].node))
        lines = list(bodies.checked(working.check))
        yield Beside(joint_figure(bodies, working.check.forces), [opening, *lines])
    else:
        yield Paragraph(Say("truss.joints.check-whole"))
        yield from bodies.checked(working.check)


def joint_by_joint(bodies: FreeBodies, worked: Sequence[Joint]) -> Iterator[Block]:
    for joint in worked:
        sought = [bodies.symbol(force) for step in joint.steps for force in step.finds]
        opening = Paragraph(Say("truss.joints.at", joint=joint.node, forces=sought))
        lines = [block for step in joint.steps for block in bodies.solved(step)]
        yield Beside(joint_figure(bodies, joint.steps[0].forces), [opening, *lines])


def joint_figure(bodies: FreeBodies, forces: Sequence[Force]) -> Figure:
    arrows = [
        JointForce(heading(f.line), bodies.symbol(f), f.role == "bar", slope_triangle(f.line))
        for f in forces
    ]
    return Figure(JointView(forces[0].node, arrows))
