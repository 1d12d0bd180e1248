"""A question on determinacy: its statement, and its solution from the tallies to the verdict."""

from collections.abc import Iterator
from itertools import combinations

from mechanics.methods.counting import BeamCount, Tally, TrussCount, count_frame
from mechanics.methods.loops import LoopCount, count_loops
from mechanics.methods.rigid_parts import Argument
from mechanics.model import Structure
from problem_bank.blocks import Block, Equation, Figure, Paragraph, Say, Step
from problem_bank.maths import Symbol, decimal, equals
from problem_bank.notation import Notation
from problem_bank.telling.counting import formula, tell_count
from problem_bank.telling.mechanism import tell_mechanism
from problem_bank.telling.restraints import Names, held_kind, support_name
from problem_bank.telling.rigid_parts import first_parts, tell_growth
from problem_bank.views import StructureView


def noun_of(count: Tally) -> str:
    return {BeamCount: "beam", TrussCount: "truss"}.get(type(count), "frame")


def verdict_of(n: int, stable: bool) -> str:
    return "unstable" if not stable else "indeterminate" if n else "determinate"


def statement(structure: Structure, count: Tally, notation: Notation, split: bool) -> list[Block]:
    """It says what each unusual symbol is and defines what is asked, whatever the verdict."""
    noun = noun_of(count)
    bars = [name for name, member in structure.members.items() if member.kind == "bar"]
    sentences = [Say(f"determinacy.{noun}.is")]
    if noun == "frame" and count.conditions:
        beside = any(member.releases for member in structure.members.values())
        sentences.append(Say("determinacy.frame.hinges", beside=beside))
    if features := list(_features(structure, count)):
        sentences.append(Say("determinacy.features", features=features))
    if bars and noun != "truss":
        props = any(reaction.link for reaction in count.reactions)
        sentences.append(Say(f"determinacy.{noun}.bars", bars=bars, props=props))
    if crossings(structure):
        sentences.append(Say("determinacy.crossing"))
    asked = [Say(f"determinacy.{noun}.ask"), Say("determinacy.count")]
    if split:
        asked.append(Say("determinacy.truss.split"))
    return [Paragraph(*sentences), Paragraph(*asked), Figure(StructureView(structure, notation))]


def crossings(structure: Structure) -> int:
    """The places where two bars cross without a joint."""
    at = {node: complex(*xy) for node, xy in structure.xy.items()}
    ends = [(at[m.start], at[m.end]) for m in structure.members.values() if m.kind == "bar"]
    sloping = [(a, b) for a, b in ends if a.real != b.real and a.imag != b.imag]

    def divides(a: complex, b: complex, c: complex, d: complex) -> bool:
        return ((c - a) / (b - a)).imag * ((d - a) / (b - a)).imag < -1e-9

    return sum(divides(*p, *q) and divides(*q, *p) for p, q in combinations(sloping, 2))


def tell_determinacy(
    structure: Structure, count: Tally, argument: Argument, notation: Notation, split: bool
) -> Iterator[Block]:
    parts = first_parts(argument)
    noun = noun_of(count)
    # Neither the foot of a link nor a brace stops a beam or a frame from being one part.
    whole = len(parts) == 1 and (noun != "truss" or len(parts[0].nodes) == len(structure.nodes))
    names = Names(structure, noun, numbered=not whole)
    yield from tell_count(structure, count, notation, split)
    sign = "negative" if count.n < 0 else "positive" if count.n else "zero"
    yield Paragraph(Say(f"determinacy.proves.{sign}", whole=names.whole(), n=count.n))

    yield Step(Say("determinacy.geometry", short=count.n < 0))
    yield from tell_growth(argument, names, notation)
    if argument.loose:
        yield from tell_mechanism(argument.loose, names, notation, count.n)

    yield Step(Say("determinacy.verdict.title"))
    verdict = verdict_of(count.n, argument.stable)
    yield Paragraph(
        Say(f"determinacy.verdict.{verdict}", whole=names.whole(), n=count.n, trap=count.n >= 0)
    )
    yield Step(Say("step.check"))
    if noun == "frame":
        yield from _other_count(structure, count)
    yield from _spare_restraints(count, argument)


def _features(structure: Structure, count: Tally) -> Iterator[Say]:
    for node, support in structure.supports.items():
        if held_kind(support) == "guided":
            yield Say("determinacy.feature.guided", at=node, level="y" in support.hold)
        elif support.springs:
            yield Say("determinacy.feature.support", kind=support_name(support), at=node)
    for condition in count.conditions:
        if condition.kind in ("shear", "axial"):
            yield Say(f"determinacy.feature.{condition.kind}", at=condition.at)


def _other_count(frame: Structure, count: Tally) -> Iterator[Block]:
    if isinstance(count, LoopCount):
        other: Tally = count_frame(frame)
        b, j = equals(Symbol("b"), other.b), equals(Symbol("j"), other.j)
        yield Paragraph(Say("determinacy.check.members", b=b, j=j))
    else:
        other = loops = count_loops(frame)
        rounds = ["".join(loop.nodes) for loop in loops.loops]
        yield Paragraph(
            Say("determinacy.check.loops", m=equals(Symbol("m"), loops.m), loops=rounds)
        )
    yield Equation(formula(other))


def _spare_restraints(count: Tally, argument: Argument) -> Iterator[Block]:
    yield Paragraph(
        Say("determinacy.check.spare", spare=argument.degree, movements=argument.mechanisms)
    )
    s, k = Symbol("s", value=argument.degree), Symbol("k", value=argument.mechanisms)
    put_in = decimal(argument.degree) - argument.mechanisms
    yield Equation(equals(Symbol("n", value=count.n), s - k, put_in, count.n))
