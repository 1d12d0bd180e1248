"""Frames whose rotations and sways are to be counted: bays and storeys, with a few features."""

from itertools import accumulate, pairwise

from mechanics.model import FIXED, PIN, ROLLER, Structure
from problem_bank.draw import Draw
from problem_bank.families.sketch import Sketch, Span
from problem_bank.families.verdicts import SLIDING_UP


def sway_frame(draw: Draw, sways: int) -> Structure:
    """With features that make so many sways likely."""
    storeys = draw.pick(
        draw.by_level(
            ((1,), (1, 1), (1, 1), (2,), (2, 1), (1, 1, 1)),
            ((1, 1), (2,), (2, 1), (2, 1), (2, 2), (1, 1, 1)),
            ((2, 1), (2, 2), (3, 1), (1, 2, 1), (2, 2, 1), (3, 2)),
        )
    )
    rise = draw.integer(3, 4 if 3 in storeys else 5)
    xs = list(accumulate((2 * draw.integer(2, 4) for _ in storeys), initial=0))
    sketch = Sketch()
    for (left, right), count in zip(pairwise(xs), storeys, strict=True):
        for y in range(rise, rise * count + 1, rise):
            sketch.beams += [((x, y - rise), (x, y)) for x in (left, right)]
            sketch.beams.append(((left, y), (right, y)))
    sketch.beams = list(dict.fromkeys(sketch.beams))
    sketch.supports = {(x, 0): draw.pick((FIXED, FIXED, PIN)) for x in xs}

    freeing = [_gable, _gable, _roller, *[_hinge_in_span, _guided_arm] * (draw.level > 1)]
    holding = [_held_arm, _held_arm, *[_brace, _brace] * (draw.level > 1)]
    more = sways - max(storeys)
    draw.require(abs(more) <= 2)
    both = abs(more) < 2 and draw.chance(0.4)
    features = draw.sample(freeing, max(more, 0) + both) + draw.sample(
        holding, max(-more, 0) + both
    )
    features += draw.sample([_hinge, _overhang, _raked_leg], draw.by_level(0, 1, 2))
    features += [_raked_leg] * (draw.level == 1 and draw.chance(0.3))
    for feature in features:
        feature(draw, sketch)
    return sketch.drawn(draw)


def _floors(sketch: Sketch) -> list[Span]:
    """The level beams that run from one column to the next, and have no hinge."""
    heads = {b for a, b in sketch.beams if a[0] == b[0]}
    hinged = {span for span, _ in sketch.releases}
    level = (span for span in sketch.beams if span[0][1] == span[1][1] and span not in hinged)
    return [(a, b) for a, b in level if a in heads and b in heads]


def _split(sketch: Sketch, span: Span, lift: int) -> Span:
    (a, b), middle = span, ((span[0][0] + span[1][0]) // 2, span[0][1] + lift)
    sketch.beams.remove(span)
    sketch.beams += [(a, middle), (middle, b)]
    return a, middle


def _gable(draw: Draw, sketch: Sketch) -> None:
    def is_roof(span: Span) -> bool:
        (left, y), (right, _) = span
        return not any(a[0] < right and b[0] > left and a[1] > y for a, b in sketch.beams)

    _split(sketch, draw.pick(list(filter(is_roof, _floors(sketch)))), 2)


def _hinge_in_span(draw: Draw, sketch: Sketch) -> None:
    half = _split(sketch, draw.pick(_floors(sketch)), 0)
    sketch.releases[half, half[1]] = "M"


def _hinge(draw: Draw, sketch: Sketch) -> None:
    """On the end of one beam, or on every member at its joint."""
    beam = draw.pick(_floors(sketch))
    joint = draw.pick(beam)
    for span in [each for each in sketch.beams if joint in each] if draw.chance() else [beam]:
        sketch.releases[span, joint] = "M"


def _roller(draw: Draw, sketch: Sketch) -> None:
    feet = [place for place in sketch.supports if not place[1]]
    sketch.supports[draw.pick((feet[0], feet[-1]))] = ROLLER


def _arm(draw: Draw, sketch: Sketch, length: int) -> tuple[int, int]:
    """A beam out from the head of an outer column. Returns its tip."""
    feet = [x for x, y in sketch.supports if not y]
    ways = {min(feet): -1, max(feet): 1}
    heads = [b for a, b in sketch.beams if a[0] == b[0] and b[0] in ways]
    free = [
        (x, y) for x, y in heads if all((p - x) * ways[x] <= 0 or q != y for p, q in sketch.places)
    ]
    x, y = draw.pick(free)
    tip = x + ways[x] * length, y
    sketch.beams.append(((x, y), tip))
    return tip


def _held_arm(draw: Draw, sketch: Sketch) -> None:
    sketch.supports[_arm(draw, sketch, 4)] = draw.pick((FIXED, PIN))


def _guided_arm(draw: Draw, sketch: Sketch) -> None:
    sketch.supports[_arm(draw, sketch, 4)] = SLIDING_UP


def _overhang(draw: Draw, sketch: Sketch) -> None:
    _arm(draw, sketch, 2)


def _brace(draw: Draw, sketch: Sketch) -> None:
    (left, y), (right, _) = draw.pick(_floors(sketch))
    below = next(a[1] for a, b in sketch.beams if b == (left, y) and a[0] == left)
    draw.require(all(max(a[1], b[1]) != y for a, b in sketch.bars))
    ends = draw.shuffled((left, right))
    sketch.bars.append(((ends[0], below), (ends[1], y)))


def _raked_leg(draw: Draw, sketch: Sketch) -> None:
    foot = max(place for place in sketch.supports if not place[1])
    leg = next(span for span in sketch.beams if span[0] == foot)
    crowded = any(place[0] > foot[0] and place[1] == leg[1][1] for place in sketch.places)
    if crowded or any(foot in ends for ends in sketch.bars):
        return
    moved = (foot[0] + 2, 0), leg[1]
    sketch.beams[sketch.beams.index(leg)] = moved
    sketch.supports[moved[0]] = sketch.supports.pop(foot)
    if sketch.releases.pop((leg, leg[1]), None):
        sketch.releases[moved, leg[1]] = "M"
