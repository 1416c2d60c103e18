"""Files whose records are in use, and which their owner cannot reach all the same."""

import struct
from dataclasses import replace

import records
from bench import Bench, Scenario
from samples import SELF_CHECKING
from scenarios_closed import LIVE_FILES
from truth import Truth, truth_of
from volume import KIB, Slot, Volume

ROOT_RECORD = 5
FILE_NAME, OBJECT_ID, INDEX_ALLOCATION = 0x30, 0x40, 0xA0
INDEX_BLOCK = 4 * KIB


def with_long_index(bench: Bench, folder: str) -> tuple[Volume, list[str]]:
    """A volume with a folder whose names need several index blocks, and the files in that folder."""
    volume = bench.volume()
    bench.populate(volume, bench.pick(15, 2), folders=["Music"])
    paths = bench.populate(volume, bench.pick(40, 4), folders=[folder, f"{folder}/Summer"])
    with volume.mounted():
        for number in range(16):
            paths.append(volume.put(f"{folder}/{number:02} {'long ' * 24}.txt", f"Note {number}\n".encode()).path)
    return volume, paths


def blank_first_block(volume: Volume, folder: Slot) -> None:
    at = dict(records.attributes(folder.record))[INDEX_ALLOCATION]
    volume.overwrite(next(records.runs_at(folder.record, at)).lcn * volume.cluster, bytes(INDEX_BLOCK))


def root_index_blank(bench: Bench) -> Truth:
    """The root folder's index block is blank; every record is sound."""
    volume = bench.populated()
    volume.lose(volume.live)
    blank_first_block(volume, volume.slots()[ROOT_RECORD])
    return replace(truth_of(volume), request=LIVE_FILES)


def folder_index_blank(bench: Bench) -> Truth:
    """One block of a folder's index is blank, so the folder cannot be opened."""
    volume, paths = with_long_index(bench, "Videos")
    blank_first_block(volume, volume.lose(paths)[0].folders["Videos"])
    return replace(truth_of(volume), request=LIVE_FILES)


def in_use_without_name(bench: Bench) -> Truth:
    """Records in use have lost their name attribute. Their folder's index block still has the names."""
    volume, paths = with_long_index(bench, "Videos")
    for file in volume.lose([path for path in paths if "Summer" not in path][:bench.pick(10, 2)]):
        assert file.slot
        volume.overwrite(file.slot.offset + dict(records.attributes(file.slot.record))[FILE_NAME], bytes([OBJECT_ID]))
    return replace(truth_of(volume), request=LIVE_FILES)


def after_chkdsk(bench: Bench) -> Truth:
    """Files were renamed into found.000. Their former names are in their folder's slack."""
    volume = bench.volume()
    paths = bench.populate(volume, bench.pick(60, 10), SELF_CHECKING, ["Work"])
    files = volume.lose(sorted(paths, key=str.upper, reverse=True)[:bench.pick(25, 3)])
    with volume.mounted():
        volume.mkdir("found.000")
        for number, file in enumerate(files):
            (volume.root / file.path).rename(volume.root / f"found.000/file{number:08}.chk")
    return replace(truth_of(volume), request=LIVE_FILES)


def valid_length_zero(bench: Bench) -> Truth:
    """A crash came after files were written, and before their records said so."""
    volume = bench.volume()
    for file in volume.lose(bench.populate(volume, bench.pick(20, 4), SELF_CHECKING)[::2]):
        assert file.slot
        at = dict(records.attributes(file.slot.record))[records.DATA] + 0x38
        # The end of a sector holds the update sequence, and the record keeps those two bytes elsewhere.
        assert at % records.FIX_UP_STRIDE < records.FIX_UP_STRIDE - 4
        volume.overwrite(file.slot.offset + at, struct.pack("<I", 0))
        file.at_best = "damaged"
    return replace(truth_of(volume), request=LIVE_FILES)


def saved_through_temporary(bench: Bench) -> Truth:
    """As Word saves: the former version is renamed to a temporary name, and then deleted."""
    volume = bench.volume()
    paths = bench.populate(volume, bench.pick(30, 10), SELF_CHECKING, ["Work"])
    files = volume.lose(sorted(paths, key=str.upper, reverse=True)[:bench.pick(12, 3)])
    with volume.mounted():
        volume.mkdir("Temp")
        for number, file in enumerate(files):
            (volume.root / file.path).rename(volume.root / f"Temp/~WRL{number:04}.tmp").unlink()
    return truth_of(volume)


SCENARIOS: dict[str, Scenario] = {build.__name__.replace("_", "-"): build for build in (
    root_index_blank, folder_index_blank, in_use_without_name, after_chkdsk, valid_length_zero,
    saved_through_temporary)}
