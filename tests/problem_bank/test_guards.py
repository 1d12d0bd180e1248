"""The guards on every problem catch the faults that they are there for."""

from collections import Counter

import pytest
from msgspec.structs import replace

from generator import check
from generator.variety import Sample, unfairness
from mechanics.exact import Fraction
from paperwork.errors import KingpostError
from problem_bank import posing
from problem_bank.bank import template_named
from problem_bank.maths import Quantity, Symbol, decimal, equals
from problem_bank.notation import Notation
from problem_bank.plain_maths import plain
from problem_bank.request import request
from problem_bank.truth import holds
from problem_bank.units import DISPLACEMENT, MOMENT, SYSTEMS


def test_a_line_is_judged_by_its_printed_digits():
    third = decimal(1 / 3)
    assert holds(equals(3 * third, 1))
    assert not holds(equals(3 * third, decimal(1.002)))
    assert not holds(equals(Symbol("M", value=-4.0), 4))
    assert holds(equals(Quantity(decimal(0.012), "m"), Quantity(decimal(12), "mm")))
    assert not holds(equals(Quantity(decimal(0.012), "m"), Quantity(decimal(1.2), "mm")))


def test_a_symbolic_value_carries_the_powers_of_its_measure():
    """The closed forms 5qL⁴/384EI and PL/4."""
    units = SYSTEMS["kN-m"].structure
    sag = Notation(units, "q").powers(DISPLACEMENT)
    assert dict(sag) == {"q": 1, "L": 4, "E": -1, "I": -1}
    moment = Notation(units, "P").number
    assert plain(moment(Fraction(1, 4), MOMENT)) == plain(moment(0.25, MOMENT)) == "PL/4"


def test_a_wrong_key_stops_the_build_and_is_not_drawn_again(monkeypatch):
    template = template_named("beam-diagrams")

    def spoilt(draw):
        problem = template.pose(draw)
        first, *rest = problem.fields
        return replace(problem, fields=[replace(first, raw=float(first.raw) * 1.001), *rest])

    monkeypatch.setattr(posing, "template_of", lambda _: replace(template, pose=spoilt))
    with pytest.raises(KingpostError, match=r"disagree on template 'beam-diagrams', seed 7"):
        posing.pose(request("beam-diagrams"), 7)


def test_a_guessable_answer_and_a_small_pool_are_reported():
    varied = [Sample(bytes([i]), ("number",), (1.1**i,)) for i in range(200)]
    assert not list(unfairness(varied))
    guessable = [each._replace(values=(5.0,)) if i % 2 else each for i, each in enumerate(varied)]
    assert "right on 50%" in next(unfairness(guessable))
    assert "only about" in next(unfairness(varied[:20] * 10))


def test_neither_the_letter_nor_the_rank_of_an_option_gives_the_key_away():
    asked = request("beam-diagrams", level=1, format="choice")
    letters, ranks = Counter(), Counter()
    for part in (part for seed in range(60) for part in posing.pose(asked, seed).parts):
        sizes = {o.name: float(o.text.split()[0].replace("−", "-")) for o in part.key.options}
        letters[part.key.value] += 1
        ranks[sorted(sizes, key=sizes.get).index(part.key.value)] += 1
    assert max(*letters.values(), *ranks.values()) < letters.total() / 3


@pytest.mark.parametrize(
    ("template", "level", "seeds"),
    [
        ("continuous-beam-settlement", 3, (0, 20, 42, 56)),  # these first drew a symmetric beam
        ("influence-frame", 2, range(8)),
        ("influence-frame", 3, range(8)),
    ],
)
def test_symbolic_variants_have_the_same_fields(template, level, seeds):
    asked = request(template, level=level, format="symbolic")
    kinds = {tuple(part.key.kind for part in posing.pose(asked, seed).parts) for seed in seeds}
    assert len(kinds) == 1


def test_fields_that_vary_in_another_format_alone_are_reported(monkeypatch):
    def short_of_a_field(asked, seed):
        problem = posing.draw_problem(asked, seed)
        odd = asked.format == "choice" and seed < 8
        return replace(problem, fields=problem.fields[:-1]) if odd else problem

    monkeypatch.setattr(check, "draw_problem", short_of_a_field)
    report = check.check_bank(["kinematic-degree"], seeds=14)[0]
    assert report.faults == ("its variants do not all have the same fields (kN-m, choice)",)
