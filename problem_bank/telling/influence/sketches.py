"""The influence lines of a continuous beam, which are sketched and not measured."""

from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise

from mechanics.exact import ONE, Exact, magnitude
from mechanics.methods.influence.elastic import shape, signs
from mechanics.methods.influence.lines import Effect
from problem_bank.blocks import Block, Inline, Paragraph, Say, Table
from problem_bank.maths import Symbol
from problem_bank.telling.influence.lines import Lines
from problem_bank.views import XY
from problem_bank.views.influence import Plot

_STEPS = 12  # to a member
_GROWTH = 3.2  # for each span: the waves die away so fast that a sketch must enlarge the far ones


class Sketch:
    def __init__(self, told: Lines, effect: Effect) -> None:
        self.told, self.effect = told, effect
        self.signs = signs(told.structure, told.path, effect)
        self.curves = shape(told.structure, told.path, effect)

    def members(self, sign: int) -> list[str]:
        return [name for name, own in self.signs.of.items() if own == sign]

    def claims(self) -> Iterator[tuple[str, Exact]]:
        """For the matrix solver: the ordinate at each member's middle, with its reasoned sign."""
        told = self.told
        for node, name in zip(told.path.nodes, told.path.members, strict=False):
            half = told.structure.length(name) / 2
            size = magnitude(self.curves[name](told.path.x[node] + half))
            ask = f"influence.{name}@{half}.{self.effect.ask(told.structure)}"
            yield ask, (size or ONE) * self.signs.of[name]  # zero would pass for either sign

    @cached_property
    def _waves(self) -> dict[str, list[XY]]:
        """Over each member, enlarged with the distance from the lengths that the release moves."""
        path, moved = self.told.path, self.signs.moved
        xs = [float(path.x[node]) for node in path.nodes]
        held = [float(path.x[n]) for n in path.nodes if n in self.told.structure.supports]
        low, high = xs[path.members.index(moved[0])], xs[path.members.index(moved[-1]) + 1]

        def spans(x: float) -> float:
            near, far = (x, low) if x < low else (high, max(x, high))
            return sum(max(min(b, far) - max(a, near), 0) / (b - a) for a, b in pairwise(held))

        waves = {}
        for name, (start, end) in zip(path.members, pairwise(xs), strict=True):
            c0, c1, c2, c3, *_ = *map(float, self.curves[name].coefficients), 0, 0, 0, 0
            first, last = spans(start), spans(end)
            waves[name] = [
                (x, (c0 + x * (c1 + x * (c2 + x * c3))) * _GROWTH ** (first + (last - first) * t))
                for t in (i / _STEPS for i in range(_STEPS + 1))
                for x in [start + (end - start) * t]
            ]
        return waves

    def points(self, flaw: str = "") -> list[XY]:
        """With a largest ordinate of one. A `flaw` is `reversed`, `one-sided` or `cut-short`."""
        moved, of = self.signs
        points, nearest = list[XY](), moved[0]
        for name, wave in self._waves.items():
            factor = -1 if flaw == "reversed" else 1
            if name in moved:
                nearest = name
            elif flaw in ("one-sided", "cut-short"):
                factor = of[name] * of[nearest] * (flaw == "one-sided")
            points += [(x, y * factor) for x, y in wave]
        peak = max(abs(y) for _, y in points)
        return [(x, y / peak) for x, y in points]

    def plot(self, title: Inline, flaw: str = "") -> Plot:
        return Plot(title, self.points(flaw), sketch=True)

    def reasoned(self) -> Iterator[Block]:
        told, effect = self.told, self.effect
        kind = effect.quantity if effect.member else "reaction-Fy"
        motion = kind + "-support" * (
            bool(effect.member) and effect.node in told.structure.supports
        )
        members = {
            way: [name for name in self.members(sign) if name in self.signs.moved]
            for way, sign in (("up", 1), ("down", -1))
        }
        said = [
            Say(f"influence.release.{kind}", node=effect.node, sense=told.sense(effect)),
            Say(f"sketch.motion.{motion}", node=effect.node),
            *(Say(f"sketch.{way}", members=names) for way, names in members.items() if names),
        ]
        if len(self.signs.moved) < len(self.curves):
            said.append(Say("sketch.alternates"))
        fixed = [
            n
            for n, each in told.structure.supports.items()
            if "rz" in each.hold and n != effect.node
        ]
        yield Paragraph(*said, *[Say("sketch.fixed", nodes=fixed)] * bool(fixed))
        row = [Say("sketch.sign"), *("+" if sign > 0 else "−" for sign in self.signs.of.values())]
        yield Table([Say("sketch.length"), *self.signs.of], [row], "l" + "c" * len(self.curves))
        yield told.figure([self.plot(Symbol(*told.letters(effect)))])
