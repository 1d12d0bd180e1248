"""The slips of slope-deflection and moment distribution, each as the locked frame that it makes."""

from collections.abc import Iterator

from msgspec.structs import replace

from mechanics.methods.locked import Locked, Moments
from mechanics.methods.spans import Skeleton
from problem_bank.telling.end_moments import Ending


def slipped(locked: Locked) -> Iterator[tuple[str, Locked]]:
    laws, frame = locked.laws, locked.frame
    if locked.sways:
        yield "sway-neglected", replace(locked, sways=[])
    pinned = {end: law for end, law in laws.items() if law.form == "pinned"}
    if any(law.fixed != law.built_in for law in pinned.values()):
        plain = {end: law._replace(fixed=law.built_in) for end, law in pinned.items()}
        yield "fixed-end-unmodified", replace(locked, laws={**laws, **plain})
    stiffer = {e: w._replace(near=w.near * 4 / 3) for e, w in pinned.items() if not w.span.stepped}
    if any(end[0] in locked.couples for end in stiffer):
        yield "stiffness-unmodified", replace(locked, laws={**laws, **stiffer})
    if any(o.couple and o.joint in locked.couples for o in frame.overhangs):
        bare = {joint: frame.couples[joint] for joint in locked.couples}
        yield "overhang-off-joint", replace(locked, couples=bare)
    stepped = {e: w for e, w in laws.items() if w.span.stepped and w.form == "full"}
    if stepped:
        halved = {end: law._replace(far=laws[end[::-1]].near / 2) for end, law in stepped.items()}
        yield "carry-over-half", replace(locked, laws={**laws, **halved})


def unreleased(locked: Locked) -> Moments:
    """The answer of one who stops at the fixed-end moments."""
    return locked.whole(locked.moments)


def worked_on(ending: Ending, frame: Skeleton, ask: str, moments: Moments) -> float:
    """The answer that follows from these clockwise end moments."""
    wrong = {end: float(each) for end, each in frame.member_moments(moments).items()}
    return wrong[ending.ends[ask]] if ask in ending.ends else ending.after(ask, wrong)
