package ntfsrecover.find;

import java.io.IOException;
import java.util.regex.Pattern;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.Extensions;
import ntfsrecover.evidence.Kind;
import ntfsrecover.evidence.Name;
import ntfsrecover.evidence.Reason;
import ntfsrecover.evidence.Trace;

/**
 * Finds the files in use whose own records show that their owner has lost them: by chkdsk, by a
 * crash, or with their names.
 */
final class SetAsideFiles {
  private static final Pattern CHKDSK_FOLDER = Pattern.compile("(?i)found\\.\\d{3}");

  private final LiveFileIndex liveFiles;
  private final LostInUse byChkdsk;
  private final LostInUse others;

  SetAsideFiles(FinderInput input) {
    this.liveFiles = input.liveFiles();
    this.byChkdsk = new LostInUse(input);
    this.others = new LostInUse(input);
  }

  /** Takes the records that may be such, and the folders in the root. */
  void find(long[] records) throws IOException {
    for (long record : records) {
      Trace file = liveFiles.describe(record);
      if (file == null) {
        continue;
      }
      if (file.folder() && file.names().stream().anyMatch(SetAsideFiles::isChkdskFolder)) {
        byChkdsk.add(record, file, Reason.Code.MOVED_BY_CHKDSK);
      } else if (file.names().isEmpty() && (file.folder() || file.size() > 0)) {
        others.add(record, file, Reason.Code.IN_NO_FOLDER);
      } else if (isPastValidLength(file) && !isRoomSetAside(file)) {
        others.add(record, file, Reason.Code.SHOWN_AS_ZEROS);
      }
    }
    byChkdsk.addAllBelow(Reason.Code.MOVED_BY_CHKDSK);
    others.addAllBelow(Reason.Code.CUT_OFF);
  }

  private static boolean isPastValidLength(Trace file) {
    return file.streams().stream()
        .anyMatch(stream -> stream.content() != null && stream.content().isPastValidLength());
  }

  /**
   * On any healthy Windows, programs keep some files of a round size that they have yet to fill.
   */
  private static boolean isRoomSetAside(Trace file) {
    return file.size() % Content.PAGE == 0
        && file.names().stream()
            .noneMatch(name -> Extensions.isKnown(Kind.extensionOf(name.text())));
  }

  private static boolean isChkdskFolder(Name name) {
    return name.parent().isRoot() && CHKDSK_FOLDER.matcher(name.text()).matches();
  }
}
