"""The count of a frame's rotations and sways: its statement, and the propped pinned model."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from mechanics.exact import Fraction
from mechanics.methods.kinematic_counting import KinematicCount, Restraint, Turning
from mechanics.model import PIN, Point, Structure, bar
from problem_bank import views
from problem_bank.blocks import (
    Block,
    Bullets,
    Equation,
    Figure,
    Inline,
    Paragraph,
    Say,
    Step,
    Table,
)
from problem_bank.maths import Symbol, decimal, equals
from problem_bank.notation import Notation
from problem_bank.telling.counting import header
from problem_bank.telling.restraints import held_kind


def kinematic_statement(frame: Structure, count: KinematicCount, notation: Notation) -> list[Block]:
    sentences = [Say("kinematic.ask")]
    if any(each.hinged for each in count.turnings):
        beside = any(member.releases for member in frame.members.values())
        sentences.append(Say("kinematic.hinges", beside=beside))
    guided = [
        Say("determinacy.feature.guided", at=node, level="y" in support.hold)
        for node, support in frame.supports.items()
        if held_kind(support) == "guided"
    ]
    sentences += [Say("kinematic.guided", supports=guided)] * bool(guided)
    rules = [Say(f"kinematic.rule.{name}") for name in ("length", "rotations", "sways")]
    rules += [Say("kinematic.rule.hinges")] * any(each.hinged for each in count.turnings)
    if braces := [name for name, member in frame.members.items() if member.kind == "bar"]:
        rules.append(Say("kinematic.rule.braces", bars=braces))
    rules += [Say("kinematic.rule.overhangs")] * bool(count.overhangs)
    return [Paragraph(*sentences), Bullets(rules), Figure(views.StructureView(frame, notation))]


def tell_kinematic(count: KinematicCount, notation: Notation) -> Iterator[Block]:
    turns, sways = Symbol("n", "θ", count.rotations), Symbol("n", "Δ", count.sways)
    yield Step(Say("kinematic.rotations.title"))
    overhangs = [Say("kinematic.rotations.overhangs", members=count.overhangs)]
    yield Paragraph(*overhangs * bool(count.overhangs), Say("kinematic.rotations.why"))
    rows = [_rotations(count.frame, each) for each in count.turnings]
    titles = [*header("at"), Say("kinematic.column.joint"), Say("kinematic.column.rotations")]
    total = ("", "", Say("count.total"), equals(turns, count.rotations))
    yield Table([*titles, *header("number")], rows, "lllr", [total])

    yield Step(Say("kinematic.sways.title"))
    yield Paragraph(Say("kinematic.sways.why"), Say("kinematic.sways.how"))
    props = [prop.name for prop in count.pinned.props]
    view = views.StructureView(
        _with_props(count), notation, [views.Styled(props, "heavy")], dimensions=False
    )
    yield Figure(view, Say("kinematic.sways.caption", props=len(props)))
    yield Bullets(list(_holding(count)))
    yield Paragraph(Say("kinematic.sways.result", props=len(props), n=equals(sways, count.sways)))

    yield Step(Say("kinematic.total"))
    put_in = decimal(count.rotations) + count.sways
    yield Equation(equals(Symbol("n", "k"), turns + sways, put_in, count.rotations + count.sways))
    yield Step(Say("step.check"))
    yield from _check(count)


def _rotations(frame: Structure, turning: Turning) -> Sequence[Inline]:
    node = turning.node
    symbols = [Symbol("θ", node)] * turning.own
    symbols += [Symbol("θ", node + frame.members[name].far_end(node)) for name in turning.hinged]
    if turning.hinged:
        kind = "partly" if turning.own else "hinge"
    elif node in frame.supports:
        kind = "turns" if turning.own else "clamped"
    else:
        kind = "rigid"
    listed = Say("answer.list", items=symbols) if symbols else "–"
    return (
        node,
        Say(f"kinematic.joint.{kind}", members=turning.hinged),
        listed,
        decimal(len(symbols)),
    )


def _with_props(count: KinematicCount) -> Structure:
    """Each prop is a short bar to the ground, on the side of its joint with the more room."""
    model = count.model
    nodes, members, supports = dict(model.nodes), dict(model.members), dict(model.supports)
    at = {node: complex(*xy) for node, xy in model.xy.items()}
    lines = [(at[each.start], at[each.end] - at[each.start]) for each in members.values()]
    reach = Fraction(round(28 * max(abs(chord) for _, chord in lines)), 100)

    def room(tip: complex) -> float:
        shares = (min(max(((tip - a) / chord).real, 0), 1) for a, chord in lines)
        return min(abs(tip - a - t * chord) for (a, chord), t in zip(lines, shares, strict=True))

    for prop in count.pinned.props:
        (x, y), way = nodes[prop.node], complex(*map(float, prop.line))
        step = max(
            (-reach, reach, -reach * 2 / 3, reach * 2 / 3),
            key=lambda each: round(room(at[prop.node] + way * float(each)), 6),
        )
        nodes[prop.name] = Point(x + prop.line.x * step, y + prop.line.y * step)
        members[prop.name], supports[prop.name] = bar(prop.node, prop.name), PIN
    return replace(model, nodes=nodes, members=members, supports=supports)


def _name(restraint: Restraint) -> Inline:
    if restraint.kind == "bar":
        return restraint.name
    return Say(f"kinematic.by.{restraint.kind}", number=restraint.name)


def _holding(count: KinematicCount) -> Iterator[Say]:
    """The joints that are held at once, and then those that each prop brings with it."""
    grounded = []
    rows: list[tuple[Restraint | None, list[Say]]] = [(None, [])]
    for node, restraints in count.pinned.held.items():
        if all(each.kind == "support" for each in restraints):
            grounded.append(node)
            continue
        rows += [(each, []) for each in restraints if each.kind == "prop"]
        rows[-1][1].append(Say("rigid.joint", joint=node, by=list(map(_name, restraints))))
    if grounded:
        yield Say("kinematic.sways.grounded", joints=grounded)
    for prop, joints in rows:
        if prop:
            way = "level" if prop.line.x else "upright"
            yield Say(f"kinematic.sways.{way}", joint=prop.node, number=prop.name, joints=joints)
        elif joints:
            yield Say("kinematic.sways.held", joints=joints)


def _check(count: KinematicCount) -> Iterator[Block]:
    model, spare = count.model, [each.name for each in count.pinned.spare]
    reactions = sum(len(support.hold) for support in model.supports.values())
    tallies = {"j": len(model.nodes), "b": len(model.members), "r": reactions, "s": len(spare)}
    stated = {name: equals(Symbol(name), value) for name, value in tallies.items()}
    yield Paragraph(Say("kinematic.check", spare=spare, **stated))
    j, b, r, s = (Symbol(name, value=value) for name, value in tallies.items())
    joints, bars, held, wasted = map(decimal, tallies.values())
    formula, put_in = 2 * j - (b + r - s), 2 * joints - (bars + held - wasted)
    yield Equation(equals(Symbol("n", "Δ"), formula, put_in, count.sways))
