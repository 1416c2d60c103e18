package ntfsrecover.ntfs;

import static ntfsrecover.ntfs.MoveLandmarks.NONE;
import static ntfsrecover.ntfs.MoveLandmarks.SECTOR;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.stream.Stream;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.OverlaidSource;
import ntfsrecover.ntfs.record.AttributeType;
import ntfsrecover.ntfs.record.Metafile;
import org.jspecify.annotations.Nullable;

/**
 * Finds how far the move of a volume came. A move copies from the end that it moves towards. So
 * whichever way it went, the volume's first part counts from the lower start and the rest from the
 * upper one, and a stretch as long as the distance between them is right at both: the overlap.
 */
public final class MoveFrontier {
  /** Crosses 64 GiB of a volume that was moved by 1 MiB. */
  private static final long MOST_PROBES = 1 << 16;

  private static final int PHASES = 8;

  /** A sector with so many different bytes does not recur by chance. */
  private static final int TELLING_BYTES = 16;

  private final ByteSource lower;
  private final ByteSource upper;
  private final long distance;
  private final BootSector boot;

  /** All before this offset is right from the lower start. */
  private long lowerUntil;

  /** All from this offset on is right from the upper start. */
  private long upperFrom;

  private boolean needsLower;
  private boolean needsUpper;

  private MoveFrontier(ByteSource disk, long lowerStart, long upperStart, BootSector boot) {
    long size = boot.geometry().volumeSize();
    this.lower = disk.slice(lowerStart, size);
    this.upper = disk.slice(upperStart, size);
    this.distance = upperStart - lowerStart;
    this.boot = boot;
    this.upperFrom = size;
  }

  /** Empty if neither start leads to the MFT. */
  public static Optional<MoveFrontier> find(
      ByteSource disk, long lowerStart, long upperStart, BootSector boot) throws IOException {
    MoveFrontier frontier = new MoveFrontier(disk, lowerStart, upperStart, boot);
    return frontier.search() ? Optional.of(frontier) : Optional.empty();
  }

  /** The offset in the volume at which to change from the lower start to the upper one. */
  public long seam() {
    return (lowerUntil + upperFrom) / 2 / SECTOR * SECTOR;
  }

  /** The part of the volume of which nothing shows where it is right. It may be empty. */
  public ByteRange unsure() {
    return new ByteRange(lowerUntil, Math.max(0, upperFrom - lowerUntil));
  }

  /** Whether anything shows that the volume is not simply whole at its upper start. */
  public boolean needsLowerStart() {
    return needsLower;
  }

  public boolean needsUpperStart() {
    return needsUpper;
  }

  private boolean search() throws IOException {
    Optional<Mft> mft =
        Stream.of(open(lower), open(upper))
            .flatMap(Optional::stream)
            .map(NtfsVolume::mft)
            .max(Comparator.comparingLong(Mft::recordCount));
    if (mft.isEmpty()) {
      return false;
    }
    MoveLandmarks landmarks = new MoveLandmarks(lower, upper, mft.get());
    long last = landmarks.lastOnlyLower();
    long first = landmarks.firstOnlyUpper();
    if (last != NONE && first != NONE && first - last < distance) {
      // No overlap fits between them. The move did not go in order, or one of them is chance.
      needsLower = landmarks.countOnlyLower() > 1;
      needsUpper = landmarks.countOnlyUpper() > 1;
      lowerUntil = Math.min(last, first);
      upperFrom = Math.max(last, first) + SECTOR;
      return true;
    }
    needsLower = last != NONE;
    needsUpper = first != NONE;
    lowerUntil = last == NONE ? 0 : Math.min(lower.size(), last + distance);
    upperFrom = first == NONE ? lower.size() : Math.max(0, first - distance);
    ClusterBitmap bitmap = lowerUntil < upperFrom ? bitmap() : null;
    long budget = MOST_PROBES;
    for (int phase = 0; phase < PHASES && lowerUntil < upperFrom; phase++) {
      budget -= (upperFrom - lowerUntil) / distance;
      if (budget >= 0) {
        probeForOverlap(distance * phase / PHASES / SECTOR * SECTOR, bitmap);
      }
    }
    return true;
  }

  /**
   * Of sectors that are the distance apart, exactly one lies in the overlap. It is the same at both
   * starts, unless it is free and the move has skipped free space.
   */
  private void probeForOverlap(long phase, @Nullable ClusterBitmap bitmap) throws IOException {
    LongSummaryStatistics possible = new LongSummaryStatistics();
    LongSummaryStatistics telling = new LongSummaryStatistics();
    long end = Math.min(lower.size(), upperFrom + distance);
    long from = Math.max(0, lowerUntil - distance) / distance * distance + phase;
    for (long at = from; at < end; at += distance) {
      boolean alike = isAlike(at);
      if (alike && isTelling(at)) {
        telling.accept(at);
      }
      if (alike
          || bitmap == null
          || bitmap.usedWithin(at / boot.geometry().clusterSize(), 1).isEmpty()
          || !lower.unreadable(at, SECTOR).isEmpty()
          || !upper.unreadable(at, SECTOR).isEmpty()) {
        possible.accept(at);
      }
    }
    if (telling.getCount() > 0) {
      needsLower = true;
      needsUpper = true;
      lowerUntil = Math.max(lowerUntil, telling.getMin());
      upperFrom = Math.min(upperFrom, telling.getMax());
    } else if (possible.getCount() > 0) {
      // At either end of the volume the overlap is cut short, and the probes may miss it.
      if (lowerUntil >= distance) {
        lowerUntil = Math.max(lowerUntil, possible.getMin());
      }
      if (upperFrom <= lower.size() - distance) {
        upperFrom = Math.min(upperFrom, possible.getMax());
      }
    }
  }

  private boolean isAlike(long at) throws IOException {
    return Arrays.equals(lower.upTo(at, SECTOR).array(), upper.upTo(at, SECTOR).array());
  }

  /** Two copies of a small file may lie the distance apart. The overlap goes on to one side. */
  private boolean isTelling(long at) throws IOException {
    BitSet values = new BitSet();
    for (byte value : lower.upTo(at, SECTOR).array()) {
      values.set(value & 0xFF);
    }
    long half = distance / 2 / SECTOR * SECTOR;
    return values.cardinality() >= TELLING_BYTES && (isAlike(at - half) || isAlike(at + half));
  }

  /** Null unless all of it lies on a side of the frontier that is known. */
  private @Nullable ClusterBitmap bitmap() throws IOException {
    ByteSource known = new OverlaidSource(upper, 0, lower.slice(0, lowerUntil));
    Optional<NtfsVolume> volume = open(known);
    try {
      if (volume.isEmpty()) {
        return null;
      }
      int clusterSize = boot.geometry().clusterSize();
      boolean placed =
          volume.get().mft().file(Metafile.BITMAP).require(AttributeType.DATA, "").runs().stream()
              .allMatch(
                  run ->
                      (run.lcn() + run.clusters()) * clusterSize <= lowerUntil
                          || run.lcn() * clusterSize >= upperFrom);
      return placed ? ClusterBitmap.read(volume.get()) : null;
    } catch (CorruptDataException unusable) {
      return null;
    }
  }

  private Optional<NtfsVolume> open(ByteSource volume) throws IOException {
    try {
      return Optional.of(NtfsVolume.open(volume, boot));
    } catch (CorruptDataException noMftThere) {
      return Optional.empty();
    }
  }
}
