"""The audit of a largest effect: the matrix solver moves the load across, and finds none larger."""

from collections.abc import Iterator, Sequence

from mechanics.exact import Exact, Fraction
from mechanics.methods.influence.moving import Patch, Train
from mechanics.model import Structure
from mechanics.questions import Analysis
from problem_bank.cross_check import AGREEMENT
from problem_bank.telling.influence.absolute import Absolute
from problem_bank.telling.influence.lines import Lines
from problem_bank.telling.influence.worst import Worst, loaded

_LANE_STRIPS = 4  # to a member, each of which the uniform load may cover or not


def beaten(worst: Sequence[Worst], absolute: Absolute | None, steps: int) -> Iterator[str]:
    told = worst[0].told
    beam = Analysis(told.structure)
    crossing = [beam.under(*each.loads) for each in _crossing(told, worst[0].load, steps)]
    strips = _lanes(told, worst[0].intensity) if worst[0].axles else ()
    lane = [beam.under(*each.loads) for each in strips]
    found: list[tuple[str, float, Exact]] = []
    for each in worst:
        ask = each.effect.ask(told.structure)
        spread = sum(max(strip.ask(ask) * each.sign, 0) for strip in lane)
        largest = max(analysis.ask(ask) * each.sign for analysis in crossing) + spread
        found.append((ask, largest, each.value * each.sign))
    if absolute:
        for quantity, key in (("M", absolute.best.moment), ("V", absolute.shear.value)):
            asks = [f"member.{name}.{quantity}.peak" for name in told.path.members]
            found.append((quantity, max(abs(a.ask(ask)) for a in crossing for ask in asks), key))
    for name, largest, key in found:
        if largest > float(key) * (1 + AGREEMENT):
            yield f"{name} reaches {largest:.6g} on the way, but its key is {float(key):.6g}"


def _crossing(told: Lines, load: Train | Patch, steps: int) -> Iterator[Structure]:
    start, end = (told.path.x[told.path.nodes[i]] for i in (0, -1))
    length = load.length if isinstance(load, Patch) else load.offsets[-1]
    for step in range(1, steps):
        x = start - length + (end - start + length) * Fraction(step, steps)
        if isinstance(load, Patch):
            yield loaded(told, (), (), intensity=load.intensity, covered=[(x, x + length)])
            continue
        yield loaded(told, load.loads, load.places(0, x))
        if load.either_way:
            yield loaded(told, load.loads, load.places(0, x + length, turned=True))


def _lanes(told: Lines, intensity: Exact) -> Iterator[Structure]:
    for node, name in zip(told.path.nodes, told.path.members if intensity else (), strict=False):
        width = told.structure.length(name) / _LANE_STRIPS
        for start in (told.path.x[node] + width * i for i in range(_LANE_STRIPS)):
            yield loaded(told, (), (), intensity=intensity, covered=[(start, start + width)])
