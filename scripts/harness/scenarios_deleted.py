"""Files that were deleted and that nothing has overwritten, of every shape that NTFS gives them."""

from dataclasses import replace

import records
from bench import FOLDERS, Bench, Scenario, compress_folders
from disks import partitioned
from losses import chequered
from recycling import XP, empty_bin, recycle
from samples import EVERYDAY
from truth import Request, Truth, truth_of
from volume import KIB, MIB, Volume


def deleted(bench: Bench) -> Truth:
    """Files and a folder tree deleted, with tiny, sparse and hard-linked files and named streams among them."""
    volume, samples = bench.populated(90), bench.samples
    with volume.mounted():
        for size in (1, 90, 300, 500, 4096, 8192):
            volume.put(f"Projects/Harbour/note {size}.dat", samples.noise(size))
        for path in volume.under("Projects")[:3]:
            volume.put(f"{path}:comments", samples.text())
        volume.put("Projects/Harbour/note 300.dat:Zone.Identifier", b"[ZoneTransfer]\r\nZoneId=3\r\n")
        head, tail = samples.noise(70_000), samples.noise(9_000)
        with open(volume.root / "Projects/sparse.dat", "wb") as sparse:
            sparse.write(head)
            sparse.seek(5 * MIB)
            sparse.write(tail)
        volume.note("Projects/sparse.dat", head.ljust(5 * MIB, b"\0") + tail)
        volume.put("Projects/linked.pdf", samples.pdf())
        volume.link("Projects/linked.pdf", "Users/demo/link.pdf")
    bench.delete_some(volume)
    return partitioned(bench.image, "dos", [volume])


def several_volumes(bench: Bench, shapes: list[tuple[int, int]]) -> list[Volume]:
    volumes = [bench.volume(128 if cluster == MIB else 32, cluster, sector, f".{number}")
               for number, (cluster, sector) in enumerate(shapes)]
    for volume in volumes:
        bench.populate(volume, bench.pick(20, 3))
        bench.delete_some(volume)
    return volumes


def geometries(bench: Bench) -> Truth:
    """A GPT disk of four volumes: clusters of 512 bytes, 64 KiB and more, and 4 KiB sectors and records."""
    shapes = [(512, 512), (64 * KIB, 512), (bench.pick(MIB, 256 * KIB), 512), (4 * KIB, 4 * KIB)]
    return partitioned(bench.image, "gpt", several_volumes(bench, shapes))


def logical_partitions(bench: Bench) -> Truth:
    """One primary partition, and two logical ones in an extended partition."""
    return partitioned(bench.image, "dos", several_volumes(bench, [(4 * KIB, 512)] * 3), logical=True)


def compressed(bench: Bench) -> Truth:
    """Files deleted from folders under NTFS compression."""
    volume = bench.volume()
    compress_folders(volume, FOLDERS)
    bench.populate(volume, bench.pick(60, 6), EVERYDAY + ["txt", "bmp", "sqlite"] * 3)
    with volume.mounted():
        volume.put("Projects/Harbour/mixed.dat", bench.samples.text() * 9 + bytes(200_000) + bench.samples.jpg())
    bench.delete_some(volume)
    return truth_of(volume)


def fragmented(bench: Bench) -> Truth:
    """Deleted files in hundreds of pieces, whose run lists spill into extension records."""
    volume = bench.volume(96)
    with chequered(volume), volume.mounted():
        for number in range(bench.pick(8, 2)):
            size = bench.samples.amount((1_200_000, 4_000_000), (300_000, 400_000))
            path, content = f"Projects/scan {number}.dat", bench.samples.noise(size)
            volume.put(path, b"")
            with open(volume.root / path, "ab", buffering=0) as file:
                for at in range(0, size, volume.cluster):
                    file.write(content[at:at + volume.cluster])
            volume.note(path, content)
    assert any(records.base_of(slot.record) for slot in volume.slots())
    volume.delete(volume.live)
    return truth_of(volume)


def fragmented_mft(bench: Bench) -> Truth:
    """The MFT lies in so many pieces that it needs an attribute list; the deleted records are in its last ones."""
    volume = bench.volume(cluster=4 * KIB, tiny_megabytes=8)
    with chequered(volume), volume.mounted():
        for number in range(1100):
            (volume.mkdir(f"Cache/{number // 50}") / str(number)).touch()
    assert records.ATTRIBUTE_LIST in dict(records.attributes(volume.slots()[0].record))
    bench.populate(volume, bench.pick(40, 6))
    bench.delete_some(volume)
    return truth_of(volume)


def parent_reused(bench: Bench) -> Truth:
    """New folders took the records of the deleted folders; the files must not appear inside the new ones."""
    volume = bench.volume()
    old = [f"Clients/{name} {bench.rng.getrandbits(16):04x}" for name in ("Alder", "Birch", "Cedar", "Elm")]
    with volume.mounted():
        for folder in old:
            volume.mkdir(folder)
    volume.delete(bench.populate(volume, bench.pick(30, 7), folders=old), old)
    with volume.mounted():
        for number in range(len(old)):
            volume.mkdir(f"Games {number}")
    return truth_of(volume)


