"""A drill as one web page that works offline and checks its own answers."""

from generator.drill_page.exercises import Exercise, Marking, exercise
from generator.drill_page.page import drill_page

__all__ = ["Exercise", "Marking", "drill_page", "exercise"]
