"""The one way in which reading fails."""

from problem_bank.blocks import Say


class Unreadable(Exception):
    """An answer that needs a person. The reason is a message under `marking.review`."""

    def __init__(self, reason: str = "number", /, **values: str | int) -> None:
        super().__init__(reason)
        self.note = Say(f"marking.review.{reason}", **values)
