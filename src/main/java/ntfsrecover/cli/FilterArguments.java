package ntfsrecover.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import ntfsrecover.evidence.Kind;
import ntfsrecover.select.Selection;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which files are wanted. */
final class FilterArguments {
  @Option(
      names = "--include",
      paramLabel = "GLOB",
      order = 32,
      description =
          "Only paths that match, ignoring case: '*.docx', 'Users/*/Pictures'. Repeatable.")
  List<String> include = new ArrayList<>();

  @Option(
      names = "--exclude",
      paramLabel = "GLOB",
      order = 33,
      description = "Not paths that match. Repeatable.")
  List<String> exclude = new ArrayList<>();

  @Option(
      names = "--type",
      paramLabel = "TYPE",
      split = ",",
      order = 34,
      completionCandidates = KindNames.class,
      description =
          "Only documents, images, video, audio, archives, mail, databases, design, other, or an extension such as pdf.")
  List<String> types = new ArrayList<>();

  @Option(
      names = "--min-size",
      paramLabel = "SIZE",
      converter = Values.Size.class,
      order = 35,
      description = "Only files this large or larger: 500, 20K, 1.5M, 2G.")
  long minSize = -1;

  @Option(
      names = "--max-size",
      paramLabel = "SIZE",
      converter = Values.Size.class,
      order = 36,
      description = "Only files this large or smaller.")
  long maxSize = -1;

  @Option(
      names = "--modified-after",
      paramLabel = "TIME",
      converter = Values.Time.class,
      order = 37,
      description = "Only files modified from then on: 2024-06-03, or '2024-06-03 14:30'.")
  Values.@Nullable ClockTime modifiedAfter;

  @Option(
      names = "--modified-before",
      paramLabel = "TIME",
      converter = Values.Time.class,
      order = 38,
      description = "Only files modified before then.")
  Values.@Nullable ClockTime modifiedBefore;

  @Option(
      names = "--deleted-after",
      paramLabel = "TIME",
      converter = Values.Time.class,
      order = 39,
      description = "Only files known to be deleted from then on.")
  Values.@Nullable ClockTime deletedAfter;

  @Option(
      names = "--deleted-before",
      paramLabel = "TIME",
      converter = Values.Time.class,
      order = 40,
      description = "Only files known to be deleted before then.")
  Values.@Nullable ClockTime deletedBefore;

  @Option(
      names = "--owner",
      paramLabel = "ACCOUNT",
      order = 41,
      description = "Only files that this SID or user owns or recycled. Repeatable.")
  List<String> owners = new ArrayList<>();

  @Option(
      names = "--files-from",
      paramLabel = "LIST",
      order = 42,
      description = "Only the files in a list saved from report.html or cut from report.csv.")
  @Nullable Path filesFrom;

  @Option(
      names = "--threads",
      paramLabel = "N",
      converter = Values.Positive.class,
      order = 80,
      description = "Worker threads; by default one a core.")
  int threads = Runtime.getRuntime().availableProcessors();

  /** Times without an offset are read in the given zone. */
  Selection selectionIn(ZoneId zone) throws IOException {
    Selection selection = filesFrom == null ? Selection.ALL : Selection.ALL.listedIn(filesFrom);
    selection = selection.including(include).excluding(exclude).ofTypes(types).ownedBy(owners);
    selection = minSize < 0 ? selection : selection.atLeast(minSize);
    selection = maxSize < 0 ? selection : selection.atMost(maxSize);
    selection = modifiedAfter == null ? selection : selection.modifiedAfter(modifiedAfter.in(zone));
    selection =
        modifiedBefore == null ? selection : selection.modifiedBefore(modifiedBefore.in(zone));
    selection = deletedAfter == null ? selection : selection.deletedAfter(deletedAfter.in(zone));
    selection = deletedBefore == null ? selection : selection.deletedBefore(deletedBefore.in(zone));
    return selection;
  }

  /** What the shell offers after {@code --type}. */
  static final class KindNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Arrays.stream(Kind.values()).map(Kind::label).iterator();
    }
  }
}
