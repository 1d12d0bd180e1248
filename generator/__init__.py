"""From an exam file and a roster to papers, solutions, the key and the record."""
