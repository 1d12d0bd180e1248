"""The bank: what it holds, and whether it is sound."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from problem_bank import bank
from problem_bank.blocks import Say
from problem_bank.messages import messages_in
from problem_bank.template import LEVELS, Template

if TYPE_CHECKING:
    from generator.check import Report


@dataclass(frozen=True)
class TemplateInfo:
    """The first of `methods` is the default."""

    id: str
    topic: str
    title: str
    methods: tuple[str, ...]
    levels: tuple[int, ...]


def templates() -> list[TemplateInfo]:
    """Every template of the bank, topic by topic."""
    return [
        TemplateInfo(each.id, each.topic, _title(each), each.methods, LEVELS)
        for each in bank.templates().values()
    ]


def _title(template: Template) -> str:
    return messages_in("en", own=template.messages_for("en")).text(Say(f"template.{template.id}"))


def check(
    *templates: str,
    seeds: int = 50,
    jobs: int = 1,
    progress: Callable[[int, int], None] | None = None,
) -> list[Report]:
    """Stress-test these templates, or all of them, over so many seeds."""
    from generator.check import check_bank

    return check_bank(templates, seeds, jobs, progress)
