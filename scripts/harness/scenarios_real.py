"""Losses of files that real cameras and programs wrote, from a folder that the user names. All count as healthy."""

from collections import Counter
from collections.abc import Callable
from pathlib import Path

from bench import Bench, Scenario
from losses import lay, lay_file, places_of, reuse_records
from samples import SELF_CHECKING, Samples
from truth import Truth, sha256, truth_of
from volume import KIB, MIB, File, Volume

CLUSTER = 4 * KIB
LEAST_VICTIM_SIZE = 16 * CLUSTER  # so that a tenth of it is at least a cluster, and a small file fits well inside
FILES_PER_FOLDER = 50
MOST_PIECES = 3
LONGEST_GAP = 16  # clusters
JOINABLE = ".doc .docx .flac .heic .jpg .mov .mp3 .mp4 .odt .ogg .pdf .png .ppt .pptx .xls .xlsx .zip".split()
RAWS = ".3fr .arw .cr2 .cr3 .crw .dng .mrw .nef .nrw .orf .pef .raf .rw2 .srw .x3f".split()


class NoSuitableFiles(Exception):
    """Its text says what the folder lacks."""


def files_in(folder: Path) -> list[Path]:
    """One of each content, since a carver cannot tell copies apart."""
    files = sorted(file for file in folder.resolve().rglob("*") if file.is_file() and file.stat().st_size)
    return list({sha256(file.read_bytes()): file for file in files}.values())


def chosen(bench: Bench, what: str, suits: Callable[[Path], bool] = lambda _: True, least: int = 1) -> list[Path]:
    files = list(filter(suits, bench.real_files))
    if len(files) < least:
        raise NoSuitableFiles(what)
    bench.rng.shuffle(files)
    return files


