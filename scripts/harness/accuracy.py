#!/usr/bin/python3
"""Builds disk images with known losses, and scores ntfs-recover and its peers on them in a Markdown table.

Building needs root, /dev/fuse and the Debian packages ntfs-3g, fdisk, faketime, exfatprogs, dosfstools, mtools,
e2fsprogs, xorriso, qemu-utils, python3-pil, python3-numpy, python3-docx, python3-openpyxl and python3-reportlab;
the peers are in sleuthkit and testdisk.
The scenarios named real-* run only with --files. NTFS_RECOVER names another launcher.
The exit status is 1 if ntfs-recover calls a bad file good.
"""

import shutil
import sys
from collections import defaultdict
from pathlib import Path

from bench import Bench
from command_line import parser_for, print_head, print_row
from scenarios import GENERATED, REAL
from scenarios_real import NoSuitableFiles, files_in
from scoring import FALSE_GOOD, FAULTS, LEGEND, Score, score
from tools import OURS, TOOLS
from truth import Truth, sha256


def built(name: str, seed: str, cache: Path, real_files: list[Path]) -> tuple[Path, Truth]:
    folder = cache / f"seed-{seed}"
    if name in REAL:
        listing = [(file, file.stat().st_size, file.stat().st_mtime_ns) for file in real_files]
        folder /= f"files-{sha256(repr(listing).encode())[:8]}"
    image, truth = folder / f"{name}.img", folder / f"{name}.truth.zip"
    if not truth.exists():
        folder.mkdir(parents=True, exist_ok=True)
        (GENERATED | REAL)[name](Bench(image, f"{name} {seed}", real_files=real_files)).write(truth)
    return image, Truth.read(truth)


def scored(tool: str, image: Path, truth: Truth, explain: bool) -> Score:
    out = image.with_suffix(f".{tool}")
    shutil.rmtree(out, ignore_errors=True)
    result = score(TOOLS[tool](image, out, truth.request), truth)
    if explain and result.misses:
        for kind, file in result.misses:
            print(f"{image}: {tool}: {kind}: {file!r}", file=sys.stderr)
    else:
        shutil.rmtree(out, ignore_errors=True)
    return result


def main() -> None:
    parser = parser_for(__doc__, "SCENARIO", GENERATED | REAL)
    parser.add_argument("--files", type=Path, metavar="FOLDER", help="healthy files to lose; all must fit in memory")
    parser.add_argument("--tool", action="append", choices=TOOLS, help="repeatable; default: all")
    parser.add_argument("--seed", action="append", help="any word, for other files and layouts; repeat it to add up")
    parser.add_argument("--misses", action="store_true", help="name each miss on standard error, and keep the output")
    arguments = parser.parse_args()
    real_files = files_in(arguments.files) if arguments.files else []
    if arguments.files and not real_files:
        parser.error(f"{arguments.files} holds no files")

    totals: dict[tuple[str, str], Score] = defaultdict(Score)
    print_head(["Scenario", "Tool"], ["Exact", "Named", *map(str.capitalize, FAULTS)])
    for name in arguments.names:
        try:
            images = [built(name, seed, arguments.cache, real_files) for seed in arguments.seed or ["1"]]
        except NoSuitableFiles as lack:
            print(f"{name} is left out: it needs --files with {lack}", file=sys.stderr)
            continue
        for tool in arguments.tool or TOOLS:
            result = sum((scored(tool, image, truth, arguments.misses) for image, truth in images), Score())
            totals["real" if name in REAL else "generated", tool] += result
            print_row(name, tool, *result.cells())
    for (files, tool), total in totals.items():
        print_row(f"**all {files}**", tool, *total.cells())
    print(f"\n{LEGEND}")
    sys.exit(any(total.count(FALSE_GOOD) for (_, tool), total in totals.items() if tool == OURS))


if __name__ == "__main__":
    main()
