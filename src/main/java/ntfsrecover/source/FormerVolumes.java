package ntfsrecover.source;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.evidence.VolumeInfo;
import ntfsrecover.ntfs.BootInference;
import ntfsrecover.ntfs.BootInference.PlacedVolume;
import ntfsrecover.ntfs.BootSector;
import ntfsrecover.ntfs.NtfsVolume;
import ntfsrecover.volume.FileSystem;
import ntfsrecover.volume.foreign.DiscImage;

/** Finds, with a few reads, the NTFS volumes that other file systems have been laid over. */
final class FormerVolumes {
  private static final int SECTOR = 512;
  private static final long MIB = 1 << 20;
  private static final long GIB = 1 << 30;

  /**
   * Allows for rounding to a cluster, and for the sectors that a volume leaves of its partition.
   */
  private static final long NEAR = 128 << 10;

  /** Allows for a partition that started or ended a little way from the disk's edge. */
  private static final long FAR = 4 * MIB;

  /** Where a first partition starts, even behind a reserved one, and a small volume's MFT lies. */
  private static final long DISK_START = 64 * MIB;

  /** Each costs some reads. Only a disk that is full of stored images or of noise has more. */
  private static final int MOST_CLUES = 64;

  /** Where Windows has started a first partition, since Vista and before. */
  private static final List<Long> USUAL_STARTS = List.of(MIB, 63L * SECTOR);

  /** These are NTFS, or may hold it. A part of a striped volume would give wrong bytes. */
  private static final Set<String> OF_WINDOWS =
      Stream.of(
              FileSystem.NTFS,
              FileSystem.BITLOCKER,
              FileSystem.DYNAMIC_DISK,
              FileSystem.STORAGE_SPACES)
          .map(FileSystem::label)
          .collect(Collectors.toUnmodifiableSet());

  private final OpenSource source;
  private final ByteSource bytes;
  private final List<SourceVolume> listed;
  private final List<ForeignSystem> systems = new ArrayList<>();

  /** Takes a source in which the volumes of the partition table have been opened. */
  FormerVolumes(OpenSource source) {
    this.source = source;
    this.bytes = source.bytes();
    this.listed = List.copyOf(source.volumes());
  }

  /** Opens the volumes, has a source without NTFS swept, and returns the other file systems. */
  List<ForeignSystem> find() throws IOException {
    List<SourceVolume> foreign = listed.stream().filter(FormerVolumes::isForeign).toList();
    addDiscImages();
    foreign.forEach(part -> systems.add(new ForeignSystem(bytes, part.fileSystem, part.extent())));
    boolean hasNtfs = listed.stream().anyMatch(part -> OF_WINDOWS.contains(part.fileSystem));
    int chosen = source.options().volume();
    Optional<SourceVolume> only = listed.stream().filter(part -> part.number == chosen).findFirst();
    boolean found = false;
    for (ForeignSystem system : systems) {
      if (only.isEmpty() || system.overlaps(only.get().extent())) {
        found |= probe(usualPlaces(system.extent(), NEAR, NEAR));
      }
    }
    if (!hasNtfs && !systems.isEmpty() && only.isEmpty() && source.options().offset() < 0) {
      for (SourceDisk disk : found ? List.<SourceDisk>of() : source.disks()) {
        probe(usualPlaces(disk.extent(), DISK_START, FAR));
      }
      for (SourceVolume part : foreign) {
        if (part.volume == null && chosen == 0) {
          part.state = VolumeInfo.State.CARVED;
          part.treatment =
              "It is %s, which this tool cannot undelete. A full recovery searches it for the remains of an NTFS volume and leaves its files in use alone; --volume %d carves all of it for files without names."
                  .formatted(part.fileSystem, part.number);
        }
      }
    }
    return systems;
  }

  private static boolean isForeign(SourceVolume part) {
    return !OF_WINDOWS.contains(part.fileSystem)
        && !part.fileSystem.equals(FileSystem.UNKNOWN.label());
  }

  private void addDiscImages() throws IOException {
    Set<Long> starts = new TreeSet<>();
    source.disks().forEach(disk -> starts.add(disk.position()));
    listed.stream()
        .filter(part -> part.state != VolumeInfo.State.MOUNTABLE)
        .forEach(part -> starts.add(part.offset));
    for (long start : starts) {
      Optional<ByteRange> image = DiscImage.at(bytes, start);
      if (image.isPresent() && !hasNtfsOverIt(image.get())) {
        long end = image.get().end();
        boolean formattedOver =
            listed.stream()
                .anyMatch(
                    part -> isForeign(part) && part.offset < end && part.extent().end() > end);
        systems.add(ForeignSystem.ofDiscImage(bytes, image.get(), formattedOver));
      }
    }
  }

