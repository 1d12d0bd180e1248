import pytest

from paperwork.errors import KingpostError
from problem_bank.castellated_file import castellated_data, read_castellated
from tests.mechanics.tarsha_beam import tarsha_beam

TABLE = {
    "span": 4000,
    "P": 30000,
    "E": 210000,
    "nu": 0.3,
    "depth": 200,
    "flange_width": 100,
    "flange_thickness": 8.5,
    "web_thickness": 5.6,
    "opening": "circle",
    "diameter": 140,
    "openings": 18,
    "pitch": 210,
    "stiffeners": 0,
}


def read(**changes):
    table = {key: value for key, value in (TABLE | changes).items() if value is not None}
    return read_castellated({"castellated": table}, "beam.toml")


def test_the_papers_file():
    assert read() == read(span="4 * 10^3", web_thickness="28/5") == tarsha_beam()
    assert read(opening="none") == read(openings=0) == tarsha_beam(None)
    assert read(openings=1, pitch=None).opening_centres == [2000]


@pytest.mark.parametrize(
    "changes", [{}, {"opening": "none"}, {"q": "1/3", "diameter": "80*sqrt(3)", "stiffeners": 5}]
)
def test_round_trip(changes):
    beam = read(**changes)
    assert read_castellated(castellated_data(beam), "again") == beam


def test_a_hexagon_may_be_wider_than_the_web_is_deep():
    assert read(opening="hexagon", diameter=200).openings.height < 183


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"diameter": 183}, "diameter: .* reaches the flanges.* less than 183"),
        ({"opening": "hexagon", "diameter": 212}, r"diameter: .* less than 211\.31"),
        ({"pitch": 140}, "pitch: .* overlap"),
        ({"opening": "hexagon", "pitch": 130}, "pitch: .* overlap"),
        ({"openings": 20}, "openings: .* reaches the supports"),
        ({"openings": -1}, "openings: found -1"),
        ({"openings": 2.5}, "openings: .* whole number"),
        ({"openings": 10**400}, "openings: "),
        ({"stiffeners": 4}, "stiffeners: .* Use 0, 2"),
        ({"flange_thickness": 100}, "flange_thickness: .* leave no web"),
        ({"web_thickness": 100}, "web_thickness: "),
        ({"span": 4}, "span: .* same unit"),
        ({"span": float("nan")}, "span: .* finite"),
        ({"depth": 0}, "depth: .* greater than zero"),
        ({"E": -1}, "E: .* greater than zero"),
        ({"E": 1e300}, "E: .* out of range"),
        ({"nu": 0.5}, "nu: "),
        ({"P": None}, "P: .* no load"),
        ({"P": True}, "P: .* Write a number"),
        ({"pitch": None}, "pitch: .* missing"),
        ({"opening": "hexagonal"}, "Did you mean 'hexagon'"),
        ({"stifeners": 2}, "Did you mean 'stiffeners'"),
    ],
)
def test_refusals_name_the_place_and_the_mend(changes, message):
    with pytest.raises(KingpostError, match=f"^beam.toml: castellated.*{message}"):
        read(**changes)
