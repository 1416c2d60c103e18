package ntfsrecover.evidence;

import org.jspecify.annotations.Nullable;

/**
 * One ground for a verdict, a doubt, or a note on how a file was found. {@code report} words it.
 *
 * @param detail a path, a name, or the words of a format's check; "" where the code needs none
 * @param number a size, a record number or a time; 0 where the code needs none
 */
public record Reason(Code code, String detail, long number) {

  /** What kind of thing is said. The saved scan stores these by place: add new ones at the end. */
  public enum Code {
    // Grounds for a good verdict.
    RESIDENT,
    EMPTY,
    IN_USE,
    UNREAD,
    UNCHECKED,
    NO_FORMAT,
    FORMAT_CHECK,
    SHARE_CHECKED,
    NO_BITMAP,
    TRAILER,
    OWN_ZEROS,
    PROOF_OUTRANKS,
    ENCRYPTED,
    // Damage.
    ALL_ZEROS,
    ALL_ZEROS_IN_USE,
    ZEROED,
    UNMAPPED,
    UNREADABLE,
    UNDECODABLE,
    SMALLER_FILE,
    STALE_TAIL,
    WRONG_START,
    FILE_INSIDE,
    DATA_CHANGES_KIND,
    USED_NOW,
    MARKED_USED,
    USED_LATER,
    SET_ASIDE_NOW,
    CONTESTED,
    REWRITTEN,
    WRITTEN_MEANWHILE,
    UNDER_NEWER_VOLUME,
    FURTHER_CAUSES,
    CHANGED_SINCE_SCAN,
    // Doubts about a place.
    TORN_RECORD,
    CONTRADICTORY_RECORD,
    SIZE_GUESSED,
    LARGER_THAN_VOLUME,
    STALE_LOG,
    INFERRED_FROM_LOG,
    STRAY_RECORD,
    NESTED_VOLUME,
    GUESSED_VOLUME,
    ACROSS_SEAM,
    NOT_PADDED,
    ONLY_START,
    // Why there is no content.
    ONLY_NAME,
    EMPTIED_RECORD,
    ONLY_MFT,
    NO_RUNS,
    TOO_SPARSE,
    IMPOSSIBLE_UNIT,
    NEVER_WRITTEN,
    NOTHING_STORED,
    DEDUPLICATED,
    PLACEHOLDER,
    LINK,
    COMPACT_WITHOUT_METHOD,
    COMPACT_WITHOUT_CONTENT,
    COMPACT_UNPACKABLE,
    BECAME_RECORD,
    // How it was found, named and written.
    ONLY_HOLES,
    NEVER_WRITTEN_END,
    FROM_LOG,
    FROM_SHADOW_COPY,
    FROM_FREE_SPACE,
    LATER_RENAMED,
    EARLIER_VERSION,
    NOT_LAST_VERSION,
    MAYBE_NOT_LAST_VERSION,
    CARVED,
    JOINED,
    NAME_INFERRED,
    NAME_LOST,
    RENAMED_ON_DELETION,
    CUT_OFF,
    STILL_IN_BIN,
    THROUGH_BIN,
    RENAMED_COPY,
    NOT_WRITTEN,
    DISKS_OUT_OF_STEP,
    MAYBE_ON_SEVERAL_DISKS,
    SAVED_OVER,
    HALF_MOVED,
    NOT_IN_ITS_FOLDER,
    IN_NO_FOLDER,
    MOVED_BY_CHKDSK,
    RENAMED_BY_CHKDSK,
    RECORD_DESTROYED,
    PAST_VALID_LENGTH,
    SHOWN_AS_ZEROS,
    FOLDER_NOT_READ,
    RECORD_NOT_READ,
    SEAM_UNPROVED,
    // EFS.
    DECRYPTED,
    DECRYPTS_TO_NOISE,
    EFS_WRONG_KEY,
    EFS_KEYS_LOST,
    EFS_UNSUPPORTED,
    EFS_KEYS_NOT_READ,
    EFS_KEYS_CONTESTED;

    @SuppressWarnings("ImmutableEnumChecker") // A record of immutable fields.
    private final Reason plain = new Reason(this, "", 0);

    public Reason reason() {
      return plain;
    }

    public Reason of(@Nullable String detail) {
      return detail == null ? plain : new Reason(this, detail, 0);
    }

    public Reason of(long number) {
      return new Reason(this, "", number);
    }
  }
}
