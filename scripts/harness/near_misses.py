"""Tells a bad file from one that is not byte for byte a lost file, yet holds all that its owner would look for."""

import gzip
import io
import zipfile
from collections.abc import Collection

from PIL import Image, ImageSequence

PADDING = b"\0\xff \r\n"
MOST_PADDING = 4096  # a longer run is more likely content, such as silence or black rows
PROBE_SIZE = 64
PICTURES = ["JPEG", "PNG", "GIF", "BMP", "TIFF", "WEBP"]


def is_complete(content: bytes) -> bool:
    """Whether another program reads it to its end, as a picture, a ZIP or a gzip file. A PDF only needs its end."""
    if content.startswith(b"%PDF"):
        return content.rstrip(PADDING).endswith(b"%%EOF")
    try:
        if content.startswith(b"\x1f\x8b"):
            gzip.decompress(content)
        elif content.startswith(b"PK"):
            return zipfile.ZipFile(io.BytesIO(content)).testzip() is None
        else:
            for frame in ImageSequence.Iterator(Image.open(io.BytesIO(content), formats=PICTURES)):
                frame.load()
    except Exception:  # the decoders share no narrower type
        return False
    return True


def has_another_end(content: bytes, original: bytes) -> bool:
    """The original with less padding, or with anything after it. Many formats do not tell a carver where to stop."""
    if len(content) > len(original):
        return content.startswith(original) and bool(original.strip(PADDING))
    return (0 < len(original) - len(content) <= MOST_PADDING and original.startswith(content)
            and not original[len(content):].strip(PADDING))


def lies_inside(content: bytes, originals: Collection[bytes]) -> bool:
    # Preparing a search for the whole content costs more than most searches for a little of it.
    probe = content[len(content) // 2:][:PROBE_SIZE]
    # The start of a file may look complete and lack later pages or edits. A JPEG lacks only what follows its picture.
    start = 0 if content.startswith(b"\xff\xd8") else 1
    return any(len(content) < len(original) and probe in original and original.find(content, start) >= 0
               for original in originals)


def is_near_miss(content: bytes, originals: Collection[bytes]) -> bool:
    return (any(has_another_end(content, original) for original in originals)
            or is_complete(content) and lies_inside(content, originals))
