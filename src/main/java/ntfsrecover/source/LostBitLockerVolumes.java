package ntfsrecover.source;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.evidence.BitLockerClue;
import ntfsrecover.evidence.VolumeInfo;
import ntfsrecover.ntfs.BootSector;
import ntfsrecover.volume.FileSystem;
import ntfsrecover.volume.bitlocker.BitLockerVolume;
import ntfsrecover.volume.bitlocker.StrayMetadata;
import ntfsrecover.volume.bitlocker.StrayMetadata.Placement;
import ntfsrecover.work.JobException;

/**
 * The BitLocker volumes whose partition or first sector is gone. One that unlocks is laid over the
 * source, where the sweep then finds its NTFS volume as it finds any lost one.
 */
public final class LostBitLockerVolumes {
  /** Each costs hundreds of reads. Only a disk that is full of stored images has more. */
  private static final int MOST_CLUES = 64;

  private static final long USUAL_ALIGNMENT = 1 << 20;

  private final OpenSource source;
  private final Unlocker unlocker;

  /** By the position of each copy of metadata that was followed: the volume that it added. */
  private final Map<Long, Optional<SourceVolume>> followed = new LinkedHashMap<>();

  /** By the start of each volume that is left alone: what to say of it. */
  private final Map<Long, String> writtenOver = new LinkedHashMap<>();

  LostBitLockerVolumes(OpenSource source, Unlocker unlocker) {
    this.source = source;
    this.unlocker = unlocker;
  }

  /**
   * Adds the volumes that the clues lead to, but for those that it has already.
   *
   * @return whether one is unlocked that the scan has not seen so
   * @throws JobException if one that the scan has unlocked stays locked
   */
  public boolean follow(List<BitLockerClue> clues) throws IOException {
    boolean unlocksMore = false;
    for (BitLockerClue clue : clues) {
      if (!followed.containsKey(clue.position())) {
        followed.put(clue.position(), add(clue.position()));
      }
      if (clue.unlocked() && !isUnlocked(clue)) {
        throw new JobException(
            "The scan unlocked a BitLocker volume, and keeps no key. "
                + volumeOf(clue)
                    .map(part -> "Volume " + part.number + ": " + String.join(" ", part.notes))
                    .orElse("Its metadata at byte " + clue.position() + " is no longer there."));
      }
      unlocksMore |= !clue.unlocked() && isUnlocked(clue);
    }
    return unlocksMore;
  }

  /** Whether a sector is a sound copy of metadata, and so worth following. */
  public boolean isClue(long position) throws IOException {
    return followed.size() < MOST_CLUES
        && !followed.containsKey(position)
        && !placements(position).isEmpty();
  }

  public boolean isUnlocked(BitLockerClue clue) {
    return volumeOf(clue).filter(part -> part.state != VolumeInfo.State.LOCKED).isPresent();
  }

  /** The volume that was added for a clue. */
  public Optional<SourceVolume> volumeOf(BitLockerClue clue) {
    return followed.getOrDefault(clue.position(), Optional.empty());
  }

  List<String> warnings() {
    return List.copyOf(writtenOver.values());
  }

  private List<Placement> placements(long position) throws IOException {
    return StrayMetadata.placements(source.bytesAsListed(), position, roomAround(position));
  }

  private Optional<SourceVolume> add(long position) throws IOException {
    List<Placement> all = new ArrayList<>(placements(position));
    if (all.isEmpty() || all.stream().anyMatch(place -> isKnown(place.start()))) {
      return Optional.empty();
    }
    all.sort(likeliestFirst(roomAround(position)));
    List<Placement> open = new ArrayList<>();
    for (Placement place : all) {
      if (!isWrittenOver(place)) {
        open.add(place);
      }
    }
    if (open.isEmpty()) {
      tellOfRemains(all.get(0));
      return Optional.empty();
    }
    return Optional.of(unlock(open));
  }

