"""Every language says all that English does, with the same values, about the same problems."""

import re
import tomllib
from collections import Counter
from functools import cache

import pytest
from jinja2 import nodes

from generator.documents import Masthead, problem_pages
from generator.proofreading import proofread
from problem_bank.bank import templates
from problem_bank.blocks import Say
from problem_bank.messages import (
    LOCALES,
    catalogue_of,
    flattened,
    languages,
    messages_in,
    sandbox,
)
from problem_bank.own_messages import fault_in, left_out
from problem_bank.posing import pose
from problem_bank.request import request
from tests.generator.printed import lettering

TRANSLATED = [each for each in languages() if each != "en"]
FILES = sorted(file.name for file in (LOCALES / "en").glob("*.toml"))
# What is written in Latin letters in any language: functions and units.
NOT_ENGLISH = {"sin", "cos", "tan", "rad", "kip", "kips", "ksi"}
SUBSCRIPT = re.compile(r"(\w*,)?[a-z]{3,4}")  # net, or AB,max
WORD = re.compile(r"(?<![A-Za-z])[A-Z]?[a-z]{3,}")
JINJA = re.compile(r"\{[{%].*?[%}]\}(?!\})")
SYMBOL = re.compile(r"sym\(([^)]*)\)")


def read(language, file):
    path = LOCALES / language / file
    return dict(flattened(tomllib.loads(path.read_text(encoding="utf-8")))) if path.exists() else {}


def english_in(text):
    return set(WORD.findall(text)) - NOT_ENGLISH


def symbols_in(text):
    return set(re.findall(r"\w", "".join(SYMBOL.findall(text))))


def quoted_in(text):
    """The strings that a message chooses between to print, and those that it compares with."""
    if " if " not in text and "[" not in text:
        return "", set()
    tree = sandbox().parse(text)
    printed = [end for each in tree.find_all(nodes.CondExpr) for end in (each.expr1, each.expr2)]
    compared = [each.expr for each in tree.find_all(nodes.Operand)]
    for pair in tree.find_all(nodes.Pair):
        compared.append(pair.key)
        printed.append(pair.value)
    return (
        " ".join(str(each.value) for each in printed if isinstance(each, nodes.Const)),
        {each.value for each in compared if isinstance(each, nodes.Const)},
    )


def printed_in(text):
    return f"{JINJA.sub('', text)} {quoted_in(text)[0]}"


def cases_in(text):
    return {each for each in quoted_in(text)[1] if isinstance(each, str) and not each.isdigit()}


@pytest.mark.parametrize("file", FILES)
@pytest.mark.parametrize("language", TRANSLATED)
def test_a_file_has_the_messages_of_the_english_one(language, file):
    english, translated = read("en", file), read(language, file)
    assert [key for key in english if key not in translated] == [], "missing"
    assert [key for key in translated if key not in english] == [], "not in English"


@pytest.mark.parametrize("file", FILES)
@pytest.mark.parametrize("language", TRANSLATED)
def test_a_translation_has_the_same_placeholders_and_no_english(language, file):
    faults = {}
    for key, text in read(language, file).items():
        english = catalogue_of("en").get(key, "")
        if fault := fault_in(key, text) or left_out(key, text):
            faults[key] = fault
        elif symbols_in(text) != symbols_in(english) or text.count("**") != english.count("**"):
            faults[key] = "its symbols or bold words differ"
        elif cases_in(text) != cases_in(english):
            faults[key] = "it tells other cases apart"
        elif not key.startswith("language.") and (left := english_in(printed_in(text))):
            faults[key] = left
    assert faults == {}


@pytest.mark.parametrize("language", languages())
def test_no_key_is_in_two_files(language):
    keys = Counter(key for file in FILES for key in read(language, file))
    assert [key for key, count in keys.items() if count > 1] == []


def test_arabic_repeats_the_conjunction_of_a_list():
    messages = messages_in("ar", own={"answer.list": "{{ items }}؛ {{ items | either }}"})
    assert messages.text(Say("answer.list", items=["A", "B", "C"])) == "A وB وC؛ A أو B أو C"


def test_no_language_has_a_file_that_english_lacks():
    assert {file.name for file in LOCALES.glob("*/*.toml")} == set(FILES)


@cache
def posed(template, language):
    """Every method, level and form of a template is met at least once."""
    methods = templates()[template].methods
    forms = ("numeric", "choice", "symbolic" if templates()[template].symbolic else "numeric")
    asked = [
        {"level": n % 3 + 1, "method": methods[n % len(methods)], "format": forms[n % 3]}
        for n in range(max(3, len(methods)))
    ]
    return [pose(request(template, language=language, **each), 7) for each in asked]


@pytest.mark.parametrize("template", templates())
@pytest.mark.parametrize("language", TRANSLATED)
def test_no_english_is_left_on_a_page(language, template):
    messages = messages_in(language, "native")
    for variant in posed(template, language):
        pages = problem_pages(Masthead(""), variant, messages)
        inks = [(ink, page) for page in pages for ink in lettering(page.items)]
        runs = [ink.item for ink, _ in inks if ink.item.font != "italic"]  # italics are symbols
        said = [run.text for run in runs if run.size > 8 or not SUBSCRIPT.fullmatch(run.text)]
        assert english_in(" ".join(said)) == set()
        assert not any("\N{REPLACEMENT CHARACTER}" in ink.item.text for ink, _ in inks)
        assert all(ink.left > 55 and ink.right < page.width - 55 for ink, page in inks)


@pytest.mark.parametrize("template", templates())
@pytest.mark.parametrize("language", TRANSLATED)
def test_translated_labels_fit_their_figures(language, template):
    assert list(proofread(posed(template, language)[1], messages_in(language))) == []


@pytest.mark.parametrize("template", templates())
def test_a_seed_gives_the_same_numbers_in_every_language(template):
    def numbers(variant):
        keys = [part.key for part in variant.parts]
        return variant.givens, [
            (k.value, k.unit, k.mistakes, k.follows, [each.name for each in k.options])
            for k in keys
        ]

    english = list(map(numbers, posed(template, "en")))
    for language in TRANSLATED:
        assert list(map(numbers, posed(template, language))) == english
