"""How a teacher is told what is wrong with a template, or with one draw of it."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Literal, TypeAlias

from mechanics.errors import MechanicsError
from paperwork.errors import KingpostError

Flaw: TypeAlias = Literal["unmet", "impossible", "unstable"]


class Unfit(Exception):
    """These values of the parameters make no problem. Others may."""

    def __init__(self, flaw: Flaw, reason: str) -> None:
        super().__init__(reason)
        self.flaw: Flaw = flaw
        self.values = ""

    def under(self, values: str) -> "Unfit":
        self.values = values
        return self

    def told(self) -> str:
        return f"with {self.values}: {self}" if self.values else str(self)


@contextmanager
def at(place: str) -> Iterator[None]:
    """Put the place in front of any refusal."""
    try:
        yield
    except (KingpostError, MechanicsError) as error:
        raise KingpostError(f"{place}: {error}") from None


@contextmanager
def possible(place: str = "") -> Iterator[None]:
    """What is refused in here rules out the draw, and not the template."""
    try:
        yield
    except (KingpostError, MechanicsError) as error:
        raise Unfit("impossible", f"{place}: {error}" if place else str(error)) from None
