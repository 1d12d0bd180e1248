"""A built exam as a question bank for Moodle or Canvas."""

from collections.abc import Callable
from pathlib import Path

from generator.exports import canvas_package, moodle_xml, read_bank
from paperwork.decoding import warn_user
from paperwork.errors import KingpostError, nearest
from paperwork.output import write_whole

_PLATFORMS = {"moodle": (".xml", moodle_xml), "canvas": (".zip", canvas_package)}
_LARGE = 50_000_000  # bytes; many sites take no larger upload


def export(
    out: str | Path,
    file: str | Path,
    *,
    to: str,
    variants: int | None = None,
    solutions: bool = True,
    progress: Callable[[int, int], None] | None = None,
) -> Path:
    """Write the exam built in `out` to `file`, for "moodle" (XML) or "canvas" (a QTI 1.2 zip).

    `variants` limits the variants of each problem. Each is drawn again, and the export is
    refused unless it matches the record.
    """
    if to not in _PLATFORMS:
        raise KingpostError(f"There is no export to '{to}'. {nearest(to, _PLATFORMS)}")
    (suffix, write), path = _PLATFORMS[to], Path(file)
    if path.suffix.lower() != suffix:
        raise KingpostError(
            f"{path}: {to.title()} imports a {suffix} file. "
            f"Use a name such as {path.stem or 'bank'}{suffix}."
        )
    data = write(read_bank(Path(out), variants, solutions, progress))
    write_whole(path, data)
    if len(data) > _LARGE:
        warn_user(
            f"{path} takes {len(data) / 1e6:,.0f} MB, which may be over your site's upload limit. "
            "For a smaller file, use --variants or --no-solutions."
        )
    return path
