"""How the rigid parts of a released structure move: about what, and through what angles."""

from collections.abc import Iterator

from mechanics.exact import ONE, Exact, Fraction, magnitude, total
from mechanics.methods.influence.centres import Link, links, pivots
from mechanics.methods.influence.kinematic import Mechanism, Part
from mechanics.model import Point
from problem_bank.blocks import Block, Equation, Inline, Paragraph, Say
from problem_bank.maths import Expr, add, equals, signed
from problem_bank.notation import closed_form
from problem_bank.telling.free_body import heading
from problem_bank.telling.influence.lines import Lines
from problem_bank.units import LENGTH
from problem_bank.views import Guide, Mark, Spot

_LONGEST_RATIO = 200  # an angle with a larger denominator reads better as a decimal
_FARTHEST = 1.5  # times the structure's size: a centre beyond that is left out of the figure


class Turns:
    """`order` runs outward from the release. `told_of` are the parts whose angles were found."""

    def __init__(self, told: Lines, moved: Mechanism) -> None:
        self.told, self.moved = told, moved
        self.pivots = pivots(moved)
        self.told_of: list[Part] = []
        self.centres = {at: node for node, at in moved.released.nodes.items()}
        free = [p.part.centre for p in self.pivots if p.part.centre not in self.centres]
        for number, at in enumerate(dict.fromkeys(free)):
            self.centres[at] = "O" + "′" * number
        node = moved.effect.node
        self.sides = [part for part in moved.parts if node in part.nodes and part.moves]
        self.sides = self.sides if moved.effect.member else self.sides[:1]
        self.order, self.joints = list(self.sides), dict[Part, Link]()
        for part in self.order:
            for joint, other, slide in links(moved, part):
                if other.moves and other not in self.order:
                    self.order.append(other)
                    self.joints[other] = Link(joint, part, slide)
        self.order += [part for part in moved.parts if part.moves and part not in self.order]

    def name(self, part: Part) -> str:
        return "".join(sorted(part.nodes))

    def symbol(self, part: Part) -> Expr:
        measure = self.told.measure(self.moved.effect).by_length(-1)
        return self.told.notation.symbol("θ", self.name(part), magnitude(part.turn), measure)

    def size(self, part: Part) -> Expr:
        size, notation = magnitude(part.turn), self.told.notation
        if (
            not notation.symbolic
            and isinstance(size, Fraction)
            and size.denominator < _LONGEST_RATIO
        ):
            return closed_form(size)
        return notation.number(size, self.told.measure(self.moved.effect).by_length(-1))

    def described(self) -> Iterator[Say]:
        for part in self.moved.parts:
            if not part.turn:
                how = "slides" if part.moves else "stays"
                yield Say(f"influence.part.{how}", part=self.name(part))
        for part, held, loci in self.pivots:
            centre, sense = self.centres[part.centre], "ccw" if part.turn > 0 else "cw"
            said: dict[str, Inline] = {
                "part": self.name(part),
                "centre": centre,
                "sense": Say(f"sense.{sense}"),
            }
            if held or not loci:
                yield Say("influence.part.turns", **said)
            else:
                first, second = (
                    Say(f"influence.locus.{kind}", node=node, centre=self.centres[through])
                    for kind, node, through, _ in loci
                )
                yield Say("influence.part.crossing", first=first, second=second, **said)

    def located(self) -> Iterator[Block]:
        """Each centre that is not a node, from the equations of the lines that cross there."""
        structure, notation = self.told.structure, self.told.notation
        origin, placed = next(iter(structure.supports)), set(structure.nodes.values())
        for part, _, loci in self.pivots:
            if part.centre in placed:
                continue
            placed.add(part.centre)
            name, at = self.centres[part.centre], structure.nodes[origin].to(part.centre)
            x, y = (notation.symbol(n, name, d, LENGTH) for n, d in zip("xy", at, strict=True))
            yield Paragraph(Say("influence.centre", centre=name, node=origin))
            for _, _, through, (run, rise) in loci:
                start = structure.nodes[origin].to(through)
                x0, y0 = (notation.number(d, LENGTH) for d in start)
                if not (run and rise):
                    yield Equation(equals(y, y0) if run else equals(x, x0))
                    continue
                slope = self.told.length(rise) / self.told.length(run)
                climb = signed(run * rise, slope * (x - x0 if start.x else x))
                yield Equation(equals(y, y0 + climb if start.y else climb))
            for symbol, d, given in (
                (x, at.x, any(not each.along.x for each in loci)),
                (y, at.y, any(not each.along.y for each in loci)),
            ):
                if not given:
                    yield Equation(
                        equals(symbol, notation.quantity(d, LENGTH)), Say("influence.so")
                    )

    def marks(self) -> Iterator[Mark]:
        nodes = self.moved.released.nodes
        places = [complex(*xy) for xy in self.moved.released.xy.values()]
        size = max(abs(place - places[0]) for place in places)
        spotted = set(nodes.values())
        for part, _, loci in self.pivots:
            centre = heading(part.centre)
            if min(abs(place - complex(*centre)) for place in places) > _FARTHEST * size:
                continue
            if part.centre not in spotted:
                spotted.add(part.centre)
                yield Spot(centre, self.centres[part.centre])
            for kind, node, through, along in loci:
                on = [through, part.centre, *[nodes[node]] * (kind == "hinge")]
                if (first := min(on, key=along.dot)) != (last := max(on, key=along.dot)):
                    yield Guide(heading(first), heading(last))

    def found(self) -> Iterator[Block]:
        """The angles that the ordinates need. On a beam, most follow from a hinge's ordinate."""
        effect, level = self.moved.effect, self.told.structure.is_level
        if not (level and effect.quantity == "Fy"):
            yield from self._at_release()
        for part in self.order:
            link = self.joints.get(part)
            anchored = part in self.sides and effect.quantity == "Fy"
            if link and not link.slide:
                anchored = bool(self.moved.shifts[link.node].y)
            if not part.turn or part in self.told_of or (level and anchored):
                continue
            arms = link and not link.slide and self._arms(link.node, link.other, part)
            if link and arms and link.other in self.told_of:
                yield Paragraph(Say(f"influence.angle.hinge.{arms[0]}", node=link.node))
                working = self.size(link.other).times(arms[1] / arms[2])
                yield Equation(equals(self.symbol(part), working, self.size(part)))
            else:
                yield Paragraph(Say("influence.angle.follows", part=self.name(part)))
                yield Equation(equals(self.symbol(part), self.size(part)))
            self.told_of.append(part)

    def _at_release(self) -> Iterator[Block]:
        effect = self.moved.effect
        turning = [part for part in self.sides if part.turn]
        shares = [self._share(part) for part in turning]
        if total(shares) != 1 or len(turning) > 2:
            return
        first, last = turning[0], turning[-1]
        if effect.quantity == "M" and first != last:
            if not (arms := self._arms(effect.node, first, last)):
                return
            way, a, b = arms
            yield Paragraph(
                Say(f"influence.angle.hinge.{way}", node=effect.node), Say("influence.angle.kink")
            )
            yield Equation(equals(self.symbol(first).times(a), self.symbol(last).times(b)))
            terms = zip(shares, turning, strict=True)
            yield Equation(equals(add(signed(s, self.symbol(part)) for s, part in terms), 1))
            both = add([signed(shares[0], b), signed(shares[1], a)])
            yield Equation(equals(self.symbol(first), b / both, self.size(first)))
            yield Equation(equals(self.symbol(last), a / both, self.size(last)))
        elif effect.quantity == "M":
            yield Paragraph(Say("influence.angle.alone", part=self.name(first)))
            yield Equation(equals(self.symbol(first), 1))
        elif first.turn == last.turn:
            kind = "support" if not effect.member else "parallel" if first != last else "one-side"
            yield Paragraph(Say(f"influence.angle.{kind}", node=effect.node))
            moves = add(
                signed(share, self.symbol(part).times(self.told.length(share / part.turn)))
                for share, part in zip(shares, turning, strict=True)
                if share
            )
            angles = dict.fromkeys(map(self.symbol, turning))
            yield Equation(equals(moves, 1), result=equals(*angles, self.size(first)))
        else:
            return
        self.told_of += turning

    def _share(self, part: Part) -> Exact:
        """Of the unit movement at the release."""
        effect, structure = self.moved.effect, self.moved.released
        shift = part.shift(structure.nodes[effect.node])
        if not effect.member:
            return {"Fx": shift.x, "Fy": shift.y, "M": part.turn}[effect.quantity] * effect.sign
        chord = structure.chord(effect.member)
        along = Point(chord.x / chord.length(), chord.y / chord.length())
        starts = structure.members[effect.member].start == effect.node
        sign = ONE if starts == (effect.member in part.members) else -ONE
        moves = {"N": -along.dot(shift), "V": along.cross(shift), "M": -part.turn}
        return moves[effect.quantity] * sign * effect.sign

    def _arms(self, node: str, first: Part, second: Part) -> tuple[str, Expr, Expr] | None:
        """The distances of a hinge from the centres of the two parts that it joins."""
        if first.turn and second.turn:
            at = self.moved.released.nodes[node]
            for way, a, b in zip("xy", first.centre.to(at), second.centre.to(at), strict=True):
                if a and b:
                    return way, self.told.length(a), self.told.length(b)
        return None
