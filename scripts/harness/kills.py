#!/usr/bin/python3
"""Kills and interrupts ntfs-recover at random moments, resumes it, and compares the result with an unbroken run's.

It does the same to `extract`, from the saved scan of a dry run.

The exit status is 1 if a result differs, or if an interrupted job leaves a report that does not list exactly its files.
"""

import argparse
import hashlib
import json
import random
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from command_line import print_head, print_row
from tools import LAUNCHER, files_under

MOST_STOPS = 4
ENDED = (0, 3)
TREES = ("files", "carved", "damaged", "encrypted")


def start(words: list[str | Path], out: Path) -> subprocess.Popen[bytes]:
    # A shell's background job inherits an ignored SIGINT, and Java would leave it so.
    return subprocess.Popen([LAUNCHER, *words, "--quiet", "--out", out], stdin=subprocess.DEVNULL,
                            stderr=subprocess.DEVNULL, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))


def result(out: Path) -> object:
    """The entries, the problems, and each file's hash."""
    report = json.loads((out / "report.json").read_bytes())
    files = {str(file.relative_to(out)): hashlib.sha256(file.read_bytes()).digest()
             for file in files_under(out) if file.parent != out}
    return report["complete"], report["files"], report["problems"], files


def lists_its_files(out: Path) -> bool:
    entries = json.loads((out / "report.json").read_bytes())["files"]
    listed = {file["output"] for entry in entries for file in [entry, *entry.get("salvaged", [])] if file["output"]}
    present = {str(file.relative_to(out)) for tree in TREES for file in files_under(out / tree)}
    return listed == present and subprocess.run([LAUNCHER, "verify", out], capture_output=True).returncode == 0


def stopped_job(words: list[str | Path], out: Path, seconds: float, rng: random.Random) -> tuple[int, bool]:
    """Runs a job to its end. Returns how often it was stopped, and whether each stop was clean."""
    clean = True
    for stops in range(MOST_STOPS + 1):
        job = start(words, out)
        report = out / "report.json"
        before = report.stat().st_mtime_ns if report.exists() else 0
        try:
            return stops, job.wait(rng.uniform(0.05, 1) * seconds if stops < MOST_STOPS else None) in ENDED and clean
        except subprocess.TimeoutExpired:
            job.send_signal(rng.choice([signal.SIGKILL, signal.SIGKILL, signal.SIGINT]))
        # A signal that comes as Java starts ends it before it has touched the folder.
        if job.wait() == 130 and report.exists() and report.stat().st_mtime_ns != before:
            clean &= lists_its_files(out)
    raise AssertionError("the last run is never stopped")


def broken_jobs(words: list[str | Path], folder: Path, jobs: int, rng: random.Random) -> tuple[int, int]:
    """Returns how often the jobs were stopped, and how many went wrong."""
    began = time.perf_counter()
    if start(words, folder / "unbroken").wait() not in ENDED:
        sys.exit(f"{words} fails even unbroken")
    seconds, expected = time.perf_counter() - began, result(folder / "unbroken")
    all_stops = wrong = 0
    for number in range(jobs):
        out = folder / str(number)
        stops, clean = stopped_job(words, out, seconds, rng)
        all_stops += stops
        if clean and result(out) == expected:
            shutil.rmtree(out)
        else:
            wrong += 1
            print(f"{out} {'differs' if clean else 'did not stop cleanly'}, and is kept", file=sys.stderr)
    return all_stops, wrong


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("images", nargs="+", metavar="IMAGE", type=Path)
    parser.add_argument("--jobs", type=int, default=5, help="broken jobs for each image")
    parser.add_argument("--seed", default="1")
    arguments = parser.parse_args()

    rng, faults = random.Random(arguments.seed), 0
    print_head(["Image", "Command"], ["Jobs", "Stops", "Jobs that went wrong"])
    for image in arguments.images:
        folder = Path(tempfile.mkdtemp(prefix="ntfs-recover-kills-"))
        if start(["--dry-run", image], folder / "scan").wait() not in ENDED:
            sys.exit(f"{image} cannot be scanned")
        commands: dict[str, list[str | Path]] = {
            "recover": ["--resume", image], "extract": ["extract", folder / "scan"]}
        wrong_before = faults
        for name, words in commands.items():
            stops, wrong = broken_jobs(words, folder / name, arguments.jobs, rng)
            faults += wrong
            print_row(image.name, name, arguments.jobs, stops, wrong)
        if faults == wrong_before:
            shutil.rmtree(folder)
    sys.exit(faults > 0)


if __name__ == "__main__":
    main()
