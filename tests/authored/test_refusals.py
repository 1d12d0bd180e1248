"""Faulty templates, and what `check` says of a template's draws."""

import random
import re

import pytest

import kingpost
from generator.plain_text import problem_text
from paperwork.errors import KingpostError
from problem_bank.messages import messages_in
from tests.authored.writing import PARAMETERS, SPAN, given, posed, template


def text_of(words):
    return template(top=f"text = '''{words}'''")


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        (template(top="format = 2"), "Upgrade kingpost"),
        (template(top='requires = ["L > 4"]'), "Did you mean 'require'"),
        (template(top='require = ["l > 4"]'), r"require\[1\]: 'l' is not known. Did you mean 'L'"),
        (template(top='require = ["L"]'), "there is no comparison"),
        (template(top='require = ["L > 9"]'), "none of 5,000 draws.*`L > 9`"),
        (template(top='method = "joints"'), "'joints' does not suit it"),
        (template(top='method = "statcs"'), "Did you mean 'statics'"),
        (template(parameters=PARAMETERS + 'require = ["L > 4"]'), "Move it to the top"),
        (template(parameters=PARAMETERS + 'a = "b"\nb = "a"'), "a needs b needs a"),
        (template(parameters=PARAMETERS + "a = []"), "parameters.a: the list is empty"),
        (template(parameters=PARAMETERS + "a = true"), "parameters.a.*Write a number"),
        (template(parameters=PARAMETERS + "pi = 3"), "meaning of its own"),
        (template(parameters=PARAMETERS + "a = { from = 1, to = 2, step = 0 }"), "positive `step`"),
        (template(parameters=PARAMETERS + 'a = "9^9^9"'), "a power is beyond"),
        (template(parameters=PARAMETERS + "a = \"__import__('os')\""), "not an expression"),
        (template(structure=SPAN.replace("pin", "roller")), "with L = .*unstable.*can move in x"),
        (template(structure=SPAN.replace('"-q"', '"-w"')), r"loads\[1\].qy.*'w' is not known"),
        (template("reaction.A.fy"), r"answers\[1\].*Did you mean 'Fy'"),
        (template("reaction.C.Fy"), r"answers\[1\].*C"),
        (template("reaction.A.Fy", "reaction.A.Fy"), "asks the same"),
        (template('ask = "reaction.A.Fy"\nunit = "mm"'), "cannot be in 'mm'"),
        (template('ask = "reaction.A.M"\nunit = "MN m"'), "cannot be in 'MN m'"),
        (template('ask = "reaction.A.Fy"\nsign = "cw"'), "Use up or down"),
        (template('name = "x"\nformula = "y"', 'name = "y"\nformula = "1"'), "'y' is not known"),
        (template('name = "x"\nformula = "L"\nmistakes = [{ formula = "q" }]'), "add `feedback`"),
        (
            template(
                'name = "x"\nformula = "L"\nmistakes = [{ formula = "f(q)", feedback = "a" }]'
            ),
            "not a function",
        ),
        (text_of("{{ Ei }}"), "text: 'Ei' is not known. Did you mean 'EI'"),
        (text_of("{{ L "), "text: .*line 1"),
        (text_of("{{ units.forse }}"), "Did you mean 'force'"),
        (text_of("{{ L.__class__ }}"), "does too much"),
        (text_of("{% for i in range(10**9) %}x{% endfor %}"), "does too much"),
        (text_of("{% include 'x' %}"), "does too much"),
        (text_of("{{ 'a' | center(10**9) }}"), "does too much"),
        (text_of("{{ 'a' * 1000000000 }}"), "not a number"),
        (text_of("{{ 9 ** (9 ** 9) }}"), "a power is beyond"),
        (text_of("{{ L / 0 }}"), "divides by zero"),
        (text_of("{{" + "(" * 900 + "L" + ")" * 900 + "}}"), "too involved"),
    ],
    ids=lambda value: value[:30] if "\n" not in value else "",
)
def test_a_fault_is_named_with_its_place(text, complaint):
    with pytest.raises(KingpostError, match=f"(?s)^my.toml.*{complaint}"):
        posed(text)


