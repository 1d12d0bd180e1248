"""What is asked of a continuous beam.

The three-moment equation screens each draw, so that a seed gives the same beam in every method.
"""

from collections.abc import Iterator, Mapping, Sequence

from msgspec.structs import replace

from mechanics.exact import Exact, magnitude
from mechanics.methods.continuous import continuous
from mechanics.methods.statics import Forces, balanced
from mechanics.methods.three_moment import ThreeMoments, ends_on, three_moments
from mechanics.model import Structure
from problem_bank.asking.fitness import pick_asked, tidy, unlike
from problem_bank.asking.slips import Slip
from problem_bank.asking.worked_problem import method_asked, worked_problem
from problem_bank.blocks import Figure, Paragraph, Say
from problem_bank.draw import Draw
from problem_bank.fields import Field, NumberField, Route
from problem_bank.notation import Notation
from problem_bank.template import Problem
from problem_bank.views import StructureView

# Of the largest term that any method adds up. Stricter than a method's own test of an answer.
_LEAST_SHARE = 0.2


def continuous_problem(
    draw: Draw,
    structure: Structure,
    notation: Notation,
    sentences: Sequence[Say],
    slips: Mapping[str, Slip],
    peak: Sequence[str],
) -> Problem:
    """Asks every unknown support moment, two reactions, and these parts of one span's peak."""
    found = three_moments(continuous(structure))
    moments = dict(_support_moments(found))
    # A beam that is symmetric by chance has fewer unknowns, and every paper needs the same fields.
    supports = range(len(found.beam.supports))
    draw.require(len(moments) == sum(found.beam.known_moment(i) is None for i in supports))
    least = _LEAST_SHARE * max(_terms(found))
    for ask, moment in moments.items():
        draw.require(abs(float(moment)) >= least and tidy(draw, moment))
        draw.require(unlike(moment, (each for other, each in moments.items() if other != ask)))
    forces = balanced(structure, found.beam.end_forces(found.moments))
    asks = [*moments, *_reactions(draw, forces, found)]
    span = draw.pick(list(_peaked(forces, found, least, moments, "at" in peak))) if peak else ""
    asks += [f"member.{span}.M.max{'.at' * (part == 'at')}" for part in peak]
    view = StructureView(structure, notation, stiffness=True)
    statement = (Paragraph(*sentences, method_asked(draw)), Figure(view))
    problem = worked_problem(draw, structure, notation, statement, asks, slips)
    if not peak:
        return problem
    return replace(problem, fields=[*problem.fields[:-1], _carried(problem.fields, forces, span)])


def _support_moments(found: ThreeMoments) -> Iterator[tuple[str, Exact]]:
    for i in found.unknowns:
        j, side = ends_on(found.beam, i)[0]
        member = found.beam.spans[j].pieces[0].member
        yield f"member.{member}.M@{'end' if side else 'start'}", found.moments[j][side]


def _terms(found: ThreeMoments) -> Iterator[float]:
    """The support moments, and about what loads and settlement give with the supports locked."""
    for j, span in enumerate(found.beam.spans):
        yield from (abs(float(moment)) for moment in found.moments[j])
        yield from (abs(float(term * 3 / span.length)) for term in found.terms[j])
        yield abs(float(found.beam.chords[j] * span.EI * 6 / span.length))


def _reactions(draw: Draw, forces: Forces, found: ThreeMoments) -> list[str]:
    """One at an outer support, and one at an inner one."""
    names = [f"reaction.{node}.Fy" for node in found.beam.supports]
    values = {ask: forces.reaction(ask.split(".")[1], "Fy") for ask in names}
    least = _LEAST_SHARE * max(abs(float(end.V)) for end in forces.ends.values())
    pools = [names[0], names[-1]], names[1:-1]
    fit = ([ask for ask in pool if abs(float(values[ask])) >= least] for pool in pools)
    return pick_asked(draw, values, *((pool, 1) for pool in fit))


def _peaked(
    forces: Forces, found: ThreeMoments, least: float, others: Mapping[str, Exact], smooth: bool
) -> Iterator[str]:
    """The spans with a clear sagging peak inside; if `smooth`, one that is not under a load."""
    for span in found.beam.spans:
        member = span.pieces[0].member
        at, value, segment = forces.extreme(member, "M", "max")
        inside = span.length / 6 < at < span.length * 5 / 6
        fit = inside and float(value) >= least and unlike(value, others.values())
        if fit and (not smooth or (segment.start < at < segment.end and at * 2 != span.length)):
            yield member


def _carried(fields: Sequence[Field], forces: Forces, span: str) -> Field:
    """The peak, as it follows from a student's own support moments or own end reaction.

    A change of shear moves a smooth peak along the span, and so raises it by δV²/2q.
    """
    *earlier, peak = (each for each in fields if isinstance(each, NumberField))
    at, _, segment = forces.extreme(span, "M", "max")
    structure, length = forces.structure, forces.members[span].length
    load = magnitude(segment.V.derivative()(at)) if segment.start < at < segment.end else 0
    errors = {each.ask: each - each.raw for each in earlier}
    ends, supports = structure.members[span], list(structure.supports)
    moments: dict[str, Route] = {}
    for name, member in structure.members.items():
        for node, place in ((member.start, "start"), (member.end, "end")):
            if error := errors.get(f"member.{name}.M@{place}"):
                moments[node] = error

    def route(node: str, shear: Route) -> Route:
        """From the end `node`, with this change of the upward force on it."""
        found = shear * (at if node == ends.start else length - at) + peak.raw
        found = found + moments[node] if node in moments else found
        return found + shear**2 / (load * 2) if load else found

    near, far = sorted((ends.start, ends.end), key=moments.__contains__)
    routes = [route(near, (moments[far] - moments.get(near, 0)) / length)]
    for node in (ends.start, ends.end):
        if node in (supports[0], supports[-1]) and (error := errors.get(f"reaction.{node}.Fy")):
            routes.append(route(node, error))
    return replace(peak, follows=routes)
