"""Typed numbers. Conversions use the defined values: 1 kgf = 9.80665 N, 1 in = 25.4 mm."""

import pytest

from tests.grader.judged import integer, judged, note, number, status, verdict

BAR = number(-12.5)


def cases(table):
    return [(typed, result) for result, row in table.items() for typed in row.split("|")]


BAR_TABLE = cases(
    {
        "correct": "-12.5|-12,5|−12.5|- 12.5|'-12.5|-1.25e1|-1.25×10^1|-25/2|=-25/2|-١٢٫٥|-۱۲/۵"
        "|-12.5 kN|-12.5kn|-12500 N|-1.275 t|N = -12.5|≈ -12.5|12.5 C|12.5 kN (compression)"
        "|-12.5 (C)|12,5 kN (C)|–12.5|\u200f-12.5\u200e|-12\u200b.5|\u00a0-12.5 |-1,25E+01"
        "|-1.25 x 10^1|-125*10**-1|-1.25·10¹|-125×10⁻¹|-12 500 N|-12,500.0 N|-12.500,0 N|-12½"
        "|-12 1/2|-(10+2.5)|-5√6.25|-25/sqrt(4)|N_AB = -12.5 kN|F(AB)=-12.5|N1 ≈ -12.5|Ans: -12.5"
        "|N = -25/2 = -12.5|-12.5 kN = 12.5 C|about -12.5|minus 12.5|-12.5 [kN]|-12.5 KN.|~-12.5"
        "|-12.5 kilonewtons|-1275 kg|-2.81 kips|-0.0125 MN|12.5c|C 12.5|C = -12.5|12.5 kN comp."
        '|12.5 kN in compression|12.5 kN, C|12.5kN(c)|1.275 t (C)|1.275 t C|"-12.5"|－１２．５'
        "|-12.50|-12.500|(-12.5)|-25/2 kN|T = -12.5|-12.5 (kN) (C)|12.5 - compression",
        "partial": "12.5|12.5 T|+12.5|12.5 kN (tension)|12.5 kN t|12.5T|1.275 t|1.275 t T",
        "wrong": "-12500|-12.5 m|-12.5 kNm|-12.5 N|-12.5 t|0|zero|-13|13 ↓|-13 T|-12.5%",
        "blank": "| |-|n/a|N/A|—|?|\u200b|'",
        "review": "-12.5 or -13|see sheet|kN|12-May|#VALUE!|9^9^9^9|nan|inf|-inf|1e999|1e-999|1/0"
        "|-12.5 T|12.5 ↓|12.5 cw|±12.5|12.5 C T|-12.5 ± 0.1|12-13|5/12/2026|2026-05-12|12:30|C"
        "|-12, 5|-12 5|-12.5.0|N = -12.5 or N = -13|-13 = -12.5|-12.5 furlongs|sqrt(-1)|=A1+B1"
        "|-12.5?|<-12|>12|-12·5|-1.275 T|__import__('os')|-12.5; -13|-12.5 kN -13 kN|N =|(-12.5",
    }
)


@pytest.mark.parametrize(("typed", "expected"), BAR_TABLE)
def test_the_table_for_a_bar_in_compression(typed, expected):
    judgement = verdict(BAR, typed)
    assert (judgement.given, judgement.status) == (typed, expected)
    assert expected in ("correct", "blank") or note(judgement)


def test_notes_name_the_slip():
    assert "newtons for kilonewtons" in note(verdict(BAR, "-12500"))
    assert "dimension" in note(verdict(BAR, "-12.5 m"))
    assert note(verdict(BAR, "12.5")) == "Wrong sign."
    assert "-12.625 to -12.375" in note(verdict(BAR, "-13"))


def test_the_limit_is_two_hundred_characters():
    assert status(BAR, "-12.5" + "0" * 195) == "correct"
    assert "200 characters" in note(verdict(BAR, "-12.5" + "0" * 196))


@pytest.mark.parametrize(
    ("value", "unit", "spellings"),
    [
        (30, "kN·m", "30 kNm|30 kN m|30 kN*m|30 kN.m|30 KN-M|30kn·m|30 m.kN|30e6 Nmm|30000 Nm"),
        (30, "kN·m", "3.059 t.m|3.059 tm|3.059 T.m|3.059 m.t|22.13 kip-ft|22.13 k-ft|265.5 kip in"),
        (30, "kN·m", "30 kJ|0.03 MNm|30 kilonewton metres|22.13 ft-kips|22.13 k'|30 (kN.m)"),
        (3, "t·m", "3 t.m|3 ton.m|300000 kg.cm|3000 kgm|29.42 kNm"),
        (3, "t", "3 t|3 T|3 tons|3000 kg|29.42 kN"),
        (8, "kip", "8 k|8k|8 Kips|8000 lb|35.59 kN"),
        (2.5e8, "mm⁴", "2.5e8 mm^4|250×10^6 mm4|25000 cm⁴|2.5e-4 m**4|600.6 in4|250,000,000"),
        (2.5e8, "mm⁴", "250 000 000 mm⁴|250.000.000|250'000'000|25,00,00,000|250(10^6) mm⁴"),
        (200, "N/mm²", "200 MPa|200 N/mm2|200 mpa|0.2 GPa|29.01 ksi|2039 kg/cm²|200 N mm^-2"),
        (10, "kN/m", "10 kN/m|10 N/mm|10 kN per metre|0.685 klf"),
        (2e4, "kN·m²", "20000 kNm2|20000 kN.m^2|2e13 Nmm²|20 MN m²"),
        (5000, "N·mm", "5 J|5000 mJ|5 N.m"),
        (12.7, "mm", '1.27 cm|0.0127 m|0.5 in|0.5"|12.7 MM|0.5 in down|.5 inches|12,7mm ↓'),
        (0.01, "rad", "0.01 rad|10 mrad|0.573 deg|0.573°|1/100 radians"),
        (1.05, "", "1.05|105%|105 percent|21/20"),
        (5, "%", "5|5%|5 %"),
        (7.071, "kN", "5√2|10/sqrt(2)|5*sqrt2|5 root 2|5*2^0.5|10/√2 kN|5√(2)kN|2.251pi"),
        (20, "°C", "20 °C|20"),
    ],
)
def test_units_are_converted(value, unit, spellings):
    key = number(value, unit, None)
    assert [typed for typed in spellings.split("|") if status(key, typed) != "correct"] == []


