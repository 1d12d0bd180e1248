"""What the solver used and the page does not give.

The page is read back from its text and from the labels of its drawn figures. That finds a value
which is missing or rounded; it cannot tell that a label stands beside the wrong thing.
"""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence

from msgspec.structs import replace

from generator.figures import FULL_WIDTH
from generator.figures.checks import wording_of
from generator.figures.lettering import label
from generator.figures.registry import drawn
from generator.plain_text import blocks_text
from generator.primitives import Box, Placed
from mechanics.exact import ONE, Exact, magnitude
from mechanics.model import DistributedLoad, Misfit, NodalLoad, Point, PointLoad, Structure
from mechanics.questions import Analysis
from problem_bank.blocks import Figure, walk
from problem_bank.fields import NumberField
from problem_bank.maths import Expr
from problem_bank.messages import Messages
from problem_bank.notation import Notation, closed_form
from problem_bank.template import Problem
from problem_bank.units import (
    DISPLACEMENT,
    FORCE,
    LENGTH,
    LINE_LOAD,
    MOMENT,
    RATIO,
    RIGIDITY,
    ROTATION,
    Measure,
)

# Each stiffness's power of length, beside that of a force.
_POWERS = {"EI": 2, "EA": 0, "GAs": 0, "spring": -1, "rotational spring": 1}


class _Page:
    def __init__(self, problem: Problem, messages: Messages) -> None:
        self.notation, self.messages = problem.notation, messages
        self.text = blocks_text(problem.statement, messages, wrap=False)
        views = (block.view for block in walk(problem.statement) if isinstance(block, Figure))
        canvases = (drawn(view, messages, FULL_WIDTH) for view in views)
        boxes = [each.box for drawing in canvases for each in drawing.labels]
        self.labels = {wording_of(box) for box in boxes}
        self.lines = "\n".join([*self.labels, *(line for box in boxes for line in _lines(box))])

    def lettered(self, value: Expr) -> str:
        return wording_of(label(value, self.messages))

    def given(self, value: Exact, measure: Measure) -> Expr:
        return self.notation.given(magnitude(value), measure)

    def marks(self, value: Expr) -> bool:
        """Whether it is a label, or is in one."""
        return _holds(self.lines, self.lettered(value))

    def says(self, value: Expr) -> bool:
        return _holds(self.text, self.messages.text(value))

    def has(self, value: Expr) -> bool:
        return self.marks(value) or self.says(value)


def _lines(box: Box) -> list[str]:
    """Those of a label that has several, since 3EI over 50 °C/m is not 3EI50 °C/m."""
    pieces = [item for item in box.items if isinstance(item, Placed)]
    return [wording_of(each.box) for each in pieces] if len({p.y for p in pieces}) > 1 else []


def _holds(text: str, value: str) -> bool:
    """2 m is not in 12 m, nor 2 kN in 2 kN/m."""
    return bool(re.search(rf"(?<![\d.]){re.escape(value)}(?![/·]\w|\.?\d)", text))


def unprinted(problem: Problem, messages: Messages) -> Iterator[str]:
    """Nothing, for a problem with no number that follows from a plane structure."""
    asks = [each.ask for each in problem.fields if isinstance(each, NumberField) and each.ask]
    if problem.structure is None or problem.measured or not asks:
        return
    structure, page = problem.structure, _Page(problem, messages)
    for what, value, measure in _actions(structure):
        if value and not page.has(size := page.given(value, measure)):
            yield f"the page does not give {what}, {messages.text(size)}"
    yield from _undimensioned(structure, page)
    yield from _unknown_stiffness(structure, asks, page)


def _actions(structure: Structure) -> Iterator[tuple[str, Exact, Measure]]:
    sloped: Counter[Exact] = Counter()
    for load in structure.loads:
        if isinstance(load, NodalLoad | PointLoad):
            yield from (("a force", value, FORCE) for value in (load.Fx, load.Fy))
            yield "a couple", load.M, MOMENT
        elif isinstance(load, DistributedLoad):
            for ends in (load.qx, load.qy, load.qn):
                if ends[0] == ends[1]:
                    yield "a line load", ends[0], LINE_LOAD
                else:
                    sloped.update(ends)
        elif isinstance(load, Misfit):
            yield "a lack of fit", load.misfit, DISPLACEMENT
        else:
            yield "a coefficient of expansion", load.alpha, RATIO
            yield from (("a temperature", value, RATIO) for value in (load.dT, load.gradient))
    # Where a varying load runs on to the next member, its value there follows from its ends.
    yield from (("a line load", value, LINE_LOAD) for value, count in sloped.items() if count == 1)
    for node, support in structure.supports.items():
        for way, value in support.move.items():
            yield f"the movement of {node}", value, ROTATION if way == "rz" else DISPLACEMENT


