"""A practice set: different problems, spread over the templates that are named."""

import json
from collections.abc import Callable, Iterator, Sequence
from itertools import cycle, islice
from pathlib import Path
from typing import TypeAlias

from generator.documents import Masthead, drill_pages
from generator.drill_page import Marking, drill_page, exercise
from generator.single_pdf import save_pdf
from paperwork.errors import KingpostError, nearest
from paperwork.output import write_whole
from problem_bank.authored.source import is_path
from problem_bank.bank import templates
from problem_bank.blocks import Say
from problem_bank.draw import Dice, stable_seed
from problem_bank.messages import Messages
from problem_bank.posing import pose
from problem_bank.request import Request
from problem_bank.variant import Variant

Progress: TypeAlias = Callable[[int, int], None]

MOST_PROBLEMS = 500
MOST_VARIANTS = 20
_MOST_REPEATS = 200


def chosen_templates(names: Sequence[str], symbolic: bool) -> list[str]:
    """Each name is a topic, a template or a path. A topic gives those that have the form wanted."""
    bank = templates()
    topics = list(dict.fromkeys(template.topic for template in bank.values()))
    if not names:
        raise KingpostError(f"Name a template, or one of the topics: {', '.join(topics)}.")
    chosen: list[str] = []
    for name in names:
        if is_path(name):
            chosen.append(name)
            continue
        found = [bank[name]] if name in bank else [t for t in bank.values() if t.topic == name]
        if not found:
            raise KingpostError(
                f"There is no topic or template '{name}'. {nearest(name, [*topics, *bank])}"
            )
        suited = [template for template in found if template.symbolic or not symbolic]
        chosen += [template.id for template in suited or found]
    return list(dict.fromkeys(chosen))


def check_counts(count: int, variants: int = 1) -> None:
    if not 1 <= count <= MOST_PROBLEMS:
        raise KingpostError(f"A drill has from 1 to {MOST_PROBLEMS} problems, not {count}.")
    if not 1 <= variants <= MOST_VARIANTS:
        raise KingpostError(f"A problem has from 1 to {MOST_VARIANTS} variants, not {variants}.")


def drill_variants(
    requests: Sequence[Request], count: int, seed: int | str, progress: Progress | None = None
) -> list[Variant]:
    check_counts(count)
    variants: list[Variant] = []
    seen: set[str] = set()
    for number, request in enumerate(_spread(requests, count, seed), 1):
        found = different_variants(request, 1, ("drill", seed, number), seen, number)
        if not found:
            raise KingpostError(
                f"'{request.template}' has too few different problems at level {request.level}. "
                "Ask for fewer, or name more templates."
            )
        variants += found
        if progress:
            progress(number, count)
    return variants


def different_variants(
    request: Request, count: int, source: tuple[object, ...], seen: set[str], number: int = 1
) -> list[Variant]:
    """So many that are not in `seen`, which they then join; fewer if the template runs out."""
    found: list[Variant] = []
    for attempt in range(count - 1 + _MOST_REPEATS):
        if len(found) == count:
            break
        variant = pose(request, stable_seed(*source, attempt), number)
        if _givens(variant) not in seen:
            seen.add(_givens(variant))
            found.append(variant)
    return found


def save_drill(
    path: Path, variants: Sequence[Variant], seed: int | str, messages: Messages
) -> None:
    title = messages.text(_title(seed))
    save_pdf(path, drill_pages(Masthead(title), variants, messages), title, messages.language)


def save_drill_page(
    path: Path,
    requests: Sequence[Request],
    messages: Messages,
    marking: Marking,
    *,
    count: int,
    variants: int,
    seed: int | str,
    progress: Progress | None = None,
) -> None:
    """The first variant of each problem is the one that a PDF of the same drill has."""
    check_counts(count, variants)
    firsts = drill_variants(requests, count, seed)
    seen = set(map(_givens, firsts))
    problems = []
    for request, first in zip(_spread(requests, count, seed), firsts, strict=True):
        source = ("spare", seed, first.number)
        spares = different_variants(request, variants - 1, source, seen, first.number)
        problems.append([exercise(each, messages, marking) for each in (first, *spares)])
        if progress:
            progress(first.number, count)
    write_whole(path, drill_page(_title(seed), problems, messages, marking))


def _spread(requests: Sequence[Request], count: int, seed: int | str) -> Iterator[Request]:
    if count < len(requests):
        requests = Dice(stable_seed("drill", seed)).sample(requests, count)
    return islice(cycle(requests), count)


def _givens(variant: Variant) -> str:
    """The same structure is the same problem, whatever is asked of it."""
    return json.dumps([variant.template, variant.givens])


def _title(seed: int | str) -> Say:
    return Say("practice.title", seed=str(seed))
