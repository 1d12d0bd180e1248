"""A drill's page in headless Chromium. The grader itself gives every expected verdict."""

import json
import random

import pytest
from msgspec.structs import replace

import kingpost
from generator.drill import drill_variants
from grader.judging import judge_paper
from grader.typed.vocabulary import meanings
from kingpost.marking_data import MarkingData
from paperwork.keys import Key, Mistake
from paperwork.record import FieldEntry
from paperwork.rules import Rules
from problem_bank.blocks import Say
from problem_bank.messages import messages_in
from problem_bank.request import request
from tests.generator.browser import USABLE, browser
from tests.grader.judged import expression, integer, number
from tests.grader.test_typed_numbers import BAR_TABLE

pytestmark = pytest.mark.skipif(not USABLE, reason="Chromium is not on the PATH")

TEMPLATES = ("truss-joints", "determinacy-truss", "castellated-deflection")
FIRST, SECOND = "main > section:nth-child(1)", "main > section:nth-child(2)"
BARS = ("AB", "BC", "CD", "AD", "BD", "DE", "CE", "NO")
TABLE = [
    (number(-12.5, slip=-7.2), [typed for typed, _ in BAR_TABLE]),
    (number(-12.5, slip=-7.2), "-7.2|-7,25|7.2 C|-12.375|-12.374|-12.625|-12.626|(12.5)|-1250"),
    (number(12.7, "mm", None, tolerance="0.1"), '12.8|12.81|0.5"|1.27 cm|-12.7|1.27|0.5 in down'),
    (number(14.142, tolerance="0.1%"), "14.1|14.14|10√2|14"),
    (number(0.0, scale=40, slip=3.0), "0|0.04|0.05|-0|zero|3|0 kN|٠|0 T|1e-9"),
    (number(30, "kN·m", "ccw"), "30 kNm|30 KN-M|3.059 t.m|22.13 k'|30 cw|30 ↺|30 kN/m|3e7|30 kJ"),
    (number(2.5e8, "mm⁴", None), "250×10^6 mm4|25000 cm⁴|250.000.000|25,00,00,000|25000|2.5e-4"),
    (number(0.01, "rad", "cw"), "10 mrad|0.573°|0.573|1/100 radians|0.01 ccw|30 %|۰٫۰۱|۰/۰۱"),
    (
        replace(number(-12.5), label="نیرو"),
        "12.5-|۱۲/۵-|١٢ر٥ -|-12/5|-25/2|12.5- kN|۱۲٫۵ فشاری|١٢٫٥ ضغط|12.5kNكبس|«-۱۲٫۵»|12-5",
    ),
    (number(3, "t"), "3 T|3 t|-3 T|3 t (T)|29.42 kN|3000|٣ t"),
    (number(1250, sense="signed"), "1,250|1.250|1 250|١٬٢٥٠|1250 up|1,250.0|1.25"),
    (number(1.05, "", None), "1.05|105%|21/20|1.05 mm|۱/۰۵|1,05"),
    (
        integer(2, mistakes=(Mistake("slip", 5),)),
        "2|2.0|two|۲|2nd degree|n = 15 + 3 - 16 = 2|2.4|3|5|-2|none|2 or 3|2-3|2 m|2°|(2)",
    ),
    (
        expression(5 / 48, P=1, L=3, E=-1, I=-1),
        "5PL^3/48EI|5*P*L**3/(48*E*I)|0.1042 PL³/EI|5/48 PL^3/EI|5pl3/48ei|δ = 5PL³/48EI ↓"
        "|PL^3/12EI + PL^3/48EI|5PL^2/48EI|0.1042|5PL^3/48EI + P|7/48 PL^3/EI|5PL^3/48EI up"
        "|5FL^3/48EI|5PL^3/48*E*I|5P/48 L^3/EI|P^P|L^99|PL/|۵PL^۳/۴۸EI|0|" + "(" * 90 + "P",
    ),
    (expression(-0.75, "tension", P=1), "3P/4 (C)|-3/4P|3P/4|N = -0.75 P|-3√2P/4|3p/4 T"),
    (expression(0.125, q=1, L=2), "wL²/8|(qL/2)(L/4)|ql2/8|qL/8"),
    (
        expression(3, "sagging", E=1, I=1, Δ=1, L=-2),
        "3EIΔ/L²|3EIdelta/L^2|3*E*I*Delta/L**2|3EID/L2|3EI∆/L² hogging|3EI\\Delta/L^2|3EIδ/L^3"
        "|3EI دلتا/L^2|3EI/L^2|3EI/L^2 d|delta",
    ),
    (
        Key("set", ("BD", "CE"), "", "", members=BARS, mistakes=(Mistake("slip", ("BD",)),)),
        "BD, CE|ec db|B-D and C-E|N_BD = 0; N_CE = 0|BD|CE|BD CE AB|AB|none|no|XY|BD?|bd، ce|-"
        "|bars BD & CE only|constructor|" + " ".join(BARS),
    ),
    (Key("set", (), "", "", members=BARS), "none|0|{}|no zero-force members|AB|n/a"),
]
PIECES = "12.5|12,5|-|25|/2|1,250|۱۲/۵|٢٫٥|kN|N|t|T| |(|)|C|e1|^2|√|=|x|.|m|P|L|EI|5|/|48|½|↓|'|*|ر"


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    out = tmp_path_factory.mktemp("drill") / "drill.html"
    return kingpost.drill(*TEMPLATES, out=out, count=3, variants=2, level=1)


