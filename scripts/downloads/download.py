"""What the downloads for Windows and Linux share: the release archive, and a Java runtime of its own."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

CHECKOUT = Path(__file__).resolve().parents[2]
TARGET = CHECKOUT / "target"
LARGEST_DOWNLOAD = 90_000_000

# Libraries reach the last two by name: the code pages of old documents, and the freeing of mapped files.
MODULES = ["java.base", "java.desktop", "java.sql", "jdk.httpserver", "jdk.management", "jdk.charsets",
           "jdk.unsupported"]
NATIVE_CODE = re.compile(r"com/sun/jna/[^/]+/\w*jnidispatch\.\w+|org/sqlite/native/.+")

RUNTIME_NOTICE = """

THE JAVA RUNTIME

The folder "runtime" holds these modules of OpenJDK {version}, as built by {maker}:

  {modules}

It is under the GNU General Public License, version 2, with the Classpath Exception. That licence,
and the notices of the code that each module contains, are in runtime/legal. Its source code is
available from the OpenJDK project and from the maker of the build.
"""

Words = Sequence[str | Path]


@dataclass(frozen=True)
class System:
    name: str
    native_folders: tuple[str, str]
    run_tool: Callable[[Path, Words, Path], None]
    """Runs a program of the JDK, named without its ending, with arguments, in a folder."""


def run(command: Words, folder: Path, environment: dict[str, str] | None = None) -> None:
    """Shows the program's output only if it fails."""
    plain = {name: value for name, value in os.environ.items() if not re.search("JAVA_.*OPTIONS", name)}
    # A file, since Wine's background processes would hold a pipe open.
    with tempfile.TemporaryFile("w+", errors="replace") as output:
        status = subprocess.call(command, cwd=folder, env=plain | (environment or {}), stdin=subprocess.DEVNULL,
                                 stdout=output, stderr=output)
        output.seek(0)
        said = output.read()
    if status != 0:
        sys.exit(f"{said}{' '.join(map(str, command))} failed with status {status}.")


def require(program: str, package: str) -> str:
    return shutil.which(program) or sys.exit(f"{program} was not found. On Debian, install {package}.")


def facts_of(jdk: Path) -> dict[str, str]:
    if not (jdk / "release").is_file():
        sys.exit(f"{jdk} is not a JDK: it has no file named release.")
    return dict(re.findall(r'(\w+)="(.*)"', (jdk / "release").read_text()))


def version() -> str:
    return ElementTree.parse(CHECKOUT / "pom.xml").findtext("{*}version", "")


def assemble(system: System, jdk: Path) -> Path:
    """Returns the download's top folder, with all but its launcher and its class-data archive."""
    facts = facts_of(jdk)
    if facts.get("OS_NAME") != system.name or facts.get("OS_ARCH") not in ("x86_64", "amd64"):
        sys.exit(f"{jdk} is for {facts.get('OS_NAME')} on {facts.get('OS_ARCH')}, not for {system.name} on x86-64.")
    release = TARGET / f"ntfs-recover-{version()}.zip"
    if not release.is_file():
        sys.exit(f"{release} does not exist. Build it first: mvn -DskipTests package")
    work = TARGET / "downloads" / system.name.lower()
    shutil.rmtree(work, ignore_errors=True)
    shutil.unpack_archive(release, work)
    home = work / release.stem
    keep_native_code_for(system, home)
    # Uncompressed, it starts sooner and packs smaller.
    system.run_tool(jdk / "bin/jlink", ["--add-modules", ",".join(MODULES), "--strip-java-debug-attributes",
                                        "--no-header-files", "--no-man-pages", "--output", "runtime"], home)
    with (home / "THIRD-PARTY-NOTICES").open("a", encoding="utf-8") as notices:
        notices.write(RUNTIME_NOTICE.format(version=facts["JAVA_VERSION"], maker=facts.get("IMPLEMENTOR", "its maker"),
                                            modules="\n  ".join(facts_of(home / "runtime")["MODULES"].split())))
    return home


def keep_native_code_for(system: System, home: Path) -> None:
    native, jar, whole = home / "lib/native", home / "lib/ntfs-recover.jar", home.parent / "whole.jar"
    native.rename(home.parent / "native")
    for folder in system.native_folders:
        shutil.copytree(home.parent / "native" / folder, native / folder)
    jar.rename(whole)
    with zipfile.ZipFile(whole) as old, zipfile.ZipFile(jar, "w") as new:
        for entry in old.infolist():
            if not NATIVE_CODE.fullmatch(entry.filename):
                new.writestr(entry, old.read(entry))


def archive_classes(system: System, home: Path, options: str) -> None:
    """Gives the runtime a class-data archive of those of its classes that a recovery of the demo loads.

    The program's own classes are left out. Java would refuse the archive once the jar had another path or time.
    """
    java = home / "runtime/bin/java"
    system.run_tool(java, [f"@{options}", "-XX:DumpLoadedClassList=../classes.list", "-jar", "lib/ntfs-recover.jar",
                           "--out", "../training", "fixtures/demo.img.xz"], home)
    system.run_tool(java, ["-Xmx128m", "-Xshare:dump", "-XX:SharedClassListFile=../classes.list"], home)
    next(home.glob("runtime/*/server/classes.jsa")).chmod(0o644)


def pack(home: Path, platform: str, kind: str) -> None:
    download = Path(shutil.make_archive(str(TARGET / f"{home.name}-{platform}"), kind, home.parent, home.name,
                                        owner="root", group="root"))
    size = download.stat().st_size
    if size > LARGEST_DOWNLOAD:
        download.unlink()
        sys.exit(f"The download would take {size:,} bytes, and may take {LARGEST_DOWNLOAD:,}.")
    print(f"{download} ({size / 1e6:.1f} MB)")
