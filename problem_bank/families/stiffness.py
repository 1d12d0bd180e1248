"""Real stiffnesses for a structure that was drawn with relative ones."""

import math

from msgspec.structs import replace

from mechanics.exact import Exact, Fraction
from mechanics.model import Member, Structure
from mechanics.questions import Analysis
from problem_bank.blocks import Say
from problem_bank.draw import Draw
from problem_bank.maths import equals
from problem_bank.notation import Notation
from problem_bank.units import FORCE, RIGIDITY

_ROUND = (10, 12, 15, 16, 18, 20, 24, 25, 30, 36, 40, 45, 50, 60, 75, 80, 90, 100)
_SPAN_OVER_SAG = {"EI": (250, 300, 400, 500, 600), "EA": (600, 800, 1000, 1500)}
STRAIN = 0.001  # steel is still elastic
_CURVATURE = {"m": 0.008, "ft": 0.0025}  # and so are the flanges of a beam 250 mm deep


def round_size(size: float) -> Fraction:
    """The nearest round number of two figures."""
    power = Fraction(10) ** (math.floor(math.log10(size)) - 1)
    return min(_ROUND, key=lambda digits: abs(digits * float(power) - size)) * power


def stiffened(draw: Draw, structure: Structure, notation: Notation) -> tuple[Structure, Notation]:
    """With a round reference stiffness, under which its loads move it a realistic amount.

    Add springs, settlement and temperature afterwards. A symbolic problem stays as it is.
    """
    if notation.symbolic:
        return structure, notation
    least = least_reference(draw, structure, draw.pick(_SPAN_OVER_SAG[notation.stiffness]))
    return with_reference(structure, notation, round_size(least))


def least_reference(draw: Draw, structure: Structure, span_over_sag: int) -> float:
    """The stiffness at which the loads neither move it more than this, nor make it yield."""
    analysis, members = Analysis(structure), structure.members.items()
    movement = analysis.scale(f"node.{next(iter(structure.nodes))}.uy")
    draw.require(movement)
    extent = max(max(sizes) - min(sizes) for sizes in zip(*structure.xy.values(), strict=True))
    needs: list[float] = [movement * span_over_sag / extent]
    needs += [
        abs(analysis.ask(f"member.{name}.N")) / float(each.EA) / STRAIN
        for name, each in members
        if each.kind == "bar" and each.EA
    ]
    if beams := [name for name, each in members if each.kind == "beam"]:
        moment = analysis.scale(f"member.{beams[0]}.M@start")
        needs.append(moment / _CURVATURE[draw.system.structure.length])
    return max(needs)


def with_reference(
    structure: Structure, notation: Notation, reference: Exact
) -> tuple[Structure, Notation]:
    """Every member's stiffnesses multiplied by the value that EI or EA is to stand for."""

    def scaled(member: Member) -> Member:
        EI, EA, GAs = [k and k * reference for k in (member.EI, member.EA, member.GAs)]
        return replace(member, EI=EI if member.kind == "beam" else member.EI, EA=EA, GAs=GAs)

    return structure.stiffened(scaled), replace(notation, reference=reference)


def stiffness_given(notation: Notation) -> list[Say]:
    """The sentence that gives EI or EA its value, where it has one."""
    if notation.symbolic or notation.reference in (None, 1):
        return []
    value = notation.given(notation.reference, RIGIDITY if notation.stiffness == "EI" else FORCE)
    return [Say("ask.take", given=equals(notation.stiffness_symbol(), value))]
