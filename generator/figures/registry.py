"""Which function draws each kind of view."""

from collections.abc import Callable
from typing import Any, TypeAlias, TypeVar

from generator.figures.canvas import Canvas
from problem_bank.blocks import View
from problem_bank.messages import Messages

V = TypeVar("V", bound=View)
Drawer: TypeAlias = Callable[[V, Messages, float], Canvas]

_DRAWERS: dict[type[View], Drawer[Any]] = {}


def draws(kind: type[V]) -> Callable[[Drawer[V]], Drawer[V]]:
    """Decorate the function that puts this kind of view on a canvas, no wider than it is told."""

    def register(drawer: Drawer[V]) -> Drawer[V]:
        _DRAWERS[kind] = drawer
        return drawer

    return register


def drawn(view: View, messages: Messages, width: float) -> Canvas:
    return _DRAWERS[type(view)](view, messages, width)


def fitted(attempt: Callable[[float], Canvas], scale: float, span: float, width: float) -> Canvas:
    """Draw at this scale, or at a smaller one where a subject `span` long leaves the frame."""
    canvas = attempt(scale)
    for _ in range(4):
        excess = canvas.width() - width
        if excess <= 0 or span * scale < 40:
            break
        scale = max(scale - (excess + 3) / span, 0.6 * scale)
        canvas = attempt(scale)
    return canvas
