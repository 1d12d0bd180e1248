"""Made-up problems, and ways to read back what was set."""

import io
from typing import NamedTuple

import pypdf
from msgspec.structs import replace

from generator.pdf import write_pdf
from generator.primitives import Disc, Glyphs, Placed
from generator.typeset.fonts import font_named
from paperwork.keys import Key
from problem_bank.blocks import Paragraph, Say, Step
from problem_bank.maths import Quantity, Symbol, decimal
from problem_bank.messages import messages_in
from problem_bank.variant import Part, Variant

ENGLISH = messages_in("en")


class Ink(NamedTuple):
    """The rectangle that one primitive blackens."""

    left: float
    bottom: float
    right: float
    top: float
    item: object


def inks(items, x=0.0, y=0.0):
    for item in items:
        if isinstance(item, Placed):
            yield from inks(item.box.items, x + item.x, y + item.y)
        elif isinstance(item, Glyphs):
            ink = font_named(item.font).extent(item.text, item.right_to_left)
            u, v, em = x + item.x, y + item.y, item.size
            placed = replace(item, x=u, y=v)
            if item.text.strip():
                sides = u + ink.left * em, v - ink.bottom * em, u + ink.right * em, v + ink.top * em
                yield Ink(*sides, placed)
        elif isinstance(item, Disc):
            u, v, r = x + item.x, y + item.y, item.radius
            yield Ink(u - r, v - r, u + r, v + r, item)
        else:
            us, vs = zip(*item.points, strict=True)
            yield Ink(x + min(us), y + min(vs), x + max(us), y + max(vs), item)


def lettering(items):
    return [ink for ink in inks(items) if isinstance(ink.item, Glyphs)]


def run_named(box, text):
    (found,) = [ink for ink in lettering(box.items) if ink.item.text.strip() == text]
    return found


def read_back(pdf):
    return pypdf.PdfReader(io.BytesIO(pdf), strict=True)


def page_texts(pages):
    """What pypdf extracts from each page, with single spaces."""
    return [" ".join(page.extract_text().split()) for page in read_back(write_pdf(pages)).pages]


def said(text):
    """Any words, as a message."""
    return Say("answer.list", items=[text])


def part(name, value=7316.0, label="Reaction at A", options=(), lettered=False):
    kind = "choice" if options else "number"
    key = Key(kind, value, label, str(value), unit="kN", lettered=lettered)
    answer = Quantity(decimal(value), "kN")
    return Part(name, said(label), Say("positive.up"), Symbol("R", "A"), options, answer, key)


def variant(number, statement=None, parts=None, solution=None, title="A simple beam"):
    statement = statement or [Paragraph(f"Statement of problem {number}.")]
    working = solution or [Step("Take moments"), Paragraph(f"Working of problem {number}.")]
    parts = tuple(parts or [part(f"{number}a"), part(f"{number}b")])
    method = said("Equilibrium")
    return Variant(
        "made-up", 0, 2, number, said(title), method, statement, parts, lambda: working, {}
    )


def points_for(variants, each=2.5):
    return {part.name: each for variant in variants for part in variant.parts}
