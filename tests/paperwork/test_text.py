"""The expected text is the text that was encoded; Python's codecs are the reference."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from paperwork.decoding import decode
from paperwork.errors import KingpostError
from paperwork.text import printable, read_keys, read_text

UNICODE = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]


@pytest.mark.parametrize("encoding", UNICODE)
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("name", "text"),
    [("a.toml", '# exam\ntitle = "Étude سازه"\n'), ("a.json", '{\n"title": "Étude سازه"\n}\n')],
)
def test_keys_in_any_unicode_and_line_end(tmp_path, encoding, end, name, text):
    (tmp_path / name).write_bytes(text.replace("\n", end).encode(encoding))
    assert read_keys(tmp_path / name, warn=pytest.fail) == {"title": "Étude سازه"}


@pytest.mark.parametrize(
    ("text", "page"),
    [
        ("id,name\n1,José Müller\n2,Zoë", "windows-1252"),
        ("id,name\n1,محمد الخطيب\n2,ليلى حسن", "windows-1256"),
        ("id,name\n1,پگاه اکبري\n2,ژاله کريمي", "windows-1256"),
        ("id,name\n1,Иван Петров\n2,Анна Смирнова", "windows-1251"),
        ("id,name\n1,Νίκος Παπαδόπουλος\n2,Μαρία", "windows-1253"),
    ],
)
def test_a_code_page_is_guessed_aloud(text, page):
    warnings = []
    assert decode(text.encode(page), "a.csv", warn=warnings.append) == text
    assert len(warnings) == 1 and page in warnings[0]


def test_a_named_code_page_is_obeyed_in_silence():
    assert decode("Łukasz".encode("cp1250"), "a.csv", "cp1250", pytest.fail) == "Łukasz"
    with pytest.raises(KingpostError, match="no encoding 'klingon'"):
        decode(b"\xa3ukasz", "a.csv", "klingon")


def test_accents_are_composed_and_a_code_fence_is_taken_off():
    assert decode("Jose\u0301".encode(), "a.csv") == "Jos\u00e9"
    assert decode(b"```toml\r\na = 1\r\n```\r\n", "a.toml") == "\na = 1\n"


def test_one_stray_byte_leaves_the_rest_of_utf8_alone():
    data = "−12.5 kN·m,".encode() + b"Jos\xe9"
    assert decode(data, "a.csv", warn=lambda _: None) == "−12.5 kN·m,José"


@pytest.mark.parametrize(
    ("name", "text", "line", "mend"),
    [
        ("a.toml", "a = 1\ntitle = “Exam”\n", 2, "straight quotes"),
        ("a.toml", "a = 1\ntolerance = 1%\n", 2, "in quotes"),
        ("a.toml", "points = 2,5\n", 1, "with a point"),
        ("a.toml", 'title = "Exam\nb = 1\n', 1, "Close the quotes"),
        ("a.toml", 'logo = "C:\\Users\\me.png"\n', 1, "backslash"),
        ("a.toml", "a = 1\na = 2\n", 2, "twice"),
        ("a.toml", "[problems]\na = 1\n[problems]\n", 3, "[[two brackets]]"),
        ("a.toml", "title: Exam\n", 1, "Write ="),
        ("a.toml", "a = [1,\n2\n", 2, "bracket"),
        ("a.json", '{"a": 1,\n}', 2, "Remove the comma"),
        ("a.json", "{\n'a': 1}", 2, "double quotes"),
        ("a.json", '{"a": 1\n"b": 2}', 2, "missing comma"),
        ("a.json", '{"A": {"x": 1}, "x": "{",\n"n": {"A": 1,\n"A": 2}}', 3, '"A" is given twice'),
    ],
)
def test_a_syntax_error_names_its_line_and_mend(tmp_path, name, text, line, mend):
    (tmp_path / name).write_text(text, encoding="utf-8")
    with pytest.raises(KingpostError, match=f"{name}, line {line}: .*{re.escape(mend)}"):
        read_keys(tmp_path / name)


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (b"", "is empty"),
        (b"%PDF-1.7 and so on", "not a text file"),
        (bytes(range(256)) * 4, "not a text file"),
        (b"\xff\xfea\x00b", "cut short"),
        (b"[" * 100_000, "nested too deeply"),
        (b"1" * 10_000, "thousands of digits"),
    ],
    ids=range(6),
)
def test_what_is_not_keys_is_refused(tmp_path, data, said):
    (tmp_path / "a.json").write_bytes(data)
    with pytest.raises(KingpostError, match=said):
        read_keys(tmp_path / "a.json")


def test_a_missing_file_suggests_its_neighbour(tmp_path):
    (tmp_path / "roster.csv").touch()
    with pytest.raises(KingpostError, match=r"Did you mean 'roster\.csv'"):
        read_text(tmp_path / "rooster.csv")
    with pytest.raises(KingpostError, match="is a folder"):
        read_text(tmp_path)


@settings(derandomize=True, deadline=None)
@given(st.text(st.characters(exclude_categories=())))
def test_printable_text_is_one_line_that_xml_can_hold(text):
    shown = printable(text)
    assert len(shown.splitlines()) <= 1
    assert not re.search("[\x00-\x1f\ud800-\udfff\ufffe\uffff]", shown)
    assert printable(shown) == shown
