"""Slopes and deflections by the moment-area theorems, told."""

from collections.abc import Iterator, Sequence

from mechanics.exact import ZERO, Exact, magnitude
from mechanics.methods import moment_area
from mechanics.methods.bent_beam import Movement
from mechanics.methods.tangents import Link
from mechanics.model import Structure
from problem_bank.asking.beam_movements import Asked, Found, carried, of_determinate
from problem_bank.asking.question import Question
from problem_bank.blocks import Block, Equation, Figure, Paragraph, Say, Step
from problem_bank.maths import Expr, Symbol, add, equals, signed
from problem_bank.method import Worked
from problem_bank.notation import Notation
from problem_bank.telling.bent_beam import MEASURES, Board, power_between
from problem_bank.units import LENGTH
from problem_bank.views.bending import Deviation, TangentsView


def work(structure: Structure, questions: Sequence[Question], notation: Notation) -> Worked:
    asked = of_determinate(structure, questions)
    links, parts = asked.route.links, asked.bent.parts
    found = asked.by_areas(parts)

    def terms(movement: Movement) -> list[Exact]:
        if not (link := links.get(movement)):
            return []
        arms = moment_area.arms(link, parts)
        return [*carried(link, found), *(part.area * arm * link.share for part, arm in arms)]

    def slips() -> dict[str, Found]:
        lifts = {m: link for m, link in links.items() if link.form == "lift"}
        bare = {m: moment_area.bending(link, parts) for m, link in lifts.items()}
        return {"deviation-as-deflection": {**found, **bare}, **asked.area_slips()}

    return asked.worked(found, terms, slips, lambda: _tell(asked, found, notation))


def _tell(asked: Asked, found: Found, notation: Notation) -> Iterator[Block]:
    board = Board(asked.bent, notation)
    board.uses_reactions = asked.has_forces
    title = Step(Say("bending.parts")), Paragraph(Say("bending.ordinates"), *board.point_names())
    parts = board.by_parts(ZERO, asked.bent.flexible.length)
    yield from board.after_reactions([*title, *parts, *board.support_movements()])
    yield Step(Say("moment-area.title"))
    yield Paragraph(board.conventions()[0], Say("moment-area.first"), Say("moment-area.second"))
    links = list(asked.route.links.values())
    deviations = [_drawn(board, link, found) for link in links if link.bending == "deflection"]
    if deviations:
        view = TangentsView(board.view(), board.elastic_curve(), deviations)
        yield Figure(view, Say("moment-area.caption"))
    for link in links:
        yield from link_lines(board, link, found)
    yield from board.answers(asked.questions, asked.wanted, found.__getitem__)
    yield from closure(board, asked, links, tabled=True)
    yield from board.deflected_shape()


def closure(board: Board, asked: Asked, told: Sequence[Link], tabled: bool) -> Iterator[Block]:
    """The check: from the tangent at a point that was found, back to a known deflection."""
    route, parts = asked.route_by(None), asked.bent.parts
    route.links = {link.finds: link for link in told}
    closing = route.closing(asked.movements[::-1])
    more = list(route.links.values())[len(told) :]
    found = asked.route_by(None)
    for movement in route.links:
        found.find(movement)
    values = found.values(lambda link: moment_area.bending(link, parts))
    base, far = board.names[closing.base], board.names[closing.far]
    yield Step(Say("step.check"))
    yield Paragraph(Say("moment-area.check", base=base, far=far))
    if not tabled:
        places = [x for link in (*more, closing) for x in (link.base, link.far)]
        yield from board.after_reactions(board.by_parts(min(places), max(places), False), False)
    for link in more:
        yield from link_lines(board, link, values)
    yield from list(link_lines(board, closing, values))[1:]


def link_lines(board: Board, link: Link, found: Found) -> Iterator[Block]:
    base, far = board.names[link.base], board.names[link.far]
    arms = moment_area.arms(link, board.bent.parts)
    bending = moment_area.bending(link, board.bent.parts)
    yield Paragraph(Say(f"moment-area.{link.form}", base=base, far=far, left=link.far < link.base))
    areas = add(board.term(part.area, "slope", arm, link.bending) for part, arm in arms)
    if link.form == "turn":
        known = link.uses[0][1]
        start = [board.moved(found[known], "slope")] if found[known] else []
        low, high = sorted((link.base, link.far))
        way = link.far - link.base
        area = board.notation.symbol(
            "A",
            board.names[low] + board.names[high],
            bending if way > 0 else -bending,
            MEASURES["slope"],
        )
        formula = board.symbol(known, found[known]) + signed(way, area)
        sides = formula, add([*start, *[areas] * bool(arms)])
        yield _result(board, link, found, *sides)
        return
    t = _deviation(board, link, bending)
    yield Equation(equals(t, areas, board.moved(bending, "deflection")))
    yield relation(board, link, found, t, [bending])


def relation(
    board: Board, link: Link, found: Found, symbol: Expr, bending: Sequence[Exact]
) -> Equation:
    """The movement that a link finds, from those before it and from the terms of its bending."""
    kind, uses = link.finds.kind, [(f, m) for f, m in link.uses if found[m]]
    if link.form == "chord":  # everything is over the span
        span = link.far - link.base
        tops = [(f * magnitude(span), m) for f, m in uses]
        way = link.share * magnitude(span)
        length = board.notation.number(magnitude(span), LENGTH)
        symbols = add(
            [*(signed(f, board.symbol(m, found[m])) for f, m in tops), signed(way, symbol)]
        )
        terms = [*(f * found[m] for f, m in tops), *(way * each for each in bending)]
        numbers = add(board.moved(term, "deflection") for term in terms)
        return _result(board, link, found, symbols / length, (1 / length).times(numbers))
    symbols = add(
        [
            *(
                board.times(board.symbol(m, found[m]), f, power_between(m.kind, kind))
                for f, m in uses
            ),
            signed(link.share, symbol),
        ]
    )
    known = [board.term(found[m], m.kind, f, kind) for f, m in uses]
    numbers = add([*known, *(board.moved(each * link.share, kind) for each in bending if each)])
    return _result(board, link, found, symbols, numbers)


def _result(board: Board, link: Link, found: Found, *working: Expr) -> Equation:
    value = found[link.finds]
    return Equation(
        equals(board.symbol(link.finds, value), *working, board.moved(value, link.finds.kind))
    )


def _deviation(board: Board, link: Link, value: Exact) -> Symbol:
    sub = f"{board.names[link.far]}/{board.names[link.base]}"
    return board.notation.symbol("t", sub, value, MEASURES["deflection"])


def _drawn(board: Board, link: Link, found: Found) -> Deviation:
    ends = {(m.kind, m.x): float(found[m]) for m in (link.finds, *(m for _, m in link.uses))}
    level, slope = ends["deflection", link.base], ends["slope", link.base]
    reached, label = ends["deflection", link.far], _deviation(board, link, ZERO)
    return Deviation(float(link.base), level, slope, float(link.far), reached, label)
