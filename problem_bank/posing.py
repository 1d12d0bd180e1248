"""From a request and a seed to a variant."""

from string import ascii_lowercase

from paperwork.errors import KingpostError
from problem_bank.blocks import Say
from problem_bank.cross_check import disagreements
from problem_bank.draw import Dice, Draw, Redraw, stable_seed
from problem_bank.four_options import as_four_options
from problem_bank.messages import messages_in
from problem_bank.parts import Parts
from problem_bank.request import Request, template_of
from problem_bank.structure_data import structure_data
from problem_bank.template import Problem
from problem_bank.units import SYSTEMS
from problem_bank.variant import Variant

MOST_ATTEMPTS = 3000


def draw_problem(request: Request, seed: int) -> Problem:
    """The first draw from this seed that the template finds fit, confirmed by the second solver."""
    template = template_of(request.source or request.template)
    for attempt in range(MOST_ATTEMPTS):
        draw = Draw(
            seed,
            attempt,
            level=request.level,
            method=request.method,
            system=SYSTEMS[request.units],
            symbolic=request.format == "symbolic",
            options=request.options,
            signs=request.signs,
        )
        try:
            problem = template.pose(draw)
        except Redraw:
            continue
        if fault := next(disagreements(problem), None):
            raise KingpostError(
                f"The two solvers disagree on {_named(request, seed)}: {fault}. This is a bug in "
                "kingpost. Please report this line, and use another seed or template meanwhile."
            )
        return problem
    raise KingpostError(
        f"No fit problem was found for {_named(request, seed)} in {MOST_ATTEMPTS} draws. "
        "Choose another level, or leave out one of its options."
    )


def pose(request: Request, seed: int, number: int = 1) -> Variant:
    """`number` is the problem's place on the paper, which names its fields."""
    return variant_of(draw_problem(request, seed), request, seed, number)


def variant_of(problem: Problem, request: Request, seed: int, number: int = 1) -> Variant:
    messages = messages_in(request.language, own=request.messages)  # keys have Western digits
    names = [f"{number}{ascii_lowercase[i]}" for i in range(len(problem.fields))]
    maker = Parts(problem, names, messages)
    parts = [maker.part(field) for field in problem.fields]
    if request.format == "choice":
        dice = Dice(stable_seed(seed, "options"))
        pairs = zip(problem.fields, parts, strict=True)
        parts = [as_four_options(field, part, dice, messages) for field, part in pairs]
    givens = dict(problem.givens or {})
    if problem.structure is not None:
        givens["structure"] = structure_data(problem.structure)
    return Variant(
        template=request.template,
        seed=seed,
        level=request.level,
        number=number,
        title=problem.title or Say(f"template.{request.template}"),
        method=problem.method or Say(f"method.{request.method}"),
        statement=problem.statement,
        parts=tuple(parts),
        solution=lambda: list(problem.solution()),
        givens=givens,
        topic=template_of(request.source or request.template).topic,
    )


def _named(request: Request, seed: int) -> str:
    return (
        f"template '{request.template}', seed {seed} (level {request.level}, method "
        f"{request.method}, {request.format}, {request.units})"
    )
