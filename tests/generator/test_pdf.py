"""The two back ends, read back by pypdf, HarfBuzz and an XML parser."""

import os
import pickle
import subprocess
import sys
from xml.etree import ElementTree

import pytest
import uharfbuzz as hb

from generator.pdf import Page, PrintRun, write_pdf
from generator.primitives import Box, Disc, Placed, Stroke
from generator.svg import svg
from generator.typeset import line
from generator.typeset.fonts import font_named
from tests.generator.printed import ENGLISH, page_texts, read_back

SHAPES = [Stroke([(0, 0), (30, 10)], 1.5, dash=(3, 2)), Disc(20, 5, 4, fill=0.5)]


def page_of(*texts):
    lines = [Placed(20, 180 - 20 * n, line(text, 10, ENGLISH)) for n, text in enumerate(texts)]
    return Page(300, 200, lines)


@pytest.mark.parametrize(
    "text",
    [
        "The office (AVATAR) takes −12.5 kN·m \\ 5%",
        "Nguyễn Şahin Жуков Ωμέγα ≤ ⇒",
        "محمد عبد السلام",
        "پژوهش گیلانی",
    ],
)
def test_text_is_copied_as_it_was_written(text):
    assert page_texts([page_of(text)]) == [text]


def test_every_code_draws_the_glyph_of_the_text_that_it_copies_as():
    pdf = write_pdf([page_of("Beam ễ ≤ ☃")])
    assert b"Helvetica" not in pdf
    fonts = read_back(pdf).pages[0]["/Resources"]["/Font"]
    assert sorted(fonts) == ["/operators", "/regular", "/sans"]
    for name, character in [("regular", "B"), ("regular", "ễ"), ("operators", "≤"), ("sans", "☃")]:
        glyphs = fonts[f"/{name}"]["/DescendantFonts"][0].get_object()
        subset = hb.Font(hb.Face(glyphs["/FontDescriptor"]["/FontFile2"].get_data()))
        whole = hb.Font(hb.Face(font_named(name).path.read_bytes()))
        code = whole.get_nominal_glyph(ord(character))
        glyph = int.from_bytes(glyphs["/CIDToGIDMap"].get_data()[2 * code : 2 * code + 2])
        assert subset.get_glyph_extents(glyph) == whole.get_glyph_extents(code)


def test_shapes_become_their_operators():
    page = read_back(write_pdf([Page(99, 99, [Placed(5, 7, Box(30, 10, 0, SHAPES))])])).pages[0]
    operations = [(name, numbers) for numbers, name in page.get_contents().operations]
    for wanted in [(b"w", [1.5]), (b"d", [[3, 2], 0]), (b"m", [5, 7]), (b"l", [35, 17])]:
        assert wanted in operations
    assert operations.index((b"g", [0.5])) < operations.index((b"B", []))


def test_the_file_has_a_title_and_a_language_but_no_date():
    reader = read_back(write_pdf([page_of("a")], title="امتحان (1)", language="ar"))
    assert reader.metadata.title == "امتحان (1)"
    assert reader.metadata.creation_date is None
    assert reader.root_object["/Lang"] == "ar"


def test_the_bytes_depend_neither_on_the_process_nor_on_what_it_wrote_before():
    script = (
        "import sys; from tests.generator.test_pdf import *;"
        "sys.stdout.buffer.write(write_pdf([page_of('Şé ≤ ☃', 'علي')]))"
    )
    environment = {**os.environ, "PYTHONHASHSEED": "7", "PYTHONPATH": os.pathsep.join(sys.path)}
    fresh = subprocess.run([sys.executable, "-c", script], capture_output=True, env=environment)
    write_pdf([page_of("Жуков", "پژوهش")])
    assert write_pdf([page_of("Şé ≤ ☃", "علي")]) == fresh.stdout


def test_a_pickled_page_is_small_and_prints_the_same():
    page = page_of("Şé", "علي")
    sent = pickle.dumps(page)
    assert len(sent) < 1500
    assert write_pdf([pickle.loads(sent)]) == write_pdf([page])


def test_a_print_run_starts_each_document_on_a_fresh_sheet(tmp_path):
    with (tmp_path / "run.pdf").open("wb") as file:
        run = PrintRun(file, "All papers", "en")
        for texts in (["Şahin"], ["بيت", "two"], ["تين", "Жуков", "three"]):
            run.add([page_of(text) for text in texts])
        run.finish()
    pdf = (tmp_path / "run.pdf").read_bytes()
    texts = [page.extract_text().strip() for page in read_back(pdf).pages]
    assert texts == ["Şahin", "", "بيت", "two", "تين", "Жуков", "three", ""]
    assert pdf.count(b"/FontFile2") == 2


def test_svg_turns_the_y_axis_over_and_keeps_its_description_as_text():
    picture = ElementTree.fromstring(svg(Box(30, 10, 2, SHAPES), "A <beam> & a\x00pin"))
    assert picture.get("viewBox") == "0 0 32.00 14.00"
    assert picture.find("{*}title").text == "A <beam> & a pin"
    assert picture.find("{*}polyline").get("points") == "1.00,11.00 31.00,1.00"
    assert picture.find("{*}circle").get("fill") == "#808080"


def test_svg_defines_each_letter_once():
    picture = ElementTree.fromstring(svg(line("a bab", 10, ENGLISH)))
    defined = [f"#{path.get('id')}" for path in picture.findall(".//{*}path")]
    a, b = defined
    assert [use.get("href") for use in picture.findall(".//{*}use")] == [a, b, a, b]
