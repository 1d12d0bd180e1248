"""Simply supported I-beams with a row of openings in the web."""