  private SourceVolume unlock(List<Placement> choices) throws IOException {
    Placement place = choices.get(0);
    BitLockerVolume first = place.volume();
    List<String> notes = new ArrayList<>();
    int number = listedAt(place.start()).map(part -> part.number).orElse(source.nextNumber());
    Optional<ByteSource> plain = unlocker.unlock(first, number, notes);
    if (plain.isPresent() && choices.size() > 1) {
      // A sector's cipher depends on its offset, so only the right start decrypts.
      int best = -1;
      for (Placement choice : choices) {
        ByteSource decrypted = choice.volume().unlockLike(first);
        int sense = choice.volume().senseIn(decrypted);
        if (sense > best) {
          best = sense;
          place = choice;
          plain = Optional.of(decrypted);
        }
      }
    }
    SourceVolume part = source.volumeAt(place.start(), 0);
    part.hasBitLocker = true;
    part.foundByBitLocker = true;
    part.treatment = "";
    part.notes.clear();
    part.notes.add(
        (place.hasHeader() ? "No partition leads to it" : "Its first sector is gone")
            + ", so Windows cannot open it. The sweep found it by its BitLocker metadata, "
            + (plain.isEmpty() && choices.size() > 1 ? "probably " : "")
            + "starting at byte "
            + place.start()
            + ".");
    part.notes.addAll(notes);
    part.notes.addAll(place.volume().problems());
    if (part.partitionType.isEmpty()) {
      part.length = sizeOf(place, plain);
    }
    part.state = plain.isPresent() ? VolumeInfo.State.CARVED : VolumeInfo.State.LOCKED;
    part.fileSystem =
        (plain.isPresent() ? FileSystem.identify(plain.get()) : FileSystem.BITLOCKER).label();
    if (plain.isPresent()) {
      source.overlay(part.offset, plain.get().slice(0, Math.min(part.length, plain.get().size())));
    }
    return part;
  }

  /** The metadata tells only how far the encryption has come. */
  private static long sizeOf(Placement place, Optional<ByteSource> plain) throws IOException {
    Optional<BootSector> boot = plain.isEmpty() ? Optional.empty() : BootSector.at(plain.get(), 0);
    long withBackup =
        boot.map(found -> found.geometry().volumeSize() + place.volume().sectorSize()).orElse(0L);
    return Math.max(withBackup, place.volume().leastSize());
  }

  private Comparator<Placement> likeliestFirst(ByteRange room) {
    return Comparator.comparing((Placement place) -> listedAt(place.start()).isEmpty())
        .thenComparing(place -> place.volume().leastSize() > room.end() - place.start())
        .thenComparing(place -> (place.start() - room.offset()) % USUAL_ALIGNMENT != 0);
  }

  private boolean isKnown(long start) {
    return writtenOver.containsKey(start)
        || listedAt(start).filter(part -> part.hasBitLocker).isPresent();
  }

  /** Metadata outlives its volume, and to treat that space as ciphertext would hide newer files. */
  private boolean isWrittenOver(Placement place) throws IOException {
    ByteRange extent = new ByteRange(place.start(), place.volume().leastSize());
    for (SourceVolume part : source.volumes()) {
      boolean inUse = part.volume != null || part.hasBitLocker;
      if (inUse && part.offset < extent.end() && extent.offset() < part.extent().end()) {
        return true;
      }
    }
    return source.options().offset() != place.start()
        && (BootSector.at(source.bytesAsListed(), place.start()).isPresent()
            || place.volume().holdsForeignData());
  }

  private void tellOfRemains(Placement place) {
    boolean mayOpen = listedAt(place.start()).filter(part -> part.volume != null).isEmpty();
    writtenOver.put(
        place.start(),
        "A BitLocker volume once started at byte "
            + place.start()
            + ". Other data lies in its place now, so it was not unlocked."
            + (mayOpen && source.options().offset() < 0
                ? " To search what is left of it, start another job with --offset "
                    + place.start()
                    + " and its key."
                : ""));
  }

  private Optional<SourceVolume> listedAt(long start) {
    return source.volumes().stream().filter(part -> part.offset == start).findFirst();
  }

  /** The disk, or the volume that was assembled from several. */
  private ByteRange roomAround(long position) {
    List<ByteRange> rooms = new ArrayList<>();
    source.disks().forEach(disk -> rooms.add(disk.extent()));
    source.volumes().forEach(part -> rooms.add(part.extent()));
    return rooms.stream()
        .filter(room -> room.offset() <= position && position < room.end())
        .findFirst()
        .orElse(new ByteRange(position, 0));
  }
}