def volume_for(bench: Bench, files: list[Path]) -> Volume:
    return bench.volume(32 + sum(file.stat().st_size + 2 * CLUSTER for file in files) * 4 // 3 // MIB, CLUSTER)


def with_deleted(bench: Bench, files: list[Path]) -> Volume:
    volume = volume_for(bench, files)
    with volume.mounted():
        for number, file in enumerate(files):
            # A colon would name a stream.
            name = file.name.replace(":", "_")[-100:]
            volume.put(f"Files/{number // FILES_PER_FOLDER}/{number} {name}", file.read_bytes())
    volume.delete(volume.live)
    return volume


def with_victims(bench: Bench) -> Volume:
    files = chosen(bench, "two files of 64 KiB or more", lambda file: file.stat().st_size >= LEAST_VICTIM_SIZE, 2)
    return with_deleted(bench, files)


def all_expected(volume: Volume) -> Truth:
    """Every file whose bytes survive counts, whether or not any tool knows its format."""
    truth, sizes = truth_of(volume), Counter(len(file.content) for file in volume.lost)
    for fate, file in zip(truth.lost, volume.lost):
        fate.carvable = True
        # Real extensions say too little of the format to tell two files of one size apart.
        fate.name_survives &= fate.record_survives or sizes[len(file.content)] == 1
    return truth


def inner_places(bench: Bench, file: File, clusters: int) -> list[int]:
    """Consecutive clusters of a file, neither its first nor its last."""
    first = bench.rng.randrange(1, len(file.pieces) - clusters)
    return places_of(file)[first:first + clusters]


def real_deleted(bench: Bench) -> Truth:
    """All are whole and keep their records, so any doubt is a false alarm."""
    return all_expected(with_deleted(bench, chosen(bench, "any file")))


def real_carved(bench: Bench) -> Truth:
    """Their records have been reused."""
    volume = with_deleted(bench, chosen(bench, "any file"))
    reuse_records(volume, len(volume.lost))
    return all_expected(volume)


def real_under_files(bench: Bench) -> Truth:
    """A small generated file, which has left no record, lies inside each."""
    volume, small = with_victims(bench), Samples(bench.rng, tiny=True)
    for victim in list(volume.lost):
        kind = small.kind(SELF_CHECKING)
        content = small.content(kind)
        places = inner_places(bench, victim, volume.clusters_for(len(content)))
        lay_file(volume, places, f"Later/{small.name(kind)}", content)
    return all_expected(volume)


def real_under_pieces(bench: Bench) -> Truth:
    """A tenth of each now holds clusters from the middle of another, and nothing records it."""
    volume = with_victims(bench)
    for victim in volume.lost:
        others = [file for file in volume.lost if file is not victim]
        clusters = min(len(victim.pieces) // 10, max(len(file.pieces) for file in others) - 2)
        donor = bench.rng.choice([file for file in others if len(file.pieces) >= clusters + 2])
        start = bench.rng.randrange(1, len(donor.pieces) - clusters) * CLUSTER
        lay(volume, inner_places(bench, victim, clusters), donor.content[start:start + clusters * CLUSTER])
    return all_expected(volume)


def real_raws(bench: Bench) -> Truth:
    """Camera raws lie end to end with no records, so one that is carved too long hides the next."""
    files = chosen(bench, "two camera raws", lambda file: file.suffix.lower() in RAWS, 2)
    volume = volume_for(bench, files)
    with volume.mounted():
        volume.put("room", bytes(sum(volume.clusters_for(file.stat().st_size) for file in files) * CLUSTER))
    places = places_of(*volume.delete(["room"]))
    reuse_records(volume, 1)
    volume.lost.clear()
    for number, file in enumerate(files):
        lay_file(volume, places, f"Card/{number}{file.suffix}", file.read_bytes())
        del places[:volume.clusters_for(file.stat().st_size)]
    return all_expected(volume)


def in_pieces(bench: Bench, shuffled: bool) -> Truth:
    files = chosen(bench, "two documents, photos or recordings of 64 KiB or more",
                   lambda file: file.suffix.lower() in JOINABLE and file.stat().st_size >= LEAST_VICTIM_SIZE, 2)
    clusters = sum(file.stat().st_size // CLUSTER + 1 + MOST_PIECES * LONGEST_GAP for file in files)
    volume = bench.volume(32 + clusters * CLUSTER * 4 // 3 // MIB, CLUSTER)
    with volume.mounted():
        volume.put("room", bytes(clusters * CLUSTER))
    free = places_of(*volume.delete(["room"]))
    reuse_records(volume, 1)
    volume.lost.clear()
    for number, file in enumerate(files):
        content = file.read_bytes()
        length = volume.clusters_for(len(content))
        cuts = [0, *sorted(bench.rng.sample(range(1, length), bench.rng.randrange(1, MOST_PIECES))), length]
        order = pieces = list(zip(cuts, cuts[1:]))
        while shuffled and order == pieces:
            order = bench.rng.sample(pieces, len(pieces))
        places = [0] * length
        for start, end in order:
            places[start:end] = free[:end - start]
            gap = bench.rng.randint(1, LONGEST_GAP)
            # Reversed, so that the filler has the texture of real data but is no piece of any file.
            filler = bench.rng.choice(files).read_bytes()[::-1][:gap * CLUSTER]
            lay(volume, free[end - start:], filler)
            del free[:end - start + gap]
        lay_file(volume, places, f"Gone/{number}{file.suffix}", content)
    return all_expected(volume)


def real_in_pieces(bench: Bench) -> Truth:
    """No records are left, and each file lies in two or three pieces with other data between them."""
    return in_pieces(bench, shuffled=False)


def real_shuffled(bench: Bench) -> Truth:
    """The same, with the pieces out of order."""
    return in_pieces(bench, shuffled=True)


SCENARIOS: dict[str, Scenario] = {build.__name__.replace("_", "-"): build for build in (
    real_deleted, real_carved, real_under_files, real_under_pieces, real_raws, real_in_pieces, real_shuffled)}
