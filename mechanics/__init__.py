"""Structures and their analysis: the model, the matrix solver and the hand methods."""
