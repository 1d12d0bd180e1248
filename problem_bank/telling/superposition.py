"""Slopes and deflections by the superposition of standard cases, told."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby, pairwise

from mechanics.exact import ZERO, Exact, magnitude, total
from mechanics.methods.bent_beam import Kind, Movement
from mechanics.methods.standard_cases import Sizes
from mechanics.methods.superposition import Case, Reading, Share, Superposition
from mechanics.methods.tangents import Link, Route
from mechanics.model import (
    FIXED,
    PIN,
    ROLLER,
    DistributedLoad,
    Load,
    Member,
    NodalLoad,
    Point,
    Structure,
)
from problem_bank.asking.beam_movements import Asked, Found, carried, of_determinate
from problem_bank.asking.question import Question
from problem_bank.blocks import Beside, Block, Equation, Figure, Paragraph, Say, Step
from problem_bank.maths import Bracket, Expr, Symbol, add, equals, signed
from problem_bank.method import Worked
from problem_bank.notation import Notation
from problem_bank.telling.bent_beam import MEASURES, Board, power_between
from problem_bank.telling.moment_area import closure, relation
from problem_bank.units import FORCE, LENGTH, LINE_LOAD, MOMENT
from problem_bank.views import StructureView

_LOADS = {"force": ("F", FORCE), "couple": ("M", MOMENT), "end-couple": ("M", MOMENT)}


def work(structure: Structure, questions: Sequence[Question], notation: Notation) -> Worked:
    asked = of_determinate(structure, questions)
    method = Superposition(asked.bent)
    route = asked.route_by(method.is_standard)
    shares = {movement: method.shares(link) for movement, link in route.links.items()}
    found = route.values(lambda link: total(each.value for each in shares[link.finds]))

    def terms(movement: Movement) -> list[Exact]:
        if not (link := route.links.get(movement)):
            return []
        return [*carried(link, found), *(each.value * link.share for each in shares[movement])]

    def slips() -> dict[str, Found]:
        def own_bending(link: Link) -> Exact:
            own = total(each.value for each in shares[link.finds] if not each.arm)
            return own - carried(link, found)[1] if link.form == "lift" else own

        def unpassed(link: Link) -> Exact:
            kept = (s for s in shares[link.finds] if not _is_passed_couple(s.reading.case))
            return total(each.value for each in kept)

        ways = {"rigid-turn-left-out": own_bending, "passed-couple-left-out": unpassed}
        return {name: route.values(way) for name, way in ways.items()}

    return asked.worked(found, terms, slips, lambda: _tell(asked, route, shares, found, notation))


def _is_passed_couple(case: Case) -> bool:
    return case.passed and case.load != "force"


def _tell(
    asked: Asked,
    route: Route,
    shares: Mapping[Movement, Sequence[Share]],
    found: Found,
    notation: Notation,
) -> Iterator[Block]:
    readings: dict[Case, dict[tuple[Kind, Exact], Reading]] = {}
    for share in (each for run in shares.values() for each in run):
        readings.setdefault(share.reading.case, {})[share.reading[1:3]] = share.reading
    numbers = {case: number for number, case in enumerate(readings, 1)}
    board = Board(asked.bent, notation)
    board.uses_reactions = asked.has_forces
    yield from board.after_reactions(_cases(board, readings, numbers))
    yield Step(Say("superposition.add"))
    for link in route.links.values():
        places = {"base": link.base, "far": link.far, "at": link.finds.x}
        about = {name: board.names[x] for name, x in places.items()}
        moved, beyond = any(carried(link, found)), any(each.arm for each in shares[link.finds])
        said = Say(f"superposition.{link.form}", kind=link.finds.kind, moved=moved, **about)
        yield Paragraph(said, *[Say("superposition.straight")] * beyond)
        yield from _sum(board, link, shares[link.finds], numbers, found)
    yield from board.answers(asked.questions, asked.wanted, found.__getitem__)
    yield from closure(board, asked, list(route.links.values()), tabled=False)
    yield from board.deflected_shape()


def _cases(
    board: Board,
    readings: Mapping[Case, Mapping[tuple[Kind, Exact], Reading]],
    numbers: Mapping[Case, int],
) -> Iterator[Block]:
    yield from board.support_movements()
    yield Step(Say("superposition.cases"))
    yield Paragraph(Say("superposition.why"), *board.conventions(), Say("superposition.letters"))
    for _, run in groupby(readings, _beam_of):
        cases = list(run)
        first = cases[0]
        ends = (first.origin, first.far) if first.cantilever else sorted((first.origin, first.far))
        near, far = (board.names[x] for x in ends)
        key = "superposition.cantilever" if first.cantilever else "superposition.simple"
        passed = [case for case in cases if case.passed]
        said = [Say(f"{key}-passed", far=far)] * bool(passed)
        yield Paragraph(Say(key, near=near, far=far, EI=board.notation.multiple(first.EI)), *said)
        for case in passed:
            yield board.section("V" if case.load == "force" else "M", case.far, [case.way > 0])
        for case in cases:
            what, origin = Say(f"superposition.load.{case.load}"), board.names[case.origin]
            lines = [_line(board, each, numbers[case]) for each in readings[case].values()]
            title = Paragraph(
                Say("superposition.case", number=numbers[case], load=what, origin=origin)
            )
            places = {each.x for each in readings[case].values()}
            yield Beside(Figure(_drawn(board, case, places)), [title, *lines])


def _beam_of(case: Case) -> object:
    return case.cantilever, case.cantilever and case.way, {case.origin, case.far}


def _symbol(board: Board, reading: Reading, number: int) -> Symbol:
    letter = board.symbol(Movement(reading.kind, ZERO), ZERO).name
    sub = f"{board.names[reading.x]},{number}"
    return board.notation.symbol(letter, sub, reading.value, MEASURES[reading.kind])


def _line(board: Board, reading: Reading, number: int) -> Equation:
    notation, sizes = board.notation, reading.sizes
    letter, measure = _LOADS.get(reading.case.load, ("w", LINE_LOAD))
    lengths, EI = sizes[1:5], notation.multiple(sizes.EI)
    named = zip("ℓabx", lengths, strict=True)
    symbols = [notation.symbol(letter, "", sizes.W, measure)]
    symbols += [notation.symbol(name, "", size, LENGTH) for name, size in named]
    numbers = [notation.number(sizes.W, measure), *(notation.number(x, LENGTH) for x in lengths)]
    if notation.symbolic:  # side by side, L and 2L would run together
        numbers = [Bracket(each) for each in numbers]
    sides = (
        _with_sign(reading.sign, reading.formula(Sizes._make([*each, EI])))
        for each in (symbols, numbers)
    )
    result = board.moved(reading.value, reading.kind)
    turned = reading.origin != reading.case.origin
    remark = Say("superposition.from", origin=board.names[reading.origin]) if turned else None
    return Equation(equals(_symbol(board, reading, number), *sides, result), remark=remark)


def _with_sign(sign: int, formula: Expr) -> Expr:
    terms = getattr(formula, "terms", [(1, formula)])
    return add(signed(sign * own, term) for own, term in terms)


def _sum(
    board: Board, link: Link, shares: Sequence[Share], numbers: Mapping[Case, int], found: Found
) -> Iterator[Block]:
    kind, value = link.bending, total(each.value for each in shares)
    symbols = [
        board.times(
            _symbol(board, r, numbers[r.case]), arm or ZERO + 1, power_between(r.kind, kind)
        )
        for r, arm in shares
    ]
    terms = [board.term(r.value, r.kind, arm or ZERO + 1, kind) for r, arm in shares]
    if link.form in ("chord", "back"):
        sub = f"{board.names[link.far]}/{board.names[link.base]}"
        t = board.notation.symbol("t", sub, value, MEASURES[kind])
        yield Equation(equals(t, add(symbols), add(terms), board.moved(value, kind)))
        yield relation(board, link, found, t, [value])
        return
    uses = [(f, m) for f, m in link.uses if f and found[m]]
    symbols[:0] = [
        board.times(board.symbol(m, found[m]), f, power_between(m.kind, kind)) for f, m in uses
    ]
    terms[:0] = [board.term(found[m], m.kind, f, kind) for f, m in uses]
    result = found[link.finds]
    sides = add(symbols), add(terms), board.moved(result, kind)
    yield Equation(equals(board.symbol(link.finds, result), *sides))


def _drawn(board: Board, case: Case, places: set[Exact]) -> StructureView:
    reach = case.origin + case.a * case.way
    xs = sorted({case.origin, case.far, reach, *places})
    names = [board.names[x] for x in xs]
    members = {f"{a}-{b}": Member(a, b) for a, b in pairwise(names)}
    supports = (
        {board.names[case.origin]: FIXED} if case.cantilever else {names[0]: PIN, names[-1]: ROLLER}
    )
    loads: list[Load] = []
    if case.load == "force":
        loads.append(NodalLoad(board.names[reach], Fy=-case.size))
    elif case.load in _LOADS:
        turning = -case.way if case.cantilever else case.way
        loads.append(NodalLoad(board.names[reach], M=case.size * turning))
    else:
        for name, ends in zip(members, pairwise(xs), strict=True):
            first, last = (magnitude(x - case.origin) / case.a for x in ends)
            if max(first, last) <= 1:
                shares = {"rising": (first, last), "falling": (1 - first, 1 - last)}
                a, b = shares.get(case.load, (1, 1))
                loads.append(DistributedLoad(name, qy=(-case.size * a, -case.size * b)))
    nodes = {name: Point(x, ZERO) for name, x in zip(names, xs, strict=True)}
    return StructureView(Structure(nodes, members, supports, tuple(loads)), board.notation)
