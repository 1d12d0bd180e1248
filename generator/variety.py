"""Whether many variants of one template are varied and fair."""

import hashlib
import json
import math
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple, cast

from paperwork.keys import Kind, Value
from problem_bank.variant import Variant

FEWEST_VARIANTS = 1000
_GUESS_REACH = 1.01 / 0.99  # one guess is within 1% of keys that are this far apart
_DOUBT = 2.5  # standard deviations by which a sample may pass a limit through chance alone


class Sample(NamedTuple):
    """As much of a variant as its variety needs."""

    digest: bytes
    kinds: tuple[Kind, ...]
    values: tuple[Value, ...]


def sample_of(variant: Variant) -> Sample:
    keys = [part.key for part in variant.parts]
    asked = json.dumps([variant.givens, [key.label for key in keys]], sort_keys=True)
    digest = hashlib.sha256(asked.encode()).digest()[:8]
    return Sample(digest, tuple(key.kind for key in keys), tuple(key.value for key in keys))


def repeats(samples: Sequence[Sample]) -> float:
    """The share of variants that repeat an earlier one."""
    return 1 - len({sample.digest for sample in samples}) / len(samples)


def best_guesses(samples: Sequence[Sample]) -> list[float]:
    """For each field, the share of variants on which its luckiest guess is right."""
    columns = zip(*(sample.values for sample in samples), strict=False)
    return [
        _most_alike(kind, values) / len(samples)
        for kind, values in zip(samples[0].kinds, columns, strict=False)
    ]


def unfairness(samples: Sequence[Sample]) -> Iterator[str]:
    n = len(samples)
    if len({sample.kinds for sample in samples}) > 1:
        yield "its variants do not all have the same fields"
        return
    pairs = sum(math.comb(alike, 2) for alike in Counter(s.digest for s in samples).values())
    expected = math.comb(n, 2) / FEWEST_VARIANTS
    if pairs > expected + _DOUBT * math.sqrt(expected) + 1:
        yield f"it seems to have only about {math.comb(n, 2) // pairs} variants"
    for index, (kind, share) in enumerate(
        zip(samples[0].kinds, best_guesses(samples), strict=True)
    ):
        limit = 1 / 2 if kind == "choice" else 1 / 3
        if share > limit + _DOUBT * math.sqrt(limit * (1 - limit) / n) + 1 / n:
            yield f"one guess at field {chr(ord('a') + index)} is right on {share:.0%} of variants"


def _most_alike(kind: Kind, values: Sequence[Value]) -> int:
    if kind not in ("number", "expression"):
        return max(Counter(values).values())
    most = 0
    for sign in (1, -1):
        sizes = sorted(size for value in values if (size := sign * cast(float, value)) >= 0)
        within = (bisect_right(sizes, size * _GUESS_REACH) - i for i, size in enumerate(sizes))
        most = max(most, max(within, default=0))
    return most
