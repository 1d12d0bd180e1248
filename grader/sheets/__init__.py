"""Answer files: which column is which field, whose row is whose, and which submission counts."""
