"""Individual exam papers, keys, worked solutions and marks for structural analysis.

The names exported here are the whole public API. Each is imported on first use, so that the
command line starts at once.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from generator.build import Built
    from generator.check import Report
    from generator.solving import Solved
    from generator.specimen import Shown
    from kingpost.building import build, init
    from kingpost.catalogue import TemplateInfo, check, templates
    from kingpost.demonstration import demo
    from kingpost.exporting import export
    from kingpost.grading import Graded, grade
    from kingpost.practice import drill, drill_from, show
    from kingpost.solving import solve
    from paperwork.errors import KingpostError

__version__ = "0.1.0"

__all__ = [
    "Built",
    "Graded",
    "KingpostError",
    "Report",
    "Shown",
    "Solved",
    "TemplateInfo",
    "build",
    "check",
    "demo",
    "drill",
    "drill_from",
    "export",
    "grade",
    "init",
    "show",
    "solve",
    "templates",
]

_HOMES = {
    "generator.build": ("Built",),
    "generator.check": ("Report",),
    "generator.solving": ("Solved",),
    "generator.specimen": ("Shown",),
    "kingpost.building": ("build", "init"),
    "kingpost.catalogue": ("TemplateInfo", "check", "templates"),
    "kingpost.demonstration": ("demo",),
    "kingpost.exporting": ("export",),
    "kingpost.grading": ("Graded", "grade"),
    "kingpost.practice": ("drill", "drill_from", "show"),
    "kingpost.solving": ("solve",),
    "paperwork.errors": ("KingpostError",),
}

if not TYPE_CHECKING:  # so that a type checker still finds a misspelt name

    def __getattr__(name):
        for module, names in _HOMES.items():
            if name in names:
                return getattr(import_module(module), name)
        raise AttributeError(f"module 'kingpost' has no attribute '{name}'")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
