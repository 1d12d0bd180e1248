"""Trusses of panels, drawn to a given external and internal count.

A truss is a row of posts. Bars are gained by crossing a panel's diagonals, and lost by leaving a
panel open or by shrinking a post to a hinge.
"""

from itertools import accumulate, pairwise
from typing import TypeAlias

from mechanics.model import PIN, ROLLER, WALL_ROLLER, Structure, Support
from problem_bank.draw import Draw
from problem_bank.families.sketch import Place, Sketch, Span
from problem_bank.families.verdicts import Outcome, sloping_roller

Post: TypeAlias = tuple[Place, ...]  # its joints, from the bottom up

_FORMS = (
    "girder girder girder roof warren cantilever tower",
    "girder girder bowed bowed roof warren cantilever hinged",
    "girder bowed bowed cantilever hinged hinged arch arch k k",
)


def panel_truss(draw: Draw, outcome: Outcome, external: int, internal: int) -> Structure:
    form = draw.pick(draw.by_level(*_FORMS).split())
    if outcome == "in-line":
        form = "hinged"
    panels = draw.integer(*draw.by_level((3, 4), (4, 5), (5, 6)))
    if form == "warren":
        sketch, posts = _warren(draw, panels - (draw.level > 1), internal)
    elif form == "k":
        sketch, posts = _k_truss(draw, internal)
    else:
        posts = _posts(draw, form, panels)
        sketch = _braced(draw, posts, internal, outcome == "misplaced" and external >= 0, external)
    if form in ("cantilever", "tower"):
        sketch.supports = _on_a_wall(draw, posts, external + 3, form == "tower")
    else:
        sketch.supports = _on_the_ground(draw, posts, external + 3, outcome)
    if form == "tower":
        draw.require(panels < 4)
        sketch.bars = [(a[::-1], b[::-1]) for a, b in sketch.bars]
        sketch.supports = {place[::-1]: support for place, support in sketch.supports.items()}
    return sketch.drawn(draw)


def _posts(draw: Draw, form: str, panels: int) -> list[Post]:
    width, depth = draw.integer(3, 5), draw.integer(3, 4)
    ends = draw.integer(3, 5) if draw.chance(0.4) else width
    xs = list(accumulate([ends, *[width] * (panels - 2), ends], initial=0))
    inward = [min(i, panels - i) for i in range(panels + 1)]
    low, high = [0] * len(xs), [depth] * len(xs)
    if form == "roof":
        draw.require(panels == 4 and ends == width)
        high = [2 * steps for steps in inward]
    elif form == "bowed":
        high = [depth + min(steps, 2) - 1 for steps in inward]
    elif form == "cantilever" and draw.chance():
        high = [2 + panels - i for i in range(panels + 1)] if panels < 5 else high
    pointed = [i for i in (0, panels) if draw.chance() or form in ("roof", "bowed")]
    if form in ("cantilever", "tower"):
        pointed = [i for i in pointed if i]
    crown = draw.integer(2, panels - 2) if form in ("hinged", "arch") else None
    for i in pointed:
        high[i] = 0
    if crown:
        low[crown] = high[crown] = depth if form == "arch" else 0
    if crown and form == "arch":
        low[1:-1] = [y or 1 for y in low[1:-1]]
    return [tuple(dict.fromkeys([(x, a), (x, b)])) for x, a, b in zip(xs, low, high, strict=True)]


def _outline(posts: list[Post]) -> list[Span]:
    chords = [(left[i], right[i]) for left, right in pairwise(posts) for i in (0, -1)]
    return [*chords, *(span for post in posts for span in pairwise(post))]


def _diagonals(draw: Draw, panels: int, extra: int, gap: bool) -> list[int]:
    """How many diagonals each panel has, for so many more than one each."""
    opened = max(-extra, int(gap))
    counts = [0] * opened + [2] * (extra + opened)
    draw.require(len(counts) <= panels)
    return draw.shuffled(counts + [1] * (panels - len(counts)))


def _braced(draw: Draw, posts: list[Post], internal: int, gap: bool, external: int) -> Sketch:
    bars = _outline(posts)
    hinges = sum(len(post) == 1 for post in posts[1:-1])
    panels = [(left, right) for left, right in pairwise(posts) if left[1:] and right[1:]]
    # An open panel must not always mean a trap: further supports can make up for it.
    gap = gap or (external > 0 and draw.chance(0.25))
    counts = _diagonals(draw, len(panels), internal + hinges, gap)
    pattern, middle = draw.pick(("pratt", "howe", "zigzag")), posts[-1][0][0]
    for i, ((left, right), count) in enumerate(zip(panels, counts, strict=True)):
        both = [(left[0], right[1]), (left[1], right[0])]
        falls = (left[0][0] + right[0][0] < middle) == (pattern == "pratt")
        bars += both if count == 2 else [both[i % 2 if pattern == "zigzag" else falls]] * count
    return Sketch(bars=bars)


