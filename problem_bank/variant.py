"""A problem as one student gets it: ready to print, with its keys."""

from collections.abc import Callable, Mapping, Sequence

from msgspec import Struct

from paperwork.keys import Key
from problem_bank.blocks import Block, Inline, Say
from problem_bank.maths import Expr, Relation, equals


class Part(Struct, frozen=True):
    """One field, as it is printed: label, hint, then `symbol = [box] unit`, or the options."""

    name: str  # 1a, 1b, …
    label: Say
    hint: Say | None  # the positive sense, or how to write the answer
    symbol: Expr | None
    options: tuple[Inline, ...]  # printed after A to D where `key.lettered`, else as words
    answer: Inline  # the key, rounded, with its unit
    key: Key
    ask: str | None = None
    raw: float | int | bool | None = None

    @property
    def stated(self) -> Inline:
        """The answer, after its symbol where it is a plain value."""
        answer = self.answer
        if (
            self.symbol is not None
            and isinstance(answer, Expr)
            and not isinstance(answer, Relation)
        ):
            return equals(self.symbol, answer)
        return answer


class Variant(Struct, frozen=True):
    template: str
    seed: int
    level: int
    number: int  # its place on the paper
    title: Say
    method: Say
    statement: Sequence[Block]
    parts: tuple[Part, ...]
    solution: Callable[[], Sequence[Block]]
    givens: Mapping[str, object]  # for the record: {"structure": …} where there is a plane one
    topic: str = ""