def _undimensioned(structure: Structure, page: _Page) -> Iterator[str]:
    """From one node, printed lengths must lead to every other, and then to each load."""
    inside = list(_load_places(structure))
    found: list[set[Exact]] = []
    for axis in (0, 1):
        left = {place[axis] for place in (*structure.nodes.values(), *(at for _, at in inside))}
        reached = [next(iter(structure.nodes.values()))[axis]]
        for known in reached:
            left.discard(known)
            led = {x for x in left if page.lettered(page.given(x - known, LENGTH)) in page.labels}
            reached += led
            left -= led
        found.append(set(reached))
    for node, at in structure.nodes.items():
        # The nodes of a deck's stringers have no letters, and their height is of no account.
        if at.x not in found[0] or (at.y not in found[1] and node in page.labels):
            yield f"the dimensions do not give the place of {node}"
    for member, at in inside:
        if not any(structure.chord(member)[axis] and at[axis] in found[axis] for axis in (0, 1)):
            yield f"the dimensions do not give the place of a load on {member}"


def _load_places(structure: Structure) -> Iterator[tuple[str, Point]]:
    for load in structure.loads:
        if isinstance(load, PointLoad | DistributedLoad):
            start = structure.nodes[structure.members[load.member].start]
            run, rise = structure.chord(load.member)
            for at in (load.at,) if isinstance(load, PointLoad) else (load.start, load.end):
                if at:
                    share = at / structure.length(load.member)
                    yield load.member, Point(start.x + run * share, start.y + rise * share)


def _unknown_stiffness(structure: Structure, asks: Sequence[str], page: _Page) -> Iterator[str]:
    """One is needed if an answer changes with it. Those that are alike change alike."""
    notation = page.notation
    reference = _written(notation, notation.stiffness, notation.reference or ONE)
    valued = notation.symbolic or page.has(reference)
    factors: dict[str, int] = {}

    def changed(kind: str, value: Exact) -> Exact:
        if page.has(_written(notation, kind, value)):
            return value
        multiple = kind == notation.stiffness and page.marks(notation.multiple(value))
        if multiple and valued:
            return value
        name = kind if multiple else f"{kind} = {float(value):g}"
        return value * factors.setdefault(name, len(factors) + 2)

    other = _with_stiffnesses(structure, changed)
    if factors:
        before, after = Analysis(structure), Analysis(other)
        for ask in asks:
            near = 1e-7 * before.scale(ask)
            if not math.isclose(before.ask(ask), after.ask(ask), rel_tol=1e-6, abs_tol=near):
                yield f"{ask} needs a stiffness that the page does not give: {' or '.join(factors)}"
                return


def _written(notation: Notation, kind: str, value: Exact) -> Expr:
    if not notation.symbolic:
        return notation.given(value, RIGIDITY if kind == "EI" else Measure(1, _POWERS[kind]))
    power = _POWERS[kind] - _POWERS[notation.stiffness]
    letters = tuple((letter, 1) for letter in notation.stiffness)
    return closed_form(value, (*letters, ("L", power)) if power else letters)


def _with_stiffnesses(structure: Structure, changed: Callable[[str, Exact], Exact]) -> Structure:
    members = {
        name: replace(
            each,
            EI=each.EI and (changed("EI", each.EI) if each.kind == "beam" else each.EI),
            EA=each.EA and changed("EA", each.EA),
            GAs=each.GAs and changed("GAs", each.GAs),
            end_springs={n: changed("rotational spring", k) for n, k in each.end_springs.items()},
        )
        for name, each in structure.members.items()
    }
    supports = {
        node: replace(
            each,
            springs={
                way: changed("rotational spring" if way == "rz" else "spring", k)
                for way, k in each.springs.items()
            },
        )
        for node, each in structure.supports.items()
    }
    return replace(structure, members=members, supports=supports)
