"""`report.html` as headless Chromium lays it out, on a phone and on a desk."""

import html
import json
import os
import re
import shutil
import subprocess

import pytest

from paperwork.record import Student
from tests.grader.classroom import HEADINGS, Classroom, as_csv

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser"))), None)
FLAGS = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync --allow-file-access-from-files"
)
# The report runs no script, so a page around it takes the measurements.
HOST = """<iframe src="out/results/report.html" width="360"></iframe>
<iframe src="out/results/report.html" width="1100"></iframe><pre id="found"></pre>
<script>onload = () => { found.textContent = JSON.stringify([frames[0], frames[1]].map(view => {
  const page = view.document, all = name => [...page.querySelectorAll(name)];
  return {
    overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
    bars: all("#distribution rect").map(bar => bar.getBoundingClientRect().height),
    fetched: view.performance.getEntriesByType("resource").length,
    foreign: all("script, img, link, iframe").length,
    review: page.getElementById("review").innerText,
    mean: page.getElementById("mean").innerText,
  }})) }</script>"""


@pytest.mark.skipif(CHROMIUM is None, reason="Chromium is not on the PATH")
def test_the_report_fits_draws_its_plots_and_shows_text_as_text(tmp_path):
    markup = "<img src=x><script>1</script>"
    students = [Student("a", markup + "W" * 90), Student("b", "ليلى حسن"), Student("c")]
    room = Classroom(tmp_path, students, title="Midterm " + "m" * 80)
    rows = [("a", markup, "", "", ""), ("b", -13.5, 31, 2, "AB CD"), ("c", -14.5, 32, 3, "AB CD")]
    room.grade(as_csv(HEADINGS.split(","), *rows))
    command = [CHROMIUM, *FLAGS.split(), f"--user-data-dir={tmp_path / 'profile'}", "--dump-dom"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        command.append("--no-sandbox")  # Chromium will not start as root without it
    command.append(room.file("host.html", HOST).as_uri())
    dom = subprocess.run(command, capture_output=True, check=True, timeout=120).stdout.decode()
    phone, desk = json.loads(html.unescape(re.search(r'id="found">(.*?)</pre>', dom)[1]))
    for view in phone, desk:
        assert (view["overflow"], view["fetched"], view["foreign"]) == (0, 0, 0)
        one, two = view["bars"]  # one student has 0 and two have 10
        assert one > 50 and two == pytest.approx(2 * one)
        assert view["mean"] == "6.7"
        assert markup in view["review"]
