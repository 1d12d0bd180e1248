"""A frame with its joints locked: where slope-deflection and moment distribution both start.

Moments and rotations are clockwise. Of a symmetric frame only the left half is kept.
"""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Literal, NamedTuple, TypeAlias

from msgspec import Struct

from mechanics.errors import Unsuited
from mechanics.exact import ZERO, Exact, total
from mechanics.methods.fixed_end import Constants, Pair, constants, fixed_end_moments
from mechanics.methods.spans import End, Skeleton, Span
from mechanics.methods.sways import Mirror, Sway, mirror_of, sways_of

# By what is at the far end. An end is `known` at a pin, and `sliding` where it is itself guided.
Form: TypeAlias = Literal[
    "full", "pinned", "guided", "symmetric", "antisymmetric", "known", "sliding"
]
Moments: TypeAlias = Mapping[End, Exact]


class Law(NamedTuple):
    """M = fixed + near·θ(near) + far·θ(far) − chord·ψ. `built_in` is the unmodified `fixed`."""

    form: Form
    span: Span
    built_in: Exact
    fixed: Exact
    near: Exact = ZERO
    far: Exact = ZERO
    chord: Exact = ZERO


class Locked(Struct, frozen=True, dict=True):
    frame: Skeleton
    laws: Mapping[End, Law]  # span by span
    couples: Mapping[str, Exact]  # by joint of unknown rotation: the sum of its end moments
    turns: Mapping[str, Exact]  # by joint that cannot turn freely
    sways: Sequence[Sway]
    slides: Mapping[str, Sway]  # by guided end
    mirror: Mirror | None

    @cached_property
    def moments(self) -> dict[End, Exact]:
        """From loads and support movements, before any joint is released."""
        found, chords = {}, self.frame.settlement.chords
        for end, law in self.laws.items():
            near, far = (self.turns.get(joint, ZERO) for joint in end)
            moved = near or far or chords[end]
            extra = law.near * near + law.far * far - law.chord * chords[end] if moved else ZERO
            found[end] = law.fixed + extra
        return found

    def ends_at(self, joint: str) -> list[End]:
        """Those that turn with the joint."""
        return [end for end, law in self.laws.items() if end[0] == joint and law.form != "known"]

    def swayed(self, sway: Sway, size: Exact) -> dict[End, Exact]:
        """The end moments when this sway is imposed on the locked joints."""
        return {e: -law.chord * sway.movement.chords[e] * size for e, law in self.laws.items()}

    def push(self, sway: Sway, moments: Moments) -> Exact:
        """Σ M·ψ: the force with which these end moments drive the sway."""
        return total(moments[e] * turn for e in self.laws if (turn := sway.movement.chords[e]))

    def whole(self, moments: Moments) -> dict[End, Exact]:
        """With those of the other half."""
        if self.mirror is None:
            return dict(moments)
        return {self.mirror.image(e): M * self.mirror.sign for e, M in moments.items()} | {
            **moments
        }


def locked(frame: Skeleton, *, by_storeys: bool = False, guided: bool = True) -> Locked:
    """Without `guided`, the slide of a guided end is one more sway."""
    tables = {span.ends[0]: (constants(span), fixed_end_moments(span)) for span in frame.spans}
    sways = sways_of(frame, by_storeys)
    mirror = mirror_of(frame, tables, sways)
    turns = {joint: turn for joint in frame.joints if (turn := frame.turn(joint)) is not None}
    hinged = (end for span in frame.spans for end in span.ends if end[0] in span.hinged)
    known: dict[End, Exact] = dict.fromkeys(hinged, ZERO)
    couples: dict[str, Exact] = {}
    for joint in frame.joints:
        held = [e for span in frame.spans for e in span.ends if e[0] == joint and e not in known]
        couple, on_axis = frame.known_couple(joint), mirror and mirror.images[joint] == joint
        if joint in turns:
            continue
        if couple and not held:
            raise Unsuited(f"a couple acts on the hinge {joint}, which cannot hold it")
        if len(held) < 2 or (mirror and on_axis and mirror.sign > 0):
            known |= {end: couple / len(held) for end in held}
        elif on_axis:
            turns[joint] = ZERO
        elif _kept(frame, mirror, (joint, joint)):
            couples[joint] = couple
    slides = _slides(frame, sways, known) if guided else {}
    sways = [sway for sway in sways if sway not in slides.values()]
    if mirror:
        kept = (sway for sway in sways if mirror.matches(sway.movement.chords))
        sways = [sway._replace(work=sway.work / 2) for sway in kept]
    laws = {
        end: _law(span, side, tables[span.ends[0]], known, slides, mirror)
        for span in frame.spans
        for side, end in enumerate(span.ends)
        if _kept(frame, mirror, end)
    }
    return Locked(frame, laws, couples, turns, sways, slides, mirror)


def _kept(frame: Skeleton, mirror: Mirror | None, end: End) -> bool:
    near, far = (frame.structure.nodes[joint].x for joint in end)
    return mirror is None or near < mirror.axis or (near == mirror.axis and far <= near)


def _slides(frame: Skeleton, sways: Sequence[Sway], known: Moments) -> dict[str, Sway]:
    """The guided ends whose slide turns one prismatic span, and nothing else does."""
    found = {}
    for sway in sways:
        moving = [joint for joint, shift in sway.movement.shifts.items() if any(shift)]
        spans = [span for span in frame.spans if sway.joint in span.ends[0]]
        if len(moving) == len(spans) == 1 and frame.turn(sway.joint) == 0:
            (span,) = spans
            alone = sum(bool(each.movement.chords[span.ends[0]]) for each in sways) == 1
            if alone and not span.stepped and not any(end in known for end in span.ends):
                found[sway.joint] = sway
    return found


def slide_moment(slide: Sway, end: End) -> Exact:
    """M(near) + M(far) of a span with a guided end, which has no shear to help them."""
    return -slide.work / slide.movement.chords[end]


def _law(
    span: Span,
    side: int,
    table: tuple[Constants, Pair],
    known: Moments,
    slides: Mapping[str, Sway],
    mirror: Mirror | None,
) -> Law:
    (stiffness, carry_over), moments = table
    end, other = span.ends[side], span.ends[1 - side]
    k, own, far = stiffness[side], moments[side], moments[1 - side]
    carried, back = k * carry_over[side], carry_over[1 - side]
    if end in known:
        return Law("known", span, own, known[end])
    if other in known:
        k = k - carried * back
        return Law("pinned", span, own, own + (known[other] - far) * back, k, ZERO, k)
    if slide := slides.get(end[0]) or slides.get(end[1]):
        fixed = (own - far + slide_moment(slide, end)) / 2
        if slide.joint == end[0]:
            return Law("sliding", span, own, fixed, ZERO, -k / 4)
        return Law("guided", span, own, fixed, k / 4)
    if mirror and mirror.image(end) == other:
        if mirror.sign < 0:
            return Law("symmetric", span, own, own, k - carried)
        return Law("antisymmetric", span, own, own, k + carried, ZERO, k + carried)
    return Law("full", span, own, own, k, carried, k + carried)
