"""How far each hand method is from the finite-element model, over the templates' range."""

import statistics
import time
from collections import defaultdict
from itertools import product

from mechanics.castellated.questions import ask
from problem_bank.bank import template_named
from problem_bank.castellated_file import read_castellated
from problem_bank.draw import stable_seed
from problem_bank.posing import draw_problem
from problem_bank.request import request
from problem_bank.template import LEVELS
from problem_bank.units import SYSTEMS

TEMPLATES = ("castellated-deflection", "castellated-stiffeners")


def run(quick: bool) -> None:
    seeds, systems = (1, ["kN-m"]) if quick else (5, SYSTEMS)
    errors: dict[tuple[str, str], list[float]] = defaultdict(list)
    seconds = []
    for case in product(TEMPLATES, ("circle", "hexagon"), LEVELS, systems, range(seeds)):
        template, opening, level, units, _ = case
        asked = request(template, level=level, units=units, options={"opening": opening})
        beam = read_castellated(draw_problem(asked, stable_seed(*case)).givens, template)
        start = time.process_time()
        reference = ask(beam, "deflection.fe")
        seconds.append(time.process_time() - start)
        for method in template_named(template).methods:
            errors[method, opening].append(ask(beam, f"deflection.{method}") / reference - 1)

    print("| method | opening | beams | lowest | median | highest |")
    print("| --- | --- | --- | --- | --- | --- |")
    for (method, opening), found in sorted(errors.items()):
        spread = " | ".join(f"{of(found):+.1%}" for of in (min, statistics.median, max))
        print(f"| `{method}` | {opening} | {len(found)} | {spread} |")
    print(f"\nCPU for one finite-element solution: median {statistics.median(seconds):.2f} s")
