"""The numbered objects of one file, each written out as soon as it is given.

ReportLab's own document keeps every object until the end, which for a year group is gigabytes.
"""

import hashlib
from typing import BinaryIO


class Objects:
    """An object is known by its reference, such as `7 0 R`."""

    def __init__(self, file: BinaryIO) -> None:
        self._file = file
        self._offsets: list[int] = []
        self._written = 0
        self._digest = hashlib.sha256()
        self._write(b"%PDF-1.4\n%\xe2\xe3\xcf\xd3\n")

    def reserve(self) -> str:
        """The reference of an object that is to be defined later."""
        self._offsets.append(0)
        return f"{len(self._offsets)} 0 R"

    def define(self, reference: str, body: str, deflated: bytes = b"") -> str:
        number = int(reference.split()[0])
        self._offsets[number - 1] = self._written
        stream = b"\nstream\n%b\nendstream" % deflated if deflated else b""
        self._write(b"%d 0 obj\n%b%b\nendobj\n" % (number, body.encode("ascii"), stream))
        return reference

    def add(self, body: str) -> str:
        return self.define(self.reserve(), body)

    def stream(self, deflated: bytes, entries: str = "") -> str:
        head = f"<</Length {len(deflated)}/Filter/FlateDecode{entries}>>"
        return self.define(self.reserve(), head, deflated)

    def finish(self, catalog: str, info: str) -> None:
        """Write the table of where each object starts."""
        count, start = len(self._offsets) + 1, self._written
        name = f"<{self._digest.hexdigest()[:32]}>"
        rows = "".join([f"{offset:010} 00000 n \n" for offset in self._offsets])
        trailer = f"<</Size {count}/Root {catalog}/Info {info}/ID[{name}{name}]>>"
        table = f"xref\n0 {count}\n0000000000 65535 f \n{rows}"
        self._write(f"{table}trailer\n{trailer}\nstartxref\n{start}\n%%EOF\n".encode("ascii"))

    def _write(self, data: bytes) -> None:
        self._file.write(data)
        self._digest.update(data)
        self._written += len(data)


def text_string(text: str) -> str:
    return f"<feff{text.encode('utf-16-be', 'replace').hex()}>"
