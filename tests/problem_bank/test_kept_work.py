"""What is kept for speed must give what would be found afresh."""

from random import Random

from msgspec.structs import replace

from mechanics.exact import Fraction
from mechanics.model import FIXED, PIN, ROLLER, Member, NodalLoad, Structure, point
from mechanics.solver import Piece, solve
from problem_bank.blocks import Say
from problem_bank.messages import Messages, _compiled, catalogue_of, languages, sandbox


def test_a_message_filled_in_directly_is_what_jinja_renders():
    sources = [text for each in languages() for text in catalogue_of(each).values() if "{" in text]
    renders = {source: _compiled(source, ours=True) for source in sources[::5]}
    direct = {source: each for source, each in renders.items() if each.__name__ == "format_map"}
    assert len(direct) > len(renders) / 2
    for source, render in direct.items():
        values = {word: f"<{word}>" for word in source.split()}
        assert render(values) == sandbox().from_string(source).render(values)


def test_values_that_are_equal_but_print_differently_are_kept_apart():
    messages = Messages("en", {"pair": "{{ a }} {{ b }}"})
    said = [Say("pair", a=1, b=2), Say("pair", a=True, b=2), Say("pair", b=1, a=2)]
    assert list(map(messages.text, said)) == ["1 2", "True 2", "2 1"]


def test_one_frame_under_other_loads_or_supports_has_its_own_reactions():
    """A load P at midspan: P/2 on a simple beam, and 5P/16 on a prop."""
    nodes = {"A": point(0, 0), "B": point(2, 0), "C": point(4, 0)}
    members = {"AB": Member("A", "B"), "BC": Member("B", "C")}
    simple = Structure(nodes, members, {"A": PIN, "C": ROLLER})
    propped = replace(simple, supports={"A": FIXED, "C": ROLLER})
    cases = [(simple, 16), (simple, 32), (propped, 16), (simple, 48)]
    responses = [solve(beam.loaded([NodalLoad("B", Fy=Fraction(-P))])) for beam, P in cases]
    assert [round(each.reaction("C")[1], 9) for each in responses] == [8, 16, 5, 24]


def test_no_ordinate_of_a_piece_is_above_its_ceiling():
    """Against a hundred ordinates of each of these polynomials."""
    dice = Random(1)
    for _ in range(100):
        coefficients = tuple(dice.uniform(-9, 9) for _ in range(dice.randint(1, 6)))
        piece = Piece(2.0, 5.0, coefficients, 0.0, 0.0)
        highest = max(abs(piece(2 + 0.03 * step)) for step in range(100))
        assert highest <= piece.ceiling() * (1 + 1e-12)
