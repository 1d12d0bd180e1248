"""Reactions, shear and moment of a beam in one piece."""

from mechanics.methods.statics import statics
from problem_bank.asking.diagrams import chosen, diagrams_problem, peaks, reactions, sections
from problem_bank.draw import Draw
from problem_bank.families import beams
from problem_bank.families.loads import Kind, loaded_with, member_load
from problem_bank.template import Problem, Template

_PLANS = {
    "simple": beams.SIMPLE,
    "cantilever": beams.CANTILEVER,
    "overhanging": beams.OVERHANGING,
    "two-overhangs": beams.OVERHANGING_TWICE,
}


def pose(draw: Draw) -> Problem:
    usual = draw.by_level(
        ("simple", "simple", "cantilever"), ("overhanging",), ("overhanging", "two-overhangs")
    )
    shape = draw.option("beam", usual)
    beam = beams.beam(draw, _PLANS[shape])
    span = max(beam.members, key=beam.length)
    spreads: tuple[Kind, ...] = draw.by_level(
        ("uniform", "partial"), ("uniform", "partial"), ("triangle", "triangle", "partial")
    )
    beam = beam.loaded([member_load(draw, beam, span, draw.steady.pick(spreads))])
    if shape == "cantilever":
        beam = beam.loaded([*beam.loads, member_load(draw, beam, span, "point")])
    kinds: tuple[Kind, ...] = draw.by_level(
        ("point",), ("point", draw.pick(("point", "couple"))), ("point", "couple", "point")
    )
    forces = statics(loaded_with(draw, beam, kinds[: len(beam.members) + 1]))

    held = reactions(forces, "Fy", "M")
    shears, moments = sections(forces, "V"), sections(forces, "M")
    if draw.level == 1 or shape == "cantilever":
        if draw.level > 1 or shape == "cantilever":
            moments.append(f"member.{span}.M@{beam.length(span) / 2}")
        asks = chosen(draw, forces, (held, 2), (shears, 1), (moments, 1 if draw.level == 1 else 3))
        return diagrams_problem(draw, forces.structure, asks)
    peak = draw.pick([ask for ask in peaks(forces) if f".{span}." in ask])
    asks = chosen(draw, forces, (held, 2), (shears, 1), (moments, 1))
    return diagrams_problem(draw, forces.structure, [*asks, f"{peak}.at", peak])


TEMPLATE = Template(
    "beam-diagrams", "diagrams", ("statics",), pose, {"beam": tuple(_PLANS)}, symbolic=True
)
