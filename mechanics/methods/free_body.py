"""Equilibrium of a free body under point forces: the step that every truss method repeats.

A force is a multiple of a vector along its line. For a bar that vector is the bar itself, so the
multiple is its tension coefficient and stays rational however the bar slopes.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import Literal, TypeAlias

from msgspec import Struct

from mechanics.errors import Unsuited
from mechanics.exact import ONE, ZERO, Exact, solve_linear
from mechanics.model import RIGHT, UP, NodalLoad, Point, Structure

Multiples: TypeAlias = Mapping[str, Exact]  # by the force's name


class Force(Struct, frozen=True):
    """A bar's force is named after the bar, and a reaction as `A.y`. A load is its `line`."""

    role: Literal["load", "reaction", "bar"]
    name: str
    node: str
    at: Point
    line: Point

    def multiple(self, known: Multiples) -> Exact:
        return ONE if self.role == "load" else known[self.name]

    def size(self, known: Multiples) -> Exact:
        """Positive along `line`, which for a bar is tension."""
        return self.multiple(known) * self.line.length()


class Along(Struct, frozen=True):
    """The sum of the forces along a direction is zero."""

    direction: Point

    def share(self, force: Force) -> Exact:
        way, line = self.direction, force.line
        return line.x if way is RIGHT else line.y if way is UP else way.dot(line)


class About(Struct, frozen=True):
    """The sum of the counter-clockwise moments about a point is zero."""

    centre: Point

    def share(self, force: Force) -> Exact:
        return force.line.moment(force.at, self.centre)


Equation: TypeAlias = Along | About
HORIZONTAL, VERTICAL = Along(RIGHT), Along(UP)


class Balance(Struct, frozen=True):
    """As many equations as it `finds` forces; one that finds none is a check."""

    forces: Sequence[Force]
    equations: Sequence[Equation]
    finds: Sequence[Force] = ()

    def rest(self, equation: Equation, known: Multiples) -> Exact:
        """What the forces already known add up to in one equation."""
        sought = [force.name for force in self.finds]
        rest: Exact = ZERO
        for force in self.forces:
            if force.name not in sought and (share := equation.share(force)):
                rest += share if force.role == "load" else share * known[force.name]
        return rest

    def solve(self, known: Multiples) -> dict[str, Exact] | None:
        """The multiples that it finds, or None where the equations do not fix them."""
        rows = [[equation.share(force) for force in self.finds] for equation in self.equations]
        found = solve_linear(rows, [-self.rest(equation, known) for equation in self.equations])
        if found is None:
            return None
        return {force.name: value for force, value in zip(self.finds, found, strict=True)}


def one_at_a_time(
    forces: Sequence[Force], equations: Sequence[Equation], known: dict[str, Exact]
) -> list[Balance]:
    """Use the first equation with one unknown for as long as there is one. Adds to `known`."""
    steps: list[Balance] = []
    while unknown := unknowns(forces, known):
        for equation in equations:
            present = [force for force in unknown if equation.share(force)]
            if len(present) == 1:
                steps.append(Balance(forces, [equation], present))
                known.update(steps[-1].solve(known) or {})
                break
        else:
            break
    return steps


def unknowns(forces: Iterable[Force], known: Multiples) -> list[Force]:
    return [force for force in forces if force.role != "load" and force.name not in known]


def meeting(first: Force, second: Force) -> Point | None:
    """Where two lines of action cross; None if they are parallel."""
    turn = first.line.cross(second.line)
    if not turn:
        return None
    along = first.at.to(second.at).cross(second.line) / turn
    return Point(first.at.x + along * first.line.x, first.at.y + along * first.line.y)


def bar_force(truss: Structure, bar: str, node: str) -> Force:
    """The pull of a bar in tension on one of its joints."""
    at = truss.nodes[node]
    return Force("bar", bar, node, at, at.to(truss.nodes[truss.members[bar].far_end(node)]))


def outer_forces(truss: Structure) -> list[Force]:
    """The reactions and loads of a truss, the loads in x and y components."""
    if not truss.is_truss:
        raise Unsuited("the structure has members that bend, so it is not a truss")
    forces: list[Force] = []
    for node, support in truss.supports.items():
        for direction in support.restraints:
            if direction != "rz":
                line = support.axis(direction)
                forces.append(
                    Force("reaction", f"{node}.{direction}", node, truss.nodes[node], line)
                )
    for load in truss.loads:
        if not isinstance(load, NodalLoad) or load.M:
            raise Unsuited("the method takes only forces at the joints")
        for line in (Point(load.Fx, ZERO), Point(ZERO, load.Fy)):
            if line.x or line.y:
                forces.append(Force("load", "", load.node, truss.nodes[load.node], line))
    return forces


def require_determinate(truss: Structure, outer: Sequence[Force]) -> None:
    """The count alone: a method that goes on to fix every force has proved the rest."""
    spare = len(truss.members) + len(unknowns(outer, {})) - 2 * len(truss.nodes)
    if spare:
        fault = "statically indeterminate" if spare > 0 else "short of bars or reactions"
        raise Unsuited(f"the truss is not statically determinate: it is {fault}")
