"""Reading a drawn figure back."""

from generator.primitives import Glyphs, Placed
from problem_bank.messages import messages_in
from problem_bank.notation import Notation
from problem_bank.units import Units

ENGLISH = messages_in("en")
METRIC = Notation(Units("kN", "m"))


def labels(canvas):
    """Each label's text, without spaces, and the place of its middle."""
    return [
        ("".join(_text(box).split()), complex(x + box.width / 2, y + box.ascent / 2))
        for x, y, box in canvas.labels
    ]


def _text(box):
    return "".join(
        item.text if isinstance(item, Glyphs) else _text(item.box)
        for item in box.items
        if isinstance(item, Glyphs | Placed)
    )
