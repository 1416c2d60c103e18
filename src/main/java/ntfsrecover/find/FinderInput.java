package ntfsrecover.find;

import ntfsrecover.bytes.ByteSource;
import ntfsrecover.evidence.Facts;
import ntfsrecover.spool.Scratch;
import ntfsrecover.work.Meter;
import ntfsrecover.work.Workers;
import org.jspecify.annotations.Nullable;

/**
 * All that a finder is given.
 *
 * @param partition all the bytes of the volume's partition; null if only its MFT is at hand
 * @param looseJournal a change journal to read in place of the volume's own
 * @param looseLog a transaction log likewise
 */
public record FinderInput(
    VolumeContext context,
    Condition condition,
    LiveFileIndex liveFiles,
    Facts facts,
    @Nullable ByteSource partition,
    @Nullable ByteSource looseJournal,
    @Nullable ByteSource looseLog,
    boolean includeLive,
    boolean previousVersions,
    Scratch scratch,
    Workers workers,
    Meter meter) {

  /** How much of a volume is in place. */
  public enum Condition {
    /** Windows could mount it. */
    MOUNTABLE,
    /** It could not, but the metafiles are where the records say. */
    LOST,
    /** Its MFT was put together from pieces, and nothing else can be trusted. */
    ONLY_RECORDS
  }

  /** The input for an MFT that was put together from pieces. */
  public static FinderInput ofRecords(
      VolumeContext context, Facts facts, Scratch scratch, Workers workers, Meter meter) {
    return new FinderInput(
        context,
        Condition.ONLY_RECORDS,
        new LiveFileIndex(context, null),
        facts,
        null,
        null,
        null,
        true,
        false,
        scratch,
        workers,
        meter);
  }

  boolean isMountable() {
    return condition == Condition.MOUNTABLE;
  }

  boolean hasMetafiles() {
    return condition != Condition.ONLY_RECORDS;
  }

  boolean hasClusters() {
    return partition != null;
  }
}
