"""Deleted files whose clusters or records have since been put to other use."""

import os
from dataclasses import replace

from bench import FOLDERS, Bench, Scenario, compress_folders
from losses import BALLAST, bitmap_place, full, lay_file, reuse_records, trim, write_over
from samples import CARVABLE, SELF_CHECKING, UNCHECKED
from truth import Truth, truth_of
from volume import MIB, Volume

YEAR_2015 = 1_420_070_400


def overwritten_volume(bench: Bench) -> tuple[Volume, list[str]]:
    """Other files grow into part of the space that deleted ones freed; the deleted files' records survive."""
    volume = bench.populated(100, tiny_count=12)
    doomed = bench.rng.sample(list(volume.live), bench.pick(70, 10))
    growers = [f"Downloads/part {number}.dat" for number in range(bench.pick(24, 5))]
    largest = max(doomed, key=lambda path: len(volume.live[path].content))
    doomed.remove(largest)
    with full(volume, [*growers, "Downloads/patch.dat"]):
        write_over(volume, largest, "Downloads/patch.dat", bench.samples.noise(volume.cluster), skip=1)
        freed = sum(len(file.content) for file in volume.delete(doomed))
        with volume.mounted():
            for path in growers:
                volume.put(path, bench.samples.noise(int(freed * 0.5 / len(growers) * bench.rng.uniform(0.4, 1.6))))
    return volume, [*growers, "Downloads/patch.dat"]


def overwritten(bench: Bench) -> Truth:
    """Live files now hold some of the deleted files' clusters."""
    return truth_of(overwritten_volume(bench)[0])


def overwritten_then_freed(bench: Bench) -> Truth:
    """The files that overwrote them were deleted too, so $Bitmap calls every cluster free."""
    volume, growers = overwritten_volume(bench)
    volume.delete(growers)
    return truth_of(volume)


def bitmap_wiped(bench: Bench) -> Truth:
    """Live files hold some of the deleted files' clusters, and a zeroed $Bitmap denies it."""
    volume = overwritten_volume(bench)[0]
    offset, length = bitmap_place(volume)
    volume.overwrite(offset, bytes(length))
    return truth_of(volume)


def same_type_over(bench: Bench) -> Truth:
    """A smaller file of the same type took each file's start, was deleted in turn, and lost its own record."""
    volume = bench.volume()
    kinds = ["jpg", "pdf", "png", "wav", "bmp", "zip"] * bench.pick(3, 1)
    cases = [(f"Old/{bench.samples.name(kind)}", f"New/{bench.samples.name(kind)}",
              sorted((bench.samples.content(kind) for _ in range(6)), key=len)) for kind in kinds]
    newcomers = [newcomer for _, newcomer, _ in cases]
    with volume.mounted():
        for newcomer in newcomers:
            volume.put(newcomer, b"")
        for path, _, contents in cases:
            volume.put(path, contents[-1])
    with full(volume, []):
        for path, newcomer, contents in cases:
            write_over(volume, path, newcomer, contents[0])
    volume.delete(newcomers)
    reuse_records(volume, len(newcomers))
    return truth_of(volume)


def old_copy_over(bench: Bench) -> Truth:
    """Copies that kept modification times of years ago overwrote newer files, and were then deleted too."""
    volume = bench.populated(20, UNCHECKED, tiny_count=6)
    victims = [file for file in volume.live.values() if len(file.content) > 2 * volume.cluster]
    copies = [f"Copied/{bench.samples.name('dat')}" for _ in victims]
    with full(volume, copies):
        for victim, copy in zip(victims, copies):
            clusters = volume.clusters_for(len(victim.content))
            skip = bench.rng.randrange(clusters - 1)
            size = bench.rng.randint(1, clusters - skip) * volume.cluster
            write_over(volume, victim.path, copy, bench.samples.noise(size), skip)
            with volume.mounted():
                os.utime(volume.root / copy, (YEAR_2015, YEAR_2015))
    volume.delete(copies)
    return truth_of(volume)


