"""Zero-force bars by inspection: the joint rules, used again after each round."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from mechanics.methods.free_body import Force, bar_force, outer_forces
from mechanics.model import Structure

# two-bars: an unloaded joint of two bars not in line. off-line: every other force at the joint
# lies on one line. alone: the last bar of an unloaded joint.
Rule: TypeAlias = Literal["two-bars", "off-line", "alone"]


@dataclass(frozen=True, slots=True)
class Finding:
    node: str
    rule: Rule
    zero: list[str]
    in_line: list[Force]  # the other forces at the joint
    struck: list[str]  # its bars that earlier rounds found to carry nothing


@dataclass(frozen=True, slots=True)
class Inspection:
    idle_reaction: Force | None  # a reaction that nothing else could balance, and so is zero
    rounds: list[list[Finding]]

    @property
    def zero(self) -> list[str]:
        return [bar for findings in self.rounds for finding in findings for bar in finding.zero]


def inspection(truss: Structure) -> Inspection:
    """Finds what the rules can; a bar may also be idle through a coincidence of the loads."""
    outer = outer_forces(truss)
    idle = next((f for f in outer if f.role == "reaction" and _only_one_across(f, outer)), None)
    return Inspection(idle, strike_out(truss, [force for force in outer if force is not idle]))


def strike_out(
    truss: Structure, outer: Sequence[Force], most_rounds: int | None = None
) -> list[list[Finding]]:
    """The rounds of findings, with these as the only outer forces."""
    at_joint = {
        node: [bar_force(truss, bar, node) for bar in bars] + [f for f in outer if f.node == node]
        for node, bars in truss.members_at.items()
    }
    rounds: list[list[Finding]] = []
    struck: list[str] = []
    worth_a_look = list(truss.nodes)
    while len(rounds) != most_rounds:
        findings: list[Finding] = []
        fresh: list[str] = []
        for node in worth_a_look:
            finding = _look(node, at_joint[node], struck)
            if finding and not any(bar in fresh for bar in finding.zero):
                findings.append(finding)
                fresh += finding.zero
        if not findings:
            break
        rounds.append(findings)
        struck += fresh
        worth_a_look = [n for n, bars in truss.members_at.items() if any(b in fresh for b in bars)]
    return rounds


def _look(node: str, forces: list[Force], struck: list[str]) -> Finding | None:
    gone = [force.name for force in forces if force.role == "bar" and force.name in struck]
    left = [force for force in forces if force.name not in gone]
    off_line = [force for force in left if force.role == "bar" and _only_one_across(force, left)]
    if len(left) == 1 and left[0].role == "bar":
        return Finding(node, "alone", [left[0].name], [], gone)
    if not off_line:
        return None
    others = [force for force in left if force not in off_line]
    rule: Rule = "off-line" if others else "two-bars"
    return Finding(node, rule, [force.name for force in off_line], others, gone)


def _only_one_across(force: Force, forces: Sequence[Force]) -> bool:
    """Whether all the other forces are parallel, and this one is not."""
    others = [other.line for other in forces if other is not force]
    if not others or any(others[0].cross(line) for line in others[1:]):
        return False
    return bool(others[0].cross(force.line))
