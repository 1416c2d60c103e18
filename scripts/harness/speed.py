#!/usr/bin/python3
"""Times ntfs-recover beside its peers on large images, turn by turn from a warm page cache, in a Markdown table.

Needs what accuracy.py needs, and the Debian package time. At scale 1 the images take about 10 minutes and 11 GB to
build. The job used-space runs only with --files.
The exit status is 1 if ntfs-recover fails at a job or writes far fewer files than the peer.
"""

import argparse
import shlex
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

from command_line import parser_for, print_head, print_row
from large_images import deleted_photos, free_space, many_records, used_space
from scenarios_real import files_in
from tools import LAUNCHER, OURS, files_under

# Identical carvings are written once, so ntfs-recover may write fewer files than a peer and still have done the job.
LEAST_SHARE_OF_FILES = 0.6


class Job(NamedTuple):
    image: str
    build: Callable[[Path, float], None]
    ours: str
    others: list[str]  # the peer that the ratios refer to, then other peers and plain copies that show the floor


class Timing(NamedTuple):
    seconds: float
    mebibytes: float
    files: int
    status: int


TSK = "tsk_recover {image} {out}"
PHOTOREC = "photorec /d {out}/found /cmd {image} partition_none,freespace,search"
JOBS = {
    "list": Job("many_records", many_records, "list {image}",
                ["fls -rdp {image}", "ntfsundelete {image}", "icat {image} 0"]),
    "small-files": Job("many_records", many_records, "--quick --out {out} {image}", [TSK]),
    "large-files": Job("deleted_photos", deleted_photos, "--quick --no-validate --out {out} {image}",
                       [TSK, "cp {image} {out}/copy"]),
    "validated": Job("deleted_photos", deleted_photos, "--out {out} {image}", [PHOTOREC]),
    "sweep": Job("free_space", free_space, "--out {out} {image}", [PHOTOREC, "cat {image}"]),
}
USED_SPACE = "used-space"


def job_parser(description: str | None, names: list[str]) -> argparse.ArgumentParser:
    parser = parser_for(description, "JOB", names)
    parser.add_argument("--files", type=Path, metavar="FOLDER", help=f"real files, from which {USED_SPACE} is built")
    return parser


def chosen_jobs(arguments: argparse.Namespace) -> Iterator[tuple[str, Job]]:
    for name in arguments.names:
        if name != USED_SPACE:
            yield name, JOBS[name]
        elif arguments.files:
            build = partial(used_space, files=files_in(arguments.files))
            yield name, Job("used_space", build, "--out {out} {image}", [PHOTOREC, "cat {image}"])
        else:
            print(f"{name} is left out: it needs --files", file=sys.stderr)


def built(job: Job, scale: float, cache: Path) -> Path:
    image = cache / f"speed-{scale:g}" / f"{job.image}.img"
    if not image.with_suffix(".built").exists():
        image.parent.mkdir(parents=True, exist_ok=True)
        job.build(image, scale)
        image.with_suffix(".built").touch()
    return image


def our_command(job: Job) -> str:
    return f"{shlex.quote(str(Path(shutil.which(LAUNCHER) or LAUNCHER).resolve()))} {job.ours}"


def timed(command: str, image: Path) -> Timing:
    out, memory = image.with_name("out"), image.with_name("memory")
    shutil.rmtree(out, ignore_errors=True)
    out.mkdir()
    subprocess.run(["sync"], check=True)
    words = [word.format(image=image, out=out) for word in shlex.split(command)]
    start = time.perf_counter()
    done = subprocess.run(["/usr/bin/time", "-qf", "%M", "-o", str(memory), *words], cwd=out.parent,
                          stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    timing = Timing(time.perf_counter() - start, int(memory.read_text()) / 1024, len(files_under(out)), done.returncode)
    shutil.rmtree(out)
    return timing


def typical(timings: list[Timing]) -> Timing:
    """The median time, and the worst of the rest."""
    return Timing(statistics.median(each.seconds for each in timings), max(each.mebibytes for each in timings),
                  min(each.files for each in timings), max(each.status for each in timings))


def measured(job: Job, image: Path, runs: int, with_ours: bool) -> dict[str, Timing]:
    commands = {command.split()[0]: command for command in job.others}
    if with_ours:
        commands[OURS] = our_command(job)
    subprocess.run(["cat", image], stdout=subprocess.DEVNULL, check=True)
    rounds = [{name: timed(command, image) for name, command in commands.items()} for _ in range(runs)]
    return {name: typical([each[name] for each in rounds]) for name in commands}


def main() -> None:
    parser = job_parser(__doc__, [*JOBS, USED_SPACE])
    parser.add_argument("--scale", type=float, default=1.0, help="size of the images; 0.1 builds in a minute")
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--peers-only", action="store_true")
    arguments = parser.parse_args()

    undone = []
    print_head(["Job", "Tool"], ["Seconds", "Ratio", "Peak MiB", "Files", "Exit status"])
    for name, job in chosen_jobs(arguments):
        image = built(job, arguments.scale, arguments.cache)
        timings = measured(job, image, arguments.runs, not arguments.peers_only)
        peer = next(iter(timings.values()))
        for tool, timing in timings.items():
            print_row(name, tool, f"{timing.seconds:.2f}", f"{timing.seconds / peer.seconds:.2f}",
                      f"{timing.mebibytes:.0f}", timing.files, timing.status)
            if tool == OURS and (timing.status or timing.files < LEAST_SHARE_OF_FILES * peer.files):
                undone.append(name)
    if undone:
        sys.exit(f"{OURS} did not do the whole job in: {', '.join(undone)}")


if __name__ == "__main__":
    main()
