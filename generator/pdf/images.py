"""A logo, read once and cut down to the pixels that a printer can use."""

import zlib
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from paperwork.errors import KingpostError

_MOST_PIXELS = (600, 240)  # about 300 to the inch at the size that a masthead gives it


class Image(NamedTuple):
    width: int
    height: int
    deflated: bytes  # RGB, on white


def read_image(path: Path) -> Image:
    try:
        status = path.stat()
    except OSError as error:
        raise KingpostError(
            f"The logo {path} cannot be opened ({error.strerror}). Mend its path, or remove `logo`."
        ) from error
    return _read(path, (status.st_mtime_ns, status.st_size))


@lru_cache(maxsize=4)
def _read(path: Path, version: tuple[int, int]) -> Image:
    from PIL import Image as pillow
    from PIL import ImageOps

    try:
        with pillow.open(path, formats=("PNG", "JPEG", "GIF", "BMP", "TIFF", "WEBP")) as file:
            picture = ImageOps.exif_transpose(file)
            if picture.mode.startswith("I;16"):
                picture = picture.point(lambda grey: grey / 257)
            picture = picture.convert("RGBA")
    except (OSError, ValueError, SyntaxError, pillow.DecompressionBombError) as error:
        raise KingpostError(
            f"The logo {path} is not an image that can be read. Save it as a PNG or JPEG file."
        ) from error
    picture.thumbnail(_MOST_PIXELS, pillow.Resampling.LANCZOS)
    on_white = pillow.alpha_composite(pillow.new("RGBA", picture.size, "white"), picture)
    return Image(*picture.size, zlib.compress(on_white.convert("RGB").tobytes()))
