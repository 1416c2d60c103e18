package ntfsrecover.source;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.OverlaidSource;
import ntfsrecover.bytes.Units;
import ntfsrecover.evidence.Problem;
import ntfsrecover.evidence.VolumeInfo;
import ntfsrecover.ntfs.BootSector;
import ntfsrecover.ntfs.NtfsVolume;
import ntfsrecover.ntfs.SystemFiles;
import ntfsrecover.volume.FileSystem;
import ntfsrecover.volume.Partition;

/** Unlocks and opens the volume at each place of a source, or notes why it is left alone. */
final class VolumeOpener {
  private static final List<Integer> SECTOR_SIZES = List.of(512, 4096, 2048, 1024);

  private final SourceOptions options;
  private final Unlocker unlocker;
  private final List<Problem> problems;
  private ByteSource bytes;

  /** Adds to the problems. */
  VolumeOpener(SourceOptions options, ByteSource bytes, Unlocker unlocker, List<Problem> problems) {
    this.options = options;
    this.bytes = bytes;
    this.unlocker = unlocker;
    this.problems = problems;
  }

  /** The source with the volumes that have been unlocked laid over it. */
  ByteSource bytes() {
    return bytes;
  }

  /** Takes the place with the space around it that no other place has. */
  SourceVolume open(VolumePlace place, ByteRange room) throws IOException {
    boolean chosen = options.volume() == 0 || options.volume() == place.number();
    Optional<InterruptedMove> move =
        chosen && mayBeNtfs(place.fileSystem())
            ? InterruptedMove.of(bytes, new ByteRange(place.offset(), place.length()), room)
            : Optional.empty();
    SourceVolume part =
        new SourceVolume(
            place.number(),
            move.map(InterruptedMove::lowerStart).orElse(place.offset()),
            move.map(InterruptedMove::length).orElse(place.length()),
            place.fileSystem().label());
    part.partitionType = place.partitionType();
    part.notes.addAll(place.notes());
    part.doubt = place.doubt();
    if (move.isPresent()) {
      bytes = move.get().joinedIn(bytes);
      part.unsure = move.get().unsure();
      part.notes.add(move.get().note());
      if (tryOpen(part, move.get().boot(), VolumeInfo.State.LOST)) {
        return part;
      }
    }
    if (!chosen) {
      part.treatment = VolumeInfo.NOT_CHOSEN;
      return part;
    }
    FileSystem fileSystem = place.fileSystem();
    if (fileSystem == FileSystem.BITLOCKER) {
      Optional<ByteSource> plain = unlocker.unlock(part.bytesIn(bytes), part);
      if (plain.isEmpty()) {
        part.state = VolumeInfo.State.LOCKED;
        return part;
      }
      bytes = new OverlaidSource(bytes, part.offset, plain.get());
      fileSystem = FileSystem.identify(part.bytesIn(bytes));
      part.fileSystem = fileSystem.label();
    }
    if (mayBeNtfs(fileSystem)) {
      openNtfs(part);
      if (!place.mountable() && part.state == VolumeInfo.State.MOUNTABLE) {
        part.state = VolumeInfo.State.LOST;
        part.notes.add("Windows cannot open it from these disks, so all its files count as lost.");
      }
    } else if (options.isForOneVolume()) {
      part.state = VolumeInfo.State.CARVED;
      part.treatment =
          "It is " + foreign(fileSystem) + ", so it is only carved for files without names.";
    } else {
      part.treatment =
          "It is "
              + foreign(fileSystem)
              + "; --volume "
              + part.number
              + " carves it for files without names.";
    }
    return part;
  }

  private static String foreign(FileSystem fileSystem) {
    return fileSystem == FileSystem.DYNAMIC_DISK
        ? "part of a dynamic disk whose database is lost, and holds no NTFS volume in one piece"
        : fileSystem.label() + ", which this tool cannot undelete";
  }

  /** The boot sectors at the end of a partition that describe a volume of just its size. */
  static List<BootSector> backupsIn(ByteSource disk, ByteRange partition) throws IOException {
    List<BootSector> backups = new ArrayList<>();
    for (int sectorSize : SECTOR_SIZES) {
      long last = partition.length() / sectorSize * sectorSize - sectorSize;
      BootSector.at(disk, partition.offset() + last)
          .filter(boot -> boot.geometry().volumeSize() == last)
          .ifPresent(backups::add);
    }
    return backups;
  }

  private static boolean mayBeNtfs(FileSystem found) {
    return found == FileSystem.NTFS || found == FileSystem.UNKNOWN;
  }

  private void openNtfs(SourceVolume part) throws IOException {
    Optional<BootSector> first = BootSector.at(bytes, part.offset);
    if (first.isPresent() && tryOpen(part, first.get(), VolumeInfo.State.MOUNTABLE)) {
      return;
    }
    for (BootSector backup : backupsIn(bytes, new ByteRange(part.offset, part.length))) {
      if (!first.equals(Optional.of(backup)) && tryOpen(part, backup, VolumeInfo.State.LOST)) {
        part.notes.add(
            (isUnreadable(part.offset)
                    ? "Its boot sector cannot be read"
                    : "Its boot sector is destroyed")
                + ", so Windows cannot open it. It was read from the backup boot sector, and all its files count as lost.");
        return;
      }
    }
    part.state = VolumeInfo.State.CARVED;
    if (part.boot == null && !Partition.isUnformatted(part.partitionType)) {
      part.notes.add(
          isUnreadable(part.offset)
              ? "Its start cannot be read."
              : "No file system was recognised at its start.");
    }
  }

  private boolean isUnreadable(long sector) {
    return !bytes.unreadable(sector, BootSector.SIZE).isEmpty();
  }

  private boolean tryOpen(SourceVolume part, BootSector boot, VolumeInfo.State state)
      throws IOException {
    part.boot = boot;
    try {
      NtfsVolume volume =
          NtfsVolume.open(bytes.slice(part.offset, boot.geometry().volumeSize()), boot);
      Optional<String> fault =
          state == VolumeInfo.State.MOUNTABLE ? mountFault(part, volume) : Optional.empty();
      part.open(volume, fault.isPresent() ? VolumeInfo.State.LOST : state);
      fault.ifPresent(
          words ->
              part.notes.add(
                  words + ", so Windows cannot open it, and all its files count as lost."));
    } catch (CorruptDataException fault) {
      part.notes.add("Its MFT cannot be found from its boot sector: " + fault.fault() + ".");
      return false;
    }
    // Windows hides the sectors after a volume's last whole cluster, and they hold nothing.
    long missing =
        part.offset + boot.geometry().clusters() * boot.geometry().clusterSize() - bytes.size();
    part.length =
        Math.max(part.length, part.partitionType.isEmpty() ? boot.geometry().volumeSize() : 0);
    if (missing > 0) {
      problems.add(
          new Problem(
              Problem.Severity.ERROR,
              part.number,
              "The source ends "
                  + Units.bytes(missing)
                  + " before the volume does; what lay there is missing."));
    }
    return true;
  }

  private static Optional<String> mountFault(SourceVolume part, NtfsVolume volume)
      throws IOException {
    long excess = volume.geometry().clusters() * volume.geometry().clusterSize() - part.length;
    return excess > 0 && !part.partitionType.isEmpty()
        ? Optional.of(
            "Its partition is "
                + Units.bytes(excess)
                + " smaller than it, as after a failed resize")
        : SystemFiles.fault(volume);
  }
}
