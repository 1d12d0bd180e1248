"""What a spring diagram shows."""

from collections.abc import Sequence
from dataclasses import dataclass

from mechanics.methods.equivalent_springs import Part
from problem_bank.blocks import Inline, View


@dataclass(frozen=True, slots=True)
class SpringView(View):
    """Springs between a wall and the loaded station. `labels` are by each spring's number."""

    whole: Part
    labels: Sequence[Inline]
    station: str
    load: Inline
