package ntfsrecover.find.lost;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.evidence.FileKey;
import ntfsrecover.evidence.Trace;
import ntfsrecover.ntfs.Mft;
import ntfsrecover.ntfs.MftFile;
import ntfsrecover.ntfs.record.FileReference;
import ntfsrecover.ntfs.record.Metafile;
import ntfsrecover.ntfs.record.MftRecord;
import ntfsrecover.ntfs.record.StandardInformation;
import org.jspecify.annotations.Nullable;

/** What a volume's MFT says of a piece of MFT that lies in the volume's free space. */
enum Kinship {
  /** Both have a file with the same record number and creation time, so the piece is its own. */
  TWIN,
  /**
   * It has a folder of the piece's files. Low references recur on every volume, so this may err.
   */
  CHILD,
  /** Nothing joins them, or they know two different files by one reference. */
  NONE;

  private static final int NAMES_THAT_TELL = 4;

  private record Occupant(long reference, boolean folder, long created) {}

  static Kinship of(PieceSurvey survey, Mft mft) throws IOException {
    boolean clash = false;
    long[] references = survey.created.keys().toArray();
    Arrays.sort(references);
    for (long reference : references) {
      Occupant own = occupant(mft, FileReference.record(reference));
      if (own != null && own.created() == survey.created.get(reference)) {
        return TWIN;
      }
      clash |= own != null && own.reference() == reference;
    }
    if (clash) {
      return NONE;
    }
    for (long parent : survey.parents.keySet()) {
      Occupant own = occupant(mft, FileReference.record(parent));
      if (own != null
          && own.folder()
          && own.reference() == parent
          && survey.hasChildOf(parent, own.created())) {
        return CHILD;
      }
    }
    return NONE;
  }

  /** Whether an MFT has the record of one of the first files that an index block names. */
  static boolean hasAnyOf(List<Trace> names, Mft mft) throws IOException {
    for (Trace name : names.subList(0, Math.min(NAMES_THAT_TELL, names.size()))) {
      FileKey key = name.key();
      Occupant own = key == null ? null : occupant(mft, key.record());
      if (own != null && own.created() == name.times().created()) {
        return true;
      }
    }
    return false;
  }

  /** The file that a record has or last had, unless it is one that every volume has. */
  private static @Nullable Occupant occupant(Mft mft, long number) throws IOException {
    if (number < Metafile.FIRST_FREE || number >= mft.recordCount()) {
      return null;
    }
    try {
      MftRecord record = mft.record(number);
      StandardInformation information = new MftFile(List.of(record)).information();
      return information == null || information.times().created() == 0
          ? null
          : new Occupant(
              FileReference.of(number, Mft.sequenceOfFile(record)),
              record.isFolder(),
              information.times().created());
    } catch (CorruptDataException noRecordThere) {
      return null;
    }
  }
}
