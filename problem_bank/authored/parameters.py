"""What varies from one student to the next."""

import keyword
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter
from typing import TypeAlias

from msgspec import Struct

from mechanics.exact import Exact, Surd
from paperwork.errors import KingpostError
from paperwork.validation import validated
from problem_bank.arithmetic import evaluate
from problem_bank.authored.formulas import folded, names_in, printed, require_names
from problem_bank.authored.keys import ListKeys, RangeKeys
from problem_bank.authored.refusals import Unfit, at, possible
from problem_bank.authored.wording import RESERVED
from problem_bank.plain_maths import plain
from problem_bank.structure_data import NAMED_SUPPORTS

MOST_PARAMETERS = 100
MOST_VALUES = 1_000_000  # of one range

Value: TypeAlias = Exact | str  # text is a kind of support
Values: TypeAlias = Mapping[str, Value]


class Parameter(Struct, frozen=True):
    """`written` are a list's entries, or else a range's start, end and step."""

    name: str
    written: Sequence[str]
    is_range: bool = False

    @property
    def is_support(self) -> bool:
        return all(each in NAMED_SUPPORTS for each in self.written)

    @property
    def needs(self) -> list[str]:
        return [] if self.is_support else [n for each in self.written for n in names_in(each)]

    @property
    def is_derived(self) -> bool:
        return len(self.written) == 1 and bool(self.needs)

    def options(self, earlier: Values) -> tuple[int, Callable[[int], Value]]:
        """How many values it may take after the earlier ones, and the value at each place."""
        known = numbers(earlier)

        def value(index: int) -> Exact:
            with possible(f"parameters.{self.name}"):
                return evaluate(self.written[index], known)

        if not self.is_range:
            return len(self.written), self.written.__getitem__ if self.is_support else value
        start, end, step = map(value, range(3))
        steps = (end - start) / step if step > 0 else None
        if steps is None or not 0 <= steps < MOST_VALUES:
            raise Unfit(
                "impossible",
                f"parameters.{self.name}: give `to` no less than `from`, and a positive `step` "
                f"that leaves at most {MOST_VALUES:,} values.",
            )
        count = math.floor(float(steps) if isinstance(steps, Surd) else steps) + 1
        return count, lambda index: start + step * index


def read_parameters(written: Mapping[str, object]) -> list[Parameter]:
    """Each after those that it needs, and otherwise as they were written."""
    if len(written) > MOST_PARAMETERS:
        raise KingpostError(f"there are more than {MOST_PARAMETERS} parameters. Use fewer.")
    found = {folded(name): _parameter(folded(name), value) for name, value in written.items()}
    for each in found.values():
        with at(f"parameters.{each.name}"):
            require_names(each.needs, (name for name in found if not found[name].is_support))
    try:
        TopologicalSorter({name: each.needs for name, each in found.items()}).prepare()
    except CycleError as error:
        circle = " needs ".join(reversed(error.args[1]))
        raise KingpostError(f"parameters: {circle}. Give one of them numbers.") from None
    ordered: dict[str, Parameter] = {}

    def place(each: Parameter) -> None:
        if each.name not in ordered:
            for name in each.needs:
                place(found[name])
            ordered[each.name] = each

    for each in found.values():
        place(each)
    return list(ordered.values())


def require_usable(name: str) -> None:
    words = (*RESERVED, *NAMED_SUPPORTS, "pi", "rigid", "start", "end", "true", "false", "none")
    if not name.isidentifier() or name.startswith("_"):
        raise KingpostError("a name is a letter followed by letters, digits or _. Rename it.")
    if keyword.iskeyword(name) or name in (*words, "self"):
        raise KingpostError(f"'{name}' has a meaning of its own. Choose another name.")


def _parameter(name: str, value: object) -> Parameter:
    place = f"parameters.{name}"
    with at(place):
        require_usable(name)
    if isinstance(value, dict):
        keys = validated(RangeKeys, value, place)
        return Parameter(name, (keys.start, keys.to, keys.step), is_range=True)
    try:
        entries = validated(ListKeys, {"values": value}, place).values
    except KingpostError as error:
        raise KingpostError(str(error).replace(": values", "")) from None
    if not entries:
        raise KingpostError(f"{place}: the list is empty. Put values in it.")
    return Parameter(name, entries)


def drawn(parameters: Sequence[Parameter], pick: Callable[[int], int]) -> tuple[Values, int]:
    """The values, and the number of ways in which they might have fallen."""
    values: dict[str, Value] = {}
    ways = 1
    for each in parameters:
        count, value = each.options(values)
        values[each.name] = value(pick(count) if count > 1 else 0)
        ways *= count
    return values, ways


def every_draw(parameters: Sequence[Parameter], earlier: Values) -> Iterator[Values | Unfit]:
    if not parameters:
        yield earlier
        return
    try:
        count, value = parameters[0].options(earlier)
    except Unfit as unfit:
        yield unfit.under(described(parameters, earlier, everything=True))
        return
    for index in range(count):
        try:
            values = {**earlier, parameters[0].name: value(index)}
        except Unfit as unfit:
            yield unfit.under(described(parameters, earlier, everything=True))
        else:
            yield from every_draw(parameters[1:], values)


def numbers(values: Values) -> dict[str, Exact]:
    return {name: value for name, value in values.items() if not isinstance(value, str)}


def written(value: Value) -> str:
    return value if isinstance(value, str) else plain(printed(value))


def described(parameters: Sequence[Parameter], values: Values, everything: bool = False) -> str:
    """`L = 4.5, q = 12`: those that were drawn."""
    varied = {each.name for each in parameters if len(each.written) > 1}
    shown = [f"{n} = {written(v)}" for n, v in values.items() if everything or n in varied]
    return ", ".join(shown) or "the values given"
