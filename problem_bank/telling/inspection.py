"""Finding zero-force bars by inspection, told."""

from collections.abc import Iterator, Mapping

from mechanics.exact import Exact
from mechanics.methods.inspection import Finding, Inspection
from mechanics.model import Structure
from problem_bank.blocks import Block, Bullets, Figure, Inline, Paragraph, Say, Step
from problem_bank.notation import Notation
from problem_bank.telling.bar_table import bar_table
from problem_bank.views import StructureView, Styled


def tell_inspection(
    truss: Structure, working: Inspection, bar_forces: Mapping[str, Exact], notation: Notation
) -> Iterator[Block]:
    """`bar_forces`, from a whole analysis, close the solution as its check."""
    yield Step(Say("truss.zero.rules.title"))
    yield Paragraph(Say("truss.zero.rules.why"))
    yield Bullets([Say("truss.zero.rules.two-bars"), Say("truss.zero.rules.off-line")])
    yield Paragraph(Say("truss.zero.rules.repeat"))
    findings = [finding for findings in working.rounds for finding in findings]
    if (idle := working.idle_reaction) and any(each.node == idle.node for each in findings):
        way = "horizontal" if idle.line.x else "vertical"
        yield Paragraph(Say(f"truss.zero.idle.{way}", joint=idle.node))
    for number, found in enumerate(working.rounds):
        yield Step(Say("truss.zero.again" if number else "truss.zero.first"))
        yield Bullets([_finding(finding) for finding in found])
    zero = sorted(working.zero)
    yield Step(Say("truss.zero.result.title"))
    yield Paragraph(Say("truss.zero.result.text", bars=zero))
    yield Figure(StructureView(truss, notation, [Styled(zero, "dashed")], dimensions=False))
    yield Step(Say("step.check"))
    yield Paragraph(Say("truss.zero.check"))
    yield bar_table({bar: force for bar, force in bar_forces.items() if force}, notation)


def _finding(finding: Finding) -> Say:
    in_line: list[Inline] = [
        force.name if force.role == "bar" else Say(f"truss.zero.the-{force.role}")
        for force in finding.in_line
    ]
    reason = Say(
        f"truss.zero.reason.{finding.rule}",
        zero=finding.zero,
        others=in_line,
        unloaded=all(force.role == "bar" for force in finding.in_line),
    )
    return Say("truss.zero.at", joint=finding.node, struck=finding.struck, reason=reason)
