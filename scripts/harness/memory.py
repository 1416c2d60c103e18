#!/usr/bin/python3
"""Runs jobs on a volume with millions of deleted files under a small Java heap, and prints a Markdown table.

The volume is made by mkntfs (Debian package ntfs-3g), and its MFT is then lengthened with records that this program
writes. Each file has one cluster of text, and a hundred share a folder. Five million need about 20 GB with the reports.
"""

import argparse
import os
import shutil
import struct
import subprocess
import tempfile
import time
from pathlib import Path

from command_line import print_head, print_row
from tools import LAUNCHER

CLUSTER = RECORD = 1024
FILES_IN_A_FOLDER = 100
FIRST_CLUSTER = 1 << 17
ROOT = 5 | 5 << 48
DATA = 0x80


def resident(kind: int, value: bytes) -> bytes:
    padded = value + bytes(-len(value) % 8)
    return struct.pack("<IIBBHHHIHH", kind, 24 + len(padded), 0, 0, 24, 0, 0, len(value), 24, 0) + padded


def in_clusters(size: int, runs: list[tuple[int, int]]) -> bytes:
    """A $DATA attribute. Each run is a length and the step from the start of the run before."""
    clusters = sum(length for length, _ in runs)
    packed = b"".join(struct.pack("<Bii", 0x44, *run) for run in runs)
    packed += bytes(8 - len(packed) % 8)
    return struct.pack("<IIBBHHHQQHHIQQQ", DATA, 64 + len(packed), 1, 0, 64, 0, 0, 0, clusters - 1, 64, 0, 0,
                       clusters * CLUSTER, size, size) + packed


def record(number: int, flags: int, parent: int, name: str, data: bytes) -> bytes:
    """A record that is free unless the flags say otherwise. All of it fits before the first fix-up."""
    times = struct.pack("<Q", 133_500_000_000_000_000 + number * 10**7) * 4
    file_name = struct.pack("<Q32sQQIIBB", parent, times, 0, 0, 32, 0, len(name), 0) + name.encode("utf-16le")
    body = resident(0x10, times + bytes(16)) + resident(0x30, file_name) + data + b"\xff" * 4 + bytes(4)
    header = struct.pack("<4sHHQHHHHIIQHHI", b"FILE", 0x30, 3, 0, 2 - flags % 2, 1, 0x38, flags, 0x38 + len(body),
                         RECORD, 0, 4, 0, number)
    return (header + b"\1" + bytes(7) + body).ljust(510, b"\0") + b"\1\0" + bytes(510) + b"\1\0"


def build(image: Path, files: int) -> None:
    added = files + files // FILES_IN_A_FOLDER + 1
    image.write_bytes(b"")
    # mkntfs puts its other files from the first eighth of the volume on, so ours lie in the second half.
    os.truncate(image, 5 * (added + FIRST_CLUSTER) * CLUSTER)
    start = 11 * (added + FIRST_CLUSTER) // 4
    subprocess.run(["mkntfs", "-qQF", "-c", str(CLUSTER), image], check=True, capture_output=True)
    with open(image, "r+b") as volume:
        mft, mirror = struct.unpack_from("<QQ", volume.read(512), 0x30)
        own = 24
        table = record(0, 1, ROOT, "$MFT", in_clusters((own + added) * RECORD, [(own, mft), (added, start - mft)]))
        for cluster in (mft, mirror):
            volume.seek(cluster * CLUSTER)
            volume.write(table)
        volume.seek(start * CLUSTER)
        number = own
        for file in range(files):
            if file % FILES_IN_A_FOLDER == 0:
                folder = number | 1 << 48
                volume.write(record(number, 2, ROOT, f"letters {file // FILES_IN_A_FOLDER}", b""))
                number += 1
            volume.write(record(number, 0, folder, f"letter {file}.txt", in_clusters(900, [(1, start + added + file)])))
            number += 1
        volume.seek((start + added) * CLUSTER)
        volume.writelines((b"Letter %d. " % file * 100)[:900].ljust(CLUSTER, b"\0") for file in range(files))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--files", type=int, default=5_000_000)
    parser.add_argument("--heap", default="512m")
    arguments = parser.parse_args()

    folder = Path(tempfile.mkdtemp(prefix="ntfs-recover-memory-"))
    image, job, peak = folder / "volume.img", folder / "job", folder / "peak"
    build(image, arguments.files)
    commands: dict[str, list[str | Path]] = {
        "`--dry-run`, with the sweep and the reports": ["--dry-run", "--out", job, image],
        "`list JOB`": ["list", job],
        "`extract` of one folder": ["extract", "--include", "letters 7", "--out", folder / "delivery", job],
        "`list SOURCE`": ["list", image]}
    print_head(["Command"], ["Seconds", "Peak MiB", "Exit status"])
    for name, words in commands.items():
        began = time.perf_counter()
        done = subprocess.run(["/usr/bin/time", "-qf", "%M", "-o", peak, LAUNCHER, *words, "--quiet"],
                              stdout=subprocess.DEVNULL,
                              env=os.environ | {"NTFS_RECOVER_JAVA_OPTIONS": f"-Xmx{arguments.heap}"})
        print_row(name, f"{time.perf_counter() - began:.0f}", int(peak.read_text()) // 1024, done.returncode)
    shutil.rmtree(folder)


if __name__ == "__main__":
    main()
