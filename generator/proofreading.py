"""The faults of one variant, as a proofreader would find them."""

import math
from collections.abc import Iterator, Sequence
from typing import cast

from generator import figures
from generator.plain_text import blocks_text, problem_text
from generator.typeset import missing_characters
from generator.unprinted import unprinted
from paperwork.formula import evaluate, fields_in
from problem_bank.blocks import Beside, Block, Figure
from problem_bank.messages import Messages
from problem_bank.template import Problem
from problem_bank.truth import untrue_lines
from problem_bank.variant import Variant


def proofread(
    variant: Variant, messages: Messages, problem: Problem | None = None
) -> Iterator[str]:
    """With the `problem` that the variant came from, also what its page leaves out."""
    if problem:
        yield from unprinted(problem, messages)
    solution = variant.solution()
    yield from (f"a line is not true as printed: {line}" for line in untrue_lines(solution))
    yield from _figure_faults([*variant.statement, *solution], messages)
    yield from _key_faults(variant, messages)
    text = f"{problem_text(variant, messages, False)} {blocks_text(solution, messages, False)}"
    if missing := missing_characters(" ".join(text.split())):
        yield f"no font has the characters {missing}"


def _figure_faults(blocks: Sequence[Block], messages: Messages) -> Iterator[str]:
    shown = (block for block in blocks if isinstance(block, Figure | Beside))
    for number, block in enumerate(shown, 1):
        if isinstance(block, Beside):
            found = figures.faults(block.figure.view, messages, figures.SIDE_WIDTH)
        else:
            found = figures.faults(block.view, messages, figures.FULL_WIDTH)
        yield from (f"figure {number}: {fault}" for fault in found)


def _key_faults(variant: Variant, messages: Messages) -> Iterator[str]:
    earlier: dict[str, float] = {}
    for part in variant.parts:
        key = part.key
        for name, _ in key.mistakes:
            if f"mistake.{name}" not in messages.catalogue:
                yield f"{part.name}: the mistake '{name}' has no message"
        if key.lettered and len({option.text for option in key.options}) != 4:
            yield f"{part.name}: its four options are not all different"
        if key.kind in ("choice", "set"):
            continue
        value = cast(float, key.value)
        for route in key.follows:
            if not earlier.keys() >= set(fields_in(route)):
                yield f"{part.name} follows from a field that does not come before it"
            elif not math.isclose(
                evaluate(route, earlier), value, rel_tol=1e-6, abs_tol=1e-9 * key.scale
            ):
                yield f"{part.name} does not follow from the right earlier answers"
        earlier[part.name] = value