def test_text_prints_what_is_used():
    words = '{{ a }} {{ -L * 0.1 }} {{ (a / 8) | round(2) }} {{ maths("M_A") }}'
    words += "{% if L * 0.1 == 0.3 %} exact{% endif %}"
    text = template(top=f"text = '{words}'", parameters='a = "L/9"\nL = 3\nq = 1\nEI = 1')
    assert problem_text(posed(text), messages_in("en")).startswith("1/3 −0.3 0.04 M(A) exact")


def test_damaged_templates_are_posed_or_refused():
    whole = template(
        'ask = "member.AB.M@L/2"\nname = "M"\nunit = "kN*m"\nsign = "sagging"',
        'name = "x"\nformula = "M/cos(q)"\nmistakes = [{ formula = "M", feedback = "No." }]',
        top='text = "{{ L }} {% if q > 10 %}{{ units.force }}{% endif %}"\nrequire = "q != 12"',
    )
    tokens, dice, refused = re.findall(r"\w+|\s+|.", whole), random.Random(1), 0
    words = [at for at, token in enumerate(tokens) if token[0].isalnum()]
    for _ in range(16):
        damaged = list(tokens)
        damaged[dice.choice(words)] = dice.choice([*(tokens[at] for at in words), "", "0", "-1"])
        try:
            assert posed("".join(damaged)).solution()
        except KingpostError as error:
            assert str(error).startswith("my.toml")
            refused += 1
    assert 0 < refused < 16


def report_on(tmp_path, text):
    (tmp_path / "my.toml").write_text(text, encoding="utf-8")
    (report,) = kingpost.check(str(tmp_path / "my.toml"), seeds=1)
    return report


def test_unfit_draws_are_reported_and_left_out(tmp_path):
    parameters = 'L = [4, 6]\na = [2, 5]\nleft = ["pin", "roller"]\nq = 10\nEI = 1'
    structure = SPAN.replace("pin", "left").replace('qy = "-q"', 'Fy = "-q", at = "a"')
    text = template(parameters=parameters, structure=structure)
    report = report_on(tmp_path, text)
    impossible, unstable, few = report.warnings
    assert not report.faults
    assert re.match("2 of 8 draws are impossible.*L = 4, a = 5", impossible)
    assert re.match("3 of 8 draws are unstable.*left = roller", unstable)
    assert "only 3 different problems" in few
    drawn = {tuple(given(posed(text, seed), "L", "a")) for seed in range(15)}
    assert drawn == {(4, 2), (6, 2), (6, 5)}


def test_an_ill_conditioned_draw_is_reported_and_left_out(tmp_path):
    answer = 'name = "d"\nformula = "a/3 - 3.3*b"'
    text = template(
        answer, top='text = "{{ a }}"', parameters="a = [10, 20, 40]\nb = 1", structure=""
    )
    doubtful, unseen, _ = report_on(tmp_path, text).warnings
    assert "with a = 10: answers[1] (d) is a small difference" in doubtful
    assert "needs b, which a student is not told" in unseen
    assert {given(posed(text, seed), "a")[0] for seed in range(10)} == {20, 40}


def test_one_problem_for_everyone_fails(tmp_path):
    report = report_on(tmp_path, template(parameters="L = 4\nq = 10\nEI = 1\nunused = [1, 2]"))
    assert "every student would get the same problem" in report.faults[0]


def test_a_formula_that_is_right_for_only_some_draws_fails(tmp_path):
    report = report_on(tmp_path, template('ask = "reaction.A.Fy"\nformula = "q*min(L, 7)/2"'))
    assert re.match("3 of 15 draws fail.*L = 8", report.faults[0])
