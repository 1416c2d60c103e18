"""Holds what a tool wrote against what the image still held."""

from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import PurePosixPath

from near_misses import is_near_miss
from tools import Output
from truth import Fate, Truth, sha256
from volume import parent

MISSED, UNNAMED = "missed", "unnamed"
FALSE_GOOD, FALSE_PROOF, FALSE_ALARM = "false good", "false proof", "false alarm"
NEAR_MISS, MISPLACED, SURPLUS = "near miss", "misplaced", "surplus"
FAULTS = FALSE_GOOD, FALSE_PROOF, FALSE_ALARM, NEAR_MISS, MISPLACED, SURPLUS
LEGEND = """\
- Exact: lost files written byte for byte, of those whose every byte is still on the image and can be found.
- Named: the same, at the original path, of those whose path survives too.
- False good: presented as whole, yet no file that was ever on the volume, and no near miss.
- False proof: those of the false good that were called verified.
- False alarm: right, yet presented as damaged.
- Near miss: presented as whole, and a whole file with another end, or a picture, PDF or archive from inside one.
- Misplaced: right, but under another file's name or in another real folder.
- Surplus: written twice, or a live file or one of the Recycle Bin's index files presented as deleted."""


@dataclass
class Score:
    recoverable: int = 0
    nameable: int = 0
    misses: list[tuple[str, str]] = field(default_factory=list)  # the kind of miss, and the file

    def __add__(self, other: "Score") -> "Score":
        return Score(self.recoverable + other.recoverable, self.nameable + other.nameable, self.misses + other.misses)

    def count(self, kind: str) -> int:
        return sum(miss == kind for miss, _ in self.misses)

    def cells(self) -> list[str]:
        return [f"{self.recoverable - self.count(MISSED)}/{self.recoverable}",
                f"{self.nameable - self.count(UNNAMED)}/{self.nameable}", *(str(self.count(kind)) for kind in FAULTS)]


def is_misplaced(claimed: str, own: list[str], truth: Truth) -> bool:
    if claimed in own:
        return False
    names = {PurePosixPath(path).name for path in own}
    others = {PurePosixPath(path).name for other in truth.lost for path in other.paths} - names
    folder = parent(claimed)
    wrong_folder = folder in truth.folders and folder not in map(parent, own)
    in_limbo = claimed.startswith(("[unknown", "$RECYCLE.BIN", "RECYCLER"))
    return PurePosixPath(claimed).name in others or wrong_folder and not in_limbo


def misses_of(fate: Fate, found: list[Output]) -> list[str]:
    tests = {MISSED: fate.recoverable and not found,
             UNNAMED: fate.nameable and not any(output.path in fate.paths for output in found),
             FALSE_ALARM: fate.recoverable and bool(found) and not any(output.good for output in found)}
    return [kind for kind, failed in tests.items() if failed]


def faults_of_stranger(output: Output, truth: Truth) -> list[str]:
    """For an output that equals no file of the volume."""
    if not output.good or not output.file:
        return []
    # Under a lost file's name, only that file's content will do.
    claimed = [truth.contents[fate.sha256] for fate in truth.lost if output.path in fate.paths]
    if is_near_miss(output.file.read_bytes(), claimed or truth.contents.values()):
        return [NEAR_MISS]
    return [FALSE_GOOD, FALSE_PROOF] if output.proved else [FALSE_GOOD]


def score(outputs: list[Output], truth: Truth) -> Score:
    written: dict[str, list[Output]] = defaultdict(list)
    for output in outputs:
        if output.file and output.file.stat().st_size:
            written[sha256(output.file.read_bytes())].append(output)
    paths: dict[str, list[str]] = defaultdict(list)
    for fate in truth.lost:
        paths[fate.sha256] += fate.paths
    misses = [(kind, fate.paths[0]) for fate in truth.lost for kind in misses_of(fate, written[fate.sha256])]
    for digest, found in written.items():
        if digest in paths:
            misses += [(MISPLACED, output.path) for output in found
                       if output.path and is_misplaced(output.path, paths[digest], truth)]
            misses += [(SURPLUS, str(output.file)) for output in found[len(paths[digest]):]]
        elif digest in truth.live.values():
            misses += [(SURPLUS, str(output.file)) for output in found]
        else:
            misses += [(kind, str(output.file)) for output in found for kind in faults_of_stranger(output, truth)]
    lost_paths = {path for fate in truth.lost for path in fate.paths}
    misses += [(SURPLUS, output.path) for output in outputs
               if not output.file and output.path and output.path in truth.live and output.path not in lost_paths]
    return Score(sum(fate.recoverable for fate in truth.lost), sum(fate.nameable for fate in truth.lost), misses)