def _warren(draw: Draw, panels: int, internal: int) -> tuple[Sketch, list[Post]]:
    draw.require(internal <= 0)
    half, depth = draw.integer(2, 3), draw.integer(3, 4)
    zigzag = [(i * half, i % 2 * depth) for i in range(2 * panels + 1)]
    web = list(pairwise(zigzag))
    missing = draw.sample(web[1:-1:2], -internal)
    bars = [*pairwise(zigzag[::2]), *pairwise(zigzag[1::2])]
    return Sketch(bars=bars + [bar for bar in web if bar not in missing]), [
        (p,) for p in zigzag[::2]
    ]


def _k_truss(draw: Draw, internal: int) -> tuple[Sketch, list[Post]]:
    """K-braced ends. The middle panel may have a level strut, which is parallel to the chords."""
    width, half, middle = draw.integer(3, 4), draw.integer(2, 3), draw.integer(4, 6)
    xs = accumulate([width] * draw.integer(1, 2) + [middle, width], initial=0)
    posts: list[Post] = [((x, 0), (x, half), (x, 2 * half)) for x in xs]
    posts[0], posts[-1] = posts[0][::2], posts[-1][::2]
    left, right = posts[-3:-1]
    ks = [*pairwise(posts[:-2]), (posts[-1], right)]
    bars = _outline(posts) + [(inner[1], outer[i]) for outer, inner in ks for i in (0, -1)]
    strut, cross = (left[1], right[1]), [(left[0], right[2]), (left[2], right[0])]
    draw.require(-1 <= internal <= 1)
    fillings: tuple[list[list[Span]], ...] = (
        [[]],
        [[strut], cross[:1]],
        [cross, [(left[1], right[0]), (left[1], right[2])]],
    )
    return Sketch(bars=bars + draw.pick(fillings[internal + 1])), posts


def _on_a_wall(draw: Draw, posts: list[Post], r: int, upright: bool) -> dict[Place, Support]:
    """Held at the first post, and perhaps propped at the last. A tower is this, stood upright."""
    roller, prop = (ROLLER, WALL_ROLLER) if upright else (WALL_ROLLER, ROLLER)
    held = draw.pick(((PIN, roller), (roller, PIN), (PIN, PIN)))
    supports = dict(zip(posts[0], held, strict=True))
    left = r - sum(len(support.hold) for support in held)
    draw.require(left == 0 or (left == 1 and not upright))
    return supports | ({posts[-1][0]: prop} if left else {})


def _on_the_ground(draw: Draw, posts: list[Post], r: int, outcome: Outcome) -> dict[Place, Support]:
    first, *inner, last = (post[0] for post in posts)
    if r == 3 and (outcome == "concurrent" or draw.chance(0.2 * (outcome == "stable"))):
        return _unusual(draw, posts, meeting=outcome == "concurrent")
    if inner[2:] and outcome != "in-line" and draw.chance(0.2):
        last = inner.pop()  # an overhang
    pins = 0 if outcome == "parallel" or r == 2 else draw.integer(1, 1 + (r > 3))
    supports = [PIN, PIN][:pins] + [ROLLER] * (r - 2 * pins)
    places = [first, last, *draw.sample([p for p in inner if not p[1]], len(supports) - 2)]
    return dict(zip(places, supports, strict=True))


def _unusual(draw: Draw, posts: list[Post], meeting: bool) -> dict[Place, Support]:
    """Three reactions that are not all upright: through one point, or well clear of it."""
    first, last = posts[0][0], posts[-1][0]
    if draw.level > 1 and draw.chance():
        under = [p[0] for p in posts[1:-1] if (2 * p[0][0] == last[0]) == meeting and not p[0][1]]
        return {first: sloping_roller(-45), draw.pick(under): ROLLER, last: sloping_roller(45)}
    levels = [(a, b) for a in posts[0] for b in posts[-1] if (a[1] == b[1]) == meeting]
    return dict(zip(draw.pick(levels), (PIN, WALL_ROLLER), strict=True))
