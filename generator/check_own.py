"""What `check` says of a teacher's template, which is not held to the bank's variety."""

import re
from collections.abc import Sequence

from generator.variety import Sample, best_guesses
from problem_bank.authored.census import census
from problem_bank.authored.definition import definition_of
from problem_bank.authored.problem import plan_of
from problem_bank.authored.solved import Setting
from problem_bank.authored.source import Source
from problem_bank.request import Request, request
from problem_bank.units import SYSTEMS

_DRAWS_TO_A_SEED = 4  # a draw costs far less than a seed, whose pages are laid out
_FEWEST_DRAWS = 40
_ENOUGH_TO_JUDGE = 20
_GUESSABLE = 0.6
_FIGURE = re.compile(r": figure (\d+): ")


def usual_request(source: Source) -> Request:
    return request(source, units=definition_of(source).units or "kN-m")


def findings(
    asked: Request, source: Source, seeds: int, samples: Sequence[Sample], faults: Sequence[str]
) -> tuple[list[str], list[str]]:
    """The faults and the warnings, given what was found on so many seeds."""
    definition = definition_of(source)
    setting = Setting(SYSTEMS[asked.units], False, asked.signs)
    draws = max(_FEWEST_DRAWS, _DRAWS_TO_A_SEED * seeds)
    found = census(definition, setting, plan_of(asked.method), draws)
    warnings = found.warnings
    if len(samples) >= _ENOUGH_TO_JUDGE and found.pool > 1:
        warnings += [
            f"{answer.place} is the same on {share:.0%} of papers, so it can be guessed or copied."
            for answer, share in zip(definition.answers, best_guesses(samples), strict=True)
            if share > _GUESSABLE
        ]
    # The first figure is the one on the paper. A crowded one in a solution harms no mark.
    crowded = [each for each in faults if (at := _FIGURE.search(each)) and at[1] != "1"]
    if crowded:
        warnings.append(f"a figure of the solution is crowded, as on {crowded[0]}")
    others = [each for each in dict.fromkeys(faults) if each not in crowded]
    return found.faults + [
        e for e in others if not (found.faults and e.startswith(source.place))
    ], warnings
