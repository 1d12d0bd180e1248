"""Pages gathered into a file, of which only the fonts wait until the end."""

from collections.abc import Iterable, Sequence
from io import BytesIO
from pathlib import Path
from typing import BinaryIO, NamedTuple

from generator.pdf.content import Codes
from generator.pdf.embedding import embed_plain, embed_shaped
from generator.pdf.images import read_image
from generator.pdf.objects import Objects, text_string
from generator.pdf.page import Page


class _Needs(NamedTuple):
    """A page's resources, besides the plain fonts that all pages share."""

    shaped: tuple[tuple[str, Codes], ...]
    logo: Path | None


def write_pdf(pages: Iterable[Page], title: str = "", language: str = "en") -> bytes:
    file = BytesIO()
    document = _Document(file, title, language)
    for page in pages:
        document.add_page(page)
    document.finish()
    return file.getvalue()


class _Document:
    def __init__(self, file: BinaryIO, title: str, language: str) -> None:
        self._objects = Objects(file)
        self._title, self._language = title, language
        self._tree = self._objects.reserve()
        self._kids: list[str] = []
        self._rare: dict[str, set[str]] = {}
        self._resources: dict[_Needs, str] = {}
        self._codes: dict[tuple[int, str], tuple[int, str]] = {}  # one copy for all the pages

    def add_page(self, page: Page) -> None:
        objects, content, known = self._objects, page.content, self._codes.setdefault
        for font, characters in content.plain:
            self._rare.setdefault(font, set()).update(characters)
        shaped = tuple((font, tuple(map(known, codes, codes))) for font, codes in content.shaped)
        needs = _Needs(shaped, page.logo.path if page.logo else None)
        if needs not in self._resources:
            self._resources[needs] = objects.reserve()
        sheet = f"/Type/Page/Parent {self._tree}/MediaBox[0 0 {page.width:.2f} {page.height:.2f}]"
        drawn = f"/Resources {self._resources[needs]}/Contents {objects.stream(content.stream)}"
        self._kids.append(objects.add(f"<<{sheet}{drawn}>>"))

    def finish(self) -> None:
        objects, kids = self._objects, self._kids
        self._define_resources()
        objects.define(self._tree, f"<</Type/Pages/Count {len(kids)}/Kids[{' '.join(kids)}]>>")
        catalog = f"<</Type/Catalog/Pages {self._tree}/Lang{text_string(self._language)}>>"
        # No dates: they would differ from run to run, or else be untrue.
        info = f"<</Title{text_string(self._title)}/Producer(kingpost)>>"
        objects.finish(objects.add(catalog), objects.add(info))

    def _define_resources(self) -> None:
        objects = self._objects
        encodings: dict[str, dict[Codes, None]] = {}
        for needs in self._resources:
            for font, codes in needs.shaped:
                encodings.setdefault(font, {})[codes] = None
        plain = "".join(f"/{f} {embed_plain(objects, f, rare)}" for f, rare in self._rare.items())
        shaped = {font: embed_shaped(objects, font, each) for font, each in encodings.items()}
        paths = dict.fromkeys(needs.logo for needs in self._resources)
        logos = {each: _logo(objects, each) if each else "" for each in paths}
        for needs, reference in self._resources.items():
            own = "".join(f"/{font}-shaped {shaped[font][codes]}" for font, codes in needs.shaped)
            objects.define(reference, f"<</Font<<{plain}{own}>>{logos[needs.logo]}>>")


class PrintRun(_Document):
    """Many documents in one file, each starting on a fresh sheet when printed on both sides."""

    def add(self, pages: Sequence[Page]) -> None:
        for page in pages:
            self.add_page(page)
        if len(pages) % 2:
            self.add_page(Page(pages[-1].width, pages[-1].height, ()))


def _logo(objects: Objects, path: Path) -> str:
    image = read_image(path)
    reference = objects.stream(
        image.deflated,
        f"/Type/XObject/Subtype/Image/Width {image.width}/Height {image.height}"
        "/ColorSpace/DeviceRGB/BitsPerComponent 8",
    )
    return f"/XObject<</logo {reference}>>"
