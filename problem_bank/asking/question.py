"""A question of the structure format as a student is asked it: words, symbol, unit and sense."""

from msgspec import Struct
from msgspec.structs import replace

from mechanics.exact import Exact
from mechanics.model import Structure
from mechanics.sought import Sought, sought
from paperwork.keys import OPPOSITE, Sense
from problem_bank.blocks import Equation, Inline, Say
from problem_bank.maths import Expr, Quantity, Symbol, decimal, equals, signed
from problem_bank.notation import Notation
from problem_bank.units import (
    DISPLACEMENT,
    ENERGY,
    FORCE,
    LENGTH,
    MOMENT,
    RATIO,
    ROTATION,
    SYSTEMS,
    Measure,
    Units,
)

_LETTERS = {"ux": "u", "uy": "v", "rz": "θ", "N": "N", "V": "V", "M": "M"}


class Question(Struct, frozen=True):
    """A template may reword one with `replace`. See `NumberField` for the rest."""

    ask: str
    sought: Sought
    label: Say
    letters: tuple[str, str]  # the symbol and its subscript
    measure: Measure
    sense: Sense | None = None
    reverse: bool = False
    hint: Say | None = None
    units: Units | None = None
    boxed: Expr | None = None  # at the answer box, where the letters alone would say too little

    def symbol(self, raw: Exact | float, notation: Notation) -> Symbol:
        """The answer's own symbol, which is positive in the sense that is asked for."""
        return notation.symbol(*self.letters, -raw if self.reverse else raw, self.measure)

    def answer(self, raw: Exact | float, notation: Notation, *working: Expr) -> Equation:
        """The line that gives the answer: symbol = any working, in the asked sense = result."""
        value = -raw if self.reverse else raw
        sides = [self.symbol(raw, notation), *working, notation.quantity(value, self.measure)]
        if self.units and value and not notation.symbolic:
            factor = notation.units.factor(self.measure, self.units)
            sides.append(Quantity(decimal(float(value) * factor), self.units.name(self.measure)))
        return Equation(equals(*sides), remark=self._in_words(value))

    def converted(self, raw: Exact | float, notation: Notation, own: Expr, flips: bool) -> Equation:
        """The answer from the method's `own` symbol, which `flips` the model's sign or does not."""
        working = signed(-1 if flips != self.reverse else 1, own)
        if working == self.symbol(raw, notation):
            return self.answer(raw, notation)
        return self.answer(raw, notation, working)

    def _in_words(self, value: Exact | float) -> Inline | None:
        if not value or self.hint or self.sense not in OPPOSITE:
            return None
        return Say(f"sense.{self.sense if value > 0 else OPPOSITE[self.sense]}")


def question(structure: Structure, ask: str, notation: Notation) -> Question:
    """The usual wording of a question, in the exam's signs."""
    what = sought(structure, ask)
    if what.subject == "influence":
        return _influence(structure, ask, what, notation)
    if what.subject == "reaction":
        return _reaction(ask, what)
    if what.quantity == "energy":
        label = Say("ask.energy", member=what.name, action="".join(what.words))
        return Question(ask, what, label, ("U", what.name or "".join(what.words)), ENERGY)
    if what.subject == "member" and what.quantity != "rotation":
        return _in_member(structure, ask, what, notation)
    label = Say(f"ask.{what.subject}.{what.quantity}", name=what.name, other=what.other)
    if what.quantity == "apart":
        asked = _of_kind(ask, what, label, "ux", what.name + what.other, notation)
        return replace(
            asked, letters=("Δ", asked.letters[1]), sense="signed", hint=Say("ask.apart")
        )
    if what.quantity in ("jump", "rotation"):
        letter = "Δθ" if what.quantity == "jump" else "ψ"
        asked = _of_kind(ask, what, label, "rz", what.name, notation)
        return replace(asked, letters=(letter, what.name))
    sub = f"{what.other}/{what.name}" if what.other else what.name
    return _of_kind(ask, what, label, what.quantity, sub, notation)


def influence_force(structure: Structure, ask: str, notation: Notation) -> Question:
    """The force that an influence line is drawn for. A moment at a section is no end moment."""
    signs = replace(notation.signs, end_moments="sagging")
    return question(structure, ask, replace(notation, signs=signs))


