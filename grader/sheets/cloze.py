"""Moodle's cell for a question with several boxes: `part 1: 12,5; part 2: -30`, in any language."""

import re

_OPENING = re.compile(r"([^\W\d_]{2,20}(?: [^\W\d_]{2,20})?)\s1\s?:")


def cloze_parts(cell: str) -> list[str] | None:
    """The parts in order; None if it is no such cell, or its numbering is out of order."""
    opening = _OPENING.match(cell)
    if not opening:
        return None
    # Only a semicolon before the next label divides, since students type semicolons too.
    pieces = re.split(rf"(?:^|;\s*){opening[1]}\s(\d{{1,3}})\s?:", cell)
    numbers, parts = pieces[1::2], pieces[2::2]
    if [int(number) for number in numbers] != list(range(1, len(parts) + 1)):
        return None
    return [part.strip() for part in parts]
