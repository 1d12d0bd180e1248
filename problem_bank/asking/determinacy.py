"""The fields of a question on determinacy: tallies, the count and the verdict.

A mistake in a tally is that tally made the mistaken way. The count carries each of them forward.
"""

from collections.abc import Callable, Mapping, Sequence

from mechanics.methods.counting import BeamCount, Tally, TrussCount
from mechanics.methods.rigid_parts import Argument
from mechanics.model import Structure, Support
from problem_bank.blocks import Say
from problem_bank.draw import Draw
from problem_bank.fields import ChoiceField, Field, IntegerField, Route
from problem_bank.maths import Symbol
from problem_bank.telling.determinacy import crossings, statement, tell_determinacy, verdict_of
from problem_bank.telling.restraints import held_kind
from problem_bank.template import Problem

VERDICTS = ("unstable", "determinate", "indeterminate")

# How many reactions each mistake sees in a support. Where two give one total, the first is named.
_MISREAD: dict[str, Callable[[Support], int]] = {
    "guided-as-fixed": lambda each: len(each.restraints) + (held_kind(each) == "guided"),
    "spring-not-counted": lambda each: len(each.hold),
    "sloping-roller-as-two": lambda each: len(each.restraints) + bool(each.angle),
    "horizontal-reactions-left-out": lambda each: len(set(each.restraints) - {"x"}),
    "fixing-moments-left-out": lambda each: len(set(each.restraints) - {"rz"}),
    "roller-as-pin": lambda each: len(each.restraints) + (held_kind(each) == "roller"),
}


def determinacy_problem(
    draw: Draw, structure: Structure, count: Tally, argument: Argument
) -> Problem:
    """Above level 1 it asks for the conditions too, or for a truss's two degrees."""
    notation, split = draw.notation(), draw.level > 1 and isinstance(count, TrussCount)
    if isinstance(count, TrussCount):
        fields = _by_bars(structure, count, argument, split)
    else:
        fields = _by_conditions(structure, count, argument, ask_c=draw.level > 1)
    return Problem(
        statement=statement(structure, count, notation, split),
        fields=[*fields, _verdict(count, argument)],
        solution=lambda: tell_determinacy(structure, count, argument, notation, split),
        notation=notation,
        structure=structure,
        checks={"count": count.n, "degree": argument.degree, "mechanisms": argument.mechanisms},
    )


def _by_conditions(
    structure: Structure, count: Tally, argument: Argument, ask_c: bool
) -> Sequence[Field]:
    wrong_r, wrong_c = (
        _miscounted_reactions(structure, count),
        _miscounted_conditions(structure, count),
    )
    r = IntegerField(Say("determinacy.field.r"), Symbol("r"), count.r, least=1, mistakes=wrong_r)
    c = IntegerField(Say("determinacy.field.c"), Symbol("c"), count.c, least=0, mistakes=wrong_c)
    slips = {name: count.n + count.c - wrong for name, wrong in wrong_c.items()}
    slips |= {name: count.n - count.r + wrong for name, wrong in wrong_r.items()}
    if not isinstance(count, BeamCount):
        slips = {"loops-left-out": count.r - (3 + count.c)} | slips
    slips["conditions-added"] = count.n + 2 * count.c
    route = r - c + (count.n - count.r + count.c) if ask_c else r + (count.n - count.r)
    return [r, *[c] * ask_c, _count(count, argument, slips, route)]


def _by_bars(
    truss: Structure, count: TrussCount, argument: Argument, split: bool
) -> Sequence[Field]:
    wrong_r, crossed = _miscounted_reactions(truss, count), crossings(truss)
    # Each mistake's bars and joints.
    seen = {
        "crossing-as-joint": (count.b, count.j + crossed),
        "crossed-bars-as-one": (count.b - crossed, count.j),
        "crossed-bars-as-four": (count.b + 2 * crossed, count.j),
        "supported-joints-left-out": (count.b, count.j - len(count.reactions)),
    }
    miscounts = {name: TrussCount(count.reactions, (), *each) for name, each in seen.items()}
    slips = {name: wrong.n for name, wrong in miscounts.items()}
    slips |= {name: count.n - count.r + wrong for name, wrong in wrong_r.items()}
    slips["reactions-taken-as-three"] = count.internal
    if split:
        outer = {name: wrong - 3 for name, wrong in wrong_r.items()} | {"reactions-alone": count.r}
        inner = {name: wrong.internal for name, wrong in miscounts.items()}
        inner |= {"total-for-internal": count.n, "three-left-out": count.b - 2 * count.j}
        first = IntegerField(
            Say("determinacy.field.external"), Symbol("n", "e"), count.external, mistakes=outer
        )
        second = IntegerField(
            Say("determinacy.field.internal"), Symbol("n", "i"), count.internal, mistakes=inner
        )
        return [first, second, _count(count, argument, slips, first + second)]
    bars, joints = ({name: each[i] for name, each in seen.items()} for i in (0, 1))
    b = IntegerField(Say("determinacy.field.b"), Symbol("b"), count.b, least=3, mistakes=bars)
    j = IntegerField(Say("determinacy.field.j"), Symbol("j"), count.j, least=3, mistakes=joints)
    return [b, j, _count(count, argument, slips, b + count.r - 2 * j)]


def _count(
    count: Tally, argument: Argument, slips: Mapping[str, int], route: Route
) -> IntegerField:
    return IntegerField(
        Say("determinacy.field.n"),
        Symbol("n"),
        count.n,
        ask="degree" if argument.stable else "count",
        mistakes={**slips, "count-reversed": -count.n},
        follows=[route],
    )


def _verdict(count: Tally, argument: Argument) -> ChoiceField:
    def by_count(n: int) -> str:
        return verdict_of(n, stable=n >= 0)

    mistakes = {"count-trusted": by_count(count.n)}
    if argument.stable and isinstance(count, TrussCount):
        mistakes["verdict-from-bars"] = by_count(count.internal)
    if argument.stable and not isinstance(count, BeamCount):
        mistakes["verdict-from-reactions"] = by_count(count.r - 3 - count.c)
    if argument.stable:
        mistakes["verdict-without-conditions"] = by_count(count.n + count.c)
    return ChoiceField(
        Say("determinacy.field.verdict"),
        verdict_of(count.n, argument.stable),
        VERDICTS,
        spare=("load-dependent",),
        ask="stable",
        raw=argument.stable,
        mistakes=mistakes,
    )


def _miscounted_reactions(structure: Structure, count: Tally) -> dict[str, int]:
    supports = [structure.supports[each.node] for each in count.reactions if not each.link]
    links = len(count.reactions) - len(supports)
    wrong = {name: sum(map(sees, supports)) + links for name, sees in _MISREAD.items()}
    return {"link-as-pin": count.r + links, **wrong, "supports-for-reactions": len(count.reactions)}


def _miscounted_conditions(structure: Structure, count: Tally) -> dict[str, int]:
    hinges = [each for each in count.conditions if each.kind == "hinge"]
    several = [each for each in hinges if each.equations > 1]
    kinds = [each.kind for each in count.conditions]
    braces = sum(member.kind == "bar" for member in structure.members.values())
    return {
        "hinge-of-many-as-one": count.c - sum(each.equations - 1 for each in several),
        "hinge-once-for-each-member": count.c + len(several),
        "link-as-one-condition": count.c - kinds.count("link"),
        "sliding-release-left-out": count.c - kinds.count("shear") - kinds.count("axial"),
        "brace-hinges-left-out": count.c - 2 * braces * (not isinstance(count, BeamCount)),
        "hinges-left-out": count.c - sum(each.equations for each in hinges),
    }