def _influence(structure: Structure, ask: str, what: Sought, notation: Notation) -> Question:
    force = influence_force(structure, what.other, notation)
    place = Say("influence.at", node=what.name)
    if what.at is not None:
        at, start = notation.given(what.at, LENGTH), structure.members[what.name].start
        jumps = (force.sought.name, force.sought.at) == (what.name, what.at)
        side = ("before" if what.before else "after") if jumps else ""
        place = Say("influence.on", member=what.name, at=at, start=start, side=side)
    label = Say("influence.ordinate", force=force.label, place=place)
    measure = LENGTH if force.measure == MOMENT else RATIO
    return replace(
        force, ask=ask, sought=what, label=label, letters=("η", what.name), measure=measure
    )


def _reaction(ask: str, what: Sought) -> Question:
    label = Say(f"ask.reaction.{what.quantity}", node=what.name)
    if what.quantity == "M":
        return Question(ask, what, label, ("M", f"R{what.name}"), MOMENT, "ccw")
    axis = what.quantity[1]
    return Question(ask, what, label, (what.name, axis), FORCE, "right" if axis == "x" else "up")


def _of_kind(
    ask: str, what: Sought, label: Say, quantity: str, sub: str, notation: Notation
) -> Question:
    signs = notation.signs
    kinds: dict[str, tuple[Measure, Sense]] = {
        "ux": (DISPLACEMENT, "right"),
        "uy": (DISPLACEMENT, signs.deflection),
        "rz": (ROTATION, signs.rotation),
        "N": (FORCE, "tension"),
        "V": (FORCE, "signed"),
        "M": (MOMENT, "sagging"),
    }
    measure, sense = kinds[quantity]
    small = (s.section.length for s in SYSTEMS.values() if s.structure == notation.units)
    units = Units(notation.units.force, next(small)) if measure == DISPLACEMENT else None
    hint = Say("ask.shear") if quantity == "V" else None
    letters = _LETTERS[quantity], sub
    return Question(ask, what, label, letters, measure, sense, sense in ("down", "cw"), hint, units)


def _in_member(structure: Structure, ask: str, what: Sought, notation: Notation) -> Question:
    member, name = structure.members[what.name], Say(f"ask.name.{what.quantity}")
    about: dict[str, Inline] = {"quantity": name, "member": what.name, "start": member.start}
    if what.words and what.words[-1] == "zeros":
        return Question(ask, what, Say("ask.zeros", **about), ("n", ""), RATIO)
    if what.words and what.words[0] == "zero":
        number = what.words[1] if len(what.words) > 1 else ""
        label = Say("ask.zero", number=number, **about)
        return Question(ask, what, label, ("x", number or "0"), LENGTH)
    chord = structure.chord(what.name)
    backward = what.quantity == "M" and not chord.y and chord.x < 0
    node = member.start if what.at == 0 else member.end
    at_end = what.at is not None and what.at in (0, structure.length(what.name))
    if what.words:
        # The words say which way, since max and min change places with the sign convention.
        way = what.words[0]
        way = {"max": "min", "min": "max"}.get(way, way) if backward else way
        level = what.quantity != "M" or not chord.y
        name = Say(f"ask.extreme.{what.quantity if level else 'moment'}.{way}")
        if what.words[-1] == "at":
            return Question(
                ask, what, Say("ask.place", **about | {"quantity": name}), ("x", "m"), LENGTH
            )
        label, sub = Say("ask.in-member", **about | {"quantity": name}), f"{what.name},{way}"
    elif what.at is None:
        label, sub = Say("ask.bar", member=what.name), what.name
    elif at_end:
        label, sub = Say("ask.at-end", node=node, **about), node + member.far_end(node)
    else:
        sides = ("left", "right") if chord.x else ("below", "above")
        onward = (chord.x or chord.y) > 0
        side = sides[onward != what.before] if what.before or ask.endswith("+") else ""
        label = Say("ask.inside", at=notation.given(what.at, LENGTH), side=side, **about)
        sub = f"{what.name},s"  # a section, and not the end that the member's name would mean
    asked = _of_kind(ask, what, label, what.quantity, sub, notation)
    if what.quantity != "M":
        return asked
    frame = not structure.is_level
    turning = notation.signs.end_moments or ("cw" if frame else "sagging")
    if at_end and turning != "sagging":
        label = Say("ask.end-moment", node=node, member=what.name)
        return replace(
            asked, label=label, sense=turning, reverse=(what.at == 0) != (turning == "cw")
        )
    if not chord.y:
        return replace(asked, reverse=backward)
    # The face that a positive moment stretches: the lower one, or a column's right-hand one.
    face, reverse = ("lower", chord.x < 0) if chord.x else ("right", chord.y < 0)
    return replace(asked, sense="signed", reverse=reverse, hint=Say(f"ask.face.{face}"))
