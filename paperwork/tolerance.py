"""How far from its key a number may be."""

import math
from dataclasses import dataclass
from decimal import Decimal

ZERO_KEY_SHARE = Decimal("0.001")


@dataclass(frozen=True, slots=True)
class Tolerance:
    """A share of the key, written `"1%"`, or an amount in the answer's unit, written `0.05`."""

    amount: float
    percent: bool

    @classmethod
    def parse(cls, written: object) -> "Tolerance":
        if isinstance(written, Tolerance):
            return written
        text = str(written).strip()
        percent = text.endswith("%")
        try:
            amount = float(text.removesuffix("%").replace(",", "."))
        except ValueError:
            amount = math.nan
        if not 0 <= amount < (100 if percent else math.inf):
            raise ValueError(
                f'{written!r} is not a tolerance. Write a percentage under 100, such as "1%", '
                "or an amount in the answer's unit, such as 0.05."
            )
        return cls(amount, percent)

    def written(self) -> str | float:
        return f"{self.amount:.12g}%" if self.percent else self.amount

    def around(self, key: float, scale: float) -> tuple[float, float]:
        """The accepted range. `scale`, the problem's largest such value, serves a key of zero."""
        # In decimals, so that 12.7 ± 0.1 ends on 12.8 and not just short of it.
        centre, margin = Decimal(repr(key)), Decimal(repr(self.amount))
        if self.percent:
            margin = abs(centre) * margin / 100 if key else ZERO_KEY_SHARE * Decimal(repr(scale))
        return float(centre - margin), float(centre + margin)


DEFAULT_TOLERANCE = Tolerance(1.0, percent=True)