@pytest.mark.parametrize(
    ("unit", "typed"), [("kN·m", "30 kN/m"), ("kN·m²", "30 kNmm"), ("", "30 mm"), ("rad", "30 %")]
)
def test_a_wrong_dimension_is_wrong_and_noted(unit, typed):
    judgement = verdict(number(30, unit), typed)
    assert judgement.status == "wrong" and "dimension" in note(judgement)


@pytest.mark.parametrize(
    ("positive", "along", "against"),
    [
        ("up", "4 ↑|4 kN up|↑4|4 (upwards)|4 ⬆️", "4↓|4 kN downward|-4 down|4 ↓ (down)"),
        ("right", "4 →|4 kN to the right|4 ->", "4 ←|4 left"),
        ("ccw", "4 ccw|4 anti-clockwise|4 counter clockwise|4 ↺", "4 CW|4 clockwise|-4 ↻"),
        ("sagging", "4 sagging|4 (sag)", "4 hogging|hogging 4"),
    ],
)
def test_senses(positive, along, against):
    key = number(4, sense=positive)
    assert {status(key, typed) for typed in along.split("|")} == {"correct"}
    assert {status(key, typed) for typed in against.split("|")} == {"partial"}
    assert {status(number(-4, sense=positive), typed) for typed in against.split("|")} == {
        "correct"
    }


def test_a_capital_t_where_forces_are_in_tonnes():
    assert status(number(3, "t"), "3 T") == "correct"
    assert status(number(-3, "t"), "3 T") == "partial"
    assert status(number(-3, "t"), "-3 T") == "correct"
    assert status(number(-3, "t"), "-3 t (T)") == "review"
    assert status(number(3, "t", "up"), "3 T") == "correct"


def test_a_small_t_that_is_right_only_as_tension_is_for_review():
    assert status(number(12.5), "12.5 t") == "review"


@pytest.mark.parametrize(
    ("value", "typed", "other", "expected"),
    [
        (1250, "1,250", "7.5", "correct"),
        (1.25, "1,250", "7.5", "wrong"),
        (1.25, "1,250", "7,5", "correct"),
        (1250, "1,250", "7,5", "wrong"),
        (1250, "1,250", "1,000,000", "correct"),
        (1250, "1,250", "7", "review"),
        (1.25, "1,250", "7,500", "review"),
        (99, "1,250", "7", "wrong"),
        (0.25, "0,250", "7.5", "correct"),
        (1.25, "1.250", "7", "correct"),
        (1250, "1.250", "7", "wrong"),
        (1250, "1.250", "7,5", "correct"),
        (1.25, "1.250", "7,5", "review"),
        (12.5, "۱۲/۵", "7", "correct"),
        (12.5, "۱۲/۵", "7.5", "correct"),
        (12.5, "۲۵/۲", "۷٫۵", "correct"),
        (12.5, "۱۲/۵", "۷٫۵", "review"),
        (12.5, "۲۵/۲", "۷", "review"),
        (12.5, "٢٥/٢", "7", "correct"),
    ],
)
def test_other_answers_settle_the_decimal_mark(value, typed, other, expected):
    assert judged([number(value), number(7.5)], [typed, other])[0].status == expected


def test_a_student_with_both_decimal_marks_settles_nothing():
    first = judged([number(1250)] * 3, ["1,250", "7.5", "7,5"])[0]
    assert first.status == "review" and "1.25 or 1250" in note(first)


@pytest.mark.parametrize(
    ("typed", "expected"),
    cases(
        {
            "correct": "2|2.0|2,0|n = 2|two|Two|۲|2nd|2nd degree|second degree|degree 2|2°|+2"
            "|indeterminate to the 2nd degree|2 (indeterminate)|n = 15 + 3 - 16 = 2|degree = 2",
            "wrong": "2.4|2.01|3|-2|zero|none|minus two",
            "review": "2 or 3|two three|indeterminate|2-3|2 m|twenty-two",
        }
    ),
)
def test_integers(typed, expected):
    assert status(integer(2), typed) == expected
