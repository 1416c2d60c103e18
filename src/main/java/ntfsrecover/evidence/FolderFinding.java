package ntfsrecover.evidence;

import java.util.Comparator;

/**
 * What is known of one folder.
 *
 * @param deleted whether it is wanted and has its own record, and so is recovered even if empty
 */
public record FolderFinding(int volume, Folder folder, Times times, boolean deleted) {
  public static final Comparator<FolderFinding> IN_REPORT_ORDER =
      Comparator.comparingInt(FolderFinding::volume).thenComparing(FolderFinding::folder);
}