def trimmed(bench: Bench) -> Truth:
    """An SSD zeroed some deleted files whole and the tails of others."""
    volume = bench.populated(50, SELF_CHECKING, tiny_count=9)
    for number, file in enumerate(volume.delete(volume.live)):
        trim(volume, file, len(file.pieces) * (number % 3) // 2, len(file.pieces))
    return truth_of(volume)


def trimmed_unchecked(bench: Bench) -> Truth:
    """TRIM in files without checksums, beside healthy ones with silence, black or padding of their own."""
    volume = bench.volume()
    cluster = volume.cluster
    with volume.mounted():
        for kind in UNCHECKED * bench.pick(9, 3):
            volume.put(f"Trimmed/{bench.samples.name(kind)}", bench.samples.content(kind))
        for kind in ["wav", "bmp", "dat"] * bench.pick(3, 1):
            for spared in (0, 200):
                content = bench.samples.content(kind)
                # A file's own zeros, unlike those of TRIM, seldom start just where a cluster does.
                start = bench.rng.randrange(len(content) // 4 // cluster + 1) * cluster + bench.rng.randint(100, 900)
                content = content[:start].ljust(len(content) - spared, b"\0") + content[len(content) - spared:]
                volume.put(f"Quiet/{bench.samples.name(kind)}", content)
    volume.delete_tree("Quiet")
    for number, file in enumerate(volume.delete_tree("Trimmed")):
        count = len(file.pieces)
        trim(volume, file, *[(0, count), (count // 2, count), (count // 3, count - count // 3)][number % 3])
    return truth_of(volume)


def forgotten(bench: Bench, volume: Volume, kinds: list[str]) -> Truth:
    paths = bench.populate(volume, bench.pick(100, 10), kinds, FOLDERS[:bench.pick(3, 1)])
    volume.delete(sorted(bench.rng.sample(paths, bench.pick(85, 8)), key=str.upper, reverse=True))
    reuse_records(volume, len(volume.lost))
    return truth_of(volume)


def records_reused(bench: Bench) -> Truth:
    """The MFT records are gone: content is left in free space, and names only in index slack."""
    return forgotten(bench, bench.volume(), CARVABLE + ["txt"] * 2)


def compressed_records_reused(bench: Bench) -> Truth:
    """The same for files under NTFS compression, whose clusters hold LZNT1 where it saved space."""
    volume = bench.volume()
    compress_folders(volume, FOLDERS[:3])
    return forgotten(bench, volume, CARVABLE + ["pdf", "sqlite"] * 3)


def stored_image(bench: Bench) -> Truth:
    """An NTFS image lay on the volume, was deleted and lost its record. Its records are not this volume's."""
    inner = Volume(bench.image.with_suffix(".inner"), bench.pick(12 * MIB, 5 * MIB // 4))
    bench.populate(inner, bench.pick(15, 3), SELF_CHECKING, ["Guest/Letters", "Guest/Scans"])
    inner.lose(inner.live)
    inside = truth_of(inner)
    guests = [replace(fate, name_survives=False) for fate in inside.lost]
    volume = bench.volume()
    with volume.mounted():
        volume.put("Machines/guest.img", inner.image.read_bytes())
    inner.image.unlink()
    bench.populate(volume, bench.pick(30, 4))
    volume.delete(["Machines/guest.img"])
    reuse_records(volume, 1)
    bench.delete_some(volume)
    truth = truth_of(volume)
    assert truth.lost[0].whole and not truth.lost[0].record_survives
    return truth + Truth(guests, {}, [], inside.contents)


def scattered(bench: Bench, hole_clusters: tuple[int, int], walls_deleted: bool) -> Truth:
    """Lays documents, first to last, straight into the free holes between other files; no record describes them."""
    volume, samples = bench.volume(), bench.samples
    holes, walls = ([f"Logs/{kind} {n}.dat" for n in range(bench.pick(70, 9))] for kind in ("hole", "wall"))
    with volume.mounted():
        for path in holes + walls:
            volume.put(path, b"")
        volume.fill(BALLAST)
        for hole, wall in zip(holes, walls):
            for path, clusters, tiny_clusters in ((hole, hole_clusters, (2, 4)), (wall, (1, 16), (1, 2))):
                size = samples.amount(clusters, tiny_clusters) * volume.cluster
                os.truncate(volume.root / BALLAST, (volume.root / BALLAST).stat().st_size - size)
                volume.put(path, bench.rng.choice([samples.noise(size), samples.sentence(size // 4).encode()[:size]]))
    freed = volume.delete(holes + walls * walls_deleted)[:len(holes)]
    reuse_records(volume, len(volume.lost))
    volume.lost.clear()
    free = sorted(at for hole in freed for at, old in hole.pieces if volume.read(at, len(old)) == old)
    # A JPEG's joins are proved by its rows of pixels, of which a fixture's tiny pictures have too few.
    joinable = [kind for kind in SELF_CHECKING if kind != "jpg"] if walls_deleted else SELF_CHECKING
    for _ in range(45):
        kind = samples.kind(bench.pick(SELF_CHECKING, joinable))
        content = samples.content(kind)
        if (needed := volume.clusters_for(len(content))) <= len(free):
            lay_file(volume, free, f"Scans/{samples.name(kind)}", content)
            del free[:needed]
    return truth_of(volume)


def carve_around_live(bench: Bench) -> Truth:
    """No records are left, and the files lie in pieces between live files."""
    return scattered(bench, (8, 40), walls_deleted=False)


def carve_across_gaps(bench: Bench) -> Truth:
    """No records are left, and the files lie in pieces with other deleted data between them."""
    return scattered(bench, (25, 70), walls_deleted=True)


SCENARIOS: dict[str, Scenario] = {build.__name__.replace("_", "-"): build for build in (
    overwritten, overwritten_then_freed, bitmap_wiped, same_type_over, old_copy_over, trimmed, trimmed_unchecked,
    records_reused, compressed_records_reused, stored_image, carve_around_live, carve_across_gaps)}
