"""What becomes of a template's draws, in the teacher's own terms."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from itertools import islice

from msgspec import Struct, field

from mechanics.questions import kind
from paperwork.errors import KingpostError
from problem_bank.authored.case import MOST_DRAWS, case_of
from problem_bank.authored.definition import Definition
from problem_bank.authored.fields import Fields
from problem_bank.authored.formulas import is_round, names_in
from problem_bank.authored.parameters import Values, drawn, every_draw, numbers
from problem_bank.authored.planning import RESULTS, Plan
from problem_bank.authored.refusals import Unfit
from problem_bank.authored.solved import Setting, Solved
from problem_bank.draw import Dice

SMALL_POOL = 200  # below this, a class of forty is likely to hold several equal pairs
_LARGE_MOVEMENT = 0.1  # of the longest member
_NAMES = ("node", "member", "hinges", "releases", "hold")
_STIFFNESSES = ("EI", "EA", "GAs", "springs", "end_springs", "alpha")
_LEFT_OUT = {
    "impossible": "{share} are impossible, and are left out",
    "unstable": "{share} are unstable, and are left out",
    "doubtful": "{share} are ill-conditioned, and are left out",
}


class Census(Struct):
    """`pool` is the number of different problems; an estimate, unless every draw was tried."""

    pool: int = 0
    complete: bool = False
    warnings: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)


def census(definition: Definition, setting: Setting, plan: Plan, most: int) -> Census:
    """Of every draw, if there are no more than `most`; or else of so many."""
    tally = _Tally(definition, setting, plan)
    draws = list(islice(every_draw(definition.parameters, {}), most + 1))
    if complete := len(draws) <= most:
        for each in draws:
            tally.add(each, 1)
    else:
        dice = Dice(0)
        while tally.tried - len(tally.notes["unmet"]) < most and tally.tried < 4 * MOST_DRAWS:
            try:
                tally.add(*drawn(definition.parameters, lambda n: dice.integer(0, n - 1)))
            except Unfit as unfit:
                tally.add(unfit, 0)
    return tally.report(complete)


class _Tally:
    def __init__(self, definition: Definition, setting: Setting, plan: Plan) -> None:
        self.definition, self.setting, self.plan = definition, setting, plan
        self.tried = 0
        self.notes: defaultdict[str, list[str]] = defaultdict(list)  # examples, by what was seen
        self.weights: Counter[str] = Counter()
        self.problems: dict[str, set[object]] = {"fit": set(), "doubtful": set()}
        self.shown: set[str] = set()

    def add(self, values: Values | Unfit, ways: int) -> None:
        self.tried += 1
        if isinstance(values, Unfit):
            self.notes[values.flaw].append(values.told())
            return
        about = ""
        try:
            case = case_of(self.definition, values)
            about = str(case)
            self.shown = self.shown or _shown(self.definition, case.shows_stiffness)
            solved = Solved(case, self.setting, self.plan)
            _ = solved.named
            if any(each.keys.formula for each in self.definition.answers):
                list(Fields(solved))
            doubt = next(solved.doubts(), None)
        except Unfit as unfit:
            self.notes[unfit.flaw].append(unfit.under(about or unfit.values).told())
        except KingpostError as error:
            self.notes["fault"].append(f"with {about}: {error}")
        else:
            outcome = "doubtful" if doubt else "fit"
            self.notes[outcome].append(f"with {about}: {doubt}")
            self.weights[outcome] += ways
            self.problems[outcome].add(tuple(str(values[name]) for name in sorted(self.shown)))
            for remark in _remarks(solved, self.shown):
                self.notes[f"remark {remark}"].append(about)

    def report(self, complete: bool) -> Census:
        notes, found = self.notes, Census(complete=complete)
        usable = "fit" if notes["fit"] else "doubtful"
        found.pool = len(self.problems[usable])
        if not complete:
            found.pool = self._estimate(usable)
        met = self.tried - len(notes["unmet"])

        def share(kind: str) -> str:
            return f"{len(notes[kind])} of {met} draws"

        if notes["fault"]:
            found.faults.append(f"{share('fault')} fail. For example, {notes['fault'][0]}")
        for flaw, words in _LEFT_OUT.items():
            if notes[flaw]:
                # Each student's draw is tried again only so many times.
                kept = flaw == "doubtful" and len(notes["fit"]) < 0.3 * len(notes[flaw])
                line = words.replace("are left out", "too many to leave out") if kept else words
                example = f"{line.format(share=share(flaw))}. For example, {notes[flaw][0]}"
                mend = ". Change the ranges, or widen that answer's tolerance." if kept else ""
                found.warnings.append(example + mend)
        if 0 < met < self.tried / 200:
            found.warnings.append(
                f"only {met} of {self.tried:,} draws meet `require`, so a build may find none for "
                "some student. Narrow the ranges, or derive one parameter from the others."
            )
        for name, examples in notes.items():
            if name.startswith("remark "):
                found.warnings.append(f"{name[7:]} This was seen with {examples[0]}.")
        found.warnings += _unseen(self.definition, self.shown)
        if found.pool <= 1 and not found.faults:
            found.faults.append(
                "every student would get the same problem. Give a parameter a list or a range."
                if found.pool
                else "no draw makes a problem."
            )
        elif 1 < found.pool < SMALL_POOL:
            found.warnings.append(
                f"it has only {'' if complete else 'about '}{found.pool} different problems, so "
                "some students will share one. For more, add values or use a finer step."
            )
        return found

    def _estimate(self, usable: str) -> int:
        """From the repeats where there are many, and else from the size of the ranges."""
        seen = len(self.problems[usable])
        by_ranges = max(seen, self.weights[usable] // self.tried)
        return seen if seen < len(self.notes[usable]) / 3 else by_ranges


def _strings(data: object, skipped: Collection[str]) -> Iterator[str]:
    """The expressions of a structure's data."""
    if isinstance(data, str):
        yield data
    elif isinstance(data, list):
        for item in data:
            yield from _strings(item, skipped)
    elif isinstance(data, Mapping):
        for key, value in data.items():
            ends = key == "nodes" and isinstance(value, list)
            if not ends and key not in skipped:
                yield from _strings(value, skipped)


