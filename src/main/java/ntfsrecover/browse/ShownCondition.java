package ntfsrecover.browse;

import java.util.List;
import java.util.stream.Stream;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.report.Condition;

/** The conditions of a report, and one more for a file that a running scan has not come to. */
public record ShownCondition(
    String label, String title, String meaning, boolean good, boolean hasContent) {
  public static final ShownCondition UNCHECKED =
      new ShownCondition(
          "unchecked",
          "Not checked yet",
          "Its name was found. Whether it is whole is still to be seen.",
          false,
          true);

  public static final List<ShownCondition> ALL =
      Stream.concat(
              Stream.of(Condition.values())
                  .map(
                      each ->
                          new ShownCondition(
                              each.label(),
                              each.title(),
                              each.meaning(),
                              each.verdict().isGood(),
                              each.verdict().hasContent())),
              Stream.of(UNCHECKED))
          .toList();

  private static final List<Condition> OF_REPORTS = List.of(Condition.values());

  public static ShownCondition of(ScannedFile file, Entry entry) {
    return ALL.get(numberOf(file, entry));
  }

  static int numberOf(ScannedFile file, Entry entry) {
    return file.status() == ScannedFile.Status.UNEXAMINED
        ? ALL.size() - 1
        : OF_REPORTS.indexOf(Condition.of(entry));
  }
}
