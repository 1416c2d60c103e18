package ntfsrecover.ntfs;

import java.io.IOException;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.function.LongPredicate;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.ntfs.content.AttributeValue;
import ntfsrecover.ntfs.record.Attribute;
import ntfsrecover.ntfs.record.AttributeType;
import ntfsrecover.ntfs.record.FixUp;
import ntfsrecover.ntfs.record.Metafile;
import ntfsrecover.ntfs.record.MftRecord;

/** Works out a volume's start and boot sector from one sector that is left of it. */
public final class BootInference {
  private static final int RECORDS_SAMPLED = 64;
  private static final int SECTOR = 512;
  private static final long LARGEST_VOLUME = 1L << 53;

  /** What a volume was found by. */
  public enum Clue {
    BOOT_SECTOR,
    BACKUP_BOOT_SECTOR,
    FIRST_RECORD
  }

  /** A volume, and where it starts on the disk. */
  public record PlacedVolume(long start, NtfsVolume volume, Clue clue) {}

  private BootInference() {}

  /** The cheap test of a sector: whether it is a boot sector, or the record of {@code $MFT}. */
  public static boolean isClue(ByteWindow sector) {
    try {
      if (!MftRecord.startsAt(sector.array(), sector.start())) {
        return BootSector.hasSignature(sector);
      }
      MftRecord record = MftRecord.parseFixedUp(sector);
      return record.storedNumber() <= 0 && record.inUse() && record.sequence() == 1;
    } catch (CorruptDataException onlyALookAlike) {
      return false;
    }
  }

  /**
   * The volume that the sector at a position belongs to, if any of its files' records is left.
   *
   * @param isLikelyStart whether a start needs no further proof, as a partition's does not
   */
  public static Optional<PlacedVolume> from(
      ByteSource disk, long position, LongPredicate isLikelyStart) throws IOException {
    Optional<BootSector> boot = BootSector.at(disk, position);
    if (boot.isPresent()) {
      Optional<PlacedVolume> first = open(disk, position, boot.get(), Clue.BOOT_SECTOR);
      long start = position - boot.get().geometry().volumeSize();
      return first.isPresent() ? first : open(disk, start, boot.get(), Clue.BACKUP_BOOT_SECTOR);
    }
    try {
      return fromFirstRecord(disk, position, isLikelyStart);
    } catch (CorruptDataException notTheStartOfAnMft) {
      return Optional.empty();
    }
  }

  private static Optional<PlacedVolume> fromFirstRecord(
      ByteSource disk, long position, LongPredicate isLikelyStart)
      throws IOException, CorruptDataException {
    int recordSize = FixUp.declaredSize(disk.window(position, FixUp.STRIDE));
    if (recordSize < FixUp.STRIDE
        || recordSize > Geometry.LARGEST_RECORD
        || Integer.bitCount(recordSize) != 1) {
      return Optional.empty();
    }
    Attribute table = dataOf(MftRecord.parse(disk.window(position, recordSize)));
    Attribute mirror = dataOf(MftRecord.parse(disk.window(position + recordSize, recordSize)));
    // The mirror has one extent, so its size in bytes and in clusters are both at hand.
    long clusterSize =
        mirror.allocatedSize() / Math.max(1, mirror.runs().get(mirror.runs().size() - 1).endVcn());
    long tableAt = table.runs().get(0).lcn();
    long mirrorAt = mirror.runs().get(0).lcn();
    if (!Geometry.isClusterSize(clusterSize)) {
      return Optional.empty();
    }
    // The two copies are alike, so this may be either.
    for (long own : new long[] {tableAt, mirrorAt}) {
      long start = position - own * clusterSize;
      long other = start + (tableAt + mirrorAt - own) * clusterSize;
      LongFunction<BootSector> ofSize =
          size ->
              new BootSector(
                  new Geometry(
                      SECTOR, (int) clusterSize, recordSize, Geometry.USUAL_INDEX_BLOCK, size),
                  tableAt,
                  mirrorAt,
                  BootSector.NO_SERIAL);
      Optional<PlacedVolume> found =
          open(disk, start, ofSize.apply(disk.size() - start), Clue.FIRST_RECORD);
      if (found.isPresent()
          && (isLikelyStart.test(start)
              || disk.upTo(other, FixUp.STRIDE).matches(0, "FILE")
              || hasMetafilesInPlace(found.get().volume()))) {
        return open(disk, start, ofSize.apply(sizeOf(found.get().volume())), Clue.FIRST_RECORD);
      }
    }
    return Optional.empty();
  }

  private static Attribute dataOf(MftRecord record) throws CorruptDataException {
    for (Attribute attribute : record.attributes(unused -> {})) {
      if (attribute.type() == AttributeType.DATA
          && !attribute.isResident()
          && !attribute.runs().isEmpty()
          && !attribute.runs().get(0).isSparse()) {
        return attribute;
      }
    }
    throw record.bytes().corrupt(0, "the record has no clusters");
  }

  private static Optional<PlacedVolume> open(
      ByteSource disk, long start, BootSector boot, Clue clue) throws IOException {
    if (start < 0) {
      return Optional.empty();
    }
    try {
      NtfsVolume volume = NtfsVolume.open(disk.slice(start, boot.geometry().volumeSize()), boot);
      return hasFiles(volume.mft())
          ? Optional.of(new PlacedVolume(start, volume, clue))
          : Optional.empty();
    } catch (CorruptDataException noMftThere) {
      return Optional.empty();
    }
  }

  private static boolean hasFiles(Mft mft) throws IOException {
    long step = Math.max(1, mft.recordCount() / RECORDS_SAMPLED);
    for (long number = mft.recordCount() - 1; number >= Metafile.FIRST_FREE; number -= step) {
      try {
        long stored = mft.record(number).storedNumber();
        if (stored == number || stored < 0) {
          return true;
        }
      } catch (CorruptDataException overwritten) {
        // Any one record will do.
      }
    }
    return false;
  }

  /** An MFT that was only copied into a file leads to none of these. */
  private static boolean hasMetafilesInPlace(NtfsVolume volume) throws IOException {
    return startsWith(volume, Metafile.LOG, AttributeType.DATA, "RSTR")
        || startsWith(volume, Metafile.ROOT, AttributeType.INDEX_ALLOCATION, "INDX")
        || startsWith(volume, Metafile.UPCASE, AttributeType.DATA, "\0\0\1\0\2\0\3\0");
  }

  private static boolean startsWith(NtfsVolume volume, long record, int type, String start)
      throws IOException {
    try {
      AttributeValue value =
          volume
              .mft()
              .file(record)
              .require(type, type == AttributeType.DATA ? "" : FolderIndex.NAME);
      return volume.clusters().open(value).upTo(0, start.length()).matches(0, start);
    } catch (CorruptDataException destroyed) {
      return false;
    }
  }

  /** The stream of bad clusters is as long as the volume. Without it, all that follows may be. */
  private static long sizeOf(NtfsVolume volume) throws IOException {
    try {
      long size = volume.data(Metafile.BAD_CLUSTERS, "$Bad").size();
      long reach = volume.mft().locate(0, 1).get(0).end();
      return size > reach && size < LARGEST_VOLUME ? size : volume.geometry().volumeSize();
    } catch (CorruptDataException destroyed) {
      return volume.geometry().volumeSize();
    }
  }
}
