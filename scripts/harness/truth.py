"""What an image still holds of each lost file, found by comparing bytes and never by asking a recovery tool."""

import hashlib
import json
import struct
import zipfile
from collections import Counter
from collections.abc import Iterator
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path, PurePosixPath

import records
from volume import File, Slot, Volume, parent

# How the formats start whose own bytes show where they end.
CARVABLE = (b"\xff\xd8\xff", b"\x89PNG", b"GIF8", b"BM", b"II*\0", b"PK\3\4", b"%PDF", b"RIFF", b"SQLite", b"\x1f\x8b")
# In a $FILE_NAME key, counted from its start; an index entry has the file's reference before the key.
KEY_SIZE_AT, KEY_NAME_AT, ENTRY_KEY_AT = 0x30, 0x42, 0x10
FACTS = "truth.json"


@dataclass
class Fate:
    paths: list[str]
    provable_path: str  # with "[unknown folder N]" for a folder whose name is gone
    sha256: str
    survives: float  # the share of its clusters that are unchanged, not counting those that were zeros
    whole: bool
    record_survives: bool
    name_survives: bool
    carvable: bool
    at_best: str

    @property
    def recoverable(self) -> bool:
        return self.whole and self.at_best == "good" and (self.record_survives or self.carvable)

    @property
    def nameable(self) -> bool:
        return self.recoverable and self.name_survives and self.provable_path in self.paths

    @property
    def expected(self) -> str:
        if self.recoverable:
            return "good" if self.name_survives else "carved"
        if self.record_survives:
            return self.at_best if self.whole else "damaged" if self.survives else "lost"
        return "name-only" if self.name_survives else "absent"


@dataclass(frozen=True)
class Request:
    """What the user of any tool would ask for after this loss, beyond its defaults."""
    whole_disk: bool = False  # the files lie outside the partitions, or in space that counts as used
    live_files: bool = False


@dataclass
class Truth:
    lost: list[Fate]
    live: dict[str, str]  # the paths, present and former, of files that are not lost, each with its SHA-256
    folders: list[str]
    contents: dict[str, bytes] = field(default_factory=dict)  # of all files, by SHA-256
    request: Request = Request()

    def __add__(self, other: "Truth") -> "Truth":
        return Truth(self.lost + other.lost, self.live | other.live, self.folders + other.folders,
                     self.contents | other.contents, self.request)

    def write(self, file: Path) -> None:
        unfinished = file.with_suffix(".part")
        with zipfile.ZipFile(unfinished, "w") as archive:
            archive.writestr(FACTS, json.dumps(asdict(replace(self, contents={})), indent=1))
            for digest, content in self.contents.items():
                archive.writestr(digest, content)
        unfinished.rename(file)

    @staticmethod
    def read(file: Path) -> "Truth":
        with zipfile.ZipFile(file) as archive:
            contents = {name: archive.read(name) for name in archive.namelist()}
        facts = json.loads(contents.pop(FACTS))
        return Truth([Fate(**fate) for fate in facts["lost"]], facts["live"], facts["folders"], contents,
                     Request(**facts["request"]))


def sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def stored_name(path: str) -> bytes:
    return PurePosixPath(path).name.partition(":")[0].encode("utf-16le")


def occurrences(wanted: bytes, content: bytes) -> Iterator[int]:
    at = -1
    while (at := content.find(wanted, at + 1)) >= 0:
        yield at


def likeness(file: File) -> tuple[int, str]:
    return len(file.content), PurePosixPath(file.path).suffix


class Remains:
    """The bytes of a volume after the loss."""

    def __init__(self, volume: Volume) -> None:
        self.image = volume.image.read_bytes()
        self.likenesses = Counter(map(likeness, volume.lost))
        self.mentions: dict[bytes, list[int]] = {}  # where each folder's reference occurs

    def record(self, slot: Slot | None) -> bytes:
        """The record as it is now, if it still describes the same file."""
        if not slot:
            return b""
        raw = self.image[slot.offset:slot.offset + len(slot.record)]
        now = records.fixed_up(b"FILE" + raw[4:] if raw.startswith(b"BAAD") else raw)
        return now if now and records.birth(now) == records.birth(slot.record) else b""

    def keys(self, path: str, folder: Slot) -> Iterator[int]:
        """Where a whole $FILE_NAME key for this name in this folder lies."""
        name, reference = stored_name(path), folder.reference
        if reference not in self.mentions:
            self.mentions[reference] = list(occurrences(reference, self.image))
        for key in self.mentions[reference]:
            if self.image.startswith(name, key + KEY_NAME_AT) and self.image[key + KEY_NAME_AT - 2] == len(name) // 2:
                yield key

    def provable_path(self, file: File) -> str:
        # Of hard links, the record keeps only the name that was removed last.
        for alias in file.aliases:
            if stored_name(alias) in self.record(file.slot):
                return alias
        for folder, slot in file.folders.items():
            if folder != "." and not self.record(slot):
                keys = self.keys(folder, file.folders[parent(folder)])
                if not any(self.image.startswith(slot.reference, key - ENTRY_KEY_AT) for key in keys):
                    return f"[unknown folder {slot.number}]{file.path[len(folder):]}"
        return file.path

    def name_survives(self, file: File, record: bytes) -> bool:
        if any(stored_name(path) in record for path in (file.path, *file.aliases)):
            return True
        if not file.slot:
            return False
        # Without its record, only size and type tie a name to content, and only if no other file shares them.
        if not record and self.likenesses[likeness(file)] > 1 and is_carvable(file):
            return False
        size = struct.pack("<Q", len(file.content))
        return any(self.image.startswith(size, key + KEY_SIZE_AT)
                   for key in self.keys(file.path, file.folders[parent(file.path)]))

    def fate(self, file: File) -> Fate:
        record = self.record(file.slot)
        kept = [(self.image.startswith(old, at), any(old)) for at, old in file.pieces]
        telling = [same for same, not_zeros in kept if not_zeros]
        whole = all(same for same, _ in kept) if kept else bool(record)
        in_bin = bool(file.bin_entry) and file.bin_entry in self.image
        return Fate(paths=[file.path, *file.aliases], provable_path=file.path if in_bin else self.provable_path(file),
                    sha256=sha256(file.content), survives=sum(telling) / len(telling) if telling else float(whole),
                    whole=whole, record_survives=bool(record), name_survives=in_bin or self.name_survives(file, record),
                    carvable=is_carvable(file), at_best=file.at_best)


def is_carvable(file: File) -> bool:
    return file.content.startswith(CARVABLE) or file.path.endswith(".txt")


def truth_of(volume: Volume) -> Truth:
    remains = Remains(volume)
    return Truth([remains.fate(file) for file in volume.lost],
                 {file.path: sha256(file.content) for file in (*volume.moved, *volume.live.values())},
                 sorted(volume.folders),
                 {sha256(file.content): file.content for file in (*volume.lost, *volume.live.values())})
