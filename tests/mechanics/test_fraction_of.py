"""quicktions, up to 1.24 at least, overwrites Python's shared zero byte when it reads one digit."""

from mechanics.exact import Fraction, fraction_of


def test_reading_a_single_digit_leaves_the_zero_byte_alone():
    assert [fraction_of(text) for text in ("9", "4.5", "1/3")] == [9, 4.5, Fraction(1, 3)]
    assert b"\0"[:1].hex() == "00"
