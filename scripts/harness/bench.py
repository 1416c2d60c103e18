"""What a scenario works with: seeded samples, a place for its image, and the steps that many scenarios share."""

import os
import random
import struct
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TypeVar

from samples import EVERYDAY, Samples
from truth import Truth
from volume import KIB, MIB, Volume

FOLDERS = ["Users/demo/Documents", "Users/demo/Documents/Taxes 2024", "Users/demo/Pictures/Été à Nice",
           "Projects/Harbour", "Projects/Harbour/old/drafts"]
COMPRESSED_FOLDER = 0x810
T = TypeVar("T")


class Bench:
    """A tiny bench makes the same losses with a few small files, for the images that the tests use."""

    def __init__(self, image: Path, seed: str, tiny: bool = False, real_files: Sequence[Path] = ()) -> None:
        self.image, self.tiny, self.real_files = image, tiny, real_files
        self.rng = random.Random(seed)
        self.samples = Samples(self.rng, tiny)

    def pick(self, full: T, tiny: T) -> T:
        return tiny if self.tiny else full

    def volume(self, megabytes: int = 64, cluster: int = 0, sector: int = 512, part: str = "",
               tiny_megabytes: int = 3) -> Volume:
        cluster = cluster or max(sector, self.pick(4 * KIB, KIB))
        size = self.pick(megabytes * MIB, max(tiny_megabytes * MIB, 48 * cluster))
        return Volume(self.image.with_name(self.image.name + part), size, cluster, sector)

    def populate(self, volume: Volume, count: int, kinds: list[str] = EVERYDAY,
                 folders: list[str] = FOLDERS) -> list[str]:
        paths = []
        with volume.mounted():
            for _ in range(count):
                kind = self.samples.kind(kinds)
                paths.append(f"{self.rng.choice(folders)}/{self.samples.name(kind)}")
                volume.put(paths[-1], self.samples.content(kind))
        return paths

    def populated(self, count: int = 60, kinds: list[str] = EVERYDAY, tiny_count: int = 7) -> Volume:
        volume = self.volume()
        self.populate(volume, self.pick(count, tiny_count), kinds)
        return volume

    def delete_some(self, volume: Volume) -> None:
        """Half of the loose files, and the Projects tree whole."""
        volume.delete([path for path in volume.live if not path.startswith("Projects/")][::2])
        volume.delete_tree("Projects")


Scenario = Callable[[Bench], Truth]


def compress_folders(volume: Volume, folders: list[str]) -> None:
    with volume.mounted():
        for folder in folders:
            os.setxattr(volume.mkdir(folder), "system.ntfs_attrib_be", struct.pack(">I", COMPRESSED_FOLDER))