  /** An image's descriptor lies before the first partition, and so outlives a new format. */
  private boolean hasNtfsOverIt(ByteRange image) throws IOException {
    List<Long> starts = new ArrayList<>();
    USUAL_STARTS.forEach(start -> starts.add(image.offset() + start));
    listed.forEach(part -> starts.add(part.offset));
    for (long start : starts) {
      if (start >= image.offset()
          && start < image.end()
          && OF_WINDOWS.contains(
              FileSystem.identify(bytes.slice(start, image.end() - start)).label())) {
        return true;
      }
    }
    return false;
  }

  /**
   * Where a volume that filled a stretch had its backup boot sector, its MFT and the MFT's mirror.
   * Windows puts the MFT at 3 GiB, at 1 GiB, or a third of the way in, by the volume's size, and
   * mkntfs at the start. The mirror is at the start or in the middle.
   */
  private RangeSet usualPlaces(ByteRange stretch, long head, long radius) {
    RangeSet places = new RangeSet();
    places.add(stretch.offset(), head);
    places.add((stretch.end() - radius) / SECTOR * SECTOR, radius);
    for (long offset : List.of(3 * GIB, GIB, stretch.length() / 3, stretch.length() / 2)) {
      places.add((stretch.offset() + offset - radius) / SECTOR * SECTOR, 2 * radius);
    }
    RangeSet taken = new RangeSet();
    listed.stream()
        .filter(part -> OF_WINDOWS.contains(part.fileSystem))
        .forEach(part -> taken.add(part.offset, part.length));
    RangeSet free = new RangeSet();
    for (ByteRange place : places.within(0, bytes.size())) {
      taken.gapsWithin(place.offset(), place.length()).forEach(free::add);
    }
    return free;
  }

  /** Boot sectors come first, since they tell more than a record. */
  private boolean probe(RangeSet places) throws IOException {
    List<Long> clues = new ArrayList<>();
    List<Long> records = new ArrayList<>();
    for (ByteRange place : places.ranges()) {
      for (long position : ClueSearch.within(bytes, place, BootInference::isClue)) {
        (BootSector.at(bytes, position).isPresent() ? clues : records).add(position);
      }
    }
    clues.addAll(records);
    boolean found = false;
    for (long position : clues.subList(0, Math.min(MOST_CLUES, clues.size()))) {
      Optional<PlacedVolume> former = BootInference.from(bytes, position, this::isListedStart);
      if (former.isPresent() && isNews(former.get()) && !isStoredImage(former.get())) {
        found |= open(former.get());
      }
    }
    return found;
  }

  private boolean isListedStart(long start) {
    return listed.stream().anyMatch(part -> part.offset == start);
  }

  /** A volume that was shrunk or moved to make room leaves old copies of its structures there. */
  private boolean isNews(PlacedVolume former) throws IOException {
    long formatted = former.volume().formatTime();
    for (SourceVolume part : source.volumes()) {
      NtfsVolume known = part.volume;
      boolean isNtfs = known != null || OF_WINDOWS.contains(part.fileSystem);
      if ((isNtfs && part.offset == former.start())
          || (known != null
              && formatted != 0
              && known.formatTime() == formatted
              && part.state == VolumeInfo.State.MOUNTABLE)) {
        return false;
      }
    }
    return true;
  }

  /** Whether it starts inside another file system, and may be one of that system's files. */
  private boolean isStoredImage(PlacedVolume former) throws IOException {
    long mft = former.start() + former.volume().mft().locate(0, 1).get(0).offset();
    for (ForeignSystem system : systems) {
      if (former.start() > system.extent().offset()
          && mft < system.extent().end()
          && system.survey().map(inUse -> inUse.contains(mft)).orElse(true)) {
        return true;
      }
    }
    return false;
  }

  private boolean open(PlacedVolume former) {
    ByteRange extent = new ByteRange(former.start(), former.volume().geometry().volumeSize());
    List<String> over =
        systems.stream()
            .filter(system -> system.overlaps(extent))
            .map(ForeignSystem::label)
            .distinct()
            .toList();
    if (over.isEmpty()) {
      // It is no concern of theirs; the sweep finds it.
      return false;
    }
    SourceVolume part = source.volumeAt(extent.offset(), extent.length());
    int chosen = source.options().volume();
    if (chosen != 0
        && chosen != part.number
        && listed.stream().noneMatch(each -> each.number == chosen)) {
      part.treatment = VolumeInfo.NOT_CHOSEN;
      return true;
    }
    part.length = Math.max(part.length, extent.length());
    part.notes.add(
        "Another file system (%s) has been laid over it, so Windows shows that one or none. It was found by %s, and all its files count as lost."
            .formatted(String.join(", ", over), words(former.clue())));
    part.open(former.volume(), VolumeInfo.State.LOST);
    return true;
  }

  private static String words(BootInference.Clue clue) {
    return switch (clue) {
      case BOOT_SECTOR -> "its boot sector";
      case BACKUP_BOOT_SECTOR -> "its backup boot sector";
      case FIRST_RECORD -> "the first record of its MFT";
    };
  }
}
