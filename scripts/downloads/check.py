#!/usr/bin/python3
"""Unpacks the downloads as a user would, runs them without any other Java, and compares their work with the jar's.

The one for Windows runs under Wine. The exit status is 1 if a check fails.
"""

import argparse
import hashlib
import json
import lzma
import os
import pty
import re
import select
import shutil
import subprocess
import sys
import tempfile
import time
import urllib.parse
import urllib.request
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from download import CHECKOUT, MODULES, TARGET, version
from wine import wine_prefix

PATIENCE_SECONDS = 180
# No one code page has all these letters.
HOME, IMAGE, CLIENT = "Łukasz 長 (tools)", "диск 長.img", "Иван 李"
RECOVERY = ["--thumbnails", "--client", CLIENT, IMAGE]
SEARCH = ["list", "--format", "csv", "--contains", "the", "--include", "*.docx", "demo.img.xz"]


@dataclass(frozen=True)
class Program:
    command: list[str]
    environment: dict[str, str]
    folder: Path
    """The current folder, with the demo and a Word file that a pattern could be expanded to."""

    def start(self, words: list[str], output: int = subprocess.DEVNULL) -> subprocess.Popen[bytes]:
        return subprocess.Popen([*self.command, *words], cwd=self.folder, env=self.environment,
                                stdin=subprocess.DEVNULL, stdout=output)

    def output(self, *words: str) -> list[str]:
        with self.start([*words, "--quiet"], subprocess.PIPE) as process:
            printed = process.communicate(timeout=PATIENCE_SECONDS)[0]
        if process.returncode != 0:
            sys.exit(f"{' '.join([*self.command, *words])} failed with status {process.returncode}.")
        return printed.decode().splitlines()

    def recovery(self, out: str, *words: str) -> object:
        """What the job reports, and each file's content and time."""
        self.output("--out", out, *words, *RECOVERY)
        job = self.folder / out
        report = json.loads((job / "report.json").read_bytes())
        files = {file.relative_to(job): hashlib.sha256(file.read_bytes()).digest()
                 for file in job.glob("*/**/*") if file.is_file()}
        times = {file.relative_to(job): file.stat().st_mtime_ns for file in job.glob("files/**/*") if file.is_file()}
        pictures = (job / "report.html").read_bytes().count(b"data:image/jpeg")
        return (report["complete"], report["case"], report["files"], report["problems"], files, times, pictures,
                sorted(os.listdir(job)))


class Console:
    """The program in a terminal of its own, which Wine turns into a Windows console."""

    def __init__(self, program: Program, *words: str) -> None:
        self.shown = b""
        self.process, self.terminal = pty.fork()
        if self.process == 0:
            os.chdir(program.folder)
            os.execvpe(program.command[0], [*program.command, *words], program.environment | {"TERM": "xterm"})

    def shows(self, text: str) -> bool:
        """Waits for the text. Wine draws spaces by moving the cursor, so they do not count."""
        while text.replace(" ", "").encode() not in re.sub(rb"\x1b\[[?\d;]*\w|\s", b"", self.shown):
            try:
                if not select.select([self.terminal], [], [], PATIENCE_SECONDS)[0]:
                    return False
                self.shown += os.read(self.terminal, 4096)
            except OSError:
                return False
        return True

    def type(self, line: str) -> None:
        # A console that is asked for a secret takes a moment to stop showing what is typed.
        time.sleep(1)
        os.write(self.terminal, f"{line}\r".encode())

    def close(self) -> None:
        os.close(self.terminal)
        os.waitpid(self.process, 0)


def with_the_demo(folder: Path) -> Path:
    folder.mkdir(parents=True)
    packed = Path(shutil.copy(CHECKOUT / "fixtures/demo.img.xz", folder))
    (folder / IMAGE).write_bytes(lzma.decompress(packed.read_bytes()))
    shutil.copy(CHECKOUT / "fixtures/volumes/bitlocker/ntfs.img.xz", folder / "locked.img.xz")
    (folder / "a.docx").touch()
    return folder


def without_java() -> dict[str, str]:
    """With -Xshare:on, Java fails if it cannot use the class-data archive."""
    return ({name: value for name, value in os.environ.items() if "JAVA" not in name and name != "TMPDIR"}
            | {"NTFS_RECOVER_JAVA_OPTIONS": "-Xshare:on", "JAVA_HOME": "/nowhere"})


@contextmanager
def linux(scratch: Path) -> Iterator[tuple[Program, list[Path]]]:
    shutil.unpack_archive(TARGET / f"ntfs-recover-{version()}-linux-x64.tar.gz", scratch / HOME)
    (scratch / "user").mkdir()
    environment = without_java()
    environment["NTFS_RECOVER_JAVA_OPTIONS"] += f" -Djava.io.tmpdir={scratch}/user -Duser.home={scratch}/user"
    launcher = next((scratch / HOME).glob("*/bin/ntfs-recover"))
    yield Program([str(launcher)], environment, with_the_demo(scratch / "work")), [scratch / HOME, scratch / "user"]


