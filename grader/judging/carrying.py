"""Error carried forward: credit for answers that are right for the student's earlier ones."""

from collections.abc import Iterator, Mapping, Sequence
from typing import cast

from grader.judging.closeness import follows_to, is_right, number_of
from grader.judging.evidence import Answer, Evidence
from grader.judging.judgement import Judgement, Scheme, status_of
from paperwork.formula import evaluate, fields_in
from paperwork.keys import SIGN
from problem_bank.blocks import Say


def carried_forward(answers: Sequence[Answer], scheme: Scheme) -> dict[str, Judgement]:
    """The better verdicts, by field. `answers` are a paper's numbers, integers and expressions."""
    by_name = {answer.name: answer for answer in answers}
    unpaid = [each for each in answers if each.key.follows and each.verdict.credit < 1]
    following = {each.name: found for each in unpaid if (found := _sources(each, by_name, 1))}
    evidence = Evidence(answers, following)
    verdicts: dict[str, Judgement] = {}
    for answer in unpaid:
        if sources := following.get(answer.name):
            verdict = _followed(answer, sources, evidence)
        else:
            verdict = _followed_but_for_sign(answer, by_name, evidence, scheme)
        if verdict:
            verdicts[answer.name] = verdict
    return verdicts


def _followed(answer: Answer, sources: Sequence[Answer], evidence: Evidence) -> Judgement | None:
    if evidence.rules_out(answer, sources):
        return None
    given, names = answer.verdict.given, [source.name for source in sources]
    if evidence.shows_work(sources):
        note = Say("marking.carried", fields=names)
        return Judgement(given, "correct", 1.0, note, None, answer.value, carried=True)
    if answer.verdict.credit or not all(source.is_credible for source in sources):
        return None
    note = Say("marking.review.carried", fields=names)
    return Judgement(given, "review", 0.0, note, None, answer.value)


def _followed_but_for_sign(
    answer: Answer, by_name: Mapping[str, Answer], evidence: Evidence, scheme: Scheme
) -> Judgement | None:
    credit = scheme.credit(SIGN)
    if credit <= answer.verdict.credit or SIGN not in dict(answer.key.mistakes):
        return None
    sources = _sources(answer, by_name, -1)
    if not sources or evidence.rules_out(answer, sources) or not evidence.shows_work(sources):
        return None
    note = Say("marking.carried-sign", fields=[source.name for source in sources])
    given = answer.verdict.given
    return Judgement(given, status_of(credit), credit, note, SIGN, answer.value, carried=True)


def _sources(answer: Answer, by_name: Mapping[str, Answer], sign: int) -> list[Answer]:
    """The earlier answers from which this one follows, leaving out those that are right."""
    if answer.value is None:
        return []
    for route in answer.key.follows:
        names = dict.fromkeys(fields_in(route))
        earlier = [by_name[name] for name in names if name in by_name]
        if len(earlier) < len(names):
            continue
        for values in _workings(earlier):
            target = evaluate(route, values)
            if follows_to(sign * answer.value, target, answer.key, answer.tolerance):
                changed = [each for each in earlier if values[each.name] != number_of(each.key)]
                slips = [each for each in changed if not is_right(values[each.name], each.key)]
                if changed:
                    return slips or changed  # right but rounded, where there is no slip
    return []


def _workings(earlier: Sequence[Answer]) -> Iterator[dict[str, float]]:
    """The values that the student may have worked with: as typed, or as on the calculator."""
    yield {each.name: number_of(each.key) if each.value is None else each.value for each in earlier}
    yield {each.name: _unrounded(each) for each in earlier}


def _unrounded(answer: Answer) -> float:
    if answer.value is None or answer.verdict.status == "correct":
        return number_of(answer.key)
    return cast(float, dict(answer.key.mistakes).get(answer.verdict.mistake or "", answer.value))
