"""Arabic and Persian exams, built, answered as those students type, and graded."""

import csv

import pytest

import kingpost
from grader.sheets.field_headings import field_named
from grader.typed.amounts import read_amount, read_count
from grader.typed.choices import read_choice
from grader.typed.cleaning import cleaned
from grader.typed.numerals import Habits
from grader.typed.sets import read_set
from grader.typed.unreadable import Unreadable
from paperwork.keys import Key, Option
from problem_bank.messages import catalogue_of
from tests.generator.exams import HEAD, JOINTS, build, rows
from tests.generator.printed import read_back

FORCE = Key("number", -12.5, "نیروی میله AB", "-12.5", "kN", "tension")
MOMENT = Key("number", -12.5, "العزم", "-12.5", "kN·m", "sagging")
TURN = Key("number", -12.5, "العزم", "-12.5", "kN·m", "ccw")
VERDICTS = ("unstable", "determinate", "indeterminate")
PROBLEMS = JOINTS + "".join(
    f'[[problems]]\ntemplate = "{name}"\n' for name in ("determinacy-beam", "truss-zero-force")
)
WAYS = {
    "ar": ("الرقم الجامعي", "السؤال", "٠١٢٣٤٥٦٧٨٩٫", "شد", "ضغط", "ليلى عبد الله"),
    "fa": ("شماره دانشجویی", "سؤال", "۰۱۲۳۴۵۶۷۸۹/", "کششی", "فشاری", "پریسا حسن‌زاده"),
}


def values(typed, key=FORCE):
    return [(each.value, each.sure) for each in read_amount(cleaned(typed), key, Habits([typed]))]


@pytest.mark.parametrize(
    ("typed", "key"),
    [
        *((each, FORCE) for each in ("-١٢٫٥", "-۱۲/۵", "-۱۲.۵", "-١٢،٥", "-١٢ر٥", "۱۲/۵-")),
        *((each, FORCE) for each in ("\u200f-\u200e12.5\u200b", "\u202b12.5- kN\u202c")),
        *((each, FORCE) for each in ("١٢٫٥ ضغط", "12.5 kN (ضغط)", "ضغط 12.5", "١٢٫٥ضغط")),
        *((each, FORCE) for each in ("۱۲/۵ فشاری", "12.5 فشاري", "12.5 كيلو نيوتن فشاري")),
        *((each, FORCE) for each in ("منفی ۱۲٫۵", "سالب ١٢٫٥ كن", "-١٢٬٥٠٠ نيوتن")),
        ("12.5 شد ألياف علوية", MOMENT),
        ("۱۲/۵ کیلونیوتن متر کشش در تار بالا", MOMENT),
        ("١٢٫٥ كن.م مع عقارب الساعة", TURN),
        ("۱۲/۵ ساعت‌گرد", TURN),
        ("-۱۲/۵ در جهت عقربه‌های ساعت", TURN),
    ],
)
def test_ways_to_type_minus_twelve_and_a_half(typed, key):
    assert values(typed, key)[0] == (pytest.approx(-12.5), True)


@pytest.mark.parametrize("typed", ["12.5 پادساعتگرد", "12.5 پاد ساعتگرد", "12.5 عكس عقارب الساعة"])
def test_counter_clockwise_is_not_taken_for_the_word_inside_it(typed):
    assert values(typed, TURN) == [(12.5, True)]


def test_a_slash_between_western_digits_may_be_a_decimal_mark_on_these_papers_only():
    assert values("-12/5") == [(pytest.approx(-2.4), True), (-12.5, False)]
    assert values("-12/5", Key("number", -12.5, "Force", "-12.5", "kN")) == [
        (pytest.approx(-2.4), True)
    ]


@pytest.mark.parametrize("typed", ["٢", "من الدرجة الثانية", "غير مقرر مرتين", "دو درجه نامعین"])
def test_ways_to_type_a_count(typed):
    assert read_count(cleaned(typed), Key("integer", 2, "", "2"), Habits())[0].value == 2


def verdict(typed, language, lettered=False, names=VERDICTS):
    words = catalogue_of(language)
    options = tuple(
        Option(name, words[f"option.{name}.text"], (*words[f"option.{name}.words"].split(", "),))
        for name in names
    )
    key = Key("choice", names[0], "", "", options=options, lettered=lettered)
    try:
        return read_choice(cleaned(typed), key, Habits())
    except Unreadable:
        return None


