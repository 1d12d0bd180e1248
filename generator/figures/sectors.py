"""The directions about a point that members and symbols already take. Angles are in degrees."""

from itertools import pairwise


class Sectors:
    __slots__ = ("sectors",)

    def __init__(self) -> None:
        self.sectors: list[tuple[float, float]] = []  # bearing, and spread to each side

    def take(self, bearing: float, spread: float) -> None:
        self.sectors.append((bearing % 360, spread))

    def clearance(self, bearing: float) -> float:
        """The angle from this bearing to the nearest that is taken."""
        least = 180.0
        for middle, spread in self.sectors:
            apart = abs((bearing - middle + 180) % 360 - 180) - spread
            if apart < least:
                least = apart
        return least

    def gaps(self) -> list[tuple[float, float]]:
        """The middle and size of each free sector, the widest first."""
        if not self.sectors:
            return [(90.0, 360.0)]
        ordered = sorted(self.sectors)
        ordered.append((ordered[0][0] + 360, ordered[0][1]))
        found = [
            ((a + a_spread + b - b_spread) / 2, b - b_spread - a - a_spread)
            for (a, a_spread), (b, b_spread) in pairwise(ordered)
        ]
        return sorted(found, key=lambda gap: -round(gap[1]))
