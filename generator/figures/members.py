"""Members, and the joints, hinges and releases between them."""

from collections.abc import Mapping
from itertools import pairwise

from generator.figures import symbols
from generator.figures.canvas import MEDIUM, Canvas, Role
from generator.figures.geometry import bearing, dot
from generator.figures.scene import Scene
from mechanics.model import Member

BEAM, BAR, RIGID = 2.4, 1.2, 4.6  # line widths
PIN = 2.7  # the radius of a hinge
_GUSSET = 7.0


def weight(member: Member) -> float:
    return BAR if member.kind == "bar" else RIGID if member.EI is None else BEAM


def draw_members(scene: Scene, styles: Mapping[str, str], role: Role | None = "member") -> None:
    canvas, structure = scene.canvas, scene.structure
    for name, member in structure.members.items():
        width, style = weight(member), styles.get(name)
        if style == "dashed":
            canvas.stroke(scene.lines[name], 0.8, dash=(3.5, 2.5), role=role)
        else:
            width += 1.7 if style == "heavy" else 0
            canvas.stroke(scene.lines[name], width, role=role)
    for name, member in structure.members.items():
        if weight(member) == RIGID:
            a, b = scene.lines[name]
            inset = scene.way(name)
            canvas.stroke([a + inset, b - inset], RIGID - 1.8, grey=0.75, covers=False)
    for node, meeting in () if scene.is_truss else structure.members_at.items():
        joined = [name for name in meeting if not structure.released(name, node)]
        if len(joined) > 1:  # fill the notch between the butt ends at a corner
            at = scene.at[node]
            for first, second in pairwise(joined):
                corner = [at + scene.leaving(first, node), at, at + scene.leaving(second, node)]
                canvas.stroke(corner, BEAM, covers=False)


def draw_joints(scene: Scene, supported: bool = True) -> None:
    """Draw these after the supports, so that a hinge lies over the tip of its support."""
    structure = scene.structure
    plain = not any(each.releases or each.end_springs for each in structure.members.values())
    for node, meeting in structure.members_at.items():
        ends = {name: scene.structure.released(name, node) for name in meeting}
        sprung = [name for name in meeting if node in scene.structure.members[name].end_springs]
        pinned = pinned_ends(scene, node)
        at = scene.at[node]
        whole = is_hinge(scene, node, pinned)
        if whole:
            scene.canvas.disc(at, PIN - 0.3 if scene.is_truss else PIN, MEDIUM)
        elif pinned:
            _gusset(scene, node, [name for name in meeting if name not in pinned])
        elif not any(ends.values()) and _unmarked(scene, node, supported):
            scene.canvas.disc(at, 2.1, 0.0, 0.0)
        if plain and (whole or not pinned):
            continue
        if scene.is_truss and not any(len(released) > 1 for released in ends.values()):
            continue
        for name in meeting:
            way = scene.leaving(name, node)
            reach = PIN if whole else 0.0
            if name in pinned and not whole:
                reach = _offset(scene, node, name)
                scene.canvas.disc(at + way * reach, PIN, MEDIUM)
            if name in sprung:
                symbols.coil(scene.canvas, at + way * reach * (not whole), way, 7.5)
            centred = not pinned and _unmarked(scene, node, supported)
            for release, symbol in (("V", _shear_release), ("N", _axial_release)):
                if release in ends[name]:
                    reach += 0 if centred else 11
                    # In a mechanism the member's end slides off its node, and takes this along.
                    end = scene.lines[name][scene.structure.members[name].end == node]
                    symbol(scene.canvas, at if centred else end + way * reach, way)
                    centred = False
                    if reach < 12:
                        scene.taken[node].take(bearing(way), 30)


def pinned_ends(scene: Scene, node: str) -> list[str]:
    structure = scene.structure
    return [
        name
        for name in structure.members_at[node]
        if "M" in structure.released(name, node) or node in structure.members[name].end_springs
    ]


def is_hinge(scene: Scene, node: str, pinned: list[str]) -> bool:
    """Whether one circle on the node tells the truth: nothing there passes on a moment."""
    structure = scene.structure
    meeting, support = structure.members_at[node], structure.supports.get(node)
    if support and "rz" in support.restraints:
        return node in structure.hinges or not meeting
    if len(pinned) == len(meeting):
        return True
    turned = any(
        getattr(load, "node", None) == node and getattr(load, "M", 0) for load in structure.loads
    )
    return len(meeting) == 2 and len(pinned) == 1 and not turned


def _unmarked(scene: Scene, node: str, supported: bool) -> bool:
    """Whether the node lies in a straight run, where nothing else shows its place."""
    meeting = scene.structure.members_at[node]
    if len(meeting) != 2 or (supported and node in scene.structure.supports):
        return False
    return dot(scene.leaving(meeting[0], node), scene.leaving(meeting[1], node)) < -0.995


def _offset(scene: Scene, node: str, name: str) -> float:
    """How far along its member a pin must sit to stand clear of the others at the joint."""
    way, reach = scene.leaving(name, node), PIN + 3.3
    for other in scene.structure.members_at[node]:
        turn = scene.leaving(other, node) / way
        if other != name and turn.real > 0.1:
            reach = max(reach, (PIN + 3) / max(abs(turn.imag), 0.4))
    return reach + (3 if node in scene.structure.members[name].end_springs else 0)


def _gusset(scene: Scene, node: str, joined: list[str]) -> None:
    """Fill the corners between the members that stay continuous, beside one that is pinned."""
    at = scene.at[node]
    pinned = [scene.leaving(n, node) for n in scene.structure.members_at[node] if n not in joined]
    ways = sorted((scene.leaving(name, node) for name in joined), key=bearing)
    for a, b in zip(ways, [*ways[1:], *ways[:1]], strict=True):
        turn = bearing(b / a)
        if 1 < turn < 150 and not any(0 < bearing(way / a) < turn for way in pinned):
            corners = [at, at + a * _GUSSET, at + b * _GUSSET]
            scene.canvas.stroke(corners, 0.3, closed=True, fill=0.0)


def _blank(canvas: Canvas, at: complex, way: complex, half: float) -> None:
    canvas.stroke([at - way * half, at + way * half], RIGID + 0.6, grey=1.0)


def _shear_release(canvas: Canvas, at: complex, way: complex) -> None:
    """Two plates that slide across the member, with wheels between them."""
    _blank(canvas, at, way, 2.6)
    for side in (-2.6, 2.6):
        canvas.stroke([at + way * complex(side, -8), at + way * complex(side, 8)], 1.4)
    for wheel in (-4j, 4j):
        canvas.disc(at + way * wheel, 1.6, 0.6)


def _axial_release(canvas: Canvas, at: complex, way: complex) -> None:
    """A sleeve, in which the member slides along its length."""
    _blank(canvas, at - way * 2, way, 2.2)
    sleeve = (7 + 3.6j, -4.4 + 3.6j, -4.4 - 3.6j, 7 - 3.6j)
    canvas.stroke([at + way * point for point in sleeve], 1.3)
