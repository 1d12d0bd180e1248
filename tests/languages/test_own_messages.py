"""A teacher's wording, from the exam file to the papers and the feedback."""

import pytest

import kingpost
from paperwork.errors import KingpostError
from problem_bank.blocks import Say
from problem_bank.messages import catalogue_of, messages_in
from tests.generator.exams import HEAD, JOINTS, build, sheet_from_key
from tests.generator.printed import read_back


def built(folder, messages, settings="", **options):
    (folder / "words.toml").write_text(messages, encoding="utf-8")
    exam = f'{HEAD}{settings}messages = "words.toml"\n{JOINTS}'
    return build(folder, exam, ["1,Ann"], **options)


def text_of(pdf):
    return " ".join(page.extract_text() for page in read_back(pdf.read_bytes()).pages)


def test_papers_and_feedback_use_them_even_once_the_file_is_gone(tmp_path):
    messages = 'ask.bar = "Thrust of {{ member }}"\nfeedback.status.correct = "splendid"'
    out = built(tmp_path, messages)
    (tmp_path / "words.toml").unlink()
    assert "Thrust of" in text_of(out / "papers.pdf")
    feedback = text_of(kingpost.grade(out, sheet_from_key(out)).results / "feedback" / "1.pdf")
    assert "splendid" in feedback
    assert "Force in bar" not in feedback


def test_only_a_change_to_the_papers_stops_a_rebuild(tmp_path):
    built(tmp_path, 'page.name = "Surname"')
    built(tmp_path, 'page.name = "Surname"\nmistake.sign = "Mind the sign."')
    with pytest.raises(KingpostError, match="the messages"):
        built(tmp_path, 'page.name = "Family name"')


def test_a_new_language_needs_only_a_file(tmp_path):
    messages = 'language.direction = "rtl"\nlanguage.numerals = "۰۱۲۳۴۵۶۷۸۹."\n'
    messages += 'page.problem = "سوال نمبر {{ number }}"'
    with pytest.warns(UserWarning, match=r"lacks \d+ messages for 'ur'"):
        out = built(tmp_path, messages, 'language = "ur"\ndigits = "native"\n')
    assert "سوال نمبر ۱" in text_of(out / "papers.pdf")
    assert kingpost.grade(out, sheet_from_key(out)).to_review == 0


@pytest.mark.parametrize(
    ("messages", "complaint"),
    [
        ('page.nmae = "x"', "page.nmae: there is no such message. Did you mean 'page.name'"),
        ('ask.bar = "{{ membr }}"', "no placeholder 'membr'. Did you mean 'member'"),
        ('ask.bar = "{{ member "', "The English is: Force in bar"),
        ('ask.bar = "{{ member | shout }}"', "No filter named 'shout'"),
        ('ask.bar = "{{ member.length }}"', "Your message 'ask.bar' cannot be printed"),
        ('ask.bar = "{{ member.__class__ }}"', "unsafe"),
        ("page.name = 3", "Put it in quotes"),
        ('language.direction = "up"', '"ltr" or "rtl"'),
        ('language.numerals = "012"', "from zero to nine"),
        ("# nothing", "has no messages"),
    ],
)
def test_a_faulty_message_is_refused_by_name(tmp_path, messages, complaint):
    with pytest.raises(KingpostError, match=complaint):
        built(tmp_path, messages)
    assert not (tmp_path / "out" / "papers.pdf").exists()


def test_leaving_out_a_value_earns_a_warning(tmp_path):
    with pytest.warns(UserWarning, match=r"ask.bar leaves out \{\{ member \}\}"):
        built(tmp_path, 'ask.bar = "Force"')


def test_english_stands_in_for_a_missing_message():
    assert "page.name" not in catalogue_of("tr")
    turkish = messages_in("tr", own={"page.solution": "Çözüm"})
    assert [turkish.text(Say(f"page.{key}")) for key in ("solution", "name")] == ["Çözüm", "Name"]
