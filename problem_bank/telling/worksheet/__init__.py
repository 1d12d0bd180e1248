"""States of force and their mutual work, told as integrals, diagram products or a table of bars."""

from problem_bank.telling.worksheet.sheet import Product, Worksheet, said_once
from problem_bank.telling.worksheet.system import System, symbolic_system, unit_system

__all__ = ["Product", "System", "Worksheet", "said_once", "symbolic_system", "unit_system"]
