"""The numbered objects of one file. ReportLab lays them out; each is given to it ready-made."""

import zlib
from typing import Any

from reportlab.pdfbase.pdfdoc import PDFDocument, PDFObject


class _Ready(PDFObject):
    def __init__(self, head: str, data: bytes) -> None:
        self.head = head
        self.data = data

    def format(self, document: PDFDocument) -> bytes:
        head = self.head.encode("ascii")
        return b"%b\nstream\n%b\nendstream" % (head, self.data) if self.data else head


class Objects:
    def __init__(self, language: str) -> None:
        self.document: Any = PDFDocument(invariant=True, pdfVersion=(1, 4), lang=language)

    def add(self, body: str) -> str:
        """Returns the reference to the new object."""
        return self.reference(_Ready(body, b""))

    def stream(self, deflated: bytes, entries: str = "") -> str:
        head = f"<</Length {len(deflated)}/Filter/FlateDecode{entries}>>"
        self.document.updateSignature(b"%d" % zlib.crc32(deflated))
        return self.reference(_Ready(head, deflated))

    def reference(self, pdf_object: PDFObject) -> str:
        return str(self.document.Reference(pdf_object).format(self.document).decode("ascii"))
