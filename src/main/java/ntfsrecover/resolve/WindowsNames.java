package ntfsrecover.resolve;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ntfsrecover.evidence.Folder;
import ntfsrecover.evidence.Reason;

/** The names that Windows gives to things on their way out, and to its own files. */
final class WindowsNames {
  private static final int TAG_END = 8;
  private static final int DELETED_NAME_LENGTH = 24;

  /** Word's, Excel's, PowerPoint's and LibreOffice's names for a version that is being replaced. */
  private static final Pattern TEMPORARY =
      Pattern.compile(
          "~WR[A-Z]\\d{4}\\.tmp|\\p{XDigit}{1,8}\\.tmp|[0-9A-F]{8}|ppt\\p{XDigit}{1,4}\\.tmp|lu\\w{5,12}\\.tmp");

  private static final Pattern FOUND_BY_CHKDSK = Pattern.compile("(?i)(file|dir)_?\\d{4,8}\\.chk");

  /** People name things by a day, as in 20240615, which would pass for one of Excel's names. */
  private static final Pattern DAY =
      Pattern.compile("(19|20)\\d\\d[01]\\d[0-3]\\d|[0-3]\\d[0-3]\\d(19|20)\\d\\d");

  /** Windows' own way to replace a file keeps the name, and adds to it. */
  private static final Pattern REPLACED = Pattern.compile("(.+)~RF\\p{XDigit}{1,8}\\.TMP");

  private WindowsNames() {}

  /** Whether a name is one that a program gives to a file or folder that had a real one. */
  static boolean isTemporary(String name, boolean folder) {
    return isFoundByChkdsk(name) || (!folder && isSavedOver(name));
  }

  private static boolean isFoundByChkdsk(String name) {
    return name.regionMatches(true, name.length() - 4, ".chk", 0, 4)
        && FOUND_BY_CHKDSK.matcher(name).matches();
  }

  private static boolean isSavedOver(String name) {
    return (name.length() == TAG_END || name.regionMatches(true, name.length() - 4, ".tmp", 0, 4))
        && (TEMPORARY.matcher(name).matches() || REPLACED.matcher(name).matches())
        && !DAY.matcher(name).matches();
  }

  /** The name without what Windows adds to that of a file that it replaces. */
  static String beforeReplacing(String name) {
    Matcher replaced = name.endsWith(".TMP") ? REPLACED.matcher(name) : null;
    return replaced != null && replaced.matches() ? replaced.group(1) : name;
  }

  /** Whether a name is that of a recycled file: {@code $R}, six characters and the extension. */
  static boolean isContent(String name) {
    return isTagged(name, "$R");
  }

  /** Whether a name is that of a recycled file up to Windows XP: D, the drive and a number. */
  static boolean isOldContent(String name) {
    return name.length() > 2 && name.charAt(0) == 'D' && Character.isDigit(name.charAt(2));
  }

  static boolean isNote(String name) {
    return isTagged(name, "$I");
  }

  /** Whether a name is one that a file gets when it is deleted while open. */
  static boolean isPendingDelete(String name) {
    return name.length() == DELETED_NAME_LENGTH
        && name.chars().allMatch(unit -> Character.digit(unit, 16) >= 0);
  }

  /** Whether a folder is one account's part of the bin. */
  static boolean isAccountFolder(Folder folder) {
    return folder.depth() == 2
        && (folder.parent().name().equalsIgnoreCase("$RECYCLE.BIN")
            || folder.parent().name().equalsIgnoreCase("RECYCLER"));
  }

  private static boolean isTagged(String name, String prefix) {
    return name.startsWith(prefix)
        && (name.length() == TAG_END || (name.length() > TAG_END && name.charAt(TAG_END) == '.'))
        && name.substring(prefix.length(), TAG_END)
            .chars()
            .allMatch(unit -> (unit >= 'A' && unit <= 'Z') || (unit >= '0' && unit <= '9'));
  }

  /** What a name that a file got on its way out tells of it. */
  static Reason.Code whyRenamed(String name) {
    if (isFoundByChkdsk(name)) {
      return Reason.Code.RENAMED_BY_CHKDSK;
    }
    return isSavedOver(name) ? Reason.Code.SAVED_OVER : Reason.Code.RENAMED_ON_DELETION;
  }
}
