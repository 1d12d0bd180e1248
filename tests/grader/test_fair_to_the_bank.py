"""The marks that every template's own keys earn, under the usual rules."""

from functools import cache

import pytest
from msgspec.structs import replace

from generator.exam_file import diagnoses
from grader.judging import judge_paper
from paperwork.record import FieldEntry
from paperwork.rules import Rules
from problem_bank.bank import templates
from problem_bank.messages import messages_in
from problem_bank.posing import pose
from problem_bank.request import request
from problem_bank.signs import Signs
from problem_bank.units import SYSTEMS

SEEDS = range(1)
RULES, DIAGNOSES = Rules(), diagnoses(messages_in("en"))
MEASURED = ("number", "expression")

pytestmark = pytest.mark.parametrize("template", templates())


@cache
def papers(template):
    """The keys of one problem a level, with the methods, units, signs and formats taken in turn."""
    about, found = templates()[template], []
    for turn, (seed, level) in enumerate((seed, level) for seed in SEEDS for level in (1, 2, 3)):
        turn += len(template) + seed
        asked = request(
            template,
            level=level,
            method=about.methods[turn % len(about.methods)],
            units=list(SYSTEMS)[turn % 3],
            format="symbolic" if about.symbolic and turn % 4 == 0 else "numeric",
            signs=Signs("down", "cw", "ccw") if turn % 2 else Signs(),
        )
        found.append({part.name: with_range(part.key) for part in pose(asked, seed).parts})
    return found


def with_range(key):
    measured = key.kind in MEASURED
    return replace(key, accepted=RULES.tolerance.around(key.value, key.scale)) if measured else key


def typed(key, value, figures):
    if key.kind in MEASURED:
        return f"{value:.{figures}g}" + "".join(f"*{name}^({n})" for name, n in key.powers)
    if key.kind == "choice":
        return next(option.words[0] for option in key.options if option.name == value)
    return (", ".join(value) or "none") if key.kind == "set" else str(value)


def marked(keys, answers):
    fields = [FieldEntry(name, key.kind, 1.0) for name, key in keys.items()]
    verdicts = judge_paper(fields, list(keys.values()), answers, RULES, DIAGNOSES)
    return dict(zip(keys, verdicts, strict=True))


def test_the_key_to_three_figures_earns_full_marks(template):
    for keys in papers(template):
        verdicts = marked(keys, {name: typed(key, key.value, 3) for name, key in keys.items()})
        assert [each for each in verdicts.values() if each.credit != 1] == []


def test_numbers_that_are_all_five_percent_off_earn_nothing(template):
    for keys in papers(template):
        numbers = {name: key for name, key in keys.items() if key.kind in MEASURED and key.value}
        for factor in (0.95, 1.05):
            answers = {name: typed(key, key.value * factor, 5) for name, key in numbers.items()}
            assert [each for each in marked(keys, answers).values() if each.credit] == []


def test_a_named_mistake_is_diagnosed_by_its_name(template):
    for keys in papers(template):
        right = {name: typed(key, key.value, 6) for name, key in keys.items()}
        for name, key in keys.items():
            for mistake, value in key.mistakes:
                verdict = marked(keys, right | {name: typed(key, value, 6)})[name]
                assert (verdict.mistake, bool(verdict.note)) == (mistake, True), (name, verdict)
