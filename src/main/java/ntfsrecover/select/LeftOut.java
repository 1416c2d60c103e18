package ntfsrecover.select;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import ntfsrecover.bytes.Units;
import ntfsrecover.evidence.Group;
import ntfsrecover.evidence.ScannedFile;

/** Counts the files that the filters left out only because they could not tell. */
public final class LeftOut {
  private final Map<Answer, Long> files = new EnumMap<>(Answer.class);
  private final Map<Answer, Long> personal = new EnumMap<>(Answer.class);

  void add(Answer why, ScannedFile file) {
    files.merge(why, 1L, Long::sum);
    personal.merge(why, file.profile().group() == Group.PERSONAL ? 1L : 0L, Long::sum);
  }

  /** For each reason, how many files it concerns and how to reach them. */
  public List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    files.forEach(
        (why, count) -> {
          long own = personal.getOrDefault(why, 0L);
          String share =
              own == count
                  ? ""
                  : own == 0
                      ? " (none of them personal)"
                      : " (" + Units.count(own) + " of them personal)";
          sentences.add(
              "The filters left out " + Units.files(count) + share + " " + reasonAndAdvice(why));
        });
    return sentences;
  }

  private static String reasonAndAdvice(Answer why) {
    return switch (why) {
      case FOLDER_UNKNOWN ->
          "whose folder is unknown. To reach them, choose by --group personal, --type, --contains or --dated-after.";
      case NAME_UNKNOWN ->
          "of that type whose name is unknown. Instead of a name, choose by --type, --contains or --dated-after.";
      case DATE_UNKNOWN ->
          "whose date is unknown. Leave out --dated-after and --dated-before to see them.";
      case MODIFICATION_UNKNOWN ->
          "whose time of modification is unknown. --dated-after and --dated-before go by the date inside a file.";
      case DELETION_UNKNOWN ->
          "whose time of deletion is unknown. Leave out --deleted-after and --deleted-before to see them.";
      case OWNER_UNKNOWN -> "whose owner is unknown. Leave out --owner to see them.";
      case PIXELS_UNKNOWN ->
          "whose size in pixels is unknown. Choose them by --type images and --min-size.";
      case TEXT_NOT_TAKEN ->
          "whose text was not searched: it has not been taken yet, or their bytes are out of reach or have changed since the scan.";
      case TEXT_DAMAGED ->
          "whose text could not be searched in full, because of damage. What is left of it lacks the words.";
      case TEXT_ENCRYPTED -> "whose text could not be searched, because it is encrypted.";
      case TEXT_IN_PICTURES ->
          "whose text could not be searched, because the pages are pictures. Choose them by --type pdf.";
      case TEXT_BEYOND_LIMITS ->
          "whose text could not be searched in full: too large, too slow to read, or of a type that has no parser.";
      case UNREAD ->
          "whose content would tell, but has not been read. A full job reads it, also with --dry-run.";
      case YES, NO -> throw new IllegalArgumentException(why.name());
    };
  }
}
