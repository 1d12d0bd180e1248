"""Degrees by the rank of a matrix, to check the counts that are made by hand."""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from mechanics.model import Structure
from mechanics.space import AXES, HELD, SpaceStructure, cross


class Degrees(NamedTuple):
    redundants: int
    mechanisms: int


def space_degrees(structure: SpaceStructure) -> Degrees:
    """From the equations of equilibrium of the joints, with a column for each unknown."""
    frame = structure.kind == "frame"

    def turning(node: str, member: str) -> Hashable:
        """At a hinge, each member's end must be free of moment on its own."""
        return (node, member) if node in structure.hinges else (node, "")

    columns: list[dict[Hashable, float]] = []
    for name, (start, end) in structure.members.items():
        chord = structure.between(start, end)
        for force in AXES if frame else [chord]:
            column: dict[Hashable, float] = {}
            for axis, (pull, moment) in enumerate(zip(force, cross(chord, force), strict=True)):
                column[start, axis], column[end, axis] = pull, -pull
                if frame:
                    column[turning(end, name), axis] = moment
            columns.append(column)
        for axis in range(3 * frame):
            columns.append({(turning(start, name), axis): 1, (turning(end, name), axis): -1})
    for node, kind in structure.supports.items():
        columns += [{(node, direction.index(1)): 1} for direction in HELD[kind]]
        columns += [{((node, ""), axis): 1} for axis in range(3 * (kind == "fixed"))]
    rank, equations = _rank(columns)
    return Degrees(len(columns) - rank, equations - rank)


def freedoms(frame: Structure) -> int:
    """The independent movements of the joints and beam ends, where no member changes length."""
    rows: list[dict[Hashable, float]] = []
    turns: dict[str, list[Hashable]] = defaultdict(list)  # those that a joint ties together
    unknowns = 2 * len(frame.nodes)
    for name, member in frame.members.items():
        row: dict[Hashable, float] = {}
        for axis, step in enumerate(map(float, frame.chord(name))):
            row[member.start, axis], row[member.end, axis] = -step, step
        rows.append(row)
        for node in (member.start, member.end) if member.kind == "beam" else ():
            unknowns += 1
            if "M" not in frame.released(name, node):
                turns[node].append((node, name))
    for first, *others in turns.values():
        rows += [{first: 1, other: -1} for other in others]
    for node, support in frame.supports.items():
        for direction in support.hold:
            if direction == "rz":
                rows += [{end: 1} for end in turns[node]]
            else:
                rows.append({(node, i): float(v) for i, v in enumerate(support.axis(direction))})
    return unknowns - _rank(rows)[0]


def _rank(vectors: Sequence[Mapping[Hashable, float]]) -> tuple[int, int]:
    """The rank of these sparse vectors, and how many components they name."""
    index = {key: i for i, key in enumerate(dict.fromkeys(k for each in vectors for k in each))}
    matrix = np.zeros((len(vectors), len(index)))
    for row, vector in enumerate(vectors):
        for key, value in vector.items():
            matrix[row, index[key]] = value
    return int(np.linalg.matrix_rank(matrix)), len(index)
