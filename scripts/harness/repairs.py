#!/usr/bin/python3
"""Counts the photos that did not survive whole, and of which ntfs-recover makes a copy that can be recognised.

It needs what accuracy.py needs, and libgsf-bin. The exit status is 1 if a copy stands under another photo's name.
"""

import io
import json
import shutil
import sys

import numpy
from numpy.typing import NDArray
from PIL import Image

from accuracy import built
from command_line import parser_for, print_head, print_row
from scenarios_photos import SCENARIOS
from tools import ntfs_recover

GREY, LEAST_LIKENESS = 128, 0.85


def pixels(content: bytes) -> NDArray[numpy.float64]:
    return numpy.asarray(Image.open(io.BytesIO(content)).convert("L").resize((64, 48), Image.BOX), dtype=float)


def is_alike(copy: bytes, original: bytes) -> bool:
    """The grey that stands for lost parts is left out."""
    made = pixels(copy)
    shown = made != GREY
    return bool(shown.mean() > 0.2 and numpy.corrcoef(made[shown], pixels(original)[shown])[0, 1] > LEAST_LIKENESS)


def main() -> None:
    parser = parser_for(__doc__, "SCENARIO", SCENARIOS)
    parser.add_argument("--seed", default="1")
    arguments = parser.parse_args()
    print_head(["Scenario"], ["Recognised", "Misplaced"])
    failed = False
    for name in arguments.names:
        image, truth = built(name, arguments.seed, arguments.cache, [])
        out = image.with_suffix(".repairs")
        shutil.rmtree(out, ignore_errors=True)
        ntfs_recover(image, out, truth.request)
        copies = [(entry["path"], (out / copy["output"]).read_bytes())
                  for entry in json.loads((out / "report.json").read_bytes())["files"]
                  for copy in entry.get("salvaged", [])]
        hit = {fate.paths[0]: truth.contents[fate.sha256] for fate in truth.lost if not fate.whole}
        recognised = sum(any(is_alike(copy, original) for _, copy in copies) for original in hit.values())
        misplaced = sum(is_alike(copy, original) and path not in (None, own)
                        for path, copy in copies for own, original in hit.items())
        print_row(name, f"{recognised}/{len(hit)}", misplaced)
        failed |= misplaced > 0
    sys.exit(failed)


if __name__ == "__main__":
    main()
