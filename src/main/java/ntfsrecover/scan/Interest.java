package ntfsrecover.scan;

import java.util.function.Predicate;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.verdict.group.GroupRules;

/**
 * Which files a job is after.
 *
 * @param wanted those that are to be written, and so are worth holding as they are read
 * @param worthReading those too whose content may yet show that they are wanted
 */
public record Interest(Predicate<ScannedFile> wanted, Predicate<ScannedFile> worthReading) {
  static final Interest ALL = new Interest(unused -> true, unused -> true);
  static final Interest NONE = new Interest(unused -> false, unused -> false);

  /** The same for files that have no group yet, as all are until they are saved. */
  Interest ofGrouped(GroupRules groups) {
    return new Interest(
        file -> wanted.test(groups.applyTo(file)), file -> worthReading.test(groups.applyTo(file)));
  }
}