@pytest.fixture(scope="module")
def chromium(tmp_path_factory):
    with browser(tmp_path_factory.mktemp("profile")) as tab:
        yield tab


@pytest.fixture
def tab(chromium, page):
    chromium.open(page)
    if chromium.js("localStorage.length"):
        chromium.js("localStorage.clear()")
        chromium.open(page)
    yield chromium
    assert chromium.heard("Runtime.exceptionThrown") == []
    fetched = {each["request"]["url"] for each in chromium.heard("Network.requestWillBeSent")}
    assert {url.partition(":")[0] for url in fetched} <= {"file"} and len(fetched) <= 1


@pytest.fixture(scope="module")
def firsts():
    return drill_variants([request(each, level=1) for each in TEMPLATES], 3, 1)


def disagreements(tab, papers, rules):
    """A paper is its keys and its answers."""
    marking = MarkingData(rules, messages_in("en"))
    places = {key: at for at, key in enumerate({key for keys, _ in papers for key in keys})}
    known = json.dumps([marking.key(key, None) for key in places])
    asked = json.dumps([[[places[key] for key in keys], typed] for keys, typed in papers])
    judged = tab.js(
        f"(known => {asked}.map(([keys, typed]) => judgeProblem(keys.map(n => known[n]), typed)))"
        f"({known})"
    )
    for (keys, typed), verdicts in zip(papers, judged, strict=True):
        fields = [FieldEntry(f"1{chr(97 + n)}", key.kind, 1.0) for n, key in enumerate(keys)]
        answers = {field.name: text for field, text in zip(fields, typed, strict=True)}
        right, got = judge_paper(fields, keys, answers, rules, {})[0], verdicts[0]
        note = right.note.key if isinstance(right.note, Say) and not right.mistake else None
        expected = (right.status, pytest.approx(right.credit), right.mistake, note)
        found = (got["status"], got["credit"], got["mistake"], note and got["note"][0])
        if found != expected:
            yield typed, expected, found


def test_the_page_and_the_grader_agree_on_a_table_of_typed_answers(tab):
    rows = [(key, row.split("|") if isinstance(row, str) else row) for key, row in TABLE]
    papers = [([key], [typed]) for key, row in rows for typed in row]
    papers += [([number(4)], ["4." + "0" * length]) for length in (198, 199)]
    for value in (1250, 1.25, 12.5):  # the other answer settles the decimal mark
        for typed in ("1,250", "1.250", "۱۲/۵", "۲۵/۲"):
            others = ("7", "7.5", "7,5", "7,500", "۷٫۵")
            papers += [([number(value), number(7.5)], [typed, other]) for other in others]
    assert len(papers) > 300
    assert list(disagreements(tab, papers, Rules())) == []
    generous = Rules(sign_credit=0, mistake_credit=0.25, mistakes={"unit": 0.75})
    assert list(disagreements(tab, papers, generous)) == []


