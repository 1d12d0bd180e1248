"""The record reads back as it was written, in any layout, and damage never passes for a record."""

import json
import re

import pytest
from msgspec.structs import replace

from paperwork.errors import KingpostError
from paperwork.keys import Key, Mistake, Option
from paperwork.record import FieldEntry, Paper, ProblemEntry, Record, Student
from paperwork.record_file import paper_line, read_record, reading_record, writing_record
from paperwork.record_format import Drawn
from paperwork.rules import Rules
from paperwork.tolerance import Tolerance

KEYS = (
    Key("number", 0.0, "Reaction", "0.0", "kN", "up", 12.0, (-0.012, 0.012)),
    Key(
        "number",
        -1 / 3,
        "Force",
        repr(-1 / 3),
        mistakes=(Mistake("sign", 1 / 3),),
        follows=(("+", ("*", "1a", 0.5), -1 / 3),),
    ),
    Key("integer", 2, "Degree", "2", mistakes=(Mistake("hinge", 3),)),
    Key("choice", "A", "Verdict", "A", options=(Option("A", "5 kN", ("A", "a")),), lettered=True),
    Key("set", ("AB",), "Bars", "AB", members=("AB", "BC"), mistakes=(Mistake("none", ()),)),
    Key("expression", 5 / 48, "Sag", "5PL^3/(48EI)", powers=(("P", 1), ("E", -1))),
)
FIELDS = tuple(
    FieldEntry(f"1{letter}", key.kind, 1.5, Tolerance(2, True) if letter == "b" else None)
    for letter, key in zip("abcdef", KEYS, strict=True)
)
AWKWARD = 'سارة "}],"variants":[ \u2028\n,"papers":['
RECORD = Record(
    AWKWARD,
    "secret",
    "en",
    "kN-m",
    "A4",
    Rules(tolerance=0.05, mistakes={"hinge": 0.25}),
    (ProblemEntry("p", "t", "T", 2, "m", "numeric", {"family": "roof"}, 9.0, FIELDS),),
    {"sign": "Wrong sign."},
    [Paper(Student(f"00{i}", AWKWARD, "a@example.org"), f"C{i}", f"00{i}", KEYS) for i in range(3)],
)
DRAWN = [Drawn(2**64 - 1, {"structure": {"nodes": {"A": [0, "1/3"]}}}, "abc")]


@pytest.fixture
def path(tmp_path):
    with writing_record(tmp_path / "exam.json", replace(RECORD, papers=()), {"date": "May"}) as add:
        for paper in RECORD.papers:
            add(paper, DRAWN)
    return tmp_path / "exam.json"


def test_it_reads_back_from_the_file_or_its_folder(path):
    assert read_record(path) == read_record(path.parent) == RECORD
    with reading_record(path) as (head, papers):
        assert head.heading == {"date": "May"}
        assert [variants for _, variants in papers] == [DRAWN] * 3


def test_it_is_json_with_a_paper_to_a_line(path):
    assert json.loads(path.read_bytes())["format"] == 1
    assert path.read_bytes().count(b"\n") == len(RECORD.papers) + 2


def test_papers_share_what_they_have_in_common(path):
    first, second, _ = read_record(path).papers
    assert first.keys[0].label is second.keys[0].label
    assert first.keys[3].options is second.keys[3].options


@pytest.mark.parametrize(
    "saved",
    [
        lambda data: json.dumps(json.loads(data), indent=2, sort_keys=True).encode(),
        lambda data: json.dumps(json.loads(data), indent=4).encode("utf-16"),
        lambda data: json.dumps(json.loads(data), separators=(",", ":")).encode(),
        lambda data: b"\xef\xbb\xbf" + data.replace(b"\n", b"\r\n"),
        lambda data: data.replace(b'"code":"C1",', b'\n"code":"C1",\n'),
    ],
)
def test_another_layout_opens(path, saved):
    path.write_bytes(saved(path.read_bytes()))
    assert read_record(path) == RECORD


def test_a_record_cut_short_anywhere_is_refused(path):
    data = path.read_bytes()
    line_ends = [match.end() for match in re.finditer(b"\n", data[:-1])]
    for length in [*range(0, len(data) - 1, 37), *line_ends]:
        path.write_bytes(data[:length])
        with pytest.raises(KingpostError, match="damaged"):
            read_record(path)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (b'"value":2,', b'"value":"two",'),
        (b'"value":0.0', b'"value":NaN'),
        (b'"kind":"set","value"', b'"kind":"number","value"'),
        (b'["*","1a"', b'["*","9z"'),
        (b'"file":"001"', b'"file":"../001"'),
        (b'"points":1.5', b'"points":null'),
        (b'"format":1', b'"format":0'),
    ],
)
def test_a_wrong_value_is_refused(path, old, new):
    assert old in path.read_bytes()
    path.write_bytes(path.read_bytes().replace(old, new))
    with pytest.raises(KingpostError, match="damaged"):
        read_record(path)


def test_a_newer_format_asks_for_an_upgrade(path):
    path.write_text('{"format": 2, "anything": []}')
    with pytest.raises(KingpostError, match=r"format 2.*Upgrade kingpost"):
        read_record(path)


def test_a_missing_record_names_the_mend(tmp_path):
    with pytest.raises(KingpostError, match="Give the folder that `kingpost build` wrote"):
        read_record(tmp_path)


@pytest.mark.parametrize("number", [float("nan"), float("inf")])
def test_a_key_that_is_no_number_is_never_written(number):
    """RFC 8259 has no such numbers, and a null in their place would be marked as damage later."""
    paper = replace(RECORD.papers[0], keys=(replace(KEYS[0], value=number),))
    with pytest.raises(ValueError, match="Out of range"):
        paper_line(paper, ())
