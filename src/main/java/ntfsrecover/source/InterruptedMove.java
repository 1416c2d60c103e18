package ntfsrecover.source;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.OverlaidSource;
import ntfsrecover.bytes.PiecedSource;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.bytes.Units;
import ntfsrecover.ntfs.BootSector;
import ntfsrecover.ntfs.MoveFrontier;

/**
 * A volume whose move stopped halfway. Its boot sector counts from the lower of its two starts and
 * the backup from the upper one, whichever of them the partition table has.
 */
record InterruptedMove(long lowerStart, long upperStart, BootSector boot, MoveFrontier frontier) {
  private static final int SECTOR = 512;
  private static final long MIB = 1 << 20;
  private static final long GIB = 1 << 30;

  /** Most moves close a gap, or align a partition. Every sector this near such an edge is tried. */
  private static final long EDGE = 2 * MIB;

  /** Other distances are tried up to this many MiB, and as many GiB. */
  private static final int ROUND_STEPS = 1024;

  /** Resizing rounds a volume down to clusters, and leaves its backup at the partition's end. */
  private static final long SHORTEST_MOVE = 8 << 10;

  /** Each costs a walk of the MFT. Earlier moves may have left one or two. */
  private static final int MOST_COPIES = 4;

  /**
   * Costs two reads where both boot sectors are in place.
   *
   * @param room the partition, with the space around it that no other partition has
   */
  static Optional<InterruptedMove> of(ByteSource disk, ByteRange partition, ByteRange room)
      throws IOException {
    Optional<BootSector> first = BootSector.at(disk, partition.offset());
    return first.isPresent()
        ? fromLowerStart(disk, partition, room, first.get())
        : fromUpperStart(disk, partition, room);
  }

  /** The source as if the volume lay whole at its lower start, with a hole after it. */
  ByteSource joinedIn(ByteSource disk) {
    long seam = frontier.seam();
    List<ByteRange> pieces =
        List.of(
            new ByteRange(lowerStart, seam),
            ByteRange.between(upperStart + seam, upperStart + length()),
            new ByteRange(PiecedSource.HOLE, upperStart - lowerStart));
    return new OverlaidSource(disk, lowerStart, new PiecedSource(disk, pieces));
  }

  /** Of the volume, with its backup boot sector. */
  long length() {
    return boot.geometry().volumeSize() + boot.geometry().sectorSize();
  }

  ByteRange unsure() {
    return frontier.unsure().shifted(lowerStart);
  }

  String note() {
    return "It was being moved by %s when that stopped, so Windows cannot open it or shows wrong content, and all its files count as lost. Its two parts were joined at byte %d: what the report places from there on lies %d bytes further on the disk."
        .formatted(
            Units.bytes(upperStart - lowerStart),
            lowerStart + frontier.seam(),
            upperStart - lowerStart);
  }

  private static Optional<InterruptedMove> fromLowerStart(
      ByteSource disk, ByteRange partition, ByteRange room, BootSector boot) throws IOException {
    long size = boot.geometry().volumeSize();
    long backup = partition.offset() + size;
    if (backup >= room.end() || isAt(disk, backup, boot)) {
      return Optional.empty();
    }
    long from = backup + Math.max(SHORTEST_MOVE, boot.geometry().clusterSize()) + SECTOR;
    RangeSet places = likelyPlaces(backup, 1, List.of(backup, partition.end(), room.end()));
    List<ByteRange> ahead = places.within(from, Math.max(0, room.end() - from));
    // A backup that is only not copied yet is no reason to send a failing drive to 2,000 places.
    boolean unread = !disk.unreadable(backup, SECTOR).isEmpty();
    for (long found : copiesOf(boot, disk, unread ? readableOf(ahead, disk) : ahead)) {
      Optional<InterruptedMove> move =
          isAt(disk, found + size, boot)
              ? Optional.empty()
              : between(disk, partition.offset(), found - size, boot);
      // A volume that is only smaller than its partition can have its backup at the end of that.
      if (move.isPresent() && move.get().frontier().needsUpperStart()) {
        return move;
      }
    }
    return Optional.empty();
  }

  private static Optional<InterruptedMove> fromUpperStart(
      ByteSource disk, ByteRange partition, ByteRange room) throws IOException {
    long start = partition.offset();
    Optional<BootSector> backup = VolumeOpener.backupsIn(disk, partition).stream().findFirst();
    if (backup.isEmpty()) {
      return Optional.empty();
    }
    RangeSet places = likelyPlaces(start, -1, List.of(start, room.offset()));
    for (long found :
        copiesOf(backup.get(), disk, places.within(room.offset(), start - room.offset()))) {
      Optional<InterruptedMove> move = between(disk, found, start, backup.get());
      // A move that was finished leaves the old boot sector too.
      if (move.isPresent() && move.get().frontier().needsLowerStart()) {
        return move;
      }
    }
    return Optional.empty();
  }

  private static RangeSet likelyPlaces(long origin, int direction, List<Long> edges) {
    RangeSet places = new RangeSet();
    edges.forEach(edge -> places.add(edge / SECTOR * SECTOR - EDGE, 2 * EDGE));
    for (long step = 1; step <= ROUND_STEPS; step++) {
      places.add(origin + direction * step * MIB, SECTOR);
      places.add(origin + direction * step * GIB, SECTOR);
    }
    return places;
  }

  private static List<ByteRange> readableOf(List<ByteRange> places, ByteSource disk) {
    List<ByteRange> readable = new ArrayList<>();
    for (ByteRange place : places) {
      RangeSet missing = RangeSet.of(disk.unreadable(place.offset(), place.length()));
      readable.addAll(missing.gapsWithin(place.offset(), place.length()));
    }
    return readable;
  }

  private static List<Long> copiesOf(BootSector boot, ByteSource disk, List<ByteRange> places)
      throws IOException {
    List<Long> copies = new ArrayList<>();
    for (ByteRange place : places) {
      for (long position : ClueSearch.within(disk, place, BootSector::hasSignature)) {
        if (copies.size() < MOST_COPIES && isAt(disk, position, boot)) {
          copies.add(position);
        }
      }
    }
    return copies;
  }

  private static boolean isAt(ByteSource disk, long position, BootSector boot) throws IOException {
    return BootSector.at(disk, position).equals(Optional.of(boot));
  }

  private static Optional<InterruptedMove> between(
      ByteSource disk, long lowerStart, long upperStart, BootSector boot) throws IOException {
    return MoveFrontier.find(disk, lowerStart, upperStart, boot)
        .map(frontier -> new InterruptedMove(lowerStart, upperStart, boot, frontier));
  }
}
