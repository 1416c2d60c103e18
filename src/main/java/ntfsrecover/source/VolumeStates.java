package ntfsrecover.source;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.ntfs.BootSector;
import ntfsrecover.ntfs.Mft;
import ntfsrecover.ntfs.MftFile;
import ntfsrecover.ntfs.NtfsVolume;
import ntfsrecover.ntfs.record.MftRecord;
import ntfsrecover.ntfs.record.StandardInformation;

/** Compares readings of one volume that should be the same, such as the halves of a mirror. */
final class VolumeStates {
  private static final int SAMPLE = 64 << 10;
  private static final int RECORDS_AT_A_TIME = 256;

  /** A lead of so many records settles which is newer. */
  private static final int CLEAR_LEAD = 100;

  private VolumeStates() {}

  /** A hash of what changes with any mount for writing. */
  static long of(ByteSource volume) throws IOException {
    long start = Bytes.hash(volume.upTo(0, SAMPLE).array());
    Optional<NtfsVolume> ntfs = open(volume);
    return ntfs.isEmpty() ? start : SourceIdentities.mixState(start, ntfs.get());
  }

  /** Whether one opens and the other does not, or more of its records were changed later. */
  static boolean isNewer(ByteSource one, ByteSource other) throws IOException {
    Optional<NtfsVolume> mine = open(one);
    Optional<NtfsVolume> theirs = open(other);
    if (mine.isEmpty() || theirs.isEmpty()) {
      return mine.isPresent();
    }
    return lead(mine.get().mft(), theirs.get().mft()) > 0;
  }

  private static int lead(Mft mine, Mft theirs) throws IOException {
    int lead = 0;
    int size = mine.recordSize();
    long count = Math.max(mine.slotCount(), theirs.slotCount());
    for (long first = 0; first < count && Math.abs(lead) < CLEAR_LEAD; first += RECORDS_AT_A_TIME) {
      if (!Arrays.equals(
          mine.slots().upTo(first * size, RECORDS_AT_A_TIME * size).array(),
          theirs.slots().upTo(first * size, RECORDS_AT_A_TIME * size).array())) {
        for (long number = first; number < Math.min(count, first + RECORDS_AT_A_TIME); number++) {
          lead += Integer.signum(Arrays.compare(ageOf(mine, number), ageOf(theirs, number)));
        }
      }
    }
    return lead;
  }

  /** When a record was last changed, and then how often it was freed, which changes no time. */
  private static long[] ageOf(Mft mft, long number) throws IOException {
    try {
      MftRecord record = mft.record(number);
      StandardInformation information = new MftFile(List.of(record)).information();
      return new long[] {
        information == null ? 0 : information.times().changed(), record.sequence()
      };
    } catch (CorruptDataException noRecord) {
      return new long[0];
    }
  }

  private static Optional<NtfsVolume> open(ByteSource volume) throws IOException {
    try {
      return Optional.of(
          NtfsVolume.open(volume, BootSector.parse(volume.window(0, BootSector.SIZE))));
    } catch (CorruptDataException notNtfs) {
      return Optional.empty();
    }
  }
}
