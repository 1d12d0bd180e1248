"""The telling of influence lines, which several methods share."""
