"""The two moment-area theorems."""

from collections.abc import Iterable

from mechanics.exact import ONE, Exact, total
from mechanics.methods.areas import Part, between
from mechanics.methods.tangents import Link


def arms(link: Link, parts: Iterable[Part]) -> list[tuple[Part, Exact]]:
    """The parts of M/EI that a link spans, each with what multiplies its area.

    The tangent turns by the area, counted from left to right. The deviation of the far point is
    the moment of the area about it.
    """
    way = ONE if link.far > link.base else -ONE
    return [
        (part, way if link.bending == "slope" else (link.far - part.centroid) * way)
        for part in between(parts, link.base, link.far)
    ]


def bending(link: Link, parts: Iterable[Part]) -> Exact:
    return total(part.area * arm for part, arm in arms(link, parts))
