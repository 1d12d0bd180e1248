"""The statement and the solution of one draw."""

from collections.abc import Iterator, Sequence

from mechanics.errors import Unsuited
from mechanics.exact import Exact
from mechanics.model import DistributedLoad, Structure
from paperwork.errors import KingpostError
from problem_bank.asking.question import Question
from problem_bank.authored.answers import unit_printed
from problem_bank.authored.definition import VERDICTS, Answer
from problem_bank.authored.formulas import in_numbers, in_symbols, letters_of, names_in, printed
from problem_bank.authored.planning import RESULTS, watched
from problem_bank.authored.refusals import at
from problem_bank.authored.solved import Solved
from problem_bank.blocks import Block, Equation, Figure, Paragraph, Say, Step
from problem_bank.families.stiffness import stiffness_given
from problem_bank.fields import Field, NumberField
from problem_bank.maths import Bracket, Expr, Quantity, Symbol, decimal, equals, signed
from problem_bank.views import StructureView

COUNTING, FORMULAS = "counting", "formulas"


def statement(solved: Solved) -> Iterator[Block]:
    case = solved.case
    with at("text"):
        yield from map(Paragraph, solved.paragraphs(case.definition.text))
    if not case.analysis:
        return
    structure, asks, notes = case.structure, case.asks.values(), []
    if not case.definition.keys.text:
        notes.append(Say("own.ask"))
    beams = [member for member in structure.members.values() if member.kind == "beam"]
    if case.needs_stiffness and not structure.is_level and any(m.EA is None for m in beams):
        notes.append(Say("own.no-stretch", some=any(m.EA for m in beams)))
    notes += _lengths_said(structure)
    if "count" in asks:
        notes.append(Say("determinacy.count"))
    if case.shows_stiffness and solved.notation.stiffness not in case.definition.text.names:
        notes += stiffness_given(solved.notation)
    if notes:
        yield Paragraph(*notes)
    yield Figure(StructureView(structure, solved.notation, stiffness=case.shows_stiffness))


def _lengths_said(structure: Structure) -> Iterator[Say]:
    """Which length each load on a slope is measured along, since the figure leaves it in doubt."""
    members: dict[str, set[str]] = {}
    for load in structure.loads:
        if isinstance(load, DistributedLoad) and all(structure.chord(load.member)):
            for way, sizes in (("vertical", load.qy), ("horizontal", load.qx)):
                if any(sizes):
                    key = f"{way}-projected" if load.projected else f"{way}-along"
                    members.setdefault(key, set()).add(load.member)
    return (Say(f"own.per.{key}", members=sorted(names)) for key, names in members.items())


def methods_used(solved: Solved) -> list[str]:
    used = [stage.method for stage in solved.stages]
    if used:
        return list(dict.fromkeys(used))
    return [COUNTING if solved.case.asks else FORMULAS]


def heading(methods: Sequence[str]) -> Say:
    names = [Say(f"own.method.{m}" if m in (RESULTS, FORMULAS) else f"method.{m}") for m in methods]
    return names[0] if len(names) == 1 else Say("own.method.several", methods=names)


def solution(solved: Solved, fields: Sequence[Field]) -> Iterator[Block]:
    answers, asks = solved.case.definition.answers, solved.case.asks
    if verdicts := [ask for ask in asks.values() if ask in VERDICTS]:
        briefly = bool(solved.stages) and set(verdicts) <= {"degree", "count"}
        with watched(COUNTING):
            yield from solved.counted.tell(verdicts, solved.notation, briefly)
    for number, stage in enumerate(solved.stages):
        if len(solved.stages) > 1 and not number:
            first, *others = (heading([each.method]) for each in solved.stages)
            yield Paragraph(Say("own.combined", first=first, others=others))
        try:
            with watched(stage.method):
                yield from stage.worked.tell()
        except Unsuited as error:
            raise KingpostError(
                f"the method '{stage.method}' cannot finish: {error}. Name another `method`."
            ) from None
    pairs = list(zip(answers, fields, strict=True))
    restated = [block for a, field in pairs if a.keys.ask for block in _as_asked(solved, a, field)]
    if restated:
        yield Step(Say("own.as-asked"))
        yield from restated
    derived: set[str] = set()
    for answer, field in pairs:
        if not answer.keys.ask and isinstance(field, NumberField):
            yield Step(field.label)
            yield from _explanation(solved, answer)
            yield from _derived(solved, answer.keys.formula, derived)
            unit = unit_printed(solved.unit_of(answer))
            result = Quantity(decimal(field.raw), unit) if unit else decimal(field.raw)
            yield _line(solved, field.symbol, answer.keys.formula, result)


def _explanation(solved: Solved, answer: Answer) -> list[Paragraph]:
    with at(f"{answer.place}: explanation"):
        return [
            *map(Paragraph, solved.paragraphs(answer.explanation) if answer.explanation else ())
        ]


def _as_asked(solved: Solved, answer: Answer, field: Field) -> Iterator[Block]:
    """Where the teacher asks under another name, unit or sign than the method has told."""
    put, notation = solved.puts.get(answer.place), solved.notation
    explanation = _explanation(solved, answer)
    if not put or not isinstance(field, NumberField):
        yield from explanation
        return
    renamed = field.symbol != Symbol(*put.told.letters)
    if not (explanation or renamed or put.unit or put.size or _differ(put.asked, put.told)):
        return
    yield Paragraph(Say("own.lead", label=field.label))
    yield from explanation
    value: Exact | float = -field.raw if field.reverse else field.raw
    sides: list[Expr] = [field.symbol]
    if renamed:
        told = Symbol(*put.told.letters)
        flips = field.reverse != put.told.reverse
        sides.append(Bracket(told, "||") if put.size else signed(-1 if flips else 1, told))
    if put.unit:
        name, factor = put.unit
        sides += [decimal(value).times(decimal(factor)), Quantity(decimal(value * factor), name)]
    else:
        sides.append(notation.quantity(value, field.measure))
    if field.units and not notation.symbolic and value:
        size = float(value) * notation.units.factor(field.measure, field.units)
        sides.append(Quantity(decimal(size), field.units.name(field.measure)))
    remark = field.hint or (Say(f"positive.{field.sense}") if field.sense else None)
    yield Equation(equals(*sides), remark=remark)


def _differ(asked: Question, told: Question) -> bool:
    return (asked.reverse, asked.units, asked.sense) != (told.reverse, told.units, told.sense)


def _derived(solved: Solved, formula: str, told: set[str]) -> Iterator[Block]:
    """The derived parameters that it uses, which a student has to work out first."""
    definition = solved.case.definition
    parameters = {each.name: each for each in definition.parameters}
    for name in names_in(formula):
        each = parameters.get(name)
        if each and each.is_derived and name not in told and name not in definition.text.names:
            told.add(name)
            yield from _derived(solved, each.written[0], told)
            value = _number(solved, name)
            yield _line(solved, Symbol(*letters_of(name)), each.written[0], value)


def _number(solved: Solved, name: str) -> Expr:
    """What is given is put in as it was given, and what was worked out to four figures."""
    definition, value = solved.case.definition, solved.variables[name]
    given = {each.name for each in definition.parameters if not each.is_derived}
    return printed(value) if name in given or name in definition.text.names else decimal(value)


def _line(solved: Solved, symbol: Expr, formula: str, result: Expr) -> Equation:
    numbers = {name: _number(solved, name) for name in names_in(formula)}
    return Equation(equals(symbol, in_symbols(formula), in_numbers(formula, numbers), result))
