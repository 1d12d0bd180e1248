"""Reactions, shear and moment of a Gerber beam."""

from mechanics.methods.statics import statics
from problem_bank.asking.diagrams import chosen, diagrams_problem, peaks, reactions, sections
from problem_bank.draw import Draw
from problem_bank.families import beams
from problem_bank.families.loads import Kind, loaded_with, member_load
from problem_bank.template import Problem, Template


def pose(draw: Draw) -> Problem:
    plans = draw.by_level(beams.HINGED_ONCE[:3:2], beams.HINGED_ONCE[1:], beams.HINGED_TWICE)
    beam = beams.beam(draw, draw.steady.pick(plans))
    # The suspended span is always loaded, or the hinge would pass nothing on.
    hung = [name for name, m in beam.members.items() if beam.hinges & {m.start, m.end}]
    span = max(hung, key=beam.length)
    spread: Kind = draw.pick(
        draw.by_level(("uniform",), ("uniform", "partial"), ("uniform", "triangle"))
    )
    beam = beam.loaded([member_load(draw, beam, span, spread)])
    kinds: tuple[Kind, ...] = draw.by_level(
        ("point",), ("point", draw.pick(("point", "couple"))), ("point", "couple", "uniform")
    )
    forces = statics(loaded_with(draw, beam, kinds))
    draw.require(all(forces.reaction(node, "Fy") for node in beam.supports))
    sagging = [peak for peak in peaks(forces) if peak.endswith("max")]
    draw.require(sagging or draw.level == 1)

    asks = chosen(
        draw,
        forces,
        (reactions(forces, "Fy"), draw.by_level(2, 2, 3)),
        (sections(forces, "V"), 1),
        (sections(forces, "M"), 1),
    )
    if draw.level > 1:
        asks.append(draw.pick(sagging))
    return diagrams_problem(draw, forces.structure, asks)


TEMPLATE = Template("hinged-beam", "diagrams", ("statics",), pose, symbolic=True)
