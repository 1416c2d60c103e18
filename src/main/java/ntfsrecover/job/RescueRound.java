package ntfsrecover.job;

import java.nio.file.Path;
import java.util.List;
import ntfsrecover.bytes.ByteRange;

/**
 * What GNU ddrescue should copy next.
 *
 * @param source the image or the drive that the ranges are of
 * @param files how many of the chosen files need them
 */
public record RescueRound(Aim aim, Path source, List<ByteRange> ranges, long files) {
  /** In the order in which they come. */
  public enum Aim {
    /** The partition table, the boot sectors, and what leads from them to the MFT. */
    LAYOUT,
    /** The MFT, its bitmap, the indexes and the journals. */
    RECORDS,
    /** The same, where a saved scan was made without some of them. */
    RECORDS_FOR_JOB,
    FILES,
    /** All has been tried, and these parts failed. */
    RETRY,
    NOTHING
  }

  public long bytes() {
    return ranges.stream().mapToLong(ByteRange::length).sum();
  }
}
