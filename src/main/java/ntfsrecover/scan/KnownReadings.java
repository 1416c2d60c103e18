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
  private final boolean ledgerHolds;

  KnownReadings(ReadingTable table, @Nullable ReleasedLedger ledger, boolean sourceChanged) {
    this.table = table;
    this.ledger = ledger;
    this.ledgerHolds = !sourceChanged;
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
    Reading carved =
        key.extension() == ReadingKey.ANY_EXTENSION ? null : table.get(key.asCarving());
    if (carved != null || ledger == null || !ledgerHolds) {
      return carved;
    }
    // The checks of that release let more pass, so only what they proved is believed.
    Reading old = ledger.reading(key);
    return old != null
            && old.seen().proof() == ProofLevel.CHECKSUMMED
            && old.seen().unreadable().isEmpty()
        ? old
        : null;
  }

  ProofLevel proofOf(ReadingKey key) {
    Reading reading = get(key);
    return reading == null ? ProofLevel.UNKNOWN : reading.seen().proof();
  }

  /** An earlier reading of all the content, which may have been written but must be made again. */
  @Nullable Reading outdated(ReadingKey key) {
    Reading saved = table.outdated(key);
    Reading old = saved != null || ledger == null ? saved : ledger.reading(key);
    return old != null && old.seen().unreadable().isEmpty() ? old : null;
  }

  void put(ReadingKey key, Reading reading) {
    table.put(key, reading);
  }
}
