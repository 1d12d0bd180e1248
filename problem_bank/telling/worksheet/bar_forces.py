"""The forces of a truss in brief: one line for each reaction and each bar."""

from collections.abc import Iterator

from msgspec.structs import replace

from mechanics.exact import ZERO, Exact
from mechanics.methods.free_body import HORIZONTAL, VERTICAL, Balance
from mechanics.methods.joints import forces_at
from mechanics.methods.work.states import Stage, TrussWorking
from problem_bank.blocks import Block, Equation, Paragraph, Say
from problem_bank.telling.free_body import FreeBodies
from problem_bank.telling.simultaneous import Unknown, tell_system


def bar_forces(bodies: FreeBodies, working: TrussWorking) -> Iterator[Block]:
    if not working.stages:
        yield from _all_together(bodies)
    for stage in working.stages:
        for step in stage.steps:
            acting = [f for f in step.forces if f in step.finds or f.multiple(bodies.known)]
            first, *rest = bodies.solved(replace(step, forces=acting))
            if len(step.finds) > 1:
                sought = [bodies.symbol(force) for force in step.finds]
                yield Paragraph(Say("truss.joints.at", joint=stage.nodes[0], forces=sought))
                yield from (first, *rest)
                continue
            last = rest[-1] if rest else first
            assert isinstance(first, Equation)
            assert isinstance(last, Equation)
            if sum(bool(step.equations[0].share(force)) for force in acting) == 1:
                last = Equation(last.result or last.maths)
            yield replace(last, lead=_place(stage, first))


def _place(stage: Stage, line: Equation) -> Say:
    kind = ("whole", "joint", "part")[min(len(stage.nodes), 2)]
    return Say(f"work.balance.{kind}", joints=stage.nodes, equation=line.lead)


def _all_together(bodies: FreeBodies) -> Iterator[Block]:
    """A complex truss, none of whose joints or cuts can be solved on its own."""
    at = forces_at(bodies.truss)
    sought = {force.name: force for acting in at.values() for force in acting if force.name}
    rows: list[list[Exact]] = []
    right: list[Exact] = []
    yield Paragraph(Say("work.balance.together", joints=list(at)))
    for acting in at.values():
        for equation in (HORIZONTAL, VERTICAL):
            shares = {f.name: equation.share(f) / f.line.length() for f in acting if f.name}
            rows.append([shares.get(name, ZERO) for name in sought])
            right.append(-Balance([f for f in acting if not f.name], []).rest(equation, {}))
    unknowns = [Unknown(bodies.symbol(force), bodies.measure) for force in sought.values()]
    yield from tell_system(unknowns, rows, right, [bodies.measure] * len(rows), bodies.notation)
