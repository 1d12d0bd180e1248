"""The loads of a structure."""

from collections import defaultdict

from generator.figures.distributed import draw_distributed
from generator.figures.forces import Site, at_node, draw_couple, draw_force
from generator.figures.geometry import RIGHT, UP, bearing
from generator.figures.scene import Scene
from generator.figures.sectors import Sectors
from mechanics.exact import Exact, magnitude
from mechanics.model import Load, Misfit, NodalLoad, PointLoad, Temperature
from problem_bank.blocks import Inline, Say
from problem_bank.maths import Quantity, Symbol, equals
from problem_bank.units import DISPLACEMENT, FORCE, MOMENT, RATIO


def draw_loads(scene: Scene) -> list[tuple[Site, NodalLoad | PointLoad]]:
    """Draw the forces, and return the couples, which are best drawn after every straight arrow."""
    sites: dict[complex, Site] = {}
    points = [
        (_site(scene, load, sites), load)
        for load in scene.structure.loads
        if isinstance(load, (NodalLoad, PointLoad))
    ]
    draw_distributed(scene, [(site.at, bool(load.M)) for site, load in points])
    for site, load in points:
        for value, axis in ((load.Fy, UP), (load.Fx, RIGHT)):
            if value:
                draw_force(scene, site, axis if value > 0 else -axis, scene.given(value, FORCE))
    return [(site, load) for site, load in points if load.M]


def draw_couples(scene: Scene, couples: list[tuple[Site, NodalLoad | PointLoad]]) -> None:
    for site, load in couples:
        if site.node is None:
            scene.canvas.disc(site.at, 2.1, 0.0, 0.0)
        draw_couple(scene, site, load.M > 0, scene.given(load.M, MOMENT))


def _site(scene: Scene, load: NodalLoad | PointLoad, sites: dict[complex, Site]) -> Site:
    if isinstance(load, NodalLoad):
        return at_node(scene, load.node)
    at, member = scene.along(load.member, load.at), scene.structure.members[load.member]
    for node in (member.start, member.end):
        if abs(scene.at[node] - at) < 0.01:
            return at_node(scene, node)
    if at not in sites:
        sites[at] = Site(at, Sectors())
        for turn in (0, 180):
            sites[at].taken.take(bearing(scene.way(load.member)) + turn, 0)
    return sites[at]


def strain_notes(scene: Scene) -> dict[str, list[Inline]]:
    """What is written beside the members that are heated or do not fit."""
    notes: dict[str, list[Inline]] = defaultdict(list)
    for load in scene.structure.loads:
        if isinstance(load, (Temperature, Misfit)):
            notes[load.member] += _strain(scene, load)
    return notes


def expansion_notes(scene: Scene) -> list[Inline]:
    """The coefficients of expansion, for the lines under the figure."""
    members: dict[Exact, list[str]] = defaultdict(list)
    for load in scene.structure.loads:
        if isinstance(load, Temperature):
            members[load.alpha].append(load.member)
    notes: list[Inline] = []
    for alpha, names in members.items():
        amount = Quantity(scene.notation.given(alpha, RATIO), f"/{_degree(scene)}")
        value = equals(Symbol("α"), amount)
        notes.append(Say("figure.in", value=value, members=names) if len(members) > 1 else value)
    return notes


def _degree(scene: Scene) -> str:
    return "°F" if scene.notation.units.length in ("ft", "in") else "°C"


def _strain(scene: Scene, load: Load) -> list[Inline]:
    notation = scene.notation
    notes: list[Inline] = []
    if isinstance(load, Misfit) and load.misfit:
        amount = notation.given(magnitude(load.misfit), DISPLACEMENT)
        notes.append(Say(f"figure.too-{'long' if load.misfit > 0 else 'short'}", amount=amount))
    if isinstance(load, Temperature):
        degree = _degree(scene)
        if load.dT:
            amount = Quantity(notation.given(magnitude(load.dT), RATIO), degree)
            notes.append(Say(f"figure.{'heated' if load.dT > 0 else 'cooled'}", amount=amount))
        if load.gradient:
            warm = scene.way(load.member) * (-1j if load.gradient > 0 else 1j)
            upright = abs(warm.imag) >= abs(warm.real)
            face = (
                ("below", "above")[warm.imag > 0] if upright else ("left", "right")[warm.real > 0]
            )
            size = notation.given(magnitude(load.gradient), RATIO)
            amount = Quantity(size, f"{degree}/{notation.units.length}")
            notes.append(Say(f"figure.warmer.{face}", amount=amount))
    return notes
