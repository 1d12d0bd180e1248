import re
from pathlib import PureWindowsPath

from generator.candidates import enrol
from paperwork.record import Student


def enrolled(ids, seed="s", earlier=()):
    known = {each.student.id: each for each in earlier}
    return enrol([Student(each) for each in ids], seed, known)


def test_codes_are_unique_and_are_neither_numbers_nor_dates():
    # Among 10,000 of four million codes, a dozen pairs clash at the first try.
    codes = [each.code for each in enrolled(map(str, range(10_000)))]
    assert len(set(codes)) == 10_000
    assert all(re.fullmatch(r"[A-Z]\d[A-Z]{2}\d[A-Z]", code) for code in codes)
    assert not set("".join(codes)) & set("AEIOU01")


def test_a_code_depends_on_the_seed_and_not_on_the_class():
    assert enrolled(["7"])[0] == enrolled(["1", "7", "9"])[1]
    assert enrolled(["7"])[0].code != enrolled(["7"], seed="t")[0].code


def test_a_late_student_never_takes_a_printed_code_or_file():
    (late,) = enrolled(["a_b"])
    printed = late._replace(student=Student("a/b"))
    first, second = enrolled(["a_b", "a/b"], earlier=[printed])
    assert second == printed
    assert first.code != printed.code
    assert first.file != printed.file


def test_every_id_gets_a_file_of_its_own_on_any_system():
    ids = ["2021/045", "2021_045", "CON", "nul.x", "ab", "AB", "a:b", "x.", "é", "e\u0301"]
    ids += ["م" * 99 + "1", "م" * 99 + "2", "004217"]
    files = dict(zip(ids, (each.file for each in enrolled(ids)), strict=True))
    assert len({file.casefold() for file in files.values()}) == len(ids)
    assert (files["2021_045"], files["004217"], files["CON"]) == ("2021_045", "004217", "_CON")
    assert files["e\u0301"] + files["é"] != "e\u0301é"
    for file in files.values():
        assert PureWindowsPath(file).name == file
        assert len(file.encode()) < 200
        assert not re.search(r'[<>:"|?*]|\.$', file)
