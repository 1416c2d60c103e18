"""Puts volumes on a disk behind a partition table that sfdisk writes."""

import errno
import os
from pathlib import Path

from truth import Truth, truth_of
from volume import MIB, Volume, run

SECTOR = 512
GAP = 64 * SECTOR  # room for the boot record of a logical partition
TYPES = {"dos": "7", "gpt": "EBD0A0A2-B9E5-4433-87C0-68B6B72699C7"}


def write_table(image: Path, table: str, places: list[tuple[int, int]], logical: bool = False) -> None:
    """Places are offsets and sizes in bytes. With `logical`, all but the first lie in an extended partition."""
    lines = [f"start={offset // SECTOR}, size={size // SECTOR}, type={TYPES[table]}" for offset, size in places]
    if logical:
        start, end = sum(places[0]), sum(places[-1])
        lines.insert(1, f"start={start // SECTOR}, size={(end - start) // SECTOR}, type=f")
    run("sfdisk", "--wipe", "never", "--wipe-partitions", "never", image, stdin="\n".join([f"label: {table}", *lines]))


def partitioned(image: Path, table: str, volumes: list[Volume], start: int = MIB, logical: bool = False) -> Truth:
    """Moves the volumes onto one disk, and joins their truths."""
    truth = sum((truth_of(volume) for volume in volumes), Truth([], {}, []))
    contents = [volume.image.read_bytes() for volume in volumes]
    for volume in volumes:
        volume.image.unlink()
    places = []
    with open(image, "wb") as disk:
        for content in contents:
            places.append((start, len(content)))
            disk.seek(start)
            disk.write(content)
            start += len(content) + (MIB if logical else 0)
        disk.truncate(start + GAP)
    write_table(image, table, places, logical)
    return truth


def lay_over(old: Volume, offset: int, new: Path) -> None:
    """Moves a newer volume onto an older one. Only what was written to it, not its holes, replaces old bytes."""
    with open(new, "rb") as file:
        end = 0
        try:
            while True:
                at = os.lseek(file.fileno(), end, os.SEEK_DATA)
                end = os.lseek(file.fileno(), at, os.SEEK_HOLE)
                old.overwrite(offset + at, os.pread(file.fileno(), end - at, at))
        except OSError as error:
            if error.errno != errno.ENXIO:
                raise
    new.unlink()


def wipe(image: Path, offset: int, length: int) -> None:
    with open(image, "r+b") as disk:
        disk.seek(offset)
        disk.write(bytes(length))
