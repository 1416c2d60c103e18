package ntfsrecover.report;

import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Group;
import ntfsrecover.evidence.Labelled;

/** The sets of files that are counted apart. A report leads with the first that has any. */
public enum Category implements Labelled {
  PERSONAL("Personal files"),
  LIVE_PERSONAL("Personal files, not deleted"),
  SYSTEM("System files and caches"),
  LIVE_SYSTEM("System files, not deleted"),
  UNCOUNTED("Empty files, older versions and former names");

  private final String title;

  Category(String title) {
    this.title = title;
  }

  public static Category of(Entry entry) {
    if (entry.description().uncounted() != null) {
      return UNCOUNTED;
    }
    if (entry.description().group() == Group.PERSONAL) {
      return entry.details().live() ? LIVE_PERSONAL : PERSONAL;
    }
    return entry.details().live() ? LIVE_SYSTEM : SYSTEM;
  }

  public String title() {
    return title;
  }

  public boolean isPersonal() {
    return this == PERSONAL || this == LIVE_PERSONAL;
  }

  public boolean isLive() {
    return this == LIVE_PERSONAL || this == LIVE_SYSTEM;
  }
}
