"""Redundants: which restraints to release, and the determinate structure that is left."""

from mechanics.methods.redundants.choosing import Redundant
from mechanics.methods.redundants.primary import Primary

__all__ = ["Primary", "Redundant"]
