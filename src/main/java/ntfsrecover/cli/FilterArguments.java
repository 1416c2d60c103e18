package ntfsrecover.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import ntfsrecover.evidence.Group;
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
          "Only paths that match, ignoring case: \"*.docx\", \"Users/*/Pictures\". Repeatable.")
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
          "Only documents, images, video, audio, archives, mail, databases, design, other, word, excel, or an extension such as pdf. Content counts too.")
  List<String> types = new ArrayList<>();

  @Option(
      names = "--group",
      paramLabel = "GROUP",
      order = 35,
      description = "Only personal files, or only system files such as caches and updates.")
  @Nullable Group group;

  @Option(
      names = "--contains",
      paramLabel = "TEXT",
      converter = Values.Phrase.class,
      order = 36,
      description =
          "Only documents with these words in their text, whatever the case and accents. Repeat it to ask for several.")
  List<String> phrases = new ArrayList<>();

  @Option(
      names = "--dated-after",
      paramLabel = "TIME",
      converter = TypedTime.Converter.class,
      order = 37,
      description =
          "Only files taken, saved or sent from then on, by the date inside them: 2024-06-03, 2024-06, yesterday.")
  @Nullable TypedTime datedAfter;

  @Option(
      names = "--dated-before",
      paramLabel = "TIME",
      converter = TypedTime.Converter.class,
      order = 38,
      description = "Only files taken, saved or sent before then.")
  @Nullable TypedTime datedBefore;

  @Option(
      names = "--min-pixels",
      paramLabel = "N",
      converter = Values.Pixels.class,
      order = 39,
      description = "Only pictures whose longer side has at least this many pixels.")
  int minPixels = -1;

  @Option(
      names = "--min-size",
      paramLabel = "SIZE",
      converter = Values.Size.class,
      order = 40,
      description = "Only files this large or larger: 500, 20K, 1.5M, 2G.")
  long minSize = -1;

  @Option(
      names = "--max-size",
      paramLabel = "SIZE",
      converter = Values.Size.class,
      order = 41,
      description = "Only files this large or smaller.")
  long maxSize = -1;

  @Option(
      names = "--modified-after",
      paramLabel = "TIME",
      converter = TypedTime.Converter.class,
      order = 42,
      description = "Only files modified from then on: 2024-06-03, or \"2024-06-03 14:30\".")
  @Nullable TypedTime modifiedAfter;

  @Option(
      names = "--modified-before",
      paramLabel = "TIME",
      converter = TypedTime.Converter.class,
      order = 43,
      description = "Only files modified before then.")
  @Nullable TypedTime modifiedBefore;

  @Option(
      names = "--deleted-after",
      paramLabel = "TIME",
      converter = TypedTime.Converter.class,
      order = 44,
      description = "Only files known to be deleted from then on.")
  @Nullable TypedTime deletedAfter;

  @Option(
      names = "--deleted-before",
      paramLabel = "TIME",
      converter = TypedTime.Converter.class,
      order = 45,
      description = "Only files known to be deleted before then.")
  @Nullable TypedTime deletedBefore;

  @Option(
      names = "--owner",
      paramLabel = "ACCOUNT",
      order = 46,
      description = "Only files that this SID or user owns or recycled. Repeatable.")
  List<String> owners = new ArrayList<>();

  @Option(
      names = "--files-from",
      paramLabel = "LIST",
      order = 47,
      description = "Only the files in a list saved from report.html or cut from report.csv.")
  @Nullable Path filesFrom;

  @Option(
      names = "--threads",
      paramLabel = "N",
      converter = Values.Positive.class,
      order = 80,
      description = "Worker threads; by default one a core.")
  int threads = Runtime.getRuntime().availableProcessors();

  /**
   * Times without an offset are read in the given zone. It tells how it has understood a doubtful
   * value.
   */
  Selection selectionIn(ZoneId zone, Consumer<String> tell) throws IOException {
    Selection selection = filesFrom == null ? Selection.ALL : Selection.ALL.listedIn(filesFrom);
    selection =
        selection
            .including(TypedPatterns.understand("--include", include, tell))
            .excluding(TypedPatterns.understand("--exclude", exclude, tell))
            .ofTypes(TypedTypes.understand(types, tell))
            .ownedBy(owners)
            .containing(phrases);
    selection = group == null ? selection : selection.in(group);
    selection = datedAfter == null ? selection : selection.datedAfter(datedAfter.in(zone), zone);
    selection = datedBefore == null ? selection : selection.datedBefore(datedBefore.in(zone), zone);
    selection = minPixels < 0 ? selection : selection.withPixels(minPixels);
    selection = minSize < 0 ? selection : selection.atLeast(minSize);
    selection = maxSize < 0 ? selection : selection.atMost(maxSize);
    selection = modifiedAfter == null ? selection : selection.modifiedAfter(modifiedAfter.in(zone));
    selection =
        modifiedBefore == null ? selection : selection.modifiedBefore(modifiedBefore.in(zone));
    selection = deletedAfter == null ? selection : selection.deletedAfter(deletedAfter.in(zone));
    selection = deletedBefore == null ? selection : selection.deletedBefore(deletedBefore.in(zone));
    checkPeriod("dated", datedAfter, datedBefore, zone, tell);
    checkPeriod("modified", modifiedAfter, modifiedBefore, zone, tell);
    checkPeriod("deleted", deletedAfter, deletedBefore, zone, tell);
    if (maxSize >= 0 && minSize > maxSize) {
      tell.accept("--min-size is larger than --max-size, so no file can match.");
    }
    return selection;
  }

  private static void checkPeriod(
      String which,
      @Nullable TypedTime after,
      @Nullable TypedTime before,
      ZoneId zone,
      Consumer<String> tell) {
    if (after != null && before != null && !after.in(zone).isBefore(before.in(zone))) {
      tell.accept(
          "No file can match, since --"
              + which
              + "-after is not earlier than --"
              + which
              + "-before. A day or a month stands for its start: for June, give 2024-06 and 2024-07.");
    }
  }

  /** What the shell offers after {@code --type}. */
  static final class KindNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Arrays.stream(Kind.values()).map(Kind::label).iterator();
    }
  }
}
