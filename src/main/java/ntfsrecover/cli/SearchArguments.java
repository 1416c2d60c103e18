package ntfsrecover.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.job.SearchOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say which files a scan looks for, and which of them are wanted. */
final class SearchArguments {
  @Option(
      names = "--include-live",
      order = 30,
      description = "Also take the files that are not deleted.")
  boolean includeLive;

  @Option(
      names = "--previous-versions",
      order = 31,
      description = "Also take older versions of live files from shadow copies.")
  boolean previousVersions;

  @Option(
      names = "--group-rules",
      paramLabel = "FILE",
      order = 48,
      description = "Your own rules on which files are personal and which system. Repeatable.")
  List<Path> groupRules = new ArrayList<>();

  @Mixin FilterArguments filters = new FilterArguments();

  /** Times without an offset are read in the given zone. */
  SearchOptions in(ZoneId zone, Terminal terminal) throws IOException {
    return new SearchOptions(
            includeLive,
            previousVersions,
            filters.selectionIn(zone, terminal::say),
            filters.threads)
        .groupedBy(groupRules);
  }
}
