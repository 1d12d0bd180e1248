"""The measures that all documents share, in points."""

PAPER_SIZES = {"A4": (595.28, 841.89), "letter": (612.0, 792.0)}
MEASURE = 475.0  # the width of the text, on either size of paper
TOP, BOTTOM = 60.0, 60.0

TITLE = 18.0
SECTION = 14.0
HEADING = 12.0
BODY = 10.5
SMALL = 9.5
FINE = 8.5
