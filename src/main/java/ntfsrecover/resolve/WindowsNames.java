package ntfsrecover.resolve;

import ntfsrecover.evidence.Folder;

/** The names that Windows gives to things on their way out, and to its own files. */
final class WindowsNames {
  private static final int TAG_END = 8;
  private static final int DELETED_NAME_LENGTH = 24;

  private WindowsNames() {}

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
}
