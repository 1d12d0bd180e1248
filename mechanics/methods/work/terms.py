"""The work of one state of force through the deformation of another, term by term."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Literal, NamedTuple, TypeAlias

from mechanics.exact import ONE, ZERO, Exact, total
from mechanics.methods.statics import Forces, Segment
from mechanics.model import Member, Misfit, Structure, Temperature
from mechanics.polynomial import Polynomial

Kind: TypeAlias = Literal[
    "M", "N", "V", "spring", "joint", "heat", "gradient", "misfit", "settlement"
]
IMPOSED = ("heat", "gradient", "misfit", "settlement")  # these owe nothing to the real forces


class Term(NamedTuple):
    """The integral of `virtual` × `real` / `stiffness` along a stretch of the member `name`.

    A spring or a settlement is named as its reaction is, and a semi-rigid joint `AB.B`; these
    have no stretch. What is imposed has a strain, a curvature or a movement for `real`.
    """

    kind: Kind
    name: str
    value: Exact
    virtual: Polynomial
    real: Polynomial
    stiffness: Exact = ONE
    start: Exact = ZERO
    end: Exact = ZERO
    cause: Temperature | Misfit | None = None


def stiffnesses(member: Member) -> dict[Kind, Exact]:
    """By the force that each resists, with nothing for what is rigid."""
    own: dict[Kind, Exact | None] = {"N": member.EA}
    if member.kind == "beam":
        own = {"M": member.EI, **own, "V": member.GAs}
    return {force: stiffness for force, stiffness in own.items() if stiffness}


def has_imposed(structure: Structure) -> bool:
    """Whether temperature, lack of fit or a moving support acts on it."""
    strained = any(isinstance(load, (Temperature, Misfit)) for load in structure.loads)
    return strained or any(any(each.move.values()) for each in structure.supports.values())


def work_of(terms: Iterable[Term]) -> Exact:
    return total(term.value for term in terms)


def work_terms(
    virtual: Forces, real: Forces, breaks: Mapping[str, Sequence[Exact]] | None = None
) -> list[Term]:
    """Those that are not zero throughout, with any strain or settlement of the real structure.

    A member is divided wherever either state changes its formula, and at its `breaks`.
    """
    terms = []
    for name, member in real.structure.members.items():
        resisted = stiffnesses(member).items()
        for own, other in _stretches(virtual, real, name, (breaks or {}).get(name, ())):
            for force, stiffness in resisted:
                if (first := own.curve(force)) and (second := other.curve(force)):
                    value = _integral(first, second, own.start, own.end) / stiffness
                    terms.append(Term(force, name, value, first, second, stiffness, *own[:2]))
    return [*terms, *_springs(virtual, real), *_imposed(virtual, real)]


def _stretches(
    virtual: Forces, real: Forces, name: str, breaks: Sequence[Exact]
) -> Iterator[tuple[Segment, Segment]]:
    first, second = virtual.segments[name], real.segments[name]
    if len(first) == len(second) == 1 and not breaks:
        yield first[0], second[0]
        return
    places = sorted({ZERO, *breaks, *(segment.end for segment in (*first, *second))})
    for start, end in pairwise(places):
        own = virtual.segment_at(name, start)._replace(start=start, end=end)
        yield own, real.segment_at(name, start)


def _integral(first: Polynomial, second: Polynomial, start: Exact, end: Exact) -> Exact:
    if first.degree == second.degree == 0:
        return first.coefficients[0] * second.coefficients[0] * (end - start)
    return (first * second).area(start, end)


def _springs(virtual: Forces, real: Forces) -> Iterator[Term]:
    def term(kind: Kind, name: str, own: Exact, other: Exact, constant: Exact) -> Iterator[Term]:
        if own and other:
            value = own * other / constant
            yield Term(kind, name, value, Polynomial(own), Polynomial(other), constant)

    for node, support in real.structure.supports.items():
        for way, constant in support.springs.items():
            name = f"{node}.{way}"
            yield from term("spring", name, virtual.reactions[name], real.reactions[name], constant)
    for name, member in real.structure.members.items():
        for node, constant in member.end_springs.items():
            own, other = virtual.ends[name, node].M, real.ends[name, node].M
            yield from term("joint", f"{name}.{node}", own, other, constant)


def _imposed(virtual: Forces, real: Forces) -> Iterator[Term]:
    structure = real.structure
    for load in structure.loads:
        strains: list[tuple[Kind, str, Exact]]
        if isinstance(load, Temperature):
            strains = [("heat", "N", load.alpha * load.dT)]
            strains.append(("gradient", "M", load.alpha * load.gradient))
        elif isinstance(load, Misfit):
            strains = [("misfit", "N", load.misfit / real.members[load.member].length)]
        else:
            continue
        for kind, force, strain in strains:
            for segment in virtual.segments[load.member] if strain else ():
                if own := segment.curve(force):
                    start, end, imposed = segment.start, segment.end, Polynomial(strain)
                    value = _integral(own, imposed, start, end)
                    yield Term(kind, load.member, value, own, imposed, ONE, start, end, load)
    for node, support in structure.supports.items():
        for way, move in support.move.items():
            name = f"{node}.{way}"
            if move and (held := virtual.reactions[name]):
                yield Term("settlement", name, -held * move, Polynomial(held), Polynomial(move))
