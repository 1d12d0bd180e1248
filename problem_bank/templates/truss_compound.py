"""Bars of K, Fink, Baltimore and joined trusses, by their special cuts."""

from problem_bank.asking.special_cuts import bars_to_ask
from problem_bank.asking.worked_problem import worked_problem
from problem_bank.blocks import Block, Figure, Paragraph, Say
from problem_bank.draw import Draw
from problem_bank.families.compound_trusses import FAMILIES
from problem_bank.families.trusses import loaded, named
from problem_bank.template import Problem, Template
from problem_bank.views import StructureView, Styled

LATER = ["k", "k", "fink", "fink", "baltimore", "baltimore", "joined"]


def pose(draw: Draw) -> Problem:
    family = draw.option("family", draw.by_level(["joined", "joined", "k"], LATER, LATER))
    truss = named(draw, FAMILIES[family](draw))
    count, most_steps = draw.by_level((2, 2), (3, 4), (4, 6))
    bars = bars_to_ask(draw, truss, count, most_steps, through=3 if family == "joined" else 4)
    # A load beside the bars keeps the secondary ones among them from being idle.
    beside = [end for bar in bars for end in (truss.members[bar].start, truss.members[bar].end)]
    down, sideways = draw.by_level((2, 0), (3, 0), (3, 1))
    truss = loaded(draw, truss, down=down, sideways=sideways, first=draw.sample(beside, 2))
    held = draw.pick([node for node, support in truss.supports.items() if "y" in support.hold])

    notation = draw.notation()
    statement: list[Block] = [
        Paragraph(Say("truss.ideal"), Say("truss.compound.ask", joint=held, bars=sorted(bars))),
        Figure(StructureView(truss, notation, [Styled(bars, "heavy")])),
    ]
    asks = [f"reaction.{held}.Fy", *(f"member.{bar}.N" for bar in bars)]
    return worked_problem(draw, truss, notation, statement, asks, {})


TEMPLATE = Template(
    "truss-compound", "trusses", ("sections",), pose, {"family": tuple(FAMILIES)}, symbolic=True
)
