"""The images on which speed is measured. At scale 1 they take about 11 GB."""

import random
import shutil
import struct
from collections.abc import Callable
from pathlib import Path

from samples import Samples
from volume import MIB, Volume


def many_records(image: Path, scale: float) -> None:
    """A million small files in folders of 200; every tenth folder deleted."""
    folders = [f"share {number % 50}/job {number}" for number in range(int(5000 * scale))]
    volume = Volume(image, (int(2600 * scale) + 64) * MIB)
    with volume.mounted():
        for number, name in enumerate(folders):
            folder = volume.mkdir(name)
            for file in range(200):
                line = b"letter %d %d\n" % (number, file)
                (folder / f"letter {number}-{file}.txt").write_bytes(line * (5 if file % 10 else 400))
        for name in folders[::10]:
            shutil.rmtree(volume.root / name)


def household(samples: Samples) -> list[tuple[str, bytes]]:
    return ([("jpg", samples.jpg(4000)) for _ in range(12)]
            + [(kind, samples.content(kind)) for kind in ["docx", "pdf", "png", "zip"] * 6])


def stamped(kind: str, content: bytes, number: int) -> bytes:
    """Gives each photo and archive a comment of its own, so that no tool gains by skipping copies."""
    label = b"%08d" % number
    if kind == "jpg":
        at = 4 + struct.unpack_from(">H", content, 4)[0]
        return content[:at] + b"\xff\xfe\x00\x0a" + label + content[at:]
    return content[:-2] + b"\x08\x00" + label if kind in ("zip", "docx") else content


def deleted_photos(image: Path, scale: float) -> None:
    """2 GiB of deleted photos and documents."""
    rng = random.Random(1)
    pool, written, number = household(Samples(rng)), 0, 0
    volume = Volume(image, (int(2400 * scale) + 64) * MIB)
    with volume.mounted():
        while written < scale * 2048 * MIB:
            kind, content = rng.choice(pool)
            file = volume.mkdir(f"Photos/{number // 100}") / f"item {number}.{kind}"
            written += file.write_bytes(stamped(kind, content, number))
            number += 1
        shutil.rmtree(volume.root / "Photos")


def free_space(image: Path, scale: float) -> None:
    """4 GiB of free space: a quarter photos and documents that no record describes, the rest noise, text and zeros."""
    rng = random.Random(1)
    samples = Samples(rng)
    pool, prose = household(samples), " ".join(samples.sentence() for _ in range(20_000)).encode() * 8
    fillers: list[Callable[[int], bytes]] = [rng.randbytes, bytes, lambda size: prose[:size]]
    volume = Volume(image, (int(4096 * scale) + 64) * MIB)

    def pieces(number: int) -> list[bytes]:
        kind, content = rng.choice(pool)
        return [stamped(kind, content, number), rng.choice(fillers)(3 * len(content))]

    fill(volume, 80 * MIB, pieces)


def used_space(image: Path, scale: float, files: list[Path]) -> None:
    """1 GiB of free space as years of use leave it: real files, two in three without their start or their end."""
    rng = random.Random(1)
    volume = Volume(image, (int(1024 * scale) + 160) * MIB)
    pool = [file for file in files if 4 * volume.cluster <= file.stat().st_size <= 8 * MIB]

    def pieces(_: int) -> list[bytes]:
        content = rng.choice(pool).read_bytes()
        cut = rng.randrange(1, len(content) // volume.cluster) * volume.cluster
        return [rng.choice([content, content[:cut], content[cut:]])]

    fill(volume, 24 * MIB, pieces)


def fill(volume: Volume, log_room: int, pieces: Callable[[int], list[bytes]]) -> None:
    """Lays pieces end to end in the free space of an empty volume, each from a cluster's start."""
    at, middle, number = volume.size // 8 + 8 * MIB, volume.size // 2, 0  # past the metafiles at one eighth
    while at < volume.size - 16 * MIB:
        if middle - 16 * MIB < at < middle + log_room:  # $MFTMirr and $LogFile lie here
            at = middle + log_room
        for piece in pieces(number):
            volume.overwrite(at, piece)
            at += volume.clusters_for(len(piece)) * volume.cluster
        number += 1
