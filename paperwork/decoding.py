"""Bytes to text, in whichever encoding a user's program saved them."""

import codecs
import re
import unicodedata
import warnings
from collections.abc import Callable
from typing import TypeAlias

from paperwork.errors import KingpostError

Warn: TypeAlias = Callable[[str], None]

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it begins with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_PROGRAM_FILES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"%PDF-", b"\x1f\x8b", b"\x89PNG")
_SAMPLE = 4096
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_FENCE = re.compile(r"\s*```\w* *\n")
_QUOTED_WORDS = 8
_STRAY_BYTES = re.compile("[\udc80-\udcff]+")
_PROPER = re.compile("[^\x00-\x7f\udc80-\udcff]")

# The code pages of other alphabets than the Latin, each with its commonest letters.
_ALPHABETS = {
    "windows-1256": "اليمونرتبدعسهحفکكقةأ",
    "windows-1251": "оеаинтсрвлкмдпуя",
    "windows-1253": "αοιετνηςρπκλυμάό",
}


def warn_user(message: str) -> None:
    warnings.warn(message, UserWarning, stacklevel=2)


def decode(data: bytes, source: str, encoding: str | None = None, warn: Warn = warn_user) -> str:
    """The text, with `\\n` for every line end. `encoding` serves a file that is not Unicode."""
    if data.startswith(_PROGRAM_FILES):
        raise _not_text(source)
    if wide := _wide_encoding(data):
        try:
            text = data.decode(wide)
        except UnicodeDecodeError:
            raise KingpostError(f"{source} is damaged or cut short. Save it again.") from None
    else:
        text = data.removeprefix(codecs.BOM_UTF8).decode("utf-8", "surrogateescape")
    sample = text[:_SAMPLE]
    if len(_CONTROL.findall(sample)) > 4 + len(sample) / 20:
        raise _not_text(source)
    if _STRAY_BYTES.search(text):
        text = _from_code_page(data, text, source, encoding, warn)
    # Files joined end to end leave a mark at the start of a line; DOS ends a file with Ctrl-Z.
    text = text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a\x00")
    return composed(_unfenced(text))


def composed(text: str) -> str:
    """With é as one character, as it is typed. macOS may store it as two."""
    return unicodedata.normalize("NFC", text)


def _unfenced(text: str) -> str:
    """Without the ``` around text copied from a web page. Its lines keep their numbers."""
    opening = _FENCE.match(text)
    if opening and (inner := text[opening.end() :].rstrip()).endswith("\n```"):
        return "\n" * opening[0].count("\n") + inner.removesuffix("```")
    return text


def _not_text(source: str) -> KingpostError:
    return KingpostError(
        f"{source} is not a text file. Check the name, or save it as plain text in UTF-8."
    )


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # With no mark, UTF-16 shows in the zero byte of every digit, separator and Latin letter.
    sample = data[:_SAMPLE]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) / 10 + 4 * min(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _from_code_page(data: bytes, text: str, source: str, encoding: str | None, warn: Warn) -> str:
    """`text` is `data` read as UTF-8, with the bytes that did not fit left as surrogates."""
    stray = sum(map(len, _STRAY_BYTES.findall(text)))
    proper = len(text) - len(text.encode("ascii", "ignore")) - stray
    mixed = proper > stray or data.startswith(codecs.BOM_UTF8)  # UTF-8 with a little pasted in
    # The bytes of proper UTF-8 would pass for words of another alphabet.
    foreign = _PROPER.sub(" ", text).encode("utf-8", "surrogateescape") if mixed else data
    page = encoding or _likeliest_code_page(foreign)
    try:
        if mixed:
            decoded = _STRAY_BYTES.sub(
                lambda run: run[0].encode("utf-8", "surrogateescape").decode(page, "replace"), text
            )
        else:
            decoded = data.decode(page, "replace")
    except (LookupError, UnicodeError):
        raise KingpostError(
            f"There is no encoding '{page}'. Name one such as windows-1252 or windows-1256."
        ) from None
    if encoding is None:
        found = re.findall(r"[A-Za-z]{0,20}[^\x00-\x7f]\w{0,20}", decoded[:100_000])
        words = ", ".join(f"'{word}'" for word in list(dict.fromkeys(found))[:_QUOTED_WORDS])
        warn(
            f"{source} is not in UTF-8, and was read as {page}{words and ', which gives '}{words}. "
            "If that looks wrong, save the file in UTF-8."
        )
    return decoded


def _likeliest_code_page(data: bytes) -> str:
    # Latin words have an accent here and there; other alphabets have whole words of high bytes.
    words = b"".join(re.findall(rb"[\x80-\xff]{3,}", data[:1_000_000]))
    accents = len(re.findall(rb"[A-Za-z][\xc0-\xff]|[\xc0-\xff][A-Za-z]", data[:1_000_000]))
    if len(words) <= accents:
        return "windows-1252"

    def familiar(page: str) -> int:
        return sum(letter in _ALPHABETS[page] for letter in words.decode(page, "replace"))

    return max(_ALPHABETS, key=familiar)
