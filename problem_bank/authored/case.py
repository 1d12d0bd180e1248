"""One draw of a teacher's template: its values, its structure and its questions."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from functools import cached_property

from msgspec import Struct

from mechanics.exact import Surd
from mechanics.model import Member, Misfit, Structure, Temperature
from mechanics.questions import Analysis, kind
from paperwork.errors import KingpostError
from problem_bank.arithmetic import evaluate, holds
from problem_bank.authored.definition import POSITION, VERDICTS, Answer, Definition
from problem_bank.authored.parameters import Values, described, drawn, numbers
from problem_bank.authored.refusals import Unfit, possible
from problem_bank.draw import Dice
from problem_bank.structure_file import read_structure

MOST_DRAWS = 5000
_MOST_FLAWED = 300  # of those that meet the conditions, which cost far more


class Case(Struct, frozen=True, eq=False, dict=True):
    definition: Definition
    values: Values
    analysis: Analysis | None
    asks: Mapping[str, str]  # by the answer's place, with any position worked out

    @property
    def structure(self) -> Structure:
        assert self.analysis
        return self.analysis.structure

    def __str__(self) -> str:
        return described(self.definition.parameters, self.values)

    @cached_property
    def asks_movement(self) -> bool:
        paths = (ask.partition("@")[0].split(".") for ask in self.asks.values())
        moving = {"ux", "uy", "rz", "jump", "apart", "rotation", "energy"}
        return any(path[0] == "energy" or moving & set(path[2:]) for path in paths)

    @cached_property
    def needs_stiffness(self) -> bool:
        """Whether any answer depends on it."""
        if not self.analysis or all(ask in VERDICTS for ask in self.asks.values()):
            return False
        return self.asks_movement or self.analysis.stability.degree > 0

    @cached_property
    def shows_stiffness(self) -> bool:
        """On the figure. A formula may use any stiffness that the teacher wrote."""
        members = (self.definition.keys.structure or {}).get("members", {}).values()
        written = any({"EI", "EA"} & set(member) for member in members)
        formulas = any(not each.keys.ask for each in self.definition.answers)
        return self.needs_stiffness or (formulas and written)

    @cached_property
    def is_imposed_on(self) -> bool:
        """By heat, lack of fit or settlement."""
        strained = any(isinstance(load, Temperature | Misfit) for load in self.structure.loads)
        return strained or any(support.move for support in self.structure.supports.values())


def own_stiffness(member: Member) -> str:
    return "EA" if member.kind == "bar" else "EI"


def case_of(definition: Definition, values: Values, conditions: bool = True) -> Case:
    try:
        for number, condition in enumerate(definition.keys.require if conditions else (), 1):
            with possible(f"require[{number}]"):
                met = holds(condition, numbers(values))
            if not met:
                raise Unfit("unmet", f"`{condition}` is not met")
        return _case(definition, values)
    except Unfit as unfit:
        raise unfit.under(described(definition.parameters, values)) from None


def _case(definition: Definition, values: Values) -> Case:
    data = definition.keys.structure
    if data is None:
        return Case(definition, values, None, {})
    if isinstance(supports := data.get("supports"), dict):
        kinds = {name: value for name, value in values.items() if isinstance(value, str)}
        named = {n: kinds.get(s, s) if isinstance(s, str) else s for n, s in supports.items()}
        data = {**data, "supports": named}
    with possible():
        analysis = Analysis(read_structure(data, "structure", numbers(values)))
        verdict = analysis.stability
    asks = {each.place: _ask(each, values) for each in definition.answers if each.keys.ask}
    wanted = set(asks.values())
    if not verdict.stable and not (wanted <= set(VERDICTS) and wanted - {"degree"}):
        raise Unfit("unstable", f"the structure is unstable: {verdict.motions[0].describe()}")
    for place, ask in asks.items():
        if (first := next(other for other in asks if asks[other] == ask)) != place:
            raise Unfit("impossible", f"{place} asks the same as {first}. Remove one.")
        with possible(place):
            analysis.ask(ask)
    return Case(definition, values, analysis, asks)


def _ask(answer: Answer, values: Values) -> str:
    def placed(found: re.Match[str]) -> str:
        if found[1] in ("start", "end"):
            return found[0]
        distance = evaluate(found[1], numbers(values))
        if isinstance(distance, Surd):
            raise KingpostError("its place is not a rational number. Put a node there, and ask it.")
        ends = 10**9 % distance.denominator == 0 and abs(distance) < 10**6
        return f"@{f'{float(distance):.15g}' if ends else distance}{found[2]}"

    with possible(answer.place):
        return POSITION.sub(placed, answer.keys.ask)


def is_count(ask: str) -> bool:
    return kind(ask) == "count"


def cases(definition: Definition, dice: Dice, flaws: list[Unfit]) -> Iterator[Case]:
    """The draws that make a structure, while there is hope of more. The others join `flaws`."""
    unmet = 0
    while unmet < MOST_DRAWS and len(flaws) - unmet < _MOST_FLAWED:
        try:
            values, _ = drawn(definition.parameters, lambda count: dice.integer(0, count - 1))
            yield case_of(definition, values)
        except Unfit as unfit:
            flaws.append(unfit)
            unmet += unfit.flaw == "unmet"


def hopeless(definition: Definition, flaws: list[Unfit]) -> KingpostError:
    """The refusal when no draw will do."""
    place = definition.source.place
    if worst := next((each for each in flaws if each.flaw != "unmet"), None):
        return KingpostError(f"{place}: no draw makes a problem. For example, {worst.told()}")
    reason = Counter(map(str, flaws)).most_common(1)[0][0]
    usual = next(each for each in flaws if str(each) == reason)
    return KingpostError(
        f"{place}: require: none of {len(flaws):,} draws meets the conditions. For example, "
        f"{usual.told()}. Loosen it, or change the ranges of the parameters."
    )
