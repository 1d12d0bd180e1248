"""The bank: what it holds, and whether it is sound."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from problem_bank.index import TemplateInfo as TemplateInfo
from problem_bank.index import listed

if TYPE_CHECKING:
    from generator.check import Report


def templates() -> list[TemplateInfo]:
    """Every template of the bank, topic by topic."""
    return listed()


def check(
    *templates: str | Path,
    seeds: int = 50,
    jobs: int = 1,
    progress: Callable[[int, int], None] | None = None,
) -> list[Report]:
    """Stress-test these templates, or all of them, over so many seeds."""
    from generator.check import check_bank

    return check_bank([*map(str, templates)], seeds, jobs, progress)