def _shown(definition: Definition, stiffness: bool) -> set[str]:
    """The parameters that a student can read from the page."""
    names = set(definition.text.names)
    positions = [text for each in definition.answers for text in each.positions]
    skipped = _NAMES if stiffness else _NAMES + _STIFFNESSES
    for text in (*_strings(definition.keys.structure, skipped), *positions):
        with suppress(KingpostError):
            names.update(names_in(text))
    names.update(n for each in definition.answers if each.label for n in each.label.names)
    return names & {each.name for each in definition.parameters}


def _unseen(definition: Definition, shown: set[str]) -> Iterator[str]:
    parameters = {each.name: each for each in definition.parameters}
    for answer in definition.answers:
        needed, met = [] if answer.keys.ask else names_in(answer.keys.formula), set(shown)
        while needed:
            if (each := parameters.get(needed.pop())) and each.name not in met:
                met.add(each.name)
                needed += each.needs if each.is_derived else ()
                if not each.is_derived:
                    yield (
                        f"{answer.place} needs {each.name}, which a student is not told. "
                        f"Put {{{{ {each.name} }}}} in the text."
                    )


def _remarks(solved: Solved, shown: set[str]) -> Iterator[str]:
    case = solved.case
    for name, value in numbers(case.values).items():
        if name in shown and not is_round(value):
            yield f'{name} is not a round number, so it prints badly. Write "round(…, 2)" for it.'
    used = tuple(stage.method for stage in solved.stages)
    if RESULTS in used:
        left = {each.ask for each in solved.stages[-1].questions}
        places = ", ".join(place for place, ask in case.asks.items() if ask in left)
        yield f"no hand method reaches {places}, so the solution gives results and diagrams."
    elif not set(used) <= set(solved.plan):
        yield f"{'+'.join(solved.plan)} does not suit every draw; some use {'+'.join(used)}."
    for place, ask in case.asks.items():
        if place in solved.puts and kind(ask) in ("displacement", "rotation"):
            longest = max(float(case.structure.length(m)) for m in case.structure.members)
            size = abs(float(solved.raw(ask))) / (longest if kind(ask) == "displacement" else 1)
            if size > _LARGE_MOVEMENT:
                yield f"{place} is unrealistically large. Check EI and EA: each is 1 if left out."
