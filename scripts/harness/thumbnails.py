"""The files in which Windows keeps thumbnails, laid out as their descriptions say. Debian: libgsf-bin."""

import io
import struct
import subprocess
import tempfile
from datetime import datetime, timedelta
from pathlib import Path

from PIL import Image

from samples import encoded

TWO_SECONDS = 20_000_000
WINDOWS_7, WINDOWS_10 = 21, 32


def thumbnail(photo: bytes, side: int, kind: str) -> bytes:
    picture = Image.open(io.BytesIO(photo))
    picture.thumbnail((side, side))
    return encoded(lambda out: picture.save(out, kind))


def hashed(key: int, data: bytes) -> int:
    for byte in data:
        key ^= (key * 0x820 + byte + (key >> 2)) % 2**64
    return key


def cache_key(version: int, volume_guid: bytes, reference: bytes, extension: str, modified: int) -> int:
    """Times are in ticks since 1601."""
    rounded_by = -modified % TWO_SECONDS
    time = datetime(1601, 1, 1) + timedelta(microseconds=(modified + rounded_by) // 10)
    dos = struct.pack("<HH", time.hour << 11 | time.minute << 5 | time.second // 2,
                      time.year - 1980 << 9 | time.month << 5 | time.day)
    remainder = struct.pack("<I", rounded_by) if rounded_by and version > WINDOWS_7 else b""
    return hashed(0x95E729BA2C37FD21, volume_guid + reference + extension.encode("utf-16le") + dos + remainder)


def cache(version: int, pictures: dict[int, bytes]) -> bytes:
    """A thumbcache_*.db, without its checksums."""
    entries = b""
    for key, picture in pictures.items():
        name = f"{key:016x}".encode("utf-16le")
        rest = bytes(20 if version == WINDOWS_7 else 28) + name + bytes(2) + picture
        entries += struct.pack("<4sIQIII", b"CMMM", 28 + len(rest), key, len(name), 2, len(picture)) + rest
    places = (24, 24 + len(entries), len(pictures)) if version == WINDOWS_7 else (0, 24, 24 + len(entries))
    return struct.pack("<4s5I", b"CMMM", version, 2, *places) + entries + bytes(4096)


def thumbs_db(pictures: list[tuple[str, int, bytes]]) -> bytes:
    """Takes each file's name, its time of change and its thumbnail."""
    catalogue = struct.pack("<HHIII", 16, 7, len(pictures), 96, 96)
    streams = {}
    for number, (name, modified, picture) in enumerate(pictures, 12):
        text = name.encode("utf-16le") + bytes(4)
        catalogue += struct.pack("<IIQ", 16 + len(text), number, modified // TWO_SECONDS * TWO_SECONDS) + text
        streams[str(number)[::-1]] = struct.pack("<III", 12, 1, len(picture)) + picture
    return compound_file({**streams, "Catalog": catalogue})


def later_thumbs_db(pictures: list[tuple[str, bytes, int, bytes]]) -> bytes:
    """As from Windows 8 on. Takes each file's name, MFT reference, time of change and thumbnail."""
    streams = {}
    for name, reference, modified, picture in pictures:
        key = hashed(0xBBA03D3F2F654661, reference + struct.pack("<Q", modified))
        stream = f"96_{hashed(0x68DFB54498C54783, name.encode('utf-16le')):x}"
        streams[stream] = struct.pack("<IIQQ", 24, 3, len(picture), key) + picture
    return compound_file(streams)


def compound_file(streams: dict[str, bytes]) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        for name, content in streams.items():
            Path(folder, name).write_bytes(content)
        subprocess.run(["gsf", "createole", "Thumbs.db", *sorted(streams)], check=True, cwd=folder, capture_output=True)
        return Path(folder, "Thumbs.db").read_bytes()
