"""Families of structures that templates draw from."""
