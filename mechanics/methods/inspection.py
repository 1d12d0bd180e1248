"""Zero-force bars by inspection: the joint rules, used again after each round."""

from collections.abc import Sequence
from functools import cache
from typing import Literal, TypeAlias

from msgspec import Struct

from mechanics.methods.free_body import Force, bar_force, outer_forces
from mechanics.model import Structure

# two-bars: an unloaded joint of two bars not in line. off-line: every other force at the joint
# lies on one line. alone: the last bar of an unloaded joint.
Rule: TypeAlias = Literal["two-bars", "off-line", "alone"]


class Finding(Struct, frozen=True):
    node: str
    rule: Rule
    zero: list[str]
    in_line: list[Force]  # the other forces at the joint
    struck: list[str]  # its bars that earlier rounds found to carry nothing


class Inspection(Struct, frozen=True):
    idle_reaction: Force | None  # a reaction that nothing else could balance, and so is zero
    rounds: list[list[Finding]]

    @property
    def zero(self) -> list[str]:
        return [bar for findings in self.rounds for finding in findings for bar in finding.zero]


def inspection(truss: Structure) -> Inspection:
    """Finds what the rules can; a bar may also be idle through a coincidence of the loads."""
    outer = outer_forces(truss)
    idle = next((force for force in _alone_across(outer) if force.role == "reaction"), None)
    return Inspection(idle, strike_out(truss, [force for force in outer if force is not idle]))


def strike_out(
    truss: Structure, outer: Sequence[Force], most_rounds: int | None = None
) -> list[list[Finding]]:
    """The rounds of findings, with these as the only outer forces."""

    @cache
    def forces_at(node: str) -> list[Force]:
        bars = [bar_force(truss, bar, node) for bar in truss.members_at[node]]
        return bars + [force for force in outer if force.node == node]

    rounds: list[list[Finding]] = []
    struck: list[str] = []
    worth_a_look = list(truss.nodes)
    while len(rounds) != most_rounds:
        findings: list[Finding] = []
        fresh: list[str] = []
        for node in worth_a_look:
            if sum(bar not in struck for bar in truss.members_at[node]) > 3:
                continue  # a line holds two bars at the most, so two are off it
            finding = _look(node, forces_at(node), struck)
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
    off_line = [force for force in _alone_across(left) if force.role == "bar"]
    if len(left) == 1 and left[0].role == "bar":
        return Finding(node, "alone", [left[0].name], [], gone)
    if not off_line:
        return None
    others = [force for force in left if force not in off_line]
    rule: Rule = "off-line" if others else "two-bars"
    return Finding(node, rule, [force.name for force in off_line], others, gone)


def _alone_across(forces: Sequence[Force]) -> list[Force]:
    """Each force that is the only one not parallel to all the others."""
    lines: list[list[Force]] = []
    for force in forces:
        for parallel in lines:
            if not parallel[0].line.cross(force.line):
                parallel.append(force)
                break
        else:
            if len(lines) == 2:
                return []
            lines.append([force])
    return [force for force, *others in lines if not others and len(lines) == 2]
