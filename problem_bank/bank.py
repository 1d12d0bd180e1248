"""The templates of the bank, found by discovery."""

import importlib
import pkgutil
from collections.abc import Mapping
from functools import cache

import problem_bank.templates as shelf
from paperwork.errors import KingpostError, nearest
from problem_bank.template import Template


def _modules() -> dict[str, str]:
    """Template id → module. A template's file is named after it, so one can be loaded alone."""
    found = (module.name for module in pkgutil.iter_modules(shelf.__path__))
    return {name.replace("_", "-"): f"{shelf.__name__}.{name}" for name in found}


@cache
def template_named(name: str) -> Template:
    modules = _modules()
    if name not in modules:
        raise KingpostError(
            f"There is no template '{name}'. {nearest(name, modules)} `kingpost list` shows all."
        )
    template: Template = importlib.import_module(modules[name]).TEMPLATE
    return template


def templates() -> Mapping[str, Template]:
    """Every template by id, topic by topic."""
    found = sorted(map(template_named, _modules()), key=lambda each: (each.topic, each.id))
    return {template.id: template for template in found}
