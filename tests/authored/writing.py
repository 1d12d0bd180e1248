"""Small templates for tests."""

from problem_bank.authored.source import Source
from problem_bank.posing import pose
from problem_bank.request import request

SPAN = """
[structure]
nodes = { A = [0, 0], B = ["L", 0] }
members = { AB = { nodes = ["A", "B"], EI = "EI" } }
supports = { A = "pin", B = "roller" }
loads = [{ member = "AB", qy = "-q" }]
"""
PARAMETERS = "L = { from = 4, to = 8 }\nq = [10, 12, 15]\nEI = 20000\n"


def template(*answers, top="", parameters=PARAMETERS, structure=SPAN):
    """An answer with no key in it is a question."""
    tables = (each if " = " in each else f'ask = "{each}"' for each in answers or ["reaction.A.Fy"])
    asked = "".join(f"[[answers]]\n{table}\n" for table in tables)
    return f'title = "T"\n{top}\n[parameters]\n{parameters}\n{structure}\n{asked}'


def posed(text, seed=1, **options):
    return pose(request(Source("my.toml", text), **options), seed)


def given(variant, *names):
    return [float(variant.givens["parameters"][name]) for name in names]


def values(variant):
    return [part.key.value for part in variant.parts]
