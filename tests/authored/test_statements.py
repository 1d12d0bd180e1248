"""What a teacher's statement says without being told to."""

import pytest

import kingpost

RAFTER = """
title = "Rafter"
[parameters]
q = [4, 8]
[structure]
nodes = { A = [0, 0], B = [4, 3] }
members = { AB = { nodes = ["A", "B"] } }
supports = { A = "pin", B = "roller" }
loads = [{ member = "AB", qy = "-q"%s }]
[[answers]]
ask = "reaction.B.Fy"
"""


@pytest.mark.parametrize(
    ("per", "said", "length"),
    [("", "length along the slope", 5), (', per = "projection"', "horizontal length", 4)],
)
def test_a_load_on_a_slope_says_which_length_it_is_per(tmp_path, per, said, length):
    """Each support takes half of q times that length."""
    (tmp_path / "rafter.toml").write_text(RAFTER % per, encoding="utf-8")
    shown = kingpost.show(tmp_path / "rafter.toml")
    assert f"load on AB is given per unit of {said}." in shown.text
    assert shown.answers[0]["value"] == -shown.structure["loads"][0]["qy"] * length / 2
