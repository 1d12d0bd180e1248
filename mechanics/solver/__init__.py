"""The reference solver: the matrix method in forces and movements together.

`statics` writes the equilibrium equations, whose rank gives `stability`. `compatibility` adds the
members' flexibilities and the loads, and `response` reads the results. It is the independent check
on the hand methods, and shares no formula with them.
"""

from mechanics.solver.compatibility import solve
from mechanics.solver.pieces import Piece
from mechanics.solver.response import Response
from mechanics.solver.verdict import Motion, Stability, stability

__all__ = ["Motion", "Piece", "Response", "Stability", "solve", "stability"]
