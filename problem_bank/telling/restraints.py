"""What supports, connections and rigid parts are called in a sentence."""

from collections.abc import Iterable, Sequence

from mechanics.methods.rigid_parts.steps import Part, Restraint
from mechanics.model import Structure, Support
from problem_bank.blocks import Say

# By the number of directions held, and whether turning is.
_HELD = {
    (0, False): "spring",
    (1, False): "roller",
    (2, False): "pin",
    (0, True): "clamp",
    (1, True): "guided",
    (2, True): "fixed",
}
_UNITS = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")


def held_kind(support: Support) -> str:
    return _HELD[len(support.hold - {"rz"}), "rz" in support.hold]


def support_name(support: Support) -> Say:
    kind = held_kind(support)
    name = Say(
        f"restraint.kind.{'sloping' if kind == 'roller' and float(support.angle) % 90 else kind}"
    )
    if support.springs and kind != "spring":
        return Say("restraint.kind.sprung", support=name, turning="rz" in support.springs)
    return name


def numeral(numbers: Iterable[int]) -> str:
    """Such as II, or I+III for parts that have been joined."""
    return "+".join("X" * (number // 10) + _UNITS[number % 10] for number in numbers)


class Names:
    """`noun` is "beam", "truss" or "frame"."""

    def __init__(self, structure: Structure, noun: str, numbered: bool) -> None:
        self.structure = structure
        self.noun = noun
        self.numbered = numbered  # or else the structure is a single part

    def whole(self, opening: bool = False) -> Say:
        return Say(f"restraint.whole.{self.noun}", opening=opening)

    def part(self, part: Part, opening: bool = False) -> Say:
        if part.is_ground:
            return Say("restraint.ground", opening=opening)
        if not self.numbered:
            return self.whole(opening)
        return Say("restraint.part", number=numeral(part.numbers), opening=opening)

    def restraints(self, restraints: Sequence[Restraint]) -> list[Say]:
        return [self.restraint(each) for each in restraints]

    def restraint(self, restraint: Restraint) -> Say:
        kind, name, _, nodes = restraint
        if kind == "support":
            return Say(
                "restraint.support", kind=support_name(self.structure.supports[name]), at=name
            )
        if kind == "bar":
            return Say(f"restraint.bar.{self.noun}", name=name)
        if kind == "link":
            number = numeral(map(int, name.split("+")))
            return Say("restraint.link", number=number, start=nodes[0], end=nodes[1])
        return Say(f"restraint.{kind}", at=name)