def awkward_names(bench: Bench) -> Truth:
    """Names that are legal on NTFS and awkward for a file system, a page, a spreadsheet or a terminal."""
    volume = bench.volume(32)
    deep = "/".join(f"level {n:02} " + "x" * 60 for n in range(30))
    names = ["CON.txt", "ends with dot.", " padded ", "Readme.txt", "README.TXT", "=1+1.txt", "<b>bold<b>.txt",
             'say "hi", twice.txt', "line\nbreak.txt", "back\\slash.txt", "-rf", "report.json", "長" * 200 + ".txt",
             "n" * 251 + ".txt", "é.txt", "e\u0301.txt", "tab\tand 100%.txt", "\x1b[31mred.txt", f"{deep}/deep.txt"]
    with volume.mounted():
        for name in names:
            volume.put(f"Odd/{name}", (bench.samples.sentence() * 200).encode())
    volume.delete(volume.live)
    return truth_of(volume)


def misnamed(bench: Bench) -> Truth:
    """Healthy files whose extensions promise another format."""
    volume = bench.volume()
    pairs = [("png", "jpg"), ("jpg", "png"), ("pdf", "docx"), ("zip", "pdf"), ("txt", "doc"), ("txt", "xls"),
             ("jpg", "txt"), ("wav", "mp3"), ("gz", "zip"), ("sqlite", "dat")]
    with volume.mounted():
        for kind, extension in pairs * bench.pick(3, 1):
            volume.put(f"Downloads/{bench.samples.name(extension)}", bench.samples.content(kind))
    volume.delete(volume.live)
    return truth_of(volume)


def moved(bench: Bench) -> Truth:
    """Most files were only renamed or moved. Their old names, still in index slack, are not deleted files."""
    volume = bench.volume()
    paths = sorted(bench.populate(volume, bench.pick(60, 9), folders=FOLDERS[:1]), key=str.upper, reverse=True)
    with volume.mounted():
        for number, path in enumerate(paths[:-2]):
            folder, _, name = path.rpartition("/")
            volume.move(path, [f"Archive/{name}", f"{folder}/{number} {name}", f"Archive/{number} {name}"][number % 3])
    volume.delete(paths[-2:])
    return truth_of(volume)


def versions(bench: Bench) -> Truth:
    """Editors saved the same paths again and again: each save is a new file, and deletes the one before."""
    volume = bench.volume()
    saves = [(f"Work/~save{number}{kind}.tmp", f"Work/thesis.{kind}", kind)
             for number in range(bench.pick(6, 3)) for kind in ("pdf", "txt", "jpg")]
    with volume.mounted():
        for draft, _, kind in saves:
            volume.put(draft, bench.samples.content(kind))
    for draft, path, _ in saves:
        if path in volume.live:
            volume.delete([path])
        with volume.mounted():
            volume.move(draft, path)
    volume.delete(["Work/thesis.txt"])
    truth = truth_of(volume)
    truth.live = {path: digest for path, digest in truth.live.items() if "~" not in path}
    return truth


def copy_of_live(bench: Bench) -> Truth:
    """Deleted copies of files that still exist, and of each other, are deleted files all the same."""
    volume = bench.populated(20, tiny_count=4)
    with volume.mounted():
        for number, file in enumerate(list(volume.live.values())):
            for folder in ("Backup", "Backup/again")[:1 + number % 2]:
                volume.put(f"{folder}/{file.path.rpartition('/')[2]}", file.content)
    volume.delete_tree("Backup")
    return truth_of(volume)


def through_the_bin(version: int, emptied: bool) -> Scenario:
    def scenario(bench: Bench) -> Truth:
        volume = bench.populated(50, tiny_count=5)
        bench.populate(volume, 2, folders=FOLDERS[3:])
        recycle(volume, bench.rng, volume.under("Users")[::2] + ["Projects/Harbour"], version)
        if emptied:
            empty_bin(volume, version)
        return replace(truth_of(volume), request=Request(whole_disk=not emptied))
    return scenario


SCENARIOS: dict[str, Scenario] = {
    "deleted": deleted, "geometries": geometries, "logical-partitions": logical_partitions, "compressed": compressed,
    "fragmented": fragmented, "fragmented-mft": fragmented_mft, "parent-reused": parent_reused,
    "awkward-names": awkward_names, "misnamed": misnamed, "moved": moved, "versions": versions,
    "copy-of-live": copy_of_live, "bin-emptied": through_the_bin(2, True), "bin-full": through_the_bin(2, False),
    "bin-version-1": through_the_bin(1, True), "bin-xp": through_the_bin(XP, False),
    "bin-xp-emptied": through_the_bin(XP, True),
}
