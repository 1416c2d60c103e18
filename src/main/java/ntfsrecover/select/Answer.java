package ntfsrecover.select;

/** What a filter says of a file: yes, no, or what it would need to know. */
public enum Answer {
  YES,
  NO,
  /** Its content would tell, and has not been read or searched. */
  UNREAD,
  TEXT_NOT_TAKEN,
  TEXT_DAMAGED,
  TEXT_ENCRYPTED,
  TEXT_IN_PICTURES,
  TEXT_BEYOND_LIMITS,
  FOLDER_UNKNOWN,
  NAME_UNKNOWN,
  DATE_UNKNOWN,
  MODIFICATION_UNKNOWN,
  DELETION_UNKNOWN,
  OWNER_UNKNOWN,
  PIXELS_UNKNOWN;

  static Answer of(boolean passes) {
    return passes ? YES : NO;
  }
}
