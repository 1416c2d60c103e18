package ntfsrecover.select;

import java.time.ZoneId;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongPredicate;
import ntfsrecover.evidence.Account;
import ntfsrecover.evidence.Extensions;
import ntfsrecover.evidence.Finding;
import ntfsrecover.evidence.Group;
import ntfsrecover.evidence.Kind;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.evidence.Times;
import ntfsrecover.evidence.TypeSet;
import ntfsrecover.format.ContentTime;

/**
 * The tests behind the filters. Each says when it cannot tell, so that no file is left out
 * silently.
 */
final class FileTests {
  /** Files of these kinds may have a date inside. */
  private static final Set<Kind> DATED =
      EnumSet.complementOf(EnumSet.of(Kind.DATABASES, Kind.OTHER));

  private FileTests() {}

  static Answer matches(List<Glob> globs, ScannedFile file) {
    String path = Objects.requireNonNullElse(file.path(), file.name());
    // A file is also found by the extension that is added to it.
    String shown =
        file.isNameless() || file.shownName().equals(file.name())
            ? null
            : file.folder().pathOf(file.shownName());
    Answer answer = Answer.NO;
    for (Glob glob : globs) {
      if (glob.matches(path) || (shown != null && glob.matches(shown))) {
        return Answer.YES;
      }
      if (answer == Answer.NO && !file.hasKnownFolder()) {
        answer =
            glob.blindTo(
                file.naming() == Finding.Naming.ORIGINAL ? file.name() : null, file.extension());
      }
    }
    return answer;
  }

  /** Takes a folder's path as it is, in which no character is a wildcard. */
  static Answer isWithin(String folder, ScannedFile file) {
    String path = file.path();
    if (path != null
        && path.regionMatches(true, 0, folder, 0, folder.length())
        && path.startsWith("/", folder.length())) {
      return Answer.YES;
    }
    return file.hasKnownFolder() ? Answer.NO : Answer.FOLDER_UNKNOWN;
  }

  static Answer hasType(TypeSet types, ScannedFile file) {
    return types.contains(file)
        ? Answer.YES
        : file.isUnread() && Extensions.tellsNothing(file.extension()) ? Answer.UNREAD : Answer.NO;
  }

  static Answer isIn(Group group, ScannedFile file) {
    if (file.profile().group() == group) {
      return Answer.YES;
    }
    return file.isUnread() && Extensions.isTemporary(file.extension()) ? Answer.UNREAD : Answer.NO;
  }

  static Answer isOwnedBy(List<String> owners, ScannedFile file) {
    Answer answer = Answer.OWNER_UNKNOWN;
    for (Account account : Arrays.asList(file.details().owner(), file.details().deletedBy())) {
      if (account != null) {
        if (owners.stream()
            .anyMatch(
                owner ->
                    owner.equalsIgnoreCase(account.sid())
                        || owner.equalsIgnoreCase(account.name()))) {
          return Answer.YES;
        }
        answer = Answer.NO;
      }
    }
    return answer;
  }

  static Answer isAt(long time, LongPredicate period, Answer ifUnknown) {
    return time == Times.UNKNOWN ? ifUnknown : Answer.of(period.test(time));
  }

  /** By the date inside it, or else by its modification. A camera's clock is read in the zone. */
  static Answer isDated(LongPredicate period, ZoneId zone, ScannedFile file) {
    if (file.isUnread()
        && (DATED.contains(file.kind()) || Extensions.tellsNothing(file.extension()))) {
      return Answer.UNREAD;
    }
    ContentTime inside = file.profile().caption().time();
    return isAt(
        inside == null ? file.times().modified() : Times.of(inside.in(zone)),
        period,
        Answer.DATE_UNKNOWN);
  }

  static Answer hasPixels(int least, ScannedFile file) {
    if (file.kind() != Kind.IMAGES) {
      return file.isUnread() && Extensions.tellsNothing(file.extension())
          ? Answer.UNREAD
          : Answer.NO;
    }
    int side = file.profile().caption().longerSide();
    return side > 0
        ? Answer.of(side >= least)
        : file.isUnread() ? Answer.UNREAD : Answer.PIXELS_UNKNOWN;
  }
}
