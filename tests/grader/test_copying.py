"""Finding planted copies, and accusing nobody in an honest simulated class."""

from collections import Counter
from random import Random

import pytest
from msgspec.structs import replace

from grader.copying import THRESHOLD, find_copies
from grader.judging import judge_paper
from grader.simulation import simulated_answers
from paperwork.record import FieldEntry, Paper, ProblemEntry, Record, Student
from paperwork.rules import Rules
from tests.grader.judged import DIAGNOSES, expression, number
from tests.grader.test_typed_selections import FORCES, VERDICT, ZERO_BARS


def beam(dice, problem):
    """A point load on a span. Few values are drawn, so many papers share a key."""
    load, a, b = dice.choice((10, 12, 15, 20, 24, 30)), dice.randint(1, 5), dice.randint(2, 6)
    left = load * b / (a + b)
    return [
        number(left, sense="up", slip=load / 2 + 1),
        number(load - left, sense="up", follows=(("-", load, f"{problem}a"),)),
        number(left * a, "kN·m", "sagging", follows=(("*", a, f"{problem}a"),)),
    ]


def letters(dice, _):
    return [
        replace(FORCES, value=name, typed=name, mistakes=()) for name in dice.choices("ABCD", k=4)
    ]


def mixed(dice, _):
    coefficient = dice.randint(1, 30) / 8
    moment = replace(expression(coefficient, P=1, L=1), typed=f"{coefficient}PL")
    return [VERDICT, ZERO_BARS, moment]


def exam(students, problems, seed=0):
    dice = Random(seed)
    drawn = [[pose(dice, at) for at, pose in enumerate(problems, 1)] for _ in range(students)]
    entries = []
    for at, keys in enumerate(drawn[0], 1):
        named = zip("abcd", keys, strict=False)
        fields = tuple(FieldEntry(f"{at}{letter}", key.kind, 1) for letter, key in named)
        entries.append(ProblemEntry(str(at), "", "", 1, "", "", {}, len(fields), fields))
    papers = [
        Paper(Student(f"s{at}"), "", "", tuple(key for keys in paper for key in keys))
        for at, paper in enumerate(drawn)
    ]
    return Record("", "", "en", "kN-m", "A4", Rules(), tuple(entries), DIAGNOSES, papers)


def judged(record, rows):
    keys = {paper.student.id: paper.keys for paper in record.papers}
    return {
        row["student_id"]: judge_paper(
            record.fields, keys[row["student_id"]], row, record.rules, record.diagnoses
        )
        for row in rows
    }


def right_answers(record, paper):
    return {field.name: key.typed for field, key in zip(record.fields, paper.keys, strict=True)}


def honest_rows(record, seed):
    """Classes of three have no copier."""
    classes = (record.papers[at : at + 3] for at in range(0, len(record.papers), 3))
    return [
        row
        for at, papers in enumerate(classes)
        for row in simulated_answers(replace(record, papers=papers), f"{seed} {at}")
    ]


def copies(record, rows):
    return find_copies(record.papers, judged(record, rows), record.fields)


@pytest.mark.parametrize(
    ("students", "problems"),
    [(8, [beam] * 3), (40, [beam] * 4), (600, [beam] * 6), (30, [letters] * 6)],
)
def test_a_planted_copy_is_found(students, problems):
    record = exam(students, problems)
    rows = honest_rows(record, 0)
    rows[2] |= right_answers(record, record.papers[5])
    (copy,) = copies(record, rows)
    assert (copy.student_id, copy.source_id) == ("s2", "s5")
    assert copy.chance < THRESHOLD and len(copy.fields) > len(problems)


@pytest.mark.parametrize(("students", "seeds"), [(6, 30), (30, 20), (600, 1)])
def test_an_honest_class_is_not_accused(students, seeds):
    for seed in range(seeds):
        record = exam(students, [beam, beam, beam, beam, letters, mixed], seed)
        assert copies(record, honest_rows(record, seed)) == []


def test_one_problem_whose_fields_move_together_is_not_enough():
    record = exam(300, [beam] * 4)
    rows = honest_rows(record, 0)
    other = right_answers(record, record.papers[5])
    rows[2] |= {name: other[name] for name in ("1a", "1b", "1c")}
    assert copies(record, rows) == []


def test_a_class_of_one_or_of_absentees():
    assert copies(exam(1, [beam]), []) == copies(exam(5, [beam]), []) == []


def test_the_simulated_class():
    record = exam(60, [beam, beam, beam, beam, letters, mixed])
    rows = simulated_answers(record, 1)
    assert rows == simulated_answers(record, 1) != simulated_answers(record, 2)
    assert len(rows) == 59
    assert list(rows[0]) == ["student_id", "name", *(field.name for field in record.fields)]
    verdicts = [each for paper in judged(record, rows).values() for each in paper]
    statuses = Counter(each.status for each in verdicts)
    assert len(statuses) == 5 and statuses["review"] < 0.02 * len(verdicts)
    assert 0.6 < statuses["correct"] / len(verdicts) < 0.9
    assert {"sign", "slip"} <= {each.mistake for each in verdicts}
    assert any(each.carried for each in verdicts)
    assert len(copies(record, rows)) == 1


def test_a_sign_that_has_no_word_is_simulated_as_a_sign():
    record = exam(40, [lambda dice, _: [number(-dice.uniform(5, 50), sense="signed")]])
    rows = simulated_answers(record, 1)
    assert not any("(" in row["1a"] for row in rows)
    assert Counter(paper[0].status for paper in judged(record, rows).values())["correct"] > 20
