"""The same paragraphs, set by kingpost and by Chromium in the same fonts, letter against letter."""

import html
import json
import os
import re
import subprocess

import pytest

from generator.primitives import Glyphs, Placed
from generator.typeset.fonts import FILES, FOLDER, font_named
from generator.typeset.lines import wrapped
from problem_bank.bank import templates
from problem_bank.blocks import Paragraph, Say, walk
from problem_bank.messages import Words, messages_in
from problem_bank.posing import pose
from problem_bank.request import request
from problem_bank.scripts import has_right_to_left
from tests.grader.test_report_in_browser import CHROMIUM, FLAGS

SIZE, WIDTH = 40, 1000
TYPED = {
    "ar": "إذا علمت أن عزم الانعطاف عند المسند M = −12.5 kN·m (وهو يشد الألياف العلوية في "
    "الفتحة AB [انظر الشكل 2] ولا يتغير)، فاحسب ردود الأفعال، ثم ارسم المخطط «بدقة».",
    "fa": "اگر لنگر خمشی روی تکیه‌گاه M = −12.5 kN·m باشد (که تار بالای دهانه AB [شکل ۲] را "
    "می‌کشد و تغییری نمی‌کند)، عکس‌العمل‌های تکیه‌گاهی را به دست آورید.",
}
FACES = "".join(
    f'@font-face{{font-family:{name};src:url("{(FOLDER / FILES[name]).as_uri()}.ttf")}}'
    for name in ("regular", "operators", "naskh", "sans")
)
# For each letter, its line and its middle; and for each Arabic word, its width.
MEASURE = """onload = async () => { await document.fonts.ready;
const pen = document.createElement("canvas").getContext("2d");
pen.font = "1000px naskh";  // large, since some systems round each letter to whole pixels
const width = word => pen.measureText(word).width * 40 / 1000;
found.textContent = JSON.stringify([...document.querySelectorAll("p")].map(p => {
  const node = p.firstChild, range = new Range();
  const box = m => { range.setStart(node, m.index); range.setEnd(node, m.index + m[0].length);
    return range.getBoundingClientRect() };
  const seen = [...node.data.matchAll(/[^\\s\\p{Cf}\\p{Mn}]/gu)].map(m => [m[0], box(m)]);
  return {letters: seen.map(([c, r]) => [c, r.top, r.left + r.width / 2]),
    words: [...node.data.matchAll(/[ء-غف-ْپچژکگی\\u200c]+/g)].map(m => [m[0], width(m[0])])};
})) }"""
UNSEEN = re.compile("[\\s\u200c\u2066\u2069\u064b-\u0652\u0300-\u036f]")


def paragraphs(language):
    """The statement and working of one problem of each topic, with formulas as typed text."""
    messages = messages_in(language)
    yield messages.text(TYPED[language], isolated=True)
    yield messages.text(Say("distribution.stiffness.full"), isolated=True)  # 4 touches its symbol
    for template in {each.topic: each.id for each in reversed(templates().values())}.values():
        variant = pose(request(template, language=language), 1)
        blocks = walk([*variant.statement, *variant.solution()])
        for block in [each for each in blocks if isinstance(each, Paragraph)][:5]:
            text = " ".join(messages.text(each, isolated=True) for each in block.sentences)
            if has_right_to_left(text):
                yield text


def runs_in(items, x=0.0):
    for item in items:
        if isinstance(item, Placed):
            yield from runs_in(item.box.items, x + item.x)
        elif isinstance(item, Glyphs):
            yield x + item.x, item


def seen(line):
    """A line's letters, from left to right."""
    text = ""
    for _, run in sorted(runs_in(line.items), key=lambda each: each[0]):
        for glyph in font_named(run.font).placed(run.text, run.right_to_left)[0]:
            text += glyph.text[::-1] if run.right_to_left else glyph.text
    return UNSEEN.sub("", text)


def broken_as(text, lines):
    """With our line breaks, so that a hair's difference in a space's width cannot move a word."""
    places = [n for n, letter in enumerate(text) if not UNSEEN.match(letter)]
    count, letters = 0, list(text)
    for line in lines[:-1]:
        count += len(line)
        letters[text.rindex(" ", 0, places[count])] = "\u200b"
    # Room for a break only there: a line feed would start a new paragraph for the bidi algorithm.
    text = "".join(letters).replace(" ", "\xa0")
    return re.sub("[^\\w\u200b\u200c\u064b-\u0652\u0300-\u036f]", "\u2060\\g<0>\u2060", text)


@pytest.mark.skipif(CHROMIUM is None, reason="Chromium is not on the PATH")
def test_order_and_joining_are_those_of_chromium(tmp_path):
    texts = [text for language in TYPED for text in paragraphs(language)]
    ours = [[seen(line) for line in wrapped((Words(text),), SIZE, WIDTH)] for text in texts]
    assert len(ours[0]) > 2
    style = f"p{{font:{SIZE}px/3 regular,operators,naskh,sans;width:1px;overflow-wrap:normal}}"
    body = "".join(
        f"<p dir=rtl>{html.escape(broken_as(text, lines))}</p>"
        for text, lines in zip(texts, ours, strict=True)
    )
    page = tmp_path / "page.html"
    page.write_text(
        f"<meta charset=utf-8><style>{FACES}{style}</style>{body}<pre id=found></pre>"
        f"<script>{MEASURE}</script>",
        encoding="utf-8",
    )
    command = [CHROMIUM, *FLAGS.split(), f"--user-data-dir={tmp_path / 'profile'}", "--dump-dom"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        command.append("--no-sandbox")  # Chromium will not start as root without it
    command += ["--font-render-hinting=none", "--virtual-time-budget=5000", page.as_uri()]
    dom = subprocess.run(command, capture_output=True, check=True, timeout=120).stdout.decode()
    theirs = json.loads(html.unescape(re.search(r'id="found">(.*?)</pre>', dom)[1]))
    for lines, found in zip(ours, theirs, strict=True):
        rows = {}
        for letter, top, _ in sorted(found["letters"], key=lambda each: each[2]):
            row = round((top - found["letters"][0][1]) / (3 * SIZE))
            rows[row] = rows.get(row, "") + letter
        assert [rows[row] for row in sorted(rows)] == lines
        # A word's width changes by a tenth of an em or more if a letter takes another form.
        for word, width in found["words"]:
            (line,) = wrapped((Words(word),), SIZE, WIDTH)
            assert line.width == pytest.approx(width, abs=0.04 * SIZE), word
