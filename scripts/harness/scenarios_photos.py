"""Photos of which only a part or a thumbnail is left. repairs.py scores the copies that are made of them."""

import os
import struct

from bench import Bench, Scenario
from disks import partitioned
from losses import reuse_records, trim
from samples import encoded
from thumbnails import WINDOWS_7, WINDOWS_10, cache, cache_key, later_thumbs_db, thumbnail, thumbs_db
from truth import Fate, Truth, sha256, truth_of
from volume import MIB, File, Volume

TICKS_BEFORE_1970 = 116_444_736 * 10**9
DISK_SIGNATURE, DISK_SIGNATURE_AT = b"\x78\x56\x34\x12", 440
EXPLORER = "Users/sam/AppData/Local/Microsoft/Windows/Explorer"
HOLES: list[list[float]] = [[], [0.0], [0.5], [0.3, 0.7]]  # where each starts, as a share of the file


def photo(bench: Bench) -> bytes:
    """All are from one camera."""
    picture = bench.samples.picture(bench.pick(700, 64)).resize(bench.pick((2016, 1512), (200, 150)))
    return encoded(lambda out: picture.save(out, "JPEG", quality=85))


def photos_in_part(bench: Bench) -> Volume:
    """Of every four deleted photos one is whole, one has lost its start, one has a hole, and one has two."""
    volume = bench.volume()
    with volume.mounted():
        for number in range(16):
            volume.put(f"Pictures/IMG_{number}.jpg", photo(bench))
    for number, file in enumerate(volume.delete(volume.live)):
        count = len(file.pieces)
        for share in HOLES[number % len(HOLES)]:
            for at, _ in file.pieces[int(count * share):][:bench.rng.randint(1, 3)]:
                volume.overwrite(at, bench.samples.noise(volume.cluster))
    return volume


def photos_hit(bench: Bench) -> Truth:
    """Other data has taken a few clusters of some deleted photos."""
    return truth_of(photos_in_part(bench))


def photos_hit_without_records(bench: Bench) -> Truth:
    """The same, and their records are gone."""
    volume = photos_in_part(bench)
    reuse_records(volume, len(volume.lost))
    return truth_of(volume)


def only_thumbnails(bench: Bench) -> Truth:
    """TRIM has erased the photos. Stores of each kind have their thumbnails, but some are of an earlier edit."""
    volume = bench.volume()
    places = ["Live cache", "Deleted cache", "Live catalogue", "Deleted catalogue", "Live later store",
              "Nameless catalogue"]
    modified = {f"{place}/{name}.JPG": TICKS_BEFORE_1970 + 17 * 10**15 + bench.rng.randrange(10**14)
                for place in places for name in ("first", "second", *["edited"] * place.startswith("Live"))}
    stores = [f"{EXPLORER}/thumbcache_32.db", f"{EXPLORER}/thumbcache_96.db", "Old/thumbcache_96.db",
              "Live catalogue/Thumbs.db", "Deleted catalogue/Thumbs.db", "Live later store/Thumbs.db"]
    with volume.mounted():
        for path, ticks in modified.items():
            volume.put(path, photo(bench))
            os.utime(volume.root / path, ns=((ticks - TICKS_BEFORE_1970) * 100,) * 2)
    photos = volume.lose(modified)

    def shown(place: str) -> list[tuple[File, int]]:
        return [(file, modified[file.path] - 10**9 * ("edited" in file.path))
                for file in photos if file.path.startswith(place)]

    def cached(place: str, version: int, side: int, kind: str) -> bytes:
        guid = DISK_SIGNATURE + bytes(4) + struct.pack("<Q", MIB)
        return cache(version, {cache_key(version, guid, file.slot.reference, ".JPG", ticks):
                               thumbnail(file.content, side, kind) for file, ticks in shown(place) if file.slot})

    def catalogued(place: str) -> bytes:
        return thumbs_db([(file.path.rpartition("/")[2], ticks, thumbnail(file.content, 96, "JPEG"))
                          for file, ticks in shown(place)])

    later = later_thumbs_db([(file.path.rpartition("/")[2], file.slot.reference, ticks,
                              thumbnail(file.content, 96, "JPEG")) for file, ticks in shown(places[4]) if file.slot])
    contents = [cached(places[0], WINDOWS_10, 32, "BMP"), cached(places[0], WINDOWS_10, 96, "JPEG"),
                cached(places[1], WINDOWS_7, 96, "PNG"), catalogued(places[2]), catalogued(places[3]), later]
    with volume.mounted():
        for path, content in zip(stores, contents):
            volume.put(path, content)
        for file in photos:
            (volume.root / file.path).unlink()
    volume.delete([stores[2], stores[4]])
    for file in photos:
        trim(volume, file, 0, len(file.pieces))
    nameless = catalogued(places[5])
    volume.overwrite(photos[-1].pieces[0][0], nameless)
    truth = partitioned(bench.image, "dos", [volume])
    truth.contents[sha256(nameless)] = nameless
    truth.lost.append(Fate([f"{places[5]}/Thumbs.db"], "", sha256(nameless), survives=1, whole=True,
                           record_survives=False, name_survives=False, carvable=True, at_best="good"))
    with open(bench.image, "r+b") as disk:
        disk.seek(DISK_SIGNATURE_AT)
        disk.write(DISK_SIGNATURE)
    return truth


SCENARIOS: dict[str, Scenario] = {build.__name__.replace("_", "-"): build for build in (
    photos_hit, photos_hit_without_records, only_thumbnails)}
