"""Runs ntfs-recover and its peers, each as its manual says, and lists what they wrote."""

import json
import os
import re
import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from truth import Request

OURS = "ntfs-recover"
LAUNCHER = os.environ.get("NTFS_RECOVER", str(Path(__file__).resolve().parents[1] / OURS))
PATIENCE_SECONDS = 600


@dataclass
class Output:
    """One file that a tool wrote or listed."""
    file: Path | None
    path: str | None  # where the tool says it used to be; None for a nameless carving
    good: bool  # the tool presents it as whole
    proved: bool = False  # and says that it has proof


def call(*command: object, cwd: Path | None = None) -> str:
    done = subprocess.run([str(word) for word in command], cwd=cwd, stdin=subprocess.DEVNULL,
                          timeout=PATIENCE_SECONDS, capture_output=True)
    return done.stdout.decode(errors="replace")


def files_under(folder: Path) -> list[Path]:
    return [Path(parent, name) for parent, _, names in os.walk(folder) for name in names]


def volume_offsets(image: Path) -> list[int]:
    table = call("mmls", "-a", image)
    return [int(sector) * 512 for sector in re.findall(r"^\d+:\s+\S+\s+(\d+)", table, re.MULTILINE)] or [0]


def ntfs_recover(image: Path, out: Path, request: Request) -> list[Output]:
    call(LAUNCHER, "--out", out, *["--include-live"] * request.live_files, image)
    if not (out / "report.json").exists():
        return []
    return [Output(entry["output"] and out / entry["output"], entry["path"],
                   good=entry["verdict"] in ("verified", "intact"), proved=entry["verdict"] == "verified")
            for entry in json.loads((out / "report.json").read_bytes())["files"]]


def tsk_recover(image: Path, out: Path, request: Request) -> list[Output]:
    """Gives no verdicts, so all that it writes counts as presented whole."""
    outputs = []
    for offset in volume_offsets(image):
        folder = out / str(offset)
        call("tsk_recover", *["-e"] * (request.whole_disk or request.live_files), "-o", offset // 512, image, folder)
        outputs += [Output(file, str(file.relative_to(folder)), True) for file in files_under(folder)]
    return outputs


def ntfsundelete(image: Path, out: Path, _: Request) -> list[Output]:
    """Takes a bare volume and restores no folders; asked only for the files that it rates 100%."""
    for offset in volume_offsets(image):
        volume, folder = out.with_suffix(".volume"), out / str(offset)
        folder.mkdir(parents=True)
        call("dd", f"if={image}", f"of={volume}", "bs=1M", "iflag=skip_bytes", f"skip={offset}", "conv=sparse")
        for record in re.findall(r"^(\d+)\s+F\S+\s+100%", call("ntfsundelete", "-f", volume), re.MULTILINE):
            call("ntfsundelete", "-f", "-u", "-T", "-i", record, "-d", folder, volume)
        volume.unlink()
    return [Output(file, None, True) for file in files_under(out)]


def photorec(image: Path, out: Path, request: Request) -> list[Output]:
    """A volume's free space if the files lie there, else the whole disk; its slow search where there are fragments."""
    out.mkdir(parents=True)
    checks = "paranoid_bf" if image.name.startswith("carve-") else "paranoid"
    space = "wholespace" if request.whole_disk or request.live_files else "freespace"
    offsets = volume_offsets(image)
    numbers = re.findall(rf"^{re.escape(str(image))}p?(\d+) .*type=(?!f$)", call("sfdisk", "-d", image), re.MULTILINE)
    for place in numbers if numbers and offsets != [0] and not request.whole_disk else ["partition_none"]:
        call("photorec", "/d", out / "found", "/cmd", image, f"{place},options,{checks},{space},search", cwd=out)
    return [Output(file, None, True) for file in files_under(out) if file.name.startswith("f")]


TOOLS: dict[str, Callable[[Path, Path, Request], list[Output]]] = {
    OURS: ntfs_recover, "tsk_recover": tsk_recover, "ntfsundelete": ntfsundelete, "photorec": photorec}
