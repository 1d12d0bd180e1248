"""A page, encoded once in a form that any file can take as it is."""

from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from generator.pdf.content import Content, encode
from generator.primitives import Primitive


class Picture(NamedTuple):
    """An image file, from its lower left corner."""

    x: float
    y: float
    width: float
    height: float
    path: Path


class Page:
    """The origin is the lower left corner. A pickled page keeps its `content`, not its `items`."""

    def __init__(
        self, width: float, height: float, items: Sequence[Primitive], logo: Picture | None = None
    ) -> None:
        self.width = width
        self.height = height
        self.items = items
        self.logo = logo

    @cached_property
    def content(self) -> Content:
        return encode(self.items, self.logo[:4] if self.logo else None)

    def __getstate__(self) -> dict[str, object]:
        return {**vars(self), "content": self.content, "items": ()}
