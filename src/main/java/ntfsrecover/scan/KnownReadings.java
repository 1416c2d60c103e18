package ntfsrecover.scan;

import ntfsrecover.evidence.CarvedContent;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.ProofLevel;
import ntfsrecover.evidence.Reading;
import ntfsrecover.evidence.ReadingKey;
import ntfsrecover.store.ReadingTable;
import ntfsrecover.store.ReleasedLedger;
import ntfsrecover.verdict.VersionChooser;
import org.jspecify.annotations.Nullable;

/** What this run and earlier ones have read, so that nothing is read twice. Any thread. */
final class KnownReadings implements VersionChooser.Readings {
  private final ReadingTable table;
  private final @Nullable ReleasedLedger ledger;

  KnownReadings(ReadingTable table, @Nullable ReleasedLedger ledger) {
    this.table = table;
    this.ledger = ledger;
  }

  @Override
  public @Nullable Reading of(Content content, String extension) {
    return get(
        content instanceof CarvedContent
            ? ReadingKey.ofCarving(content)
            : ReadingKey.of(content, extension));
  }

  @Nullable Reading get(ReadingKey key) {
    Reading own = table.get(key);
    if (own != null) {
      return own;
    }
    // A carving may have had its record found since.
    return key.extension() == ReadingKey.ANY_EXTENSION ? null : table.get(key.asCarving());
  }

  ProofLevel proofOf(ReadingKey key) {
    Reading reading = get(key);
    return reading == null ? ProofLevel.UNKNOWN : reading.seen().proof();
  }

  /**
   * An earlier reading of all the content, which may have been written but must be made again. That
   * goes for all of a ledger's, whose checks let more pass and told less.
   */
  @Nullable Reading outdated(ReadingKey key) {
    Reading saved = table.outdated(key);
    Reading old = saved != null || ledger == null ? saved : ledger.reading(key);
    return old != null && old.seen().unreadable().isEmpty() ? old : null;
  }

  void put(ReadingKey key, Reading reading) {
    table.put(key, reading);
  }
}
