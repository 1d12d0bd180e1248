"""The PDF back end. The same pages give the same bytes."""

from generator.pdf.file import PrintRun, write_pdf
from generator.pdf.page import Page, Picture

__all__ = ["Page", "Picture", "PrintRun", "write_pdf"]
