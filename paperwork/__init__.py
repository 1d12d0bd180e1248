"""Files that building and grading share: text, tables, the roster and the record."""
