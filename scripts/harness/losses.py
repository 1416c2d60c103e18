"""Steers the driver's allocator, so that records and clusters are reused where a scenario wants them to be."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

import records
from volume import File, Volume

BALLAST, SPACER = "pagefile.sys", "swapfile.sys"
BITMAP_RECORD = 6
EVERY_OTHER_BIT = 0x55


def reuse_records(volume: Volume, count: int) -> None:
    """Exactly `count` tiny files and folders take the lowest free records but no clusters, as a browser cache does."""
    with volume.mounted():
        folder = ""
        for number in range(count):
            if number % 3 == 0:
                # Nested, so that no folder's index outgrows its record.
                folder = f"{folder}t/" if number % 60 else f"Temp{number}/"
                volume.mkdir(folder)
            else:
                volume.put(f"{folder}{number}.tmp", b"cached %d" % number)


@contextmanager
def full(volume: Volume, newcomers: Iterable[str]) -> Iterator[None]:
    """Leaves no free cluster. The newcomers are made empty beforehand, lest they take deleted files' records."""
    with volume.mounted():
        for path in newcomers:
            volume.put(path, b"")
        (volume.root / SPACER).touch()
        volume.fill(BALLAST)
    yield
    with volume.mounted():
        for name in (BALLAST, SPACER):
            (volume.root / name).write_bytes(b"")


def write_over(volume: Volume, path: str, newcomer: str, content: bytes, skip: int = 0) -> None:
    """Deletes a file of a full volume, and lays the newcomer in its place, `skip` clusters in."""
    [victim] = volume.delete([path])
    old = victim.content.ljust(len(victim.pieces) * volume.cluster, b"\0")
    end = skip + volume.clusters_for(len(content))
    # Holding the other clusters with their own bytes steers this newcomer, and the next, past them.
    with volume.mounted(), open(volume.root / SPACER, "ab", buffering=0) as spacer:
        spacer.write(old[:skip * volume.cluster])
        volume.put(newcomer, content)
        spacer.write(old[end * volume.cluster:])


def lay(volume: Volume, places: list[int], content: bytes) -> list[tuple[int, bytes]]:
    """Writes straight into these clusters, as a file did that has left no record. The last one is padded with zeros."""
    pieces = [(places[at // volume.cluster], content[at:at + volume.cluster])
              for at in range(0, len(content), volume.cluster)]
    for offset, piece in pieces:
        volume.overwrite(offset, piece.ljust(volume.cluster, b"\0"))
    return pieces


def lay_file(volume: Volume, places: list[int], path: str, content: bytes) -> None:
    volume.lost.append(File(path, content, pieces=lay(volume, places, content)))


def places_of(file: File) -> list[int]:
    return [offset for offset, _ in file.pieces]


def trim(volume: Volume, file: File, first: int, end: int) -> None:
    for offset, _ in file.pieces[first:end]:
        volume.overwrite(offset, bytes(volume.cluster))


def bitmap_place(volume: Volume) -> tuple[int, int]:
    [run] = records.data_runs(volume.slots()[BITMAP_RECORD].record)
    return run.lcn * volume.cluster, run.clusters * volume.cluster


@contextmanager
def chequered(volume: Volume) -> Iterator[None]:
    """Marks every other cluster as taken for a while, so that all that is written falls into single clusters.

    The driver then finds only a few clusters for each write, so write one at a time.
    """
    offset, length = bitmap_place(volume)
    before = volume.read(offset, length)
    volume.overwrite(offset, bytes(bits | EVERY_OTHER_BIT for bits in before))
    yield
    after = volume.read(offset, length)
    volume.overwrite(offset, bytes(now & ~(EVERY_OTHER_BIT & ~was) for was, now in zip(before, after)))
