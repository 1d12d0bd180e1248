"""Influence lines: what one force in a structure is, wherever a unit downward load stands."""
