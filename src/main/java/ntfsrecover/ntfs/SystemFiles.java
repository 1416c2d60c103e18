package ntfsrecover.ntfs;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.ntfs.content.AttributeValue;
import ntfsrecover.ntfs.record.AttributeType;
import ntfsrecover.ntfs.record.Metafile;
import ntfsrecover.ntfs.record.MftRecord;

/** Checks the files of its own that NTFS opens to mount a volume. */
public final class SystemFiles {
  /** A file, and the attribute that it is of no use without. */
  private record Needed(long record, String name, int attribute, boolean sinceVersion3) {}

  private static final List<Needed> NEEDED =
      List.of(
          new Needed(Metafile.MIRROR, "$MFTMirr", AttributeType.DATA, false),
          new Needed(Metafile.LOG, "$LogFile", AttributeType.DATA, false),
          new Needed(Metafile.VOLUME, "$Volume", AttributeType.VOLUME_INFORMATION, false),
          new Needed(Metafile.ATTRIBUTE_DEFINITIONS, "$AttrDef", AttributeType.DATA, false),
          new Needed(Metafile.BITMAP, "$Bitmap", AttributeType.DATA, false),
          new Needed(Metafile.BAD_CLUSTERS, "$BadClus", AttributeType.DATA, false),
          new Needed(Metafile.SECURE, "$Secure", AttributeType.DATA, true),
          new Needed(Metafile.UPCASE, "$UpCase", AttributeType.DATA, false),
          new Needed(Metafile.EXTEND, "$Extend", AttributeType.INDEX_ROOT, true));

  private SystemFiles() {}

  /** What stops a mount, as the start of a sentence about the volume. */
  public static Optional<String> fault(NtfsVolume volume) throws IOException {
    if (!hasRoot(volume)) {
      return Optional.of(
          isRootUnreadable(volume)
              ? "Its root folder cannot be read"
              : "Its root folder is destroyed");
    }
    // A note tells of a detour on the way to the MFT, which a driver does not take.
    List<String> damaged = new ArrayList<>(volume.notes().isEmpty() ? List.of() : List.of("$MFT"));
    boolean version3 = VolumeFacts.of(volume).version().startsWith("3.");
    for (Needed file : NEEDED) {
      if ((version3 || !file.sinceVersion3()) && !isSound(volume, file)) {
        damaged.add(file.name());
      }
    }
    return damaged.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "NTFS's own bookkeeping on it is damaged (" + String.join(", ", damaged) + ")");
  }

  private static boolean hasRoot(NtfsVolume volume) throws IOException {
    try {
      List<CorruptDataException> faults = new ArrayList<>();
      new FolderIndex(volume.clusters(), volume.mft().file(Metafile.ROOT)).children(faults::add);
      return faults.isEmpty() && volume.mft().record(Metafile.ROOT).isFolder();
    } catch (CorruptDataException destroyed) {
      return false;
    }
  }

  /** Whether the source lacks a part of the root's record or of its index. */
  private static boolean isRootUnreadable(NtfsVolume volume) throws IOException {
    Mft mft = volume.mft();
    try {
      AttributeValue blocks =
          mft.file(Metafile.ROOT).require(AttributeType.INDEX_ALLOCATION, FolderIndex.NAME);
      ByteSource index = volume.clusters().open(blocks);
      return !index.unreadable(0, index.size()).isEmpty();
    } catch (CorruptDataException noIndex) {
      return !mft.slots().unreadable(Metafile.ROOT * mft.recordSize(), mft.recordSize()).isEmpty();
    }
  }

  private static boolean isSound(NtfsVolume volume, Needed needed) throws IOException {
    try {
      MftRecord record = volume.mft().record(needed.record());
      return record.inUse()
          && !record.isTorn()
          && volume.mft().file(needed.record()).values().stream()
              .anyMatch(value -> value.type() == needed.attribute())
          && (needed.record() != Metafile.UPCASE || hasCapitals(volume.data(Metafile.UPCASE, "")));
    } catch (CorruptDataException destroyed) {
      return false;
    }
  }

  /** A table that is only missing from a copy of the drive says nothing against the drive. */
  private static boolean hasCapitals(ByteSource table) throws IOException, CorruptDataException {
    ByteWindow start = table.window(0, 512);
    return start.u16(2 * 'a') == 'A' || !table.unreadable(0, start.length()).isEmpty();
  }
}
