"""What is written beside nodes and members: letters, notes and stiffnesses."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache

from generator.figures.canvas import beside, off_line
from generator.figures.geometry import distance, dot, heading, meets
from generator.figures.lettering import letter, stacked
from generator.figures.members import weight
from generator.figures.scene import LETTER, NOTE, Scene
from generator.figures.supports import spring_constant
from generator.primitives import Box
from mechanics.exact import Exact
from problem_bank.blocks import Inline, Say
from problem_bank.maths import Expr, Symbol, equals
from problem_bank.notation import Notation, closed_form
from problem_bank.units import FORCE, RIGIDITY

_ROUND = [heading(d) for d in (135, 45, -135, -45, 90, -90, 180, 0, 160, 20, -160, -20)]
_ROUND += [heading(d) for d in (112, 68, -112, -68)]


def letter_nodes(scene: Scene) -> None:
    for node, at in scene.at.items():
        box = letter(node, scene.canvas.messages)
        scene.label(LETTER, box, _near_node(scene, node, box, (5, 8, 11.5, 15, 19)), at)


def note_node(scene: Scene, node: str, note: Inline) -> None:
    box = scene.canvas.text(note)
    scene.label(NOTE, box, _near_node(scene, node, box, (5, 9, 14, 19)), scene.at[node])


def _near_node(scene: Scene, node: str, box: Box, gaps: Sequence[float]) -> Iterator[complex]:
    """Free sectors first, the wide and outer ones before the others, and never nearer another."""
    at = scene.at[node]
    outward = at - scene.centre + 0.5j
    outward /= abs(outward) or 1
    sectors = [(heading(middle), size) for middle, size in scene.taken[node].gaps() if size > 25]
    if len(sectors) > 1:
        sectors.sort(key=lambda sector: -min(sector[1], 130) - 42 * dot(sector[0], outward))
    ways = [way for way, _ in sectors]
    for way in ways[:1]:
        for gap in gaps[:2]:
            yield beside(box, at, way, gap)
    for gap in gaps:
        for way in (*ways, *_ROUND):
            centre = beside(box, at, way, gap)
            if scene.canvas.fits(box, centre):
                reach = abs(centre - at)
                if all(abs(centre - other) >= reach for other in scene.at.values()):
                    yield centre


def note_members(scene: Scene, notes: Mapping[str, Sequence[Inline]]) -> None:
    for name, lines in notes.items():
        if lines:
            box = stacked([scene.canvas.text(line) for line in lines])
            a, b = scene.lines[name]
            share = 0.25 if _is_crossed(scene, name) else 0.42
            scene.label(NOTE, box, _near_member(scene, name, box), a + (b - a) * share)


def _is_crossed(scene: Scene, name: str) -> bool:
    (a, b), inward = scene.lines[name], scene.way(name)
    others = (line for other, line in scene.lines.items() if other != name)
    return meets(a + inward, b - inward, others)


def _near_member(scene: Scene, name: str, box: Box) -> Iterator[complex]:
    """Beside the middle of the member, and clearly nearer to it than to any other."""
    a, b = scene.lines[name]
    normal = scene.way(name) * 1j
    if dot(normal, (a + b) / 2 - scene.centre + 0.1 - 0.3j) < 0:
        normal = -normal
    clear = weight(scene.structure.members[name]) / 2 + 1.0
    others = [line for other, line in scene.lines.items() if other != name]
    if abs(b - a) < 40 and not scene.is_truss:  # beside a short link, any place is near its ends
        others = []
    for gap in (clear, clear + 3):
        for share in (0.5, 0.42, 0.58, 0.33, 0.67, 0.25, 0.75, 0.18, 0.82):
            for side in (normal, -normal):
                foot = a + (b - a) * share
                centre = off_line(box, foot, side, gap)
                if scene.canvas.fits(box, centre):
                    reach = abs(centre - foot) + 1
                    if all(distance(centre, *line) > reach for line in others):
                        yield centre


def stiffness_notes(scene: Scene) -> tuple[dict[str, list[Inline]], list[Inline]]:
    """The marks beside members, and the lines under the figure for what most members share."""
    members = scene.structure.members
    marks = {
        name: _stiffnesses(scene.notation, each.kind, each.EI, each.EA, each.GAs)
        for name, each in members.items()
    }
    notes: dict[str, list[Inline]] = {name: list(marks[name]) for name in members}
    legend: list[Inline] = []
    named: dict[Expr, list[str]] = {}
    for kind in ("beam", "bar"):
        names = [name for name, member in members.items() if member.kind == kind and marks[name]]
        # A lone member's mark, under a load at its middle, would pass for a point's name.
        if len(names) < min(2, len(members)) or (len(names) == 1 and kind == "bar"):
            continue
        common, count = Counter(marks[name] for name in names).most_common(1)[0]
        if count == len(names) or count > 3:
            scope = "all" if count == len(names) else "other"
            whole = count == len(members) and kind == "beam"
            key = "throughout" if whole else f"{scope}-{kind}s"
            legend.append(Say(f"figure.{key}", values=common))
            notes.update({name: [] for name in names if marks[name] == common})
    for name, member in members.items():
        # Between two bars that cross, a mark could be read as either's.
        if member.kind == "bar" and notes[name] and _is_crossed(scene, name):
            named.setdefault(marks[name][0], []).append(name)
            notes[name] = []
        for node, constant in member.end_springs.items():
            note_node(scene, node, spring_constant(scene, constant, turning=True))
    by_name = [Say("figure.in", value=mark, members=names) for mark, names in named.items()]
    return notes, [*by_name, *legend]


@lru_cache(maxsize=1024)
def _stiffnesses(
    notation: Notation, kind: str, EI: Exact | None, EA: Exact | None, GAs: Exact | None
) -> tuple[Expr, ...]:
    if kind == "bar":
        return (_stiffness(notation, "EA", EA),)
    own = (("EI", EI), ("EA", EA), ("GA", GAs))
    return tuple(_stiffness(notation, name, value) for name, value in own if value is not None)


def _stiffness(notation: Notation, name: str, value: Exact | None) -> Expr:
    symbol = Symbol(name[0]) * Symbol(name[1], "s" if name == "GA" else "")
    if value is None:
        return equals(symbol, Symbol("∞"))
    if not notation.symbolic and notation.reference and name == notation.stiffness:
        return notation.multiple(value)
    if not notation.symbolic:
        return equals(symbol, notation.given(value, RIGIDITY if name == "EI" else FORCE))
    base = tuple((each, 1) for each in notation.stiffness)
    if name == notation.stiffness:
        return closed_form(value, base)
    power = 2 * (name == "EI") - 2 * (notation.stiffness == "EI")
    return equals(symbol, closed_form(value, (*base, ("L", power)) if power else base))
