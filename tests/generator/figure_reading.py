"""Reading a drawn figure back, and a plain curve to draw in one."""

from collections.abc import Sequence

from msgspec import Struct

from generator.figures.checks import wording_of
from problem_bank.messages import messages_in
from problem_bank.notation import Notation
from problem_bank.units import Units

ENGLISH = messages_in("en")
METRIC = Notation(Units("kN", "m"))


def labels(canvas):
    """Each label's text, without spaces, and the place of its middle."""
    return [
        ("".join(wording_of(p.box).split()), complex(p.x + p.box.width / 2, p.y + p.box.ascent / 2))
        for p in canvas.labels
    ]


class Straight(Struct, frozen=True):
    """A straight `Curve`."""

    start: float
    end: float
    first: float
    last: float

    def __call__(self, distance: float, /) -> float:
        share = (distance - self.start) / (self.end - self.start)
        return self.first + (self.last - self.first) * share

    def ordinates(self) -> Sequence[tuple[float, float]]:
        return (self.start, self.first), (self.end, self.last)
