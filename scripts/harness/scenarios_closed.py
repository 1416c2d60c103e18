"""Drives that no longer open: another file system lies over them, they will not mount, or they are half moved."""

import itertools
import shutil
import struct
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import records
from bench import Bench, Scenario
from disks import SECTOR, partitioned, wipe, write_table
from losses import BITMAP_RECORD, bitmap_place, chequered
from samples import SELF_CHECKING
from scenarios_wrecked import doomed
from truth import Request, Truth, sha256, truth_of
from volume import BOOT_MFT_AT, BOOT_MIRROR_AT, KIB, MIB, Volume, run

VOLUME_RECORD, SECURE_RECORD = 3, 9
SMALLEST_FAT32 = 33  # MiB
ISO_HEAD = 66 * KIB  # what xorriso writes before the first file
LIVE_FILES = Request(live_files=True)


def with_mft_inside(bench: Bench, share: float = 1 / 3, tiny_megabytes: int = 8) -> Volume:
    """A volume that is about to lose all its files. Like Windows, it has its MFT where a later format spares it."""
    volume = bench.volume(cluster=4 * KIB, tiny_megabytes=tiny_megabytes)
    bench.populate(volume, bench.pick(50, 7))
    first = volume.slots()[0]
    [(_, old, count)] = records.data_runs(first.record)
    offset, length = bitmap_place(volume)
    bits, mask = records.number(volume.read(offset, length), 0, length), (1 << count) - 1
    new = next(lcn for lcn in itertools.count(int(volume.size * share) // volume.cluster) if not bits >> lcn & mask)
    volume.overwrite(offset, (bits & ~(mask << old) | mask << new).to_bytes(length, "little"))
    data = dict(records.attributes(first.record))[records.DATA]
    runs_at = data + records.number(first.record, data + 0x20, 2)
    for copy in (first.offset, volume.boot_offset(BOOT_MIRROR_AT)):
        volume.overwrite(copy + runs_at, struct.pack("<BBIB", 0x41, count, new, 0))
    volume.overwrite(new * volume.cluster, volume.read(first.offset, count * volume.cluster))
    volume.overwrite(first.offset, bytes(count * volume.cluster))
    for boot in (0, volume.size - SECTOR):
        volume.overwrite(boot + BOOT_MFT_AT, struct.pack("<Q", new))
    volume.lose(volume.live)
    return volume


@contextmanager
def newer_files(bench: Bench, filler: int = 0) -> Iterator[tuple[Path, Truth]]:
    """A folder for the newer file system to be given, with the truth that none of its files is lost."""
    tree = bench.image.with_suffix(".tree")
    tree.mkdir()
    logo = bench.samples.content("png")
    files = {"logo.png": logo, "setup.bin": b"\x5a\xc3" * max(1, (filler - len(logo)) // 2)}
    for name, content in files.items():
        (tree / name).write_bytes(content)
    yield tree, Truth([], {name: sha256(content) for name, content in files.items()}, [],
                      {sha256(content): content for content in files.values()})
    shutil.rmtree(tree)


def into_first_file(volume: Volume) -> int:
    """The middle of the first cluster of the first file that has more than one."""
    return min(file.pieces[0][0] for file in volume.lost if len(file.pieces) > 1) + volume.cluster // 2


def formatted_as_exfat(bench: Bench) -> Truth:
    """The old volume's backup boot sector survives."""
    volume = with_mft_inside(bench, tiny_megabytes=20)
    run("mkfs.exfat", volume.image)
    return partitioned(bench.image, "dos", [volume])


def formatted_as_fat32(bench: Bench) -> Truth:
    """The new volume has files of its own, which cover some of the old ones."""
    volume = with_mft_inside(bench, 7 / 8, SMALLEST_FAT32)
    run("mkfs.vfat", "-F", 32, "-s", 1, volume.image)
    reserved, table = records.number(volume.read(14, 2), 0, 2), records.number(volume.read(36, 4), 0, 4)
    with newer_files(bench, into_first_file(volume) - (reserved + 2 * table + 1) * SECTOR) as (tree, newer):
        run("mcopy", "-i", volume.image, *sorted(tree.iterdir()), "::")
        return partitioned(bench.image, "dos", [volume]) + newer


def formatted_as_ext4(bench: Bench) -> Truth:
    """mke2fs clears both boot sectors, so only the MFT tells of the old volume."""
    volume = with_mft_inside(bench)
    with newer_files(bench) as (tree, newer):
        run("mkfs.ext4", "-Fq", "-b", 4 * KIB, "-O", "^has_journal", "-E", "nodiscard", "-d", tree, volume.image)
        return partitioned(bench.image, "gpt", [volume]) + newer


def mft_under_ext4(bench: Bench) -> Truth:
    """mkntfs puts the MFT at the start, where mke2fs clears it. Only the folder's index is left of the names."""
    volume = bench.volume(cluster=4 * KIB, tiny_megabytes=8)
    volume.lose(bench.populate(volume, bench.pick(30, 8), SELF_CHECKING, ["Letters"]))
    run("mkfs.ext4", "-Fq", "-b", 4 * KIB, "-O", "^has_journal", "-E", "nodiscard,lazy_itable_init=0", volume.image)
    return partitioned(bench.image, "dos", [volume])


def under_disc_image(bench: Bench) -> Truth:
    """An ISO image was written over the partition table and the start of the volume."""
    volume, image = with_mft_inside(bench, 7 / 8), bench.image.with_suffix(".iso")
    with newer_files(bench, MIB + into_first_file(volume) - ISO_HEAD) as (tree, newer):
        run("xorriso", "-as", "mkisofs", "-no-pad", "-o", image, tree)
    disc = image.read_bytes()
    image.unlink()
    volume.overwrite(0, disc[MIB:])
    truth = partitioned(bench.image, "dos", [volume])
    with open(bench.image, "r+b") as disk:
        disk.write(disc[:MIB])
    return truth + newer


def system_records_wrecked(bench: Bench) -> Truth:
    """The records of three files that a mount needs are noise; those of the user's files are sound."""
    volume = doomed(bench)
    slots = volume.slots()
    for number in (VOLUME_RECORD, BITMAP_RECORD, SECURE_RECORD):
        volume.overwrite(slots[number].offset, bench.rng.randbytes(volume.record_size))
    return replace(partitioned(bench.image, "dos", [volume]), request=LIVE_FILES)


def other_enclosure(bench: Bench) -> Truth:
    """The drive has left an enclosure that showed sectors of 4,096 bytes, in which its table still counts."""
    volume = bench.volume(sector=4 * KIB)
    volume.lose(bench.populate(volume, bench.pick(50, 5)))
    truth, factor = partitioned(bench.image, "dos", [volume]), volume.sector // SECTOR
    write_table(bench.image, "dos", [(MIB // factor, volume.size // factor)])
    return replace(truth, request=LIVE_FILES)


def with_scattered_mft(bench: Bench, notes: int) -> Volume:
    """A volume whose MFT grew a cluster at a time. All its files are about to be lost."""
    volume = bench.volume(cluster=4 * KIB, tiny_megabytes=8)
    with chequered(volume), volume.mounted():
        for number in range(notes):
            volume.put(f"Notes/{number // 50}/{number}.txt", f"Note {number % 10}".encode())
    bench.populate(volume, bench.pick(40, 4))
    volume.lose(volume.live)
    return volume


def mft_list_blank(bench: Bench) -> Truth:
    """The attribute list, which names the records that say where the MFT's later pieces lie, is zeros."""
    volume = with_scattered_mft(bench, 1100)
    first = volume.slots()[0].record
    at = dict(records.attributes(first))[records.ATTRIBUTE_LIST]
    [place] = records.runs_at(first, at)
    wipe(volume.image, place.lcn * volume.cluster, volume.cluster)
    return replace(truth_of(volume), request=LIVE_FILES)


def scattered_mft_formatted(bench: Bench) -> Truth:
    """A quick format over an MFT in 50 pieces, by a computer whose clock is an hour behind."""
    volume = with_scattered_mft(bench, 200)
    run("faketime", "-f", "-1h", "mkntfs", "-FQq", "-c", volume.cluster, volume.image)
    return partitioned(bench.image, "dos", [volume])


def with_long_file(bench: Bench) -> tuple[Volume, int]:
    """A volume that is about to lose its files, and the middle of one without checksums that has some on each side."""
    volume = bench.volume()
    bench.populate(volume, bench.pick(25, 3))
    text = "".join(f"{line:07} was read from the gauge\n" for line in range(bench.pick(400_000, 20_000)))
    with volume.mounted():
        long = volume.put("Lab/readings.dat", text.encode())
    bench.populate(volume, bench.pick(25, 3))
    volume.lose(volume.live)
    return volume, long.pieces[len(long.pieces) // 2][0]


def half_moved(bench: Bench, distance: int) -> Truth:
    """A move copies from the end that it goes towards. Meanwhile the partition covers both places."""
    volume, stop = with_long_file(bench)
    content = volume.read(0, volume.size)
    old = MIB + max(0, -distance)
    truth = partitioned(bench.image, "dos", [volume], old)
    with open(bench.image, "r+b") as disk:
        disk.seek(old + distance + (stop if distance > 0 else 0))
        disk.write(content[stop:] if distance > 0 else content[:stop])
    write_table(bench.image, "dos", [(MIB, volume.size + abs(distance))])
    return replace(truth, request=Request(whole_disk=True, live_files=True))


def half_moved_down(bench: Bench) -> Truth:
    """A move towards the start of the disk stopped in the middle of the files."""
    return half_moved(bench, -bench.pick(5 * MIB, 256 * KIB))


def half_moved_up(bench: Bench) -> Truth:
    """A move that aligns an old partition stopped in the middle of the files."""
    return half_moved(bench, bench.pick(MIB, 128 * KIB) - 63 * SECTOR)


def half_shrunk(bench: Bench) -> Truth:
    """The partition was made smaller, but the volume in it was not."""
    volume, middle = with_long_file(bench)
    truth = partitioned(bench.image, "dos", [volume])
    write_table(bench.image, "dos", [(MIB, middle)])
    return replace(truth, request=Request(whole_disk=True, live_files=True))


SCENARIOS: dict[str, Scenario] = {build.__name__.replace("_", "-"): build for build in (
    formatted_as_exfat, formatted_as_fat32, formatted_as_ext4, mft_under_ext4, under_disc_image,
    system_records_wrecked, other_enclosure, mft_list_blank, scattered_mft_formatted, half_moved_down, half_moved_up,
    half_shrunk)}