@pytest.mark.parametrize(
    ("language", "meant", "ways"),
    [
        ("ar", "unstable", "غير مستقر|غيرمستقر|الجائز غير مستقر هندسياً|غیر مستقره|ليس مستقر"),
        ("ar", "determinate", "مقرر|مُقرَّر|مستقر و مقرر|المنشأ مستقر ومقرر ستاتيكياً"),
        ("ar", "indeterminate", "غير مقرر|مستقر و غير مقرر|مستقر وغير مقرر من الدرجة الثانية"),
        ("ar", None, "مستقر|مقرر أو غير مقرر|غير|مستقر وغير مستقر"),
        ("fa", "unstable", "ناپایدار|ناپايدار|نا‌پایدار|سازه ناپایدار است|پایدار نیست"),
        ("fa", "determinate", "معین|معين|پایدار و معین استاتیکی"),
        ("fa", "indeterminate", "نامعین|نا معين|پایدار و ۲ درجه نامعین"),
        ("fa", None, "پایدار|معین نیست|نامعین نیست|ناپایدار نیست|معین یا نامعین"),
    ],
)
def test_verdicts(language, meant, ways):
    assert {way: verdict(way, language) for way in ways.split("|")} == dict.fromkeys(
        ways.split("|"), meant
    )


@pytest.mark.parametrize(
    ("meant", "ways"),
    [
        ("on-axis-guided", "مسند موجّه|المسند موجه|وثاقة منزلقة|مسند موثوق منزلق"),
        ("on-axis-fixed", "وثاقة|مسند موثوق"),
        ("on-axis-roller", "منزلق|مسند متدحرج"),
        (None, "مسند ثابت|غير موثوق"),  # the first is a pin, though its word means "fixed"
    ],
)
def test_supports_in_arabic(meant, ways):
    names = [f"on-axis-{kind}" for kind in ("guided", "fixed", "roller", "free")]
    assert {verdict(way, "ar", names=names) for way in ways.split("|")} == {meant}


def test_a_sketch_by_its_number_in_arabic():
    names = [f"line-{number}" for number in "1234"]
    ways = ("٤", "الخط ٤", "الخط رقم 4", "الرسم الرابع")
    assert {verdict(way, "ar", names=names) for way in ways} == {"line-4"}


def test_native_letters_name_the_options():
    typed = ("أ", "گزینه ب", "الخيار (ج)")
    assert tuple(verdict(each, "ar", lettered=True) for each in typed) == VERDICTS


def test_lists_of_bars():
    bars = ("AB", "BC", "CD")
    for typed in ("AB، CD", "AB وCD", "میله‌های BA و CD", "القضبان \u200fAB؛ DC"):
        assert read_set(cleaned(typed), bars) == ("AB", "CD")
    for typed in ("المجالات AB وCD", "الفتحتان AB، CD", "spans AB and CD"):
        assert read_set(cleaned(typed), bars) == ("AB", "CD")
    for typed in ("لا يوجد", "هيچ‌كدام", "لا توجد قضبان صفرية"):
        assert read_set(cleaned(typed), bars) == ()


@pytest.mark.parametrize("heading", ["۱b", "السؤال ١b", "سوال ۱ (ب)", "١-ب", "\u200f1b) القوة"])
def test_headings(heading):
    assert field_named(heading, {"1a", "1b"}).field == "1b"


@pytest.mark.filterwarnings("ignore:.*not in UTF-8")
@pytest.mark.parametrize("language", WAYS)
def test_an_exam_from_paper_to_feedback(tmp_path, language):
    id_heading, question, numerals, tension, compression, name = WAYS[language]
    exam = f'{HEAD}language = "{language}"\ndigits = "native"\n{PROBLEMS}'
    out = build(tmp_path, exam, [f"4217,{name}", "88,John Smith"])

    def sheet(student, encoding, numerals):
        def typed(key):
            if key["kind"] == "number" and key["field"] == "1e":
                force = float(key["value"])
                return f"{abs(force):.2f} {tension if force > 0 else compression}"
            return f"{float(key['value']):.2f}" if key["kind"] == "number" else key["value"]

        keys = [key for key in rows(out / "key.csv") if key["student_id"] == student]
        lines = [
            [id_heading, *(f"{question} {key['field']}" for key in keys)],
            [student, *(f"\u200f{typed(key)}" for key in keys)],
        ]
        # Arabic's forms of these two letters, which Windows-1256 forces on Persian.
        table = str.maketrans("0123456789.یک", numerals + "يك")
        path = tmp_path / f"{student}.csv"
        with path.open("w", encoding=encoding, newline="") as file:
            csv.writer(file).writerows([cell.translate(table) for cell in row] for row in lines)
        return path

    sheets = sheet("4217", "utf-8", numerals), sheet("88", "cp1256", "0123456789.")
    graded = kingpost.grade(out, *sheets)
    assert (graded.marked, graded.to_review, graded.mean) == (2, 0, graded.possible)
    first = read_back((graded.results / "feedback" / "4217.pdf").read_bytes()).pages[0]
    text = first.extract_text()
    for printed in (name, "4217", catalogue_of(language)["feedback.column.key"]):
        assert printed in text
