"""The stress test of templates: both solvers agree, pages are clean, and variants differ."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from msgspec.structs import replace

from generator.documents import Masthead, problem_pages
from generator.proofreading import proofread
from generator.variety import Sample, best_guesses, repeats, sample_of, unfairness
from generator.workers import in_order, seldom_collected, workers_for
from paperwork.errors import KingpostError
from paperwork.keys import Kind
from problem_bank.authored.source import Source
from problem_bank.bank import templates
from problem_bank.messages import messages_in
from problem_bank.posing import draw_problem, variant_of
from problem_bank.request import Request, found, request, template_of
from problem_bank.template import LEVELS
from problem_bank.units import SYSTEMS

_BATCH = 25  # seeds to a task
_OTHER_FORM_EVERY = 2  # these seeds are also tried in another unit system or format
_LAYOUT_EVERY = 10
_SLOW_AUDIT_EVERY = 100  # from the end of each hundred, so that a short run stays short
_FAULTS_SHOWN = 5


@dataclass(frozen=True, slots=True)
class Report:
    """What `check` found for one template at one level, by one method.

    `repeats` is the share of variants that repeat an earlier one, and `best_guess` the largest
    share of them on which one guess at a field is right. `warnings` do not fail the check.
    """

    template: str
    level: int
    method: str
    seeds: int
    repeats: float
    best_guess: float
    faults: tuple[str, ...]
    warnings: tuple[str, ...] = ()

    def __str__(self) -> str:
        lines = [
            f"{'FAIL' if self.faults else 'ok':4}  {self.template:26} level {self.level}  "
            f"{self.method:22} repeats {self.repeats:5.1%}  best guess {self.best_guess:4.0%}",
            *(f"      {fault}" for fault in self.faults[:_FAULTS_SHOWN]),
        ]
        if len(self.faults) > _FAULTS_SHOWN:
            lines.append(f"      and {len(self.faults) - _FAULTS_SHOWN} more")
        return "\n".join([*lines, *(f"      warning: {each}" for each in self.warnings)])


class _Form(NamedTuple):
    """The fields that a seed gave in another unit system or format."""

    name: str
    kinds: tuple[Kind, ...]


class _Tried(NamedTuple):
    samples: list[Sample]
    faults: list[str]
    forms: list[_Form]


def check_bank(
    template_ids: Sequence[str],
    seeds: int,
    jobs: int = 1,
    progress: Callable[[int, int], None] | None = None,
) -> list[Report]:
    """A report for each level and method of these templates, or of all where none is named."""
    if seeds < 1:
        raise KingpostError(f"Ask for at least one seed, not {seeds}.")
    chosen = [found(name) for name in dict.fromkeys(template_ids)] or list(templates())
    requests = [each for named in chosen for each in _requests(named)]
    batches = [range(start, min(start + _BATCH, seeds)) for start in range(0, seeds, _BATCH)]
    tasks = [(asked, batch) for asked in requests for batch in batches]
    reports: list[Report] = []
    with workers_for(jobs, len(tasks)) as executor:
        results = in_order(_try_seeds, tasks, executor)
        for asked in requests:
            samples: list[Sample] = []
            faults: list[str] = []
            forms: list[_Form] = []
            for done, some in enumerate(islice(results, len(batches)), 1):
                samples += some.samples
                faults += some.faults
                forms += some.forms
                if progress:
                    progress(len(reports) * len(batches) + done, len(tasks))
            reports.append(_report(asked, seeds, samples, [*_unlike_fields(forms), *faults]))
    return reports


def _requests(named: str | Source) -> list[Request]:
    if isinstance(named, Source):
        from generator.check_own import usual_request

        return [usual_request(named)]
    methods = template_of(named).methods
    return [request(named, level=level, method=method) for method in methods for level in LEVELS]


def _report(asked: Request, seeds: int, samples: list[Sample], faults: list[str]) -> Report:
    repeated, best_guess = (repeats(samples), max(best_guesses(samples))) if samples else (0, 0)
    warnings: list[str] = []
    if asked.source:
        from generator.check_own import findings

        faults, warnings = findings(asked, asked.source, seeds, samples, faults)
    elif samples:
        faults = [*unfairness(samples), *faults]
    about = asked.template, asked.level, asked.method, seeds
    return Report(*about, repeated, best_guess, tuple(faults), tuple(warnings))


def _unlike_fields(forms: Iterable[_Form]) -> Iterator[str]:
    for name, count in Counter(form.name for form in dict.fromkeys(forms)).items():
        if count > 1:
            yield f"its variants do not all have the same fields ({name})"


@seldom_collected()
def _try_seeds(task: tuple[Request, range]) -> _Tried:
    usual, seeds = task
    others = list(_other_forms(usual))
    samples, faults, forms = tried = _Tried([], [], [])
    for seed in seeds:
        turn, off_turn = divmod(seed, _OTHER_FORM_EVERY)
        for asked in [usual] if off_turn else [usual, others[turn % len(others)]]:
            form = f"{asked.units}, {asked.format}"
            try:
                sample, seen = _try_seed(asked, seed)
            except KingpostError as error:
                faults.append(str(error))
                continue
            except Exception as error:  # a template's bug is what this command is there to report
                seen = [f"it crashed with {error!r}"]
            else:
                if asked is usual:
                    samples.append(sample)
                else:
                    forms.append(_Form(form, sample.kinds))
            faults += [f"seed {seed} ({form}): {each}" for each in seen]
    return tried


def _other_forms(usual: Request) -> Iterator[Request]:
    if usual.source:  # its numbers are for one system, and few have a symbolic form
        yield replace(usual, format="choice")
        return
    yield from (replace(usual, units=units) for units in SYSTEMS if units != usual.units)
    yield replace(usual, format="choice")
    if template_of(usual.template).symbolic:
        yield replace(usual, format="symbolic")


def _try_seed(asked: Request, seed: int) -> tuple[Sample, list[str]]:
    messages = messages_in(asked.language, own=asked.messages)
    problem = draw_problem(asked, seed)
    variant = variant_of(problem, asked, seed)
    seen = list(proofread(variant, messages, problem))
    if problem.audit:
        seen += problem.audit((seed + 1) % _SLOW_AUDIT_EVERY == 0)
    if seed % _LAYOUT_EVERY == 0:
        problem_pages(Masthead(asked.template), variant, messages)
    if asked.source and isinstance(values := variant.givens["parameters"], dict):
        given = ", ".join(f"{name} = {value}" for name, value in values.items())
        seen = [f"with {given}: {each}" for each in seen]
    return sample_of(variant), seen
