"""A practice set: different problems, spread over the templates that are named."""

import json
from collections.abc import Callable, Sequence
from itertools import cycle, islice
from pathlib import Path

from generator.documents import Masthead, drill_pages
from generator.single_pdf import save_pdf
from paperwork.errors import KingpostError, nearest
from problem_bank.bank import templates
from problem_bank.blocks import Say
from problem_bank.draw import Dice, stable_seed
from problem_bank.messages import messages_in
from problem_bank.posing import pose
from problem_bank.request import Request
from problem_bank.template import Template
from problem_bank.variant import Variant

MOST_PROBLEMS = 500
_MOST_REPEATS = 200


def chosen_templates(names: Sequence[str], symbolic: bool) -> list[Template]:
    """Each name is a topic or a template. A topic gives those that have the form wanted."""
    bank = templates()
    topics = list(dict.fromkeys(template.topic for template in bank.values()))
    if not names:
        raise KingpostError(f"Name a template, or one of the topics: {', '.join(topics)}.")
    chosen: dict[str, Template] = {}
    for name in names:
        found = [bank[name]] if name in bank else [t for t in bank.values() if t.topic == name]
        if not found:
            raise KingpostError(
                f"There is no topic or template '{name}'. {nearest(name, [*topics, *bank])}"
            )
        suited = [template for template in found if template.symbolic or not symbolic]
        chosen |= {template.id: template for template in suited or found}
    return list(chosen.values())


def drill_variants(
    requests: Sequence[Request],
    count: int,
    seed: int | str,
    progress: Callable[[int, int], None] | None = None,
) -> list[Variant]:
    if not 1 <= count <= MOST_PROBLEMS:
        raise KingpostError(f"A drill has from 1 to {MOST_PROBLEMS} problems, not {count}.")
    if count < len(requests):
        requests = Dice(stable_seed("drill", seed)).sample(requests, count)
    variants: list[Variant] = []
    seen: set[str] = set()
    for number, request in enumerate(islice(cycle(requests), count), 1):
        for attempt in range(_MOST_REPEATS):
            variant = pose(request, stable_seed("drill", seed, number, attempt), number)
            # The same structure is the same problem, whatever is asked of it.
            if (givens := json.dumps([variant.template, variant.givens])) not in seen:
                break
        else:
            raise KingpostError(
                f"'{request.template}' has too few different problems at level {request.level}. "
                "Ask for fewer, or name more templates."
            )
        seen.add(givens)
        variants.append(variant)
        if progress:
            progress(number, count)
    return variants


def save_drill(path: Path, variants: Sequence[Variant], seed: int | str, language: str) -> None:
    messages = messages_in(language)
    title = messages.text(Say("practice.title", seed=str(seed)))
    save_pdf(path, drill_pages(Masthead(title), variants, messages), title, language)
