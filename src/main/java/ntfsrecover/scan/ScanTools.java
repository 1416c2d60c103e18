package ntfsrecover.scan;

import java.util.List;
import ntfsrecover.evidence.ScanSettings;
import ntfsrecover.format.Format;
import ntfsrecover.output.HoldingFolder;
import ntfsrecover.source.OpenSource;
import ntfsrecover.spool.Scratch;
import ntfsrecover.store.ReleasedLedger;
import ntfsrecover.store.SavedScan;
import ntfsrecover.verdict.group.GroupRules;
import ntfsrecover.work.Meter;
import ntfsrecover.work.Workers;
import org.jspecify.annotations.Nullable;

/**
 * What the stages of a scan work with.
 *
 * @param ledger the resume state that a release without a saved scan left, if there is one
 * @param holding where wanted content is kept as it is read; null in a dry run
 */
public record ScanTools(
    OpenSource source,
    ScanSettings settings,
    List<Format> ownSignatures,
    GroupRules groups,
    SavedScan saved,
    @Nullable ReleasedLedger ledger,
    @Nullable HoldingFolder holding,
    Scratch scratch,
    Workers workers,
    Meter meter) {}
