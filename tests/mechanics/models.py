"""Small structures, written as briefly as a test can read them."""

from mechanics.questions import Analysis
from problem_bank.structure_file import read_structure


def model(nodes, members, supports, *loads, hinges=(), **every):
    """`members` are named by their nodes, as "AB BC" or {"AB": keys}; all take `every` key."""
    own = {name: {} for name in members.split()} if isinstance(members, str) else members
    data = {
        "hinges": list(hinges),
        "nodes": nodes,
        "members": {name: {"nodes": list(name), **every, **keys} for name, keys in own.items()},
        "supports": supports,
        "loads": list(loads),
    }
    return Analysis(read_structure(data, "test"))


def beam(left, right, *loads, length=6, **keys):
    """The member AB, with these supports or None."""
    supports = {node: each for node, each in (("A", left), ("B", right)) if each}
    loads = [load if "node" in load else {"member": "AB", **load} for load in loads]
    return model({"A": [0, 0], "B": [length, 0]}, "AB", supports, *loads, **keys)
