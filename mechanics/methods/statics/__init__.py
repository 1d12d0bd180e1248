"""Statics of beams and frames: reactions, and N, V and M along each member."""

from mechanics.methods.statics.equations import EndForces
from mechanics.methods.statics.equilibrium import balanced, statics
from mechanics.methods.statics.forces import Forces, Segment

__all__ = ["EndForces", "Forces", "Segment", "balanced", "statics"]
