"""The templates of the bank, found by discovery, and those that other packages add."""

from __future__ import annotations

import importlib
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from paperwork.decoding import warn_user
from paperwork.errors import KingpostError, nearest
from problem_bank.index import added_by_packages, own_modules
from problem_bank.messages import catalogue_of
from problem_bank.template import Template

if TYPE_CHECKING:
    from importlib.metadata import EntryPoint


@cache
def template_named(name: str) -> Template:
    if name in (modules := own_modules()):
        template: Template = importlib.import_module(modules[name]).TEMPLATE
        return template
    if name in (added := added_by_packages()):
        return _loaded(added[name])
    own = [f"{name}.toml"] if name.isprintable() and Path(f"{name[:200]}.toml").is_file() else []
    mend = nearest(name, own or [*modules, *added])
    raise KingpostError(f"There is no template '{name}'. {mend} `kingpost list` shows all.")


def _loaded(point: EntryPoint) -> Template:
    def refusal(fault: str) -> KingpostError:
        package = point.dist.name if point.dist else point.module
        return KingpostError(
            f"The template '{point.name}' of the package {package} {fault}. "
            "Upgrade or uninstall that package."
        )

    try:
        template = point.load()
    except Exception as error:  # another package's code can fail in any way
        raise refusal(f"cannot be loaded ({error!r})") from None
    if not isinstance(template, Template) or template.id != point.name or not template.methods:
        raise refusal("is not a Template with that id and at least one method")
    for key in (f"template.{template.id}", *(f"method.{each}" for each in template.methods)):
        if key not in template.messages_for("en") and key not in catalogue_of("en"):
            raise refusal(f"lacks the English message '{key}'")
    return template


def templates() -> Mapping[str, Template]:
    """Every template by id, topic by topic. A faulty one from another package is passed over."""
    found = list(map(template_named, own := own_modules()))
    for name in added_by_packages():
        if name in own:
            warn_user(f"A package adds a template '{name}', but the bank's own is used.")
            continue
        try:
            found.append(template_named(name))
        except KingpostError as error:
            warn_user(str(error))
    return {each.id: each for each in sorted(found, key=lambda each: (each.topic, each.id))}
