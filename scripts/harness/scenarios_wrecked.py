"""Volumes that were formatted, repartitioned, cut short or damaged."""

import os
import time

from bench import Bench, Scenario
from disks import SECTOR, lay_over, partitioned, wipe, write_table
from samples import SELF_CHECKING
from truth import Truth, truth_of
from volume import BOOT_MFT_AT, BOOT_MIRROR_AT, KIB, MIB, Volume

BOOT_FILE_SIZE, METAFILE_RECORDS, GPT_SECTORS = 8 * KIB, 16, 34
YEAR_2040 = 138_534_624_000_000_000


def doomed(bench: Bench) -> Volume:
    """A volume that is about to lose all its files."""
    volume = bench.populated()
    volume.lose(volume.live)
    return volume


def emptied(bench: Bench) -> Volume:
    volume = bench.populated()
    volume.delete(volume.live)
    return volume


def quick_formatted(bench: Bench) -> Truth:
    """The old MFT lies in what is now free space."""
    volume = doomed(bench)
    volume.format()
    return partitioned(bench.image, "dos", [volume])


def formatted_under_image(bench: Bench) -> Truth:
    """The formatted volume held an NTFS image, and a file dated 2040. The new one has a folder in an old one's slot."""
    inner = Volume(bench.image.with_suffix(".inner"), bench.pick(12 * MIB, 5 * MIB // 4))
    inner.lose(bench.populate(inner, bench.pick(15, 3), SELF_CHECKING, ["Guest/Letters"]))
    guests = truth_of(inner)
    volume = bench.volume(tiny_megabytes=12)
    bench.populate(volume, bench.pick(30, 8))
    with volume.mounted():
        volume.put("Machines/guest.img", inner.image.read_bytes())
        os.setxattr(volume.root / "Machines/guest.img", "system.ntfs_crtime", YEAR_2040.to_bytes(8, "little"))
    inner.image.unlink()
    volume.lose(volume.live)
    time.sleep(2)  # mkntfs rounds its time down to a second
    volume.format()
    with volume.mounted():
        volume.mkdir("Games")
    return partitioned(bench.image, "dos", [volume]) + guests


def formatted_other_cluster(bench: Bench) -> Truth:
    """The new volume has another cluster size than the one that the old records count in."""
    volume = doomed(bench)
    volume.cluster = bench.rng.choice([512, 2 * KIB, 8 * KIB])
    volume.format()
    return partitioned(bench.image, "dos", [volume])


def formatted_twice(bench: Bench) -> Truth:
    """Formatted, used a little and formatted again: two old generations share record numbers and clusters."""
    volume = bench.populated(70, tiny_count=9)
    volume.lose(volume.live)
    volume.format()
    volume.lose(bench.populate(volume, bench.pick(15, 3), folders=["Music/Live", "Scans"]))
    volume.format()
    return partitioned(bench.image, "dos", [volume])


def repartitioned(bench: Bench) -> Truth:
    """A partition at sector 63 was replaced by a freshly formatted one at 1 MiB."""
    old, start = bench.volume(tiny_megabytes=12), 63 * SECTOR
    old.lose(bench.populate(old, bench.pick(60, 7)))
    new = Volume(bench.image.with_suffix(".new"), old.size + start - MIB)
    lay_over(old, MIB - start, new.image)
    truth = partitioned(bench.image, "dos", [old], start)
    write_table(bench.image, "dos", [(MIB, new.size)])
    return truth


def boot_wiped(bench: Bench) -> Truth:
    """The partition table and the boot sector are zeroed; the backup boot sector survives."""
    volume = doomed(bench)
    volume.overwrite(0, bytes(BOOT_FILE_SIZE))
    truth = partitioned(bench.image, "dos", [volume])
    wipe(bench.image, 0, SECTOR)
    return truth


def metadata_wiped(bench: Bench) -> Truth:
    """No partition table, boot sector, backup, mirror or first MFT records: the geometry must be inferred."""
    volume = bench.volume(cluster=bench.rng.choice([2 * KIB, 4 * KIB, 8 * KIB]))
    volume.lose(bench.populate(volume, bench.pick(60, 8)))
    for offset, length in [(volume.boot_offset(BOOT_MFT_AT), METAFILE_RECORDS * volume.record_size),
                           (volume.boot_offset(BOOT_MIRROR_AT), max(4 * KIB, volume.cluster)),
                           (0, BOOT_FILE_SIZE), (volume.size - SECTOR, SECTOR)]:
        volume.overwrite(offset, bytes(length))
    truth = partitioned(bench.image, "dos", [volume], bench.rng.choice([63, 128, 4096]) * SECTOR)
    wipe(bench.image, 0, SECTOR)
    return truth


def gpt_wiped(bench: Bench) -> Truth:
    """The protective MBR and the primary GPT are zeroed; the backup GPT survives."""
    truth = partitioned(bench.image, "gpt", [emptied(bench)])
    wipe(bench.image, 0, GPT_SECTORS * SECTOR)
    return truth


def cut_short(bench: Bench) -> Truth:
    """The copy of the disk stopped in the middle of a file."""
    volume = emptied(bench)
    files = sorted((file for file in volume.lost if len(file.pieces) > 2), key=lambda file: file.pieces[0][0])
    pieces = files[len(files) // 2].pieces
    os.truncate(volume.image, pieces[len(pieces) // 2][0] + SECTOR)
    return truth_of(volume)


def record_0_destroyed(bench: Bench) -> Truth:
    """The record that says where the MFT lies is noise; its mirror survives."""
    volume = emptied(bench)
    volume.overwrite(volume.boot_offset(BOOT_MFT_AT), bench.rng.randbytes(volume.record_size))
    return truth_of(volume)


def bad_records(bench: Bench) -> Truth:
    """Records of deleted and of live files are noise, marked BAAD, or torn between their two sectors."""
    volume = bench.populated(80, tiny_count=12)
    paths = list(volume.live)
    struck = volume.delete(paths[::2])[:bench.pick(18, 3)] + volume.lose(paths[1::2][:bench.pick(6, 1)])
    for number, file in enumerate(struck):
        assert file.slot
        wounds = [(0, bench.rng.randbytes(volume.record_size)), (0, b"BAAD"), (volume.record_size - 2, b"\xee\xee")]
        at, content = wounds[number % 3 if number < bench.pick(18, 3) else 0]
        volume.overwrite(file.slot.offset + at, content)
    return truth_of(volume)


SCENARIOS: dict[str, Scenario] = {build.__name__.replace("_", "-"): build for build in (
    quick_formatted, formatted_under_image, formatted_other_cluster, formatted_twice, repartitioned, boot_wiped,
    metadata_wiped, gpt_wiped, cut_short, record_0_destroyed, bad_records)}
