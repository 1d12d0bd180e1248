"""Digests by which to know a paper again."""

import hashlib
import json
from collections.abc import Sequence
from typing import NamedTuple

from msgspec.json import encode

from paperwork.record import Paper
from paperwork.record_format import Drawn


class Imprint(NamedTuple):
    questions: str
    keys: str


def imprint(paper: Paper, variants: Sequence[Drawn]) -> Imprint:
    questions = [(drawn.givens, drawn.wording) for drawn in variants]
    meanings = [(key.value, key.unit, key.sense, key.powers) for key in paper.keys]
    return Imprint(_rounded_digest(questions), _rounded_digest(meanings))


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:16]


def _rounded_digest(data: object) -> str:
    """Without the last digits of floats, which may differ from one machine to the next."""
    rounded = json.loads(encode(data, enc_hook=float), parse_float=_ten_figures, parse_int=_whole)
    return digest(encode(rounded, order="sorted"))


def _ten_figures(number: str) -> str:
    return f"{float(number) + 0.0:.10g}"


def _whole(number: str) -> str:
    return number if len(number) <= 10 else _ten_figures(number)
