"""What is asked about the influence lines of a determinate structure."""

from collections.abc import Sequence

from msgspec.structs import replace

from mechanics.exact import Exact, magnitude
from mechanics.methods.influence.lines import LEFT, RIGHT, Effect
from mechanics.methods.influence.points import Reading
from problem_bank.asking.fitness import sizeable, tidy, unlike
from problem_bank.asking.question import Question, question
from problem_bank.asking.worked_problem import fields_of, method_asked
from problem_bank.blocks import Paragraph, Say
from problem_bank.draw import Draw
from problem_bank.families.influence import decked
from problem_bank.maths import Bracket, Symbol
from problem_bank.telling.influence.lines import Lines
from problem_bank.telling.influence.ordinates import Ordinates
from problem_bank.telling.influence.truss import by_cuts
from problem_bank.telling.influence.unit_load import by_statics
from problem_bank.telling.mueller_breslau import by_release
from problem_bank.template import Problem
from problem_bank.units import Measure
from problem_bank.views import Mark


def section(told: Lines, node: str, quantity: str, side: int = RIGHT) -> Effect:
    """Just to this side of a node of the path, or at an end on the side that there is."""
    return Effect(node, quantity, told.path.member(node, side) or told.path.member(node, -side))


def chosen(draw: Draw, told: Lines, *wanted: tuple[Effect, int]) -> list[Reading]:
    """So many ordinates of each line: none small, none a plain one, and no two alike.

    With floor beams, the one at the section comes first, since they change it.
    """
    readings: list[Reading] = []
    found: dict[Measure, list[Exact]] = {}
    for effect, count in wanted:
        line = told.moved(effect).line(told.path)
        line = line.through(told.floor).along(told.path) if told.floor else line
        pool = [
            (station.node, side, station.on(side))
            for station in draw.shuffled(line.stations)
            for side in draw.shuffled((LEFT, RIGHT)[: 1 + (station.left != station.right)])
        ]
        pool.sort(key=lambda each: not (told.floor and each[0] == effect.node))
        largest = [value for _, _, value in pool]
        kept: list[Reading] = []
        values = found.setdefault(told.measure(effect), [])
        for node, side, value in pool:
            plain = magnitude(value) == 1 or (effect.quantity == "Fy" and value * 2 == 1)
            fit = sizeable(value, largest) and not plain and tidy(draw, value)
            if fit and len(kept) < count and unlike(value, values):
                kept.append(Reading(effect, node, side))
                values.append(value)
        draw.require(len(kept) == count)
        readings += sorted(kept, key=lambda each: (told.path.x[each.node], each.side))
    return readings


def influence_problem(
    draw: Draw, told: Lines, readings: Sequence[Reading], path: Say, marks: Sequence[Mark] = ()
) -> Problem:
    """`path` says where the load travels."""
    questions = [_question(told, each) for each in readings]
    asked = Ordinates(told.structure, questions, told.notation, told)
    if draw.method == "mueller-breslau":
        worked = by_release(asked)
    else:
        worked = by_cuts(asked) if told.structure.is_truss else by_statics(asked)
    fields = fields_of(told.structure, questions, worked, {})
    said = [path, Say("influence.ask", forces=list(map(told.name, asked.effects)))]
    if told.structure.hinges:
        said.insert(0, Say("statics.hinges", nodes=sorted(told.structure.hinges)))
    model = decked(told.structure, told.floor) if told.floor else told.structure
    statement = Paragraph(*said, method_asked(draw)), told.figure(marks=marks)
    return Problem(statement, fields, worked.tell, told.notation, model)


def _question(told: Lines, reading: Reading) -> Question:
    structure, (effect, node, side) = told.structure, reading
    force, load, sub = effect.ask(structure), node, node
    place = Say("influence.above" if told.floor else "influence.at", node=node)
    beside = [told.path.member(node, each) for each in (LEFT, RIGHT)]
    if (
        effect.node == node
        and effect.quantity in "NV"
        and effect.member in beside
        and not told.floor
    ):
        member = told.path.member(node, side)
        load = f"{member}@{structure.members[member].end_at(node)}"
        place = Say(f"influence.just.{'left' if side == LEFT else 'right'}", node=node)
        sub += "−" if side == LEFT else "+"
    asked = question(structure, f"influence.{load}.{force}", told.notation)
    label = Say("influence.label", force=told.name(effect), place=place)
    # Several lines have an ordinate at one place, so the box says whose it is.
    boxed = Symbol("η", sub) * Bracket(Symbol(*told.letters(effect)))
    asked = replace(asked, label=label, letters=("η", sub), boxed=boxed)
    if not told.floor:
        return asked
    # The matrix solver loads the stringers themselves.
    x = told.path.x
    a, b = next(p for p in zip(told.floor, told.floor[1:], strict=False) if x[node] <= x[p[1]])
    return replace(asked, ask=f"influence.{a}1{b}1@{x[node] - x[a]}.{force}")
