"""What the force method and least work share: the primary structure, and all that follows X."""

from problem_bank.telling.redundants.answers import worked
from problem_bank.telling.redundants.states import States

__all__ = ["States", "worked"]
