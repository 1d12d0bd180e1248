"""The geometric test finds what is put wrong on purpose."""

import pytest

from generator.figures.canvas import Canvas
from generator.figures.checks import faults_of
from tests.generator.figure_reading import ENGLISH


@pytest.fixture
def canvas():
    canvas = Canvas(ENGLISH)
    canvas.stroke([0j, 100 + 0j], 2.4, role="member")
    canvas.write(canvas.text("load"), 50 + 30j)
    return canvas


def test_a_clean_figure_has_none(canvas):
    canvas.stroke([50 + 20j, 50 + 3j], role="arrow")
    assert faults_of(canvas, 200) == []


@pytest.mark.parametrize(
    ("spoil", "fault"),
    [
        (lambda c: c.write(c.text("other"), 58 + 33j), "the labels 'load' and 'other' touch"),
        (lambda c: c.stroke([30 + 10j, 70 + 50j]), "touches a line"),
        (lambda c: c.disc(59 + 30j, 3), "touches a line"),
        (lambda c: c.stroke([10j, 99 + 10j, 50 + 90j], 0, closed=True, fill=0), "touches a line"),
        (lambda c: c.stroke([10 + 0j, 40 + 0j], role="arrow"), "lies on a member"),
        (lambda c: c.stroke([20 - 9j, 20 + 9j], role="support"), "lies on a member"),
        (lambda c: c.stroke([0j, -30j], covers=False), "leaves the frame"),
        (lambda c: c.stroke([0j, -400 + 0j]), "too wide"),
    ],
)
def test_each_fault_is_found(canvas, spoil, fault):
    spoil(canvas)
    (found,) = faults_of(canvas, 200)
    assert fault in found


def test_a_label_with_no_room_takes_a_leader(canvas):
    canvas.place(canvas.text("note"), [50 + 0j], 50 + 0j)
    assert canvas.leaders == 1
    assert faults_of(canvas, 200) == []
