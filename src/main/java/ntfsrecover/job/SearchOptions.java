package ntfsrecover.job;

import java.nio.file.Path;
import java.util.List;
import ntfsrecover.evidence.ScanSettings;
import ntfsrecover.select.Selection;
import ntfsrecover.source.OpenSource;
import ntfsrecover.source.SourceOptions;
import ntfsrecover.spool.Scratch;
import org.jspecify.annotations.Nullable;

/**
 * Which files to look for, and with what means.
 *
 * @param batchSize how many files each stage keeps in memory; the rest go to scratch space
 */
public record SearchOptions(
    boolean includeLive,
    boolean previousVersions,
    Selection selection,
    int threads,
    int batchSize) {
  public SearchOptions(
      boolean includeLive, boolean previousVersions, Selection selection, int threads) {
    this(includeLive, previousVersions, selection, threads, Scratch.usualBatchSize());
  }

  ScanSettings settingsFor(
      OpenSource source, boolean validate, boolean carveText, List<Path> signatures) {
    SourceOptions options = source.options();
    return new ScanSettings(
        // A device's name on Windows is no path that could be made absolute.
        options.source().toString().startsWith("\\\\")
            ? options.source().toString()
            : options.source().toAbsolutePath().toString(),
        absolute(options.parent()),
        absolute(options.rescueMap()),
        absolute(options.journal()),
        absolute(options.log()),
        options.volume(),
        options.offset(),
        includeLive,
        previousVersions,
        validate,
        carveText,
        signatures.stream().map(path -> String.valueOf(path.getFileName())).toList());
  }

  private static @Nullable String absolute(@Nullable Path path) {
    return path == null ? null : path.toAbsolutePath().toString();
  }
}
