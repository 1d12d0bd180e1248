"""What the bank holds, told without loading it.

After adding or changing a template, run `python -m problem_bank.index`.
"""

from __future__ import annotations

import json
import pkgutil
from dataclasses import asdict, dataclass
from importlib.metadata import EntryPoint, entry_points
from pathlib import Path

import problem_bank.templates as shelf

ENTRY_POINTS = "kingpost.templates"
INDEX = Path(__file__).with_name("index.json")


@dataclass(frozen=True)
class TemplateInfo:
    """The first of `methods` is the default."""

    id: str
    topic: str
    title: str
    methods: tuple[str, ...]
    levels: tuple[int, ...]


def own_modules() -> dict[str, str]:
    """Template id → module. A template's file is named after it, so one can be loaded alone."""
    found = (module.name for module in pkgutil.iter_modules(shelf.__path__))
    return {name.replace("_", "-"): f"{shelf.__name__}.{name}" for name in found}


def added_by_packages() -> dict[str, EntryPoint]:
    return {point.name: point for point in entry_points(group=ENTRY_POINTS)}


def listed() -> list[TemplateInfo]:
    """From the index, unless there are templates that it does not know."""
    known = indexed()
    if added_by_packages() or {each.id for each in known} != own_modules().keys():
        return loaded()
    return known


def indexed() -> list[TemplateInfo]:
    rows = json.loads(INDEX.read_bytes())
    return [
        TemplateInfo(**row | {"methods": tuple(row["methods"]), "levels": tuple(row["levels"])})
        for row in rows
    ]


def loaded() -> list[TemplateInfo]:
    from problem_bank.bank import templates
    from problem_bank.blocks import Say
    from problem_bank.messages import messages_in
    from problem_bank.template import LEVELS

    found = []
    for each in templates().values():
        title = messages_in("en", own=each.messages_for("en")).text(Say(f"template.{each.id}"))
        found.append(TemplateInfo(each.id, each.topic, title, each.methods, LEVELS))
    return found


def write_index() -> None:
    own = own_modules()
    rows = ",\n".join(json.dumps(asdict(each)) for each in loaded() if each.id in own)
    INDEX.write_bytes(f"[\n{rows}\n]\n".encode())


if __name__ == "__main__":
    write_index()