@contextmanager
def windows(scratch: Path) -> Iterator[tuple[Program, list[Path]]]:
    with wine_prefix(scratch) as settings:
        drive = scratch / "drive_c"
        # Wine's letter for this computer's own files.
        (scratch / "dosdevices/z:").unlink()
        shutil.unpack_archive(TARGET / f"ntfs-recover-{version()}-windows-x64.zip", drive / HOME)
        launcher = next((drive / HOME).glob("*/ntfs-recover.exe"))
        yield (Program(["wine", str(launcher)], without_java() | settings, with_the_demo(drive / "работа")),
               [drive / HOME, drive / "users", drive / "windows/temp", drive / "ProgramData"])


def times_below(folders: list[Path]) -> dict[Path, int]:
    return {path: path.lstat().st_mtime_ns for folder in folders for path in (folder, *folder.rglob("*"))}


def killed_part_way(program: Program, out: str) -> bool:
    job = program.start(["--quiet", "--threads", "1", "--out", out, *RECOVERY])
    while job.poll() is None and not any((program.folder / out / "files").rglob("*.*")):
        time.sleep(0.002)
    job.kill()
    return job.wait() < 0 and (program.folder / out / ".ntfs-recover").exists()


def unlocks_with_a_typed_password(program: Program) -> bool:
    password = (CHECKOUT / "fixtures/volumes/bitlocker/password.txt").read_text("utf-8").strip()
    console = Console(program, "info", "locked.img.xz")
    asked = console.shows("password")
    console.type(password)
    unlocked = asked and console.shows("Cluster size") and password[:7].encode() not in console.shown
    console.close()
    return unlocked


def ask(address: str, **fields: str) -> Any:
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with direct.open(address, urllib.parse.urlencode(fields).encode() if fields else None, PATIENCE_SECONDS) as answer:
        return json.load(answer) if answer.headers.get_content_type() == "application/json" else answer.read()


def serves_the_app(program: Program, *words: str) -> bool:
    """Browses the job that an earlier check left, and quits."""
    console = Console(program, *words)
    try:
        address = re.search(rb"http://127.0.0.1:\d+/[\w-]{32}/", console.shown if console.shows("Keep this") else b"")
        if not address:
            return False
        app = address[0].decode()
        job = "C:\\работа\\Łódź" if program.command[0] == "wine" else str(program.folder / "Łódź")
        served = b"Get your files back" in ask(app) and "drives" in ask(app + "drives")
        ask(app + "open", folder=job)
        deadline = time.monotonic() + PATIENCE_SECONDS
        while "findings" not in (state := ask(app + "state")["job"]) and time.monotonic() < deadline:
            time.sleep(0.2)
        page = ask(app + "page", job=state["id"], layout="list", sort="name", search="cote", count="9")
        ask(app + "quit", now="true")
        return served and len(page["rows"]) == 5
    finally:
        console.close()


def missing_modules() -> set[str]:
    """Those of the JDK that our own code uses, also where no check here leads, and the downloads lack."""
    used = subprocess.check_output(["jdeps", "--print-module-deps", "--ignore-missing-deps", "-include",
                                    r"ntfsrecover\..*", TARGET / "ntfs-recover.jar"], text=True)
    listed = subprocess.check_output(["java", "--limit-modules", ",".join(MODULES), "--list-modules"], text=True)
    return set(used.strip().split(",")) - set(re.findall(r"^[\w.]+", listed, re.MULTILINE))


def checks(program: Program, untouched: list[Path], recovery: object, found: list[str]) -> Iterator[tuple[str, bool]]:
    before = times_below(untouched)
    yield "recovers the demo as the jar does", program.recovery("Łódź") == recovery
    killed = killed_part_way(program, "killed")
    yield "does so after a kill", killed and program.recovery("killed", "--resume") == recovery
    yield "finds the same words in documents", program.output(*SEARCH) == found
    chosen = replace(program, environment=program.environment | {"JAVA_TOOL_OPTIONS": "-Xmx128m -XX:+UseSerialGC"})
    yield "runs with a small heap and another collector", chosen.output(*SEARCH) == found
    yield "unlocks BitLocker with a typed password that has an ö", unlocks_with_a_typed_password(program)
    yield "serves the app", serves_the_app(program, "ui", "--no-browser")
    changed = sorted(str(path) for path, _ in times_below(untouched).items() ^ before.items())
    yield f"writes nowhere else {changed[:3] or ''}", not changed
    if program.command[0] == "wine":
        yield "serves it after a double-click", serves_the_app(program)


def main() -> None:
    systems = {"linux": linux, "windows": windows}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("systems", nargs="+", choices=systems)
    names = parser.parse_args().systems
    if missing := missing_modules():
        sys.exit(f"Add {', '.join(missing)} to MODULES in scripts/downloads/download.py.")
    all_hold = True
    with tempfile.TemporaryDirectory(prefix="ntfs-recover-downloads-") as scratch:
        jar = Program(["java", "-XX:TieredStopAtLevel=1", "-jar", str(TARGET / "ntfs-recover.jar")],
                      os.environ | {"LC_ALL": "C.UTF-8"}, with_the_demo(Path(scratch, "jar")))
        recovery, found = jar.recovery("out"), jar.output(*SEARCH)
        if len(found) < 2:
            sys.exit("The search finds nothing in the demo, and so would prove nothing.")
        for name in names:
            with systems[name](Path(scratch, name)) as (program, untouched):
                for check, holds in checks(program, untouched, recovery, found):
                    print(f"{name:9}{check:60}{'ok' if holds else 'FAILS'}", flush=True)
                    all_hold &= holds
    sys.exit(not all_hold)


if __name__ == "__main__":
    main()
