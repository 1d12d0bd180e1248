"""quicktions, up to 1.24 at least, overwrites Python's shared zero byte when it reads one digit."""

from mechanics.exact import Fraction, fraction_of
from problem_bank.bank import templates
from problem_bank.posing import pose
from problem_bank.request import request


def test_reading_a_single_digit_leaves_the_zero_byte_alone():
    assert [fraction_of(text) for text in ("9", "4.5", "1/3")] == [9, 4.5, Fraction(1, 3)]
    assert b"\0"[:1].hex() == "00"


def test_so_does_posing_every_template():
    for template in templates():
        for level in (1, 2, 3):
            pose(request(template, level=level), 1)
        assert b"\0"[:1].hex() == "00", template