def test_they_agree_on_the_words_of_every_language(tab):
    papers = [([integer(2)], [word]) for word in meanings("count")]
    papers += [([number(3)], [f"3 {word}"]) for word in meanings("unit")]
    for word, sense in meanings("sense").items():
        papers += [([number(-3, sense=sense)], [typed]) for typed in (f"3 {word}", f"({word}) ۳")]
    assert list(disagreements(tab, papers, Rules())) == []


def test_they_agree_on_random_typing(tab):
    dice, pieces = random.Random(6), PIECES.split("|")
    keys = [key for key, _ in TABLE if key.kind != "set"]
    typed = ("".join(dice.choices(pieces, k=dice.randint(1, 5))) for _ in range(3000))
    papers = [([dice.choice(keys)], [text]) for text in typed]
    assert list(disagreements(tab, papers, Rules())) == []


def test_they_agree_on_every_option_of_a_choice(tab):
    variants = drill_variants([request("determinacy-beam", format="choice")], 2, 1)
    variants += drill_variants([request("determinacy-beam")], 4, 1)
    keys = [part.key for each in variants for part in each.parts if part.key.kind == "choice"]
    papers = [([key], [option.name]) for key in keys for option in key.options]
    assert list(disagreements(tab, papers, Rules(mistake_credit=0.25))) == []


def test_an_answer_that_follows_from_a_wrong_one_is_told_so(tab):
    keys = [number(10), replace(number(25), follows=(("*", "1a", 2.5),))]
    marking = MarkingData(Rules(), messages_in("en"))
    data = json.dumps(
        [{**marking.key(key, None), "name": f"1{n}"} for key, n in zip(keys, "ab", strict=True)]
    )
    for typed, sources in ((["12", "30"], [0]), (["12", "31"], []), (["10", "30"], [])):
        assert tab.js(f"judgeProblem({data}, {json.dumps(typed)})[1].follows") == sources


def test_a_problem_is_solved_by_keyboard_and_stays_solved(tab, page, firsts):
    keys = [part.key for part in firsts[0].parts]
    tab.focus("#forget")
    tab.press("Tab")
    tab.type(repr(-keys[0].value))
    tab.press("Enter")
    assert "the sign is not" in tab.text(f"{FIRST} .verdict")
    tab.type(repr(keys[0].value * 1.37))
    tab.press("Enter")
    assert tab.text(f"{FIRST} .verdict").startswith("Not right.")
    assert not any(map(str.isdigit, tab.text(f"{FIRST} .verdict")))  # it gives nothing away
    tab.type("3 <img src=x>")
    tab.press("Enter")
    assert tab.text(f"{FIRST} .verdict").startswith("Not checked.")
    assert tab.js("document.images.length") == 0
    for key in keys:  # Enter goes on from a right answer to the next box
        tab.type(f"{key.value:.4g} {key.unit}".replace(".", ","))
        tab.press("Enter")
    for _ in range(2):
        assert tab.text(f"{FIRST} .done") == "Solved."
        counts = tab.js("[...document.querySelectorAll('.count')].map(each => each.innerText)")
        assert counts == ["1 of 1 solved", "0 of 1 solved", "0 of 1 solved"]
        tab.open(page)
    tab.js("window.confirm = () => true; document.querySelector('#forget').click()")
    tab.open(page)
    assert (tab.text(".count"), tab.text(f"{FIRST} .verdict")) == ("0 of 1 solved", "")


def test_an_answer_is_checked_after_a_pause_with_no_key_pressed(tab, firsts):
    tab.js("window.setTimeout = (act) => (window.waiting = act)")
    tab.focus(f"{FIRST} input")
    for typed, shown in (("25/", ""), (firsts[0].parts[0].key.typed, "Right.")):
        tab.type(typed)
        tab.js("waiting()")
        assert tab.text(f"{FIRST} .verdict").strip() == shown


