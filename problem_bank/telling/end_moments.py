"""The ending that every end-moment method shares, for beams and frames.

A method tells its own working, then `end_moment_lines`, then the `tell` of `Ending.worked`.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache, cached_property
from itertools import groupby
from typing import Literal

from mechanics.errors import Unsuited
from mechanics.exact import ZERO, Exact
from mechanics.methods.end_forces import End, FreeBodies, Run, name_of
from mechanics.methods.statics import EndForces, balanced
from mechanics.model import PointLoad, Structure
from problem_bank.asking.question import Question
from problem_bank.blocks import Block, Paragraph, Say, Step
from problem_bank.method import Worked
from problem_bank.notation import Notation
from problem_bank.telling.end_shears import EndShears
from problem_bank.telling.readings import answers
from problem_bank.views.response import force_figures


def asked_end(structure: Structure, moments: EndForces, asked: Question) -> End | None:
    """The member and node of a question whose answer is one of these end moments."""
    what = asked.sought
    if (what.subject, what.quantity) != ("member", "M") or what.at is None:
        return None
    member = structure.members[what.name]
    node = member.end if what.at else member.start
    couples = (each for each in structure.loads if isinstance(each, PointLoad) and each.M)
    if any((each.member, each.at) == (what.name, what.at) for each in couples):
        return None
    at_end = what.at in (0, structure.length(what.name))
    return (what.name, node) if at_end and (what.name, node, "M") in moments else None


def end_moment_lines(
    structure: Structure,
    moments: EndForces,
    questions: Sequence[Question],
    notation: Notation,
    own: Literal["cw", "sagging"] = "cw",
) -> Iterator[Block]:
    """The asked end moments in the asked convention. `own` is that of the working above them."""
    asked = [(each, end) for each in questions if (end := asked_end(structure, moments, each))]
    if not asked:
        return
    wanted = {each.sense for each, _ in asked} - {own}
    if not wanted:
        yield Paragraph(Say("ends.asked.same"))
    elif own == "sagging":
        yield Paragraph(Say("ends.asked.turning", ccw="yes" * ("ccw" in wanted)))
    else:
        yield Paragraph(Say("ends.asked.reversed" if "ccw" in wanted else "ends.asked.sagging"))
    for each, (member, node) in asked:
        yield each.answer(moments[member, node, "M"], notation)


class Ending:
    """Answers every question about a force. Its telling leaves out the asked end moments."""

    def __init__(
        self,
        structure: Structure,
        moments: EndForces,
        questions: Sequence[Question],
        notation: Notation,
        own: Literal["cw", "sagging"] = "cw",
    ) -> None:
        self._own = own
        self.forces, self.notation = balanced(structure, moments), notation
        self.bodies = bodies = FreeBodies(self.forces)
        self._changes = cache(lambda errors: bodies.changes(dict(errors)))
        self.questions = {each.ask: each for each in questions}
        self.values = {each.ask: self.forces.ask(each.sought) for each in questions}
        ends = ((each.ask, asked_end(structure, moments, each)) for each in questions)
        self.ends = {ask: end for ask, end in ends if end}
        if len({member.EA for member in structure.members.values()}) > 1:
            pulled = any(section.N for section in self.forces.ends.values())
            if pulled and not all(move.conditions for move in self.bodies.moves):
                raise Unsuited("the axial forces depend on the members' unequal EA")

    def worked(self) -> Worked:
        largest = {ask: self._largest(ask) for ask in self.values if ask not in self.ends}
        return Worked(self.values, self.tell, self.mistakes, self.rates, largest)

    def tell(self) -> Iterator[Block]:
        told = EndShears(self.bodies, self.notation)
        yield from told.steps(clockwise=self._own == "cw")
        rest = [each for ask, each in self.questions.items() if ask not in self.ends]
        if rest:
            yield Step(Say("ends.readings"))
        for local, alike in groupby(rest, self._cut_locally):
            yield from answers(told, list(alike), local)
        yield Step(Say("ends.diagrams"))
        yield from force_figures(self.forces, self.notation)
        yield Step(Say("step.check"))
        yield from told.check()

    def _cut_locally(self, asked: Question) -> bool:
        """Whether the page has shown the forces on both ends of the member."""
        run = self.bodies.run_of(asked.sought.name)
        return asked.sought.subject == "member" and run is not None and len(run.members) == 1

    def after(self, ask: str, wrong: Mapping[End, float]) -> float:
        """The answer of one who works on from these end moments; to first order for a peak."""
        errors = {end: value - float(self.forces.ends[end].M) for end, value in wrong.items()}
        return float(self.values[ask]) + self._change(ask, errors)

    def mistakes(self, ask: str) -> dict[str, float]:
        what, run = self.questions[ask].sought, self.bodies.run_of(self.questions[ask].sought.name)
        if what.subject == "member" and what.words in (("max",), ("min",)) and run:
            whole = run.members == (what.name,) and what.quantity == "M"
            middle = self.forces.at(what.name, "M", run.length / 2)
            return {"peak-at-midspan": float(middle)} if whole else {}
        if what.subject != "reaction" or what.quantity == "M":
            return {}
        own = {end: float(self.forces.ends[end].M) for run in self.bodies.runs for end in run.ends}
        gain, value = self._change(ask, own), float(self.values[ask])
        return {"end-moments-ignored": value - gain, "moment-shear-reversed": value - 2 * gain}

    def rates(self, ask: str) -> dict[str, float]:
        if ask in self.ends:
            end = self.ends[ask]
            return {other: e[end] for other, e in self._twins.items() if other != ask and end in e}
        found = ((other, self._change(ask, errors)) for other, errors in self._errors.items())
        return {other: rate for other, rate in found if abs(rate) > 1e-12}

    @cached_property
    def _twins(self) -> dict[str, dict[End, float]]:
        """A unit error in each asked end moment, with the one that balances it across a joint."""
        structure, found = self.forces.structure, {}
        for ask, (member, node) in self.ends.items():
            found[ask] = {(member, node): 1.0}
            meeting = [run.ends[side] for run, side in self.bodies.ends_at(node)]
            held = [end for end in meeting if "M" not in structure.released(*end)]
            if (
                len(held) == 2
                and (member, node) in held
                and f"{node}.rz" not in self.forces.reactions
            ):
                starts = {structure.members[name].start == node for name, _ in held}
                held.remove((member, node))
                found[ask][held[0]] = 1.0 if len(starts) == 2 else -1.0
        return found

    @cached_property
    def _errors(self) -> dict[str, dict[End, float]]:
        """The same, but a student's own answer stands wherever there is one."""
        return {
            ask: {
                e: r
                for e, r in errors.items()
                if e == self.ends[ask] or e not in self.ends.values()
            }
            for ask, errors in self._twins.items()
        }

    def _change(self, ask: str, errors: Mapping[End, float]) -> float:
        what, structure = self.questions[ask].sought, self.forces.structure
        if what.subject == "reaction":
            changes = self._changes(tuple(errors.items()))
            if what.quantity == "M":
                return changes.get(f"{what.name}.rz", 0.0)
            support, index = structure.supports[what.name], what.quantity == "Fy"
            shares = {way: float(support.axis(way)[index]) for way in ("x", "y")}
            return sum(changes.get(f"{what.name}.{way}", 0.0) * s for way, s in shares.items())
        run = self.bodies.run_of(what.name)
        if run is None or what.words[:1] == ("zeros",):
            return 0.0
        if what.quantity == "N":
            placed = what.words[:1] == ("zero",) or "at" in what.words
            return (
                0.0
                if placed
                else self._changes(tuple(errors.items())).get(name_of("N", run.ends[0]), 0.0)
            )
        return self._in_run(ask, run, errors)

    def _in_run(self, ask: str, run: Run, errors: Mapping[End, float]) -> float:
        what, structure = self.questions[ask].sought, self.forces.structure
        first, last = (errors.get(end, 0.0) * self.bodies.sign(run, end[0]) for end in run.ends)
        shear, sign = (last - first) / float(run.length), self.bodies.sign(run, what.name)
        zero = what.words[:1] == ("zero",)
        at: Exact = self.values[ask] if zero else what.at or ZERO
        segment = self.forces.segment_at(what.name, at)
        if what.words and not zero:
            at, _, segment = self.forces.extreme(what.name, what.quantity, what.words[0])
        from_start = structure.nodes[run.nodes[0]].to(self.forces.members[what.name].place(at))
        moment = sign * (first + shear * float(from_start.dot(run.along)))
        change = moment if what.quantity == "M" else shear
        if not zero and "at" not in what.words:
            return change
        # A place moves only where the curve passes smoothly through zero.
        smooth = segment.start < at < segment.end and (zero or what.quantity == "M")
        slope = segment.curve(what.quantity if zero else "V").derivative()(at)
        return -(change if zero else shear) / float(slope) if smooth and slope else 0.0

    def _largest(self, ask: str) -> float:
        what = self.questions[ask].sought
        if what.subject == "reaction" and what.quantity != "M":
            ends = (run.ends[side] for run, side in self.bodies.ends_at(what.name))
            shears = [abs(float(self.forces.ends[end].V)) for end in ends]
            return max(shears, default=0.0)
        run = self.bodies.run_of(what.name) if what.subject == "member" else None
        if run is None or what.quantity == "N" or set(what.words) & {"at", "zero", "zeros"}:
            return 0.0
        moment = max(abs(float(each)) for each in self.bodies.moments(run))
        return moment if what.quantity == "M" else moment / float(run.length)
