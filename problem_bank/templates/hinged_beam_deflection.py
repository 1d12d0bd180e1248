"""The deflection of a hinge and the jump in slope across it, with springs and rigid parts."""

from mechanics.exact import Fraction
from problem_bank.asking.bent_beams import beam_problem
from problem_bank.blocks import Say
from problem_bank.draw import Draw
from problem_bank.families import beams
from problem_bank.families import bent_beams as family
from problem_bank.families.loads import node_load, notation_for
from problem_bank.families.stiffness import stiffened
from problem_bank.template import Problem, Template

_FIRST = ("fixed - hinge - free - roller", "fixed - hinge - roller . free")
_LATER = (
    "pin -- roller . hinge - free - roller",
    "guided - roller . hinge - free - roller",
    "fixed - hinge -- roller . free",
)
_METHODS = ("conjugate-beam", "virtual-work")


def pose(draw: Draw) -> Problem:
    beam = beams.beam(draw, draw.steady.pick(_FIRST if draw.level == 1 else _LATER))
    (hinge,), (point,) = beam.hinges, family.plain_points(beam)
    # The part that hangs from the hinge has the plain point, and rests on one roller.
    nodes = list(beam.nodes)
    at = nodes.index(hinge)
    hung = nodes[at + 1 :] if nodes.index(point) > at else nodes[:at]
    roller = next(node for node in hung if node in beam.supports)
    held = [name for name, m in beam.members.items() if not {m.start, m.end} & {*hung}]
    beam = beam.loaded([node_load(draw, point, "down")])
    extra = draw.steady.pick(("spring", "rigid")) if draw.level == 3 else ""
    if draw.level > 1:
        beam = family.loaded_at_nodes(draw, beam, ["uniform"])
        beam = beams.with_stiffnesses(beam, dict.fromkeys(held, Fraction(draw.pick((1, 2, 3)))))
    if extra == "rigid":
        name = draw.pick([name for name in beam.members if name not in held])
        beam = beams.with_stiffnesses(beam, {name: None})
    beam, notation = stiffened(draw, beam, notation_for(draw, beam))
    if extra == "spring":
        beam = family.sprung(draw, beam, roller, notation.reference)

    asks = [f"node.{hinge}.uy", f"node.{hinge}.jump", f"node.{point}.uy", f"node.{roller}.rz"]
    said = [Say("bending.ask"), Say("statics.hinges", nodes=[hinge])]
    said += [Say("bending.ask-rigid")] * (extra == "rigid")
    slips = ("hinge-forgotten", "spring-rigid", "stiffness-uniform")
    return beam_problem(draw, beam, notation, said, asks[: draw.level + 1], *slips)


TEMPLATE = Template("hinged-beam-deflection", "deflections", _METHODS, pose, symbolic=True)
