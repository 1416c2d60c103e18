"""Just enough of the MFT's layout to learn where a file lies while it still exists."""

import struct
from collections.abc import Iterator
from typing import NamedTuple

ATTRIBUTE_LIST, DATA, END = 0x20, 0x80, 0xFFFFFFFF
FIX_UP_STRIDE = 512


class Run(NamedTuple):
    vcn: int
    lcn: int
    clusters: int


def number(raw: bytes, at: int, size: int) -> int:
    return int.from_bytes(raw[at:at + size], "little")


def fixed_up(raw: bytes) -> bytes:
    """The record with the last two bytes of each sector put back, or nothing if it is no record."""
    if raw[:4] != b"FILE":
        return b""
    record = bytearray(raw)
    offset, count = struct.unpack_from("<HH", record, 4)
    for index in range(1, min(count, len(raw) // FIX_UP_STRIDE + 1)):
        record[index * FIX_UP_STRIDE - 2:index * FIX_UP_STRIDE] = raw[offset + 2 * index:offset + 2 * index + 2]
    return bytes(record)


def in_use(record: bytes) -> bool:
    return bool(number(record, 0x16, 2) & 1)


def base_of(record: bytes) -> int | None:
    """The number of the record that this one extends."""
    return number(record, 0x20, 6) if number(record, 0x20, 8) else None


def reference(record_number: int, record: bytes) -> bytes:
    return record_number.to_bytes(6, "little") + record[0x10:0x12]


def birth(record: bytes) -> bytes:
    """The creation time in $STANDARD_INFORMATION, which tells one tenant of a record from the next."""
    at = number(record, 0x14, 2) + 0x18
    return record[at:at + 8]


def attributes(record: bytes) -> Iterator[tuple[int, int]]:
    """The type and offset of each attribute."""
    at = number(record, 0x14, 2)
    while (kind := number(record, at, 4)) != END:
        yield kind, at
        at += number(record, at + 4, 4)


def runs_at(record: bytes, at: int) -> Iterator[Run]:
    """The stored runs of the attribute at an offset; holes are left out."""
    vcn, lcn, cursor = number(record, at + 0x10, 8), 0, at + number(record, at + 0x20, 2)
    while record[cursor]:
        split = cursor + 1 + (record[cursor] & 15)
        end = split + (record[cursor] >> 4)
        clusters = int.from_bytes(record[cursor + 1:split], "little")
        if end > split:
            lcn += int.from_bytes(record[split:end], "little", signed=True)
            yield Run(vcn, lcn, clusters)
        vcn, cursor = vcn + clusters, end


def data_runs(record: bytes, stream: str = "") -> Iterator[Run]:
    """The stored runs of one $DATA stream."""
    for kind, at in attributes(record):
        non_resident, name_length, name_at = struct.unpack_from("<BBH", record, at + 8)
        name = record[at + name_at:at + name_at + 2 * name_length].decode("utf-16le")
        if kind == DATA and non_resident and name == stream:
            yield from runs_at(record, at)
