"""What a solution adds to a structure: regions, cuts, construction lines and points."""

from generator.figures.arrows import arrow
from generator.figures.canvas import HAIR, MEDIUM, around, off_line
from generator.figures.geometry import bearing, heading, unit
from generator.figures.lettering import letter
from generator.figures.members import BAR
from generator.figures.scene import LETTER, LOAD, NOTE, Scene
from problem_bank.views import CutBar, Guide, Section, Shaded, Spot

_SHADES = (0.9, 0.82)
_BEYOND = 13.0  # how far a section line runs past its last point


def shade(scene: Scene, region: Shaded, index: int) -> None:
    corners = [scene.at[node] for node in region.corners]
    fill = _SHADES[index % 2]
    scene.canvas.stroke(corners, 0.0, closed=True, fill=fill, covers=False)
    if len(corners) == 2:  # a part that is a single member
        scene.canvas.stroke(corners, 9.0, grey=fill)
    if region.label is not None:
        box, middle = scene.canvas.text(region.label), sum(corners) / len(corners)
        rim = [(a + b) / 2 for a, b in zip(corners, [*corners[1:], corners[0]], strict=True)]
        inner = [middle + (p - middle) * share for share in (0.3, 0.5, 0.7) for p in rim + corners]
        scene.label(NOTE, box, [middle, *inner, *around(box, middle, 1j, (4, 8))], middle)


def cut_bar(scene: Scene, cut: CutBar) -> None:
    at = scene.at[cut.node]
    reach = scene.page(cut.toward) - at
    way, stub = unit(reach), min(max(abs(reach) * 0.4, 16), 34)
    end, tip = at + way * stub, at + way * (stub + 24)
    scene.canvas.stroke([at, end], BAR, role="member")
    scene.canvas.stroke([end, end + way * 3.5], BAR, grey=1.0, covers=False)  # over any guide
    arrow(scene.canvas, end + way * 3.5, tip)
    scene.taken[cut.node].take(bearing(way), 0)
    scene.solid.append((at, tip))
    box = scene.canvas.text(cut.label)
    flanks = [off_line(box, tip - way * 10, way * side, 2.5) for side in (1j, -1j)]
    centres = list(around(box, tip, way, (3.5, 7)))
    scene.label(LOAD, box, [*centres[:2], *flanks, *centres[2:]], tip)


def section(scene: Scene, cut: Section) -> None:
    points = [scene.page(xy) for xy in cut.through]
    if len(points) == 1:
        points = [points[0] - 1j, points[0] + 1j]
    box = scene.canvas.text(cut.label)
    for end, inner in ((0, 1), (-1, -2)):
        way = unit(points[end] - points[inner])
        points[end] += way * _BEYOND
        scene.label(LETTER, box, around(box, points[end], way, (2.5, 6)), points[end])
    scene.canvas.stroke(points, MEDIUM, dash=(7, 2, 1.2, 2))


def guide(scene: Scene, line: Guide) -> None:
    scene.canvas.stroke([scene.page(line.start), scene.page(line.end)], HAIR + 0.15, dash=(3, 2.2))


def spot(scene: Scene, point: Spot) -> None:
    at, name = scene.page(point.at), point.label
    box = letter(name, scene.canvas.messages) if isinstance(name, str) else scene.canvas.text(name)
    scene.canvas.disc(at, 1.9, 0.0, 0.0)
    way = heading(round(bearing(at - scene.centre) / 45) * 45)
    scene.label(LETTER, box, around(box, at, way, (4, 8, 12)), at)
