"""The documents that kingpost prints, each as a list of pages."""

from generator.documents.key import Band, KeyRow, key_band, key_pages
from generator.documents.masthead import Masthead
from generator.documents.paper import paper_pages
from generator.documents.solutions import block_pages, drill_pages, problem_pages, solution_pages

__all__ = [
    "Band",
    "KeyRow",
    "Masthead",
    "block_pages",
    "drill_pages",
    "key_band",
    "key_pages",
    "paper_pages",
    "problem_pages",
    "solution_pages",
]