def test_a_problem_solved_with_its_solution_open_is_counted_apart(tab, firsts):
    tab.focus(f"{SECOND} .next")
    tab.press("Enter")
    for at, part in enumerate(firsts[1].parts):
        own = f"{SECOND} .part:nth-child({at + 1} of .part)"
        if part.key.kind == "choice":
            tab.focus(f"{own} input[value={part.key.value}]")
            tab.press(" ")
        else:
            tab.focus(f"{own} input")
            tab.type(part.key.typed)
            tab.press("Enter")
    assert "with the solution open" in tab.text(f"{SECOND} .done")
    counted = tab.text("[data-topic=determinacy] .count")
    assert counted == "0 of 1 solved (1 more with the solution open)"


def test_the_solution_comes_a_step_at_a_time_and_another_variant_starts_clean(tab):
    steps = f"document.querySelector('{FIRST} .steps').children.length"
    statement = f"document.querySelector('{FIRST} form svg').getAttribute('aria-label')"
    first = tab.js(statement)
    assert tab.js(steps) == 0
    tab.focus(f"{FIRST} .next")
    for count in (1, 2):
        tab.press("Enter")
        assert tab.js(steps) == count
        tab.press("Tab")  # from the new step, which has the focus, back to the button
    tab.focus(f"{FIRST} .whole")
    tab.press("Enter")
    assert tab.text(f"{FIRST} .steps > :last-child").startswith("Answers")
    tab.focus(f"{FIRST} .another")
    tab.press("Enter")
    assert (tab.js(steps), tab.text(f"{FIRST} .variant")) == (0, "Variant 2 of 2")
    assert tab.js(statement) != first


@pytest.mark.parametrize(("language", "direction"), [("en", "ltr"), ("fa", "rtl")])
def test_it_fits_a_phone_with_every_solution_open(chromium, tmp_path, language, direction):
    options = {"count": 3, "variants": 1, "language": language, "digits": "native"}
    chromium.open(kingpost.drill(*TEMPLATES, out=tmp_path / "a.html", **options), 360, 700)
    seen = chromium.js("""(() => {
      const all = (name) => [...document.querySelectorAll(name)];
      all(".whole").forEach((button) => button.click());
      const height = (each) => each.getBoundingClientRect().height;
      return {
        width: document.documentElement.scrollWidth,
        direction: getComputedStyle(document.body).direction,
        mirrored: all("math, figure svg, .entry").filter(
          (each) => getComputedStyle(each).direction !== "ltr").length,
        undefinedLetters: all("use").filter(
          (each) => !document.querySelector(each.getAttribute("href"))).length,
        shortestAlternative: Math.min(...all("figure svg").map((each) => each.ariaLabel.length)),
        unlabelled: all("input").filter((each) => !each.labels[0]?.innerText).length,
        smallestTarget: Math.min(...all("button:not([hidden]), input[type=text]").map(height)),
        stacked: all("mfrac").every(({children: [top, bottom]}) =>
          top.getBoundingClientRect().bottom <= bottom.getBoundingClientRect().top),
        fractions: all("mfrac").length,
      }})()""")
    assert (seen["width"], seen["direction"], seen["stacked"]) == (360, direction, True)
    assert (seen["mirrored"], seen["undefinedLetters"], seen["unlabelled"]) == (0, 0, 0)
    assert seen["shortestAlternative"] > 40 and seen["smallestTarget"] >= 44 and seen["fractions"]


def test_damaged_or_refused_storage_does_not_stop_the_page(tab, page, firsts):
    tab.js("localStorage.setItem(STORE, '[{\"at\": 9}, 3')")
    tab.open(page)
    tab.js("Storage.prototype.setItem = () => { throw new Error() }; 0")
    tab.focus(f"{FIRST} input")
    tab.type(firsts[0].parts[0].key.typed)
    tab.press("Enter")
    assert tab.text(f"{FIRST} .verdict").strip() == "Right."
    assert tab.js("document.querySelector('#not-kept').hidden") is False
    tab.js("document.activeElement.blur()")
