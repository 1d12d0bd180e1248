"""From the forces that a truss method has found to the questions that were asked."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache

from mechanics.errors import Unsuited
from mechanics.exact import ONE, Exact, total
from mechanics.methods.free_body import Balance, Force, Multiples, bar_force, outer_forces
from mechanics.model import Structure
from problem_bank.asking import reworking
from problem_bank.asking.question import Question
from problem_bank.asking.truss_forces import mistakes_in, sizes_of
from problem_bank.blocks import Block, Say, Step
from problem_bank.maths import add, signed
from problem_bank.method import Worked
from problem_bank.notation import Notation
from problem_bank.telling.free_body import FreeBodies, letters_of


class TrussAnswers:
    """Each answer is a bar's force, a reaction, or the components of a sloping support's."""

    def __init__(self, truss: Structure, questions: Sequence[Question], notation: Notation) -> None:
        self.truss, self.questions, self.notation = truss, questions, notation
        held = [force for force in outer_forces(truss) if force.role == "reaction"]
        self.shares = {each.ask: _shares(truss, each, held) for each in questions}
        # The questions whose answer is one force as it stands.
        self.plain = {
            ask: shares[0][0]
            for ask, shares in self.shares.items()
            if [share for _, share in shares] == [ONE]
        }

    @property
    def bars(self) -> list[str]:
        return [force.name for force in self.plain.values() if force.role == "bar"]

    def values(self, known: Multiples) -> dict[str, Exact]:
        return {
            ask: total(share * force.size(known) for force, share in shares)
            for ask, shares in self.shares.items()
        }

    def told(self, known: Multiples, again: bool = False) -> Iterator[Block]:
        """The answers that the working has not given already, as they are asked."""
        shown = {ask: letters_of(force) for ask, force in self.plain.items()}
        left = [q for q in self.questions if again or q.reverse or shown.get(q.ask) != q.letters]
        if left:
            yield Step(Say("truss.answers"))
        bodies, values = FreeBodies(self.truss, self.notation, known), self.values(known)
        for each in left:
            terms = []
            for force, share in self.shares[each.ask]:
                symbol, size = bodies.symbol(force), -share if share < 0 else share
                terms.append(
                    signed(share, symbol if size == 1 else self.notation.number(size) * symbol)
                )
            yield each.converted(values[each.ask], self.notation, add(terms), flips=False)

    def worked(
        self, known: Multiples, steps: Sequence[Balance], tell: Callable[[], Iterable[Block]]
    ) -> Worked:
        """With the slips and rates of these steps, which find the forces one after another."""
        sizes = sizes_of(steps, known)
        # Reactions that were found before these steps, which treat them as they do loads.
        given = {
            n: float(known[n]) for n in known if n not in sizes and n not in self.truss.members
        }
        finding = {force.name: index for index, step in enumerate(steps) for force in step.finds}
        asked = {force.name: ask for ask, force in self.plain.items() if force.name in finding}

        @cache
        def working() -> list[reworking.Worked]:
            return [reworking.worked(step) for step in steps]

        @cache
        def changes(name: str) -> dict[str, float]:
            return reworking.rates(working(), [*asked, *given], name)

        def mistakes(ask: str) -> dict[str, float]:
            if ask not in asked.values():
                return {}
            return mistakes_in(
                self.plain[ask], working()[finding[self.plain[ask].name]], sizes | given
            )

        def rates(ask: str) -> dict[str, float]:
            if ask not in asked.values():
                return {}
            name = self.plain[ask].name
            earlier = (other for other in asked if finding[other] < finding[name])
            return {asked[other]: changes(other).get(name, 0.0) for other in earlier}

        largest = {ask: _largest_term(steps[finding[n]], n, known) for n, ask in asked.items()}
        bars = (name for name in sizes if name in self.truss.members)
        checks = {f"member.{name}.N": sizes[name] for name in bars}
        return Worked(self.values(known), tell, mistakes, rates, largest, checks)


def _shares(truss: Structure, asked: Question, held: Sequence[Force]) -> list[tuple[Force, Exact]]:
    what = asked.sought
    subject, name, quantity = what.subject, what.name, what.quantity
    if subject == "member" and quantity == "N" and not what.words and name in truss.members:
        return [(bar_force(truss, name, truss.members[name].start), ONE)]
    if subject == "reaction" and quantity != "M" and name in truss.supports:
        shares = ((force, force.line[quantity == "Fy"]) for force in held if force.node == name)
        return [(force, share) for force, share in shares if share]
    raise Unsuited(f"it gives the reactions and bar forces of a truss, and not {asked.ask}")


def _largest_term(step: Balance, name: str, known: Multiples) -> float:
    """Of the equation that finds this force, as a force along it."""
    sought = next(force for force in step.finds if force.name == name)
    equation = next(each for each in step.equations if each.share(sought))
    shares = ((force, equation.share(force)) for force in step.forces)
    largest = max(abs(float(share * force.multiple(known))) for force, share in shares if share)
    return largest * abs(complex(*map(float, sought.line)) / float(equation.share(sought)))
