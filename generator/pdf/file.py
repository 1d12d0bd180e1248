"""Pages gathered into a file."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from reportlab.pdfbase.pdfdoc import PDFDictionary, PDFString

from generator.pdf.content import Codes, Content
from generator.pdf.embedding import embed_plain, embed_shaped
from generator.pdf.images import read_image
from generator.pdf.objects import Objects
from generator.pdf.page import Page


class _Sheet(NamedTuple):
    """All that a file needs of a page."""

    width: float
    height: float
    content: Content
    logo: Path | None


def write_pdf(pages: Sequence[Page], title: str = "", language: str = "en") -> bytes:
    return _file([_sheet(page) for page in pages], title, language)


class PrintRun:
    """Many documents in one file, each starting on a fresh sheet when printed on both sides."""

    def __init__(self, title: str, language: str) -> None:
        self._title = title
        self._language = language
        self._sheets: list[_Sheet] = []

    def add(self, pages: Sequence[Page]) -> None:
        self._sheets += map(_sheet, pages)
        if len(pages) % 2:
            self._sheets.append(_sheet(Page(pages[-1].width, pages[-1].height, ())))

    def save(self, path: Path) -> None:
        Path(path).write_bytes(_file(self._sheets, self._title, self._language))


def _sheet(page: Page) -> _Sheet:
    return _Sheet(page.width, page.height, page.content, page.logo.path if page.logo else None)


def _file(sheets: Sequence[_Sheet], title: str, language: str) -> bytes:
    objects = Objects(language)
    document = objects.document
    tree: Any = PDFDictionary({"Type": "/Pages", "Count": str(len(sheets))})
    parent = objects.reference(tree)
    kids = [
        objects.add(
            f"<</Type/Page/Parent {parent}/MediaBox[0 0 {sheet.width:.2f} {sheet.height:.2f}]"
            f"/Resources {resources}/Contents {objects.stream(sheet.content.stream)}>>"
        )
        for sheet, resources in zip(sheets, _resources(objects, sheets), strict=True)
    ]
    tree["Kids"] = f"[{' '.join(kids)}]"
    document.Catalog.Pages = tree
    document.Catalog.Outlines = None
    # No dates: they would differ from run to run, or else be untrue.
    named = PDFString(title.encode("utf-8", "replace").decode())
    document.info = PDFDictionary({"Title": named, "Producer": "(kingpost, with ReportLab)"})
    return bytes(document.format())


def _resources(objects: Objects, sheets: Sequence[_Sheet]) -> Iterable[str]:
    """For each page, the reference to its fonts and logo. Pages share all that they can."""
    rare: dict[str, set[str]] = {}
    encodings: dict[str, dict[Codes, None]] = {}
    for sheet in sheets:
        for font, characters in sheet.content.plain:
            rare.setdefault(font, set()).update(characters)
        for font, codes in sheet.content.shaped:
            encodings.setdefault(font, {})[codes] = None
    plain = "".join(f"/{font} {embed_plain(objects, font, each)}" for font, each in rare.items())
    shaped = {font: embed_shaped(objects, font, each) for font, each in encodings.items()}
    paths = dict.fromkeys(sheet.logo for sheet in sheets)
    logos = {path: f"/XObject<</logo {_image(objects, path)}>>" if path else "" for path in paths}
    shared: dict[str, str] = {}
    for sheet in sheets:
        own = "".join(
            f"/{font}-shaped {shaped[font][codes]}" for font, codes in sheet.content.shaped
        )
        body = f"<</Font<<{plain}{own}>>{logos[sheet.logo]}>>"
        if body not in shared:
            shared[body] = objects.add(body)
        yield shared[body]


def _image(objects: Objects, path: Path) -> str:
    image = read_image(path)
    return objects.stream(
        image.deflated,
        f"/Type/XObject/Subtype/Image/Width {image.width}/Height {image.height}"
        "/ColorSpace/DeviceRGB/BitsPerComponent 8",
    )
