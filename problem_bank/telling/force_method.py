"""The force method, told: flexibilities by virtual work, and then compatibility."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from mechanics.exact import magnitude
from mechanics.methods.force_method import ForceMethod
from mechanics.methods.work import work_terms
from mechanics.methods.work.terms import stiffnesses
from mechanics.model import Structure
from problem_bank.asking.question import Question
from problem_bank.blocks import Block, Equation, Figure, Paragraph, Say, Step
from problem_bank.maths import Expr, Relation, Root, Symbol, add, equals, signed
from problem_bank.method import Worked
from problem_bank.notation import Notation
from problem_bank.telling.redundants import States, worked
from problem_bank.telling.redundants.equations import (
    gap_measure,
    in_stiffness,
    moves_said,
    solution,
)
from problem_bank.telling.redundants.states import on_supports, on_whole
from problem_bank.telling.worksheet import Product, System, Worksheet
from problem_bank.telling.worksheet.diagram_products import drawn_moments
from problem_bank.telling.worksheet.notations import carried
from problem_bank.units import LENGTH


def work(
    structure: Structure,
    questions: Sequence[Question],
    notation: Notation,
    found: ForceMethod | None = None,
) -> Worked:
    found = found or ForceMethod(structure)
    return worked(found, questions, notation, _tell, _is_simple_spans(found))


def _is_simple_spans(found: ForceMethod) -> bool:
    """Whether the primary structure is a row of simply supported beams."""
    beam = found.structure
    return (
        beam.is_level
        and not beam.hinges
        and all(each.turning for each in found.redundants)
        and all(m.kind == "beam" and not m.releases for m in beam.members.values())
        and all("y" in each.hold and not each.angle for each in beam.supports.values())
        and not any(
            way == "rz" for s in found.primary.structure.supports.values() for way in s.hold
        )
        and not any(each.N for each in found.forces.ends.values())
    )


def _tell(states: States) -> Iterator[Block]:
    found = states.found
    sheet = Worksheet([states.loaded, *states.units], diagrams=True)
    yield Step(Say("force.loaded"))
    if states.is_loaded:
        yield from sheet.forces(states.loaded)
    else:
        yield Paragraph(Say("work.real.unloaded"))
        yield from sheet.stretches.lengths(states.notation)
    for i in states.count:
        yield from _unit_state(states, sheet, i)

    loaded = on_whole(states.loaded, found.loaded)
    units = list(map(on_whole, states.units, found.units))
    stretches, breaks = sheet.stretches, sheet.stretches.breaks
    rows: list[list[tuple[Symbol, Product]]] = [[] for _ in states.count]
    gaps: list[tuple[Symbol, Product]] = []
    yield Step(Say("force.movements.title"))
    letters = {"gap": Symbol("Δ", "i0"), "unit": Symbol("δ", "ij")}
    yield Paragraph(
        Say("force.movements.why", Xi=Symbol("X", "i"), Xj=equals(Symbol("X", "j"), 1), **letters),
        *[Say("force.movements.maxwell", law=equals(letters["unit"], Symbol("δ", "ji")))]
        * (len(units) > 1),
        *[Say("force.movements.cut-bar")] * any(each.kind == "bar" for each in found.redundants),
    )
    if any(term.kind == "M" for i in states.count for term in found.product(i, i)):
        names = {"m": Symbol("m", "i"), "area": Symbol("A"), "ordinate": Symbol("m", "ic")}
        yield Paragraph(Say("work.diagram.why", **names))
    as_multiple = in_stiffness(states)
    for i, unit in enumerate(units):
        gap = Product(found.gap_terms(i, found.loaded, breaks), unit, loaded, stretches, 1)
        gaps.append((states.notation.symbol("Δ", f"{i + 1}0", gap.value, gap.measure), gap))
        yield from _worked_out(*gaps[i], as_multiple)
    # A unit diagram needs no dividing at the loads.
    stretches = Worksheet(states.units, diagrams=True).stretches
    for i, unit in enumerate(units):
        for j, other in enumerate(units):
            each = Product(work_terms(unit.forces, other.forces), unit, other, stretches, 1)
            name = f"{i + 1}{j + 1}"
            rows[i].append((states.notation.symbol("δ", name, each.value, each.measure), each))
            yield from _worked_out(*rows[i][j], as_multiple) if j >= i else ()

    yield Step(Say("force.compatibility.title"))
    yield Paragraph(Say("force.compatibility.why"), *moves_said(states))
    for i in states.count:
        yield from _compatibility(states, i, rows[i], gaps[i])
    yield from solution(states)


def _unit_state(states: States, sheet: Worksheet, i: int) -> Iterator[Block]:
    found, unit = states.found, states.units[i]
    yield Step(Say("force.unit", unit=equals(Symbol("X", str(i + 1)), 1)))
    supports = found.structure.supports.values()
    bending = all(list(stiffnesses(m)) == ["M"] for m in found.structure.members.values())
    if bending and _is_simple_spans(found) and not any(s.move or s.springs for s in supports):
        yield Paragraph(Say("force.triangle", m=unit.symbol("M"), node=found.redundants[i].node))
        yield Figure(on_supports(unit))
        alone = Worksheet([unit], diagrams=True).stretches
        yield from drawn_moments(unit, alone, [])
        return
    if found.redundants[i].kind == "bar":
        yield from _pull(states, unit, found.redundants[i].member)
    yield from sheet.forces(unit)


def _pull(states: States, unit: System, bar: str) -> Iterator[Block]:
    notation, chord = states.notation, states.found.structure.chord(bar)
    yield Paragraph(Say("force.pull", member=bar, unit=equals(unit.symbol("N"), 1)))
    if all(chord):
        length, legs = chord.length(), [magnitude(each) for each in chord]
        run, rise, whole = (notation.number(each, LENGTH) for each in (*legs, length))
        symbol = notation.symbol("L", bar, length, LENGTH)
        yield Equation(equals(symbol, Root(run**2 + rise**2), notation.quantity(length, LENGTH)))
        x, y = (
            equals(side / whole, notation.number(leg / length))
            for side, leg in zip((run, rise), legs, strict=True)
        )
        yield Paragraph(Say("work.load.components", x=x, y=y))


def _worked_out(symbol: Symbol, product: Product, as_multiple: bool) -> Iterator[Block]:
    """`as_multiple` leaves it over EI or EA where it can; else that has its value put in."""
    if not product.terms:
        yield Equation(equals(symbol, 0), remark=Say("force.apart"))
        return
    yield Paragraph(Say("force.find", formula=equals(symbol, product.formula())))
    notation, kinds = product.notation, {term.kind for term in product.terms}
    whole = notation.symbolic or (as_multiple and all(carried(notation, kind) for kind in kinds))
    sides = product.summed(put_in=not whole)
    sides += [] if whole else [notation.number(product.value, product.measure)]
    *lines, last = product.lines()
    for line in lines:
        # The rule for areas is given once, and in general, by the step itself.
        said = line.sentences if isinstance(line, Paragraph) else None
        if said is None:
            yield line
        elif kept := [each for each in said if getattr(each, "key", "") != "work.diagram.why"]:
            yield Paragraph(*kept)
    if len(kinds) == 1 and isinstance(last, Equation) and last.lead is None:  # a table's own sum
        assert isinstance(last.maths, Relation)
        yield replace(last, maths=equals(symbol, *last.maths.sides[1:], *sides[1:]))
    else:
        yield from (last, Equation(equals(symbol, *sides)))


def _compatibility(
    states: States, i: int, row: Sequence[tuple[Symbol, Product]], gap: tuple[Symbol, Product]
) -> Iterator[Block]:
    notation, found = states.notation, states.found

    def size(product: Product) -> Expr:
        whole = in_stiffness(states) and all(carried(notation, t.kind) for t in product.terms)
        write = notation.flexible if whole else notation.number
        return write(magnitude(product.value), product.measure)

    move = notation.number(found.moves[i], gap_measure(found.redundants[i]))
    pairs = list(zip(row, states.unknowns, strict=True))
    formula = add([*(symbol * x for (symbol, _), x in pairs), gap[0]])
    numbers = [signed(each.value, size(each) * x) for (_, each), x in pairs if each.value]
    numbers += [signed(gap[1].value, size(gap[1]))] * bool(gap[1].value)
    yield Equation(equals(formula, add(numbers), move))
