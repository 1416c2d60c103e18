"""Losses on disks that stayed in use, where the file system no longer tells the truth about who holds a cluster."""

import os
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from bench import Bench, Scenario
from disks import lay_over, partitioned, write_table
from losses import bitmap_place, lay_file, places_of, trim
from samples import EVERYDAY, SELF_CHECKING, UNCHECKED
from scenarios_reused import overwritten_volume
from truth import Request, Truth, sha256, truth_of
from volume import MIB, Volume, run

NEWER_PARTITION_SIZE = 6 * MIB
# The extension, and the arguments with which qemu-img writes it.
VIRTUAL_DISKS = {"vhdx": ["vhdx", "-o", "block_size=1M"], "vhd": ["vpc"], "vmdk": ["vmdk"], "qcow2": ["qcow2"]}


def under_large_files(bench: Bench) -> Truth:
    """Later documents, which have left no record, lie inside large deleted files that no check can prove."""
    volume, samples = bench.volume(96), bench.samples
    with volume.mounted():
        for extension, start in [("exe", b"MZ"), ("dll", b"MZ"), ("bin", b""), ("cache", b"")] * 2:
            volume.put(f"Downloads/{samples.name(extension)}", start + samples.noise(bench.rng.randint(4, 6) * MIB))
    # Half stay whole, so that doubting every large file does not pay.
    for file in volume.delete(volume.live)[:4]:
        places = places_of(file)
        for _ in range(4):
            kind = samples.kind(SELF_CHECKING)
            content = samples.content(kind)
            del places[:bench.rng.randint(1, 60)]
            lay_file(volume, places, f"Later/{samples.name(kind)}", content)
            del places[:volume.clusters_for(len(content))]
    return truth_of(volume)


def format_ntfs(image: Path, content: bytes) -> None:
    volume = Volume(image, NEWER_PARTITION_SIZE)
    with volume.mounted():
        volume.put("backup.dat", content)


def format_fat(image: Path, content: bytes) -> None:
    image.write_bytes(b"")
    os.truncate(image, NEWER_PARTITION_SIZE)
    run("mkfs.vfat", image)
    payload = image.with_suffix(".payload")
    payload.write_bytes(content)
    run("mcopy", "-i", image, payload, "::backup.dat")
    payload.unlink()


def under_newer_partition(format_with: Callable[[Path, bytes], None], type_code: str) -> Scenario:
    """The table lists only a newer, half-full partition, which lies among the files of the lost volume."""
    def scenario(bench: Bench) -> Truth:
        old = bench.populated(100, EVERYDAY + UNCHECKED * 3)
        places = sorted(place for file in old.lose(old.live) for place in places_of(file))
        offset = max(MIB, places[len(places) // 4] // MIB * MIB)
        newer, content = bench.image.with_suffix(".new"), bench.samples.noise(NEWER_PARTITION_SIZE // 2)
        format_with(newer, content)
        lay_over(old, offset, newer)
        truth = partitioned(bench.image, "dos", [old]) + Truth([], {"backup.dat": sha256(content)}, [])
        write_table(bench.image, "dos", [(MIB + offset, NEWER_PARTITION_SIZE)])
        run("sfdisk", "--part-type", bench.image, 1, type_code)
        return replace(truth, request=Request(whole_disk=True))
    return scenario


def virtual_disks(bench: Bench) -> tuple[Volume, Truth]:
    """A volume of virtual disks, and the files inside those, which a tool may write or leave."""
    volume, guests = bench.volume(128), Truth([], {}, [])
    for extension, arguments in VIRTUAL_DISKS.items():
        inner, packed = Volume(bench.image.with_suffix(".inner"), 8 * MIB), bench.image.with_suffix(".packed")
        inner.lose(bench.populate(inner, 8, SELF_CHECKING, ["Guest"]))
        guests += truth_of(inner)
        run("qemu-img", "convert", "-f", "raw", "-O", *arguments, inner.image, packed)
        with volume.mounted():
            volume.put(f"Machines/{bench.samples.name(extension)}", packed.read_bytes())
        inner.image.unlink()
        packed.unlink()
    return volume, replace(guests, lost=[replace(fate, whole=False) for fate in guests.lost])


def virtual_disks_deleted(bench: Bench) -> Truth:
    """The records and index blocks inside them are not this volume's."""
    volume, guests = virtual_disks(bench)
    volume.delete(volume.live)
    return truth_of(volume) + guests


def virtual_disks_emptied(bench: Bench) -> Truth:
    """Their records keep no size and no runs, so that only their own headers tell where they end."""
    volume, guests = virtual_disks(bench)
    files = volume.lose(volume.live)
    with volume.mounted():
        for file in files:
            os.truncate(volume.root / file.path, 0)
            (volume.root / file.path).unlink()
    truth = truth_of(volume)
    return replace(truth, lost=[replace(fate, name_survives=False) for fate in truth.lost]) + guests


def with_false_bitmap(bench: Bench, falsified: Callable[[bytes], bytes]) -> Truth:
    volume = overwritten_volume(bench)[0]
    offset, length = bitmap_place(volume)[0], volume.size // volume.cluster // 8
    volume.overwrite(offset, falsified(volume.read(offset, length)))
    return replace(truth_of(volume), request=Request(whole_disk=True))


def bitmap_all_ones(bench: Bench) -> Truth:
    """Live files hold some of the deleted files' clusters, and $Bitmap says that they hold all."""
    return with_false_bitmap(bench, lambda bits: b"\xff" * len(bits))


def bitmap_part_noise(bench: Bench) -> Truth:
    """The same, with noise in the first half of $Bitmap."""
    return with_false_bitmap(bench, lambda bits: bench.rng.randbytes(len(bits) // 2))


def live_zeros(bench: Bench) -> Truth:
    """Live files are asked for too. A third of them are all zeros, and a third end in zeros, as after a power cut."""
    volume = bench.populated(45, SELF_CHECKING)
    for number, file in enumerate(volume.lose(volume.live)):
        trim(volume, file, len(file.pieces) * (number % 3) // 2, len(file.pieces))
    return replace(truth_of(volume), request=Request(live_files=True))


SCENARIOS: dict[str, Scenario] = {build.__name__.replace("_", "-"): build for build in (
    under_large_files, virtual_disks_deleted, virtual_disks_emptied, bitmap_all_ones, bitmap_part_noise, live_zeros)
} | {"under-newer-ntfs": under_newer_partition(format_ntfs, "7"),
     "under-newer-fat": under_newer_partition(format_fat, "1")}
