"""What a spring diagram shows."""

from collections.abc import Sequence

from mechanics.methods.equivalent_springs import Part
from problem_bank.blocks import Inline, View


class SpringView(View, frozen=True):
    """Springs between a wall and the loaded station. `labels` are by each spring's number."""

    whole: Part
    labels: Sequence[Inline]
    station: str
    load: Inline
