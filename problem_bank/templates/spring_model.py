"""One force, shared among members that act as springs in series and in parallel."""

from mechanics.exact import ONE
from mechanics.methods.equivalent_springs import network, shares
from mechanics.methods.member_springs import Springs
from problem_bank.asking.slips import slips
from problem_bank.asking.worked_problem import worked_problem
from problem_bank.blocks import Figure, Paragraph, Say
from problem_bank.draw import Draw
from problem_bank.families.spring_models import beams_sharing, columns_sharing
from problem_bank.families.stiffness import stiffness_given
from problem_bank.template import Problem, Template
from problem_bank.views import StructureView

_FAMILIES = {"beams": beams_sharing, "columns": columns_sharing}


def pose(draw: Draw) -> Problem:
    family = draw.option("members", ("beams", "beams", "beams", "columns", "columns"))
    structure, notation = _FAMILIES[family](draw)
    springs = Springs(structure)
    net, axis = network(springs), springs.axis
    found = shares(net, ONE)
    draw.require(min(found.forces.values()) * 12 >= 1)

    asks = [f"node.{springs.node}.u{axis}"]
    if draw.level == 3:
        asks.append(f"node.{next(n for n in found.movements if n not in ('', net.loaded))}.u{axis}")
    bars = [name for name, member in structure.members.items() if member.kind == "bar"]
    grounded = draw.shuffled(spring for spring in net.springs if spring.feet)
    # One reaction from each spring. A bar's force is that of the springs behind it, so not theirs.
    if bars:
        grounded.sort(key=lambda spring: springs.stations[spring.ends[0]] != net.loaded)
        asks.append(f"member.{bars[0]}.N")
    asks += [f"reaction.{draw.pick(each.feet).node}.F{axis}" for each in grounded[: 2 - len(bars)]]
    walls = [foot.node for spring in grounded for foot in spring.feet if foot.arm]
    if draw.level > 1:
        asks.append(f"reaction.{draw.pick(walls)}.M")

    kinds = {member.EA is None for member in structure.members.values() if member.kind == "bar"}
    sentences = [
        Say("springs.ask"),
        *(Say(f"springs.{'rigid-bar' if k else 'rod'}") for k in kinds),
    ]
    sentences += [Say("statics.hinges", nodes=sorted(structure.hinges))] * bool(structure.hinges)
    sentences += [Say("springs.girder")] * (family == "columns")
    statement = (
        Paragraph(*sentences, *stiffness_given(notation)),
        Figure(StructureView(structure, notation, stiffness=True)),
    )
    return worked_problem(draw, structure, notation, statement, asks, slips("stiffness-uniform"))


TEMPLATE = Template(
    "spring-model",
    "indeterminate-frames",
    ("equivalent-springs",),
    pose,
    {"members": tuple(_FAMILIES)},
    symbolic=True,
)
