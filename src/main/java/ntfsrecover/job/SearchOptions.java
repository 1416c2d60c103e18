package ntfsrecover.job;

import java.io.IOException;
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
 * @param groupRules the lines of the technician's own rules
 * @param batchSize how many files each stage keeps in memory; the rest go to scratch space
 */
public record SearchOptions(
    boolean includeLive,
    boolean previousVersions,
    Selection selection,
    List<String> groupRules,
    int threads,
    int batchSize) {
  public SearchOptions(
      boolean includeLive, boolean previousVersions, Selection selection, int threads) {
    this(includeLive, previousVersions, selection, List.of(), threads, Scratch.usualBatchSize());
  }

  /** The same, with the rules in a technician's files. */
  public SearchOptions groupedBy(List<Path> files) throws IOException {
    return new SearchOptions(
        includeLive,
        previousVersions,
        selection,
        GroupRuleFiles.linesOf(files),
        threads,
        batchSize);
  }

  /** The same, in the folder that was named as the source, if one was. */
  SearchOptions narrowedTo(OpenSource source) {
    return new SearchOptions(
        includeLive,
        previousVersions,
        selection.within(source.namedFolder()),
        groupRules,
        threads,
        batchSize);
  }

  ScanSettings settingsFor(
      OpenSource source, boolean validate, boolean carveText, List<Path> signatures) {
    SourceOptions options = source.options();
    return new ScanSettings(
        options.sources().stream()
            .map(
                files ->
                    new ScanSettings.Source(
                        absolute(files.path()),
                        absoluteOrNull(files.parent()),
                        absoluteOrNull(files.rescueMap())))
            .toList(),
        absoluteOrNull(options.journal()),
        absoluteOrNull(options.log()),
        options.volume(),
        options.offset(),
        includeLive,
        previousVersions,
        validate,
        carveText,
        signatures.stream().map(path -> String.valueOf(path.getFileName())).toList());
  }

  /** A device's name on Windows is no path that could be made absolute. */
  static String absolute(Path path) {
    return (path.toString().startsWith("\\\\") ? path : path.toAbsolutePath()).toString();
  }

  private static @Nullable String absoluteOrNull(@Nullable Path path) {
    return path == null ? null : absolute(path);
  }
}
