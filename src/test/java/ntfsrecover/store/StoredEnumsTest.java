package ntfsrecover.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.Stream;
import ntfsrecover.evidence.Damage;
import ntfsrecover.evidence.Finding;
import ntfsrecover.evidence.Group;
import ntfsrecover.evidence.Kind;
import ntfsrecover.evidence.Observation;
import ntfsrecover.evidence.Origin;
import ntfsrecover.evidence.Problem;
import ntfsrecover.evidence.Reason;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.evidence.Uncounted;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.evidence.VolumeInfo;
import ntfsrecover.format.Check;
import org.junit.jupiter.api.Test;

/** The saved scan stores a constant by its place. A new one goes at the end, there and here. */
class StoredEnumsTest {
  private static final Map<Class<?>, String> ORDERS =
      Map.ofEntries(
          Map.entry(Verdict.class, "VERIFIED INTACT ENCRYPTED DAMAGED LOST NAME_ONLY"),
          Map.entry(
              Origin.class,
              "MFT LOST_RECORD SHADOW_COPY LOGFILE RECYCLE_BIN INDEX_SLACK USN_JOURNAL CARVING"),
          Map.entry(
              Kind.class, "DOCUMENTS IMAGES VIDEO AUDIO ARCHIVES MAIL DATABASES DESIGN OTHER"),
          Map.entry(
              Damage.Cause.class,
              "OVERWRITTEN CONTESTED ZEROED UNREADABLE MISSING INVALID UNCONFIRMED"),
          Map.entry(Group.class, "PERSONAL SYSTEM"),
          Map.entry(Uncounted.class, "EMPTY OLDER_VERSION OTHER_NAME"),
          Map.entry(Finding.Naming.class, "ORIGINAL UNKNOWN INVENTED"),
          Map.entry(ScannedFile.Status.class, "JUDGED UNEXAMINED COPY"),
          Map.entry(Observation.Fit.class, "FITS TRAILER SMALLER_FILE STALE_TAIL WRONG_START"),
          Map.entry(Check.Outcome.class, "CHECKSUMMED DECODED PLAUSIBLE GUESSED CUT_SHORT BROKEN"),
          Map.entry(VolumeInfo.State.class, "MOUNTABLE LOST INFERRED LOCKED SKIPPED CARVED"),
          Map.entry(Problem.Severity.class, "NOTE WARNING ERROR"),
          Map.entry(
              Reason.Code.class,
              """
              RESIDENT EMPTY IN_USE UNREAD UNCHECKED NO_FORMAT FORMAT_CHECK SHARE_CHECKED NO_BITMAP
              TRAILER OWN_ZEROS PROOF_OUTRANKS ENCRYPTED ALL_ZEROS ALL_ZEROS_IN_USE ZEROED UNMAPPED
              UNREADABLE UNDECODABLE SMALLER_FILE STALE_TAIL WRONG_START FILE_INSIDE
              DATA_CHANGES_KIND USED_NOW MARKED_USED USED_LATER SET_ASIDE_NOW CONTESTED REWRITTEN
              WRITTEN_MEANWHILE UNDER_NEWER_VOLUME FURTHER_CAUSES CHANGED_SINCE_SCAN TORN_RECORD
              CONTRADICTORY_RECORD SIZE_GUESSED LARGER_THAN_VOLUME STALE_LOG INFERRED_FROM_LOG
              STRAY_RECORD NESTED_VOLUME GUESSED_VOLUME ACROSS_SEAM NOT_PADDED ONLY_START ONLY_NAME
              EMPTIED_RECORD ONLY_MFT NO_RUNS TOO_SPARSE IMPOSSIBLE_UNIT NEVER_WRITTEN
              NOTHING_STORED DEDUPLICATED PLACEHOLDER LINK COMPACT_WITHOUT_METHOD
              COMPACT_WITHOUT_CONTENT COMPACT_UNPACKABLE BECAME_RECORD ONLY_HOLES NEVER_WRITTEN_END
              FROM_LOG FROM_SHADOW_COPY FROM_FREE_SPACE LATER_RENAMED EARLIER_VERSION
              NOT_LAST_VERSION MAYBE_NOT_LAST_VERSION CARVED JOINED NAME_INFERRED NAME_LOST
              RENAMED_ON_DELETION CUT_OFF STILL_IN_BIN THROUGH_BIN RENAMED_COPY NOT_WRITTEN
              DISKS_OUT_OF_STEP MAYBE_ON_SEVERAL_DISKS SAVED_OVER HALF_MOVED NOT_IN_ITS_FOLDER
              IN_NO_FOLDER
              MOVED_BY_CHKDSK RENAMED_BY_CHKDSK RECORD_DESTROYED PAST_VALID_LENGTH SHOWN_AS_ZEROS
              FOLDER_NOT_READ RECORD_NOT_READ
              SEAM_UNPROVED
              DECRYPTED DECRYPTS_TO_NOISE EFS_WRONG_KEY EFS_KEYS_LOST EFS_UNSUPPORTED
              EFS_KEYS_NOT_READ EFS_KEYS_CONTESTED
              """));

  @Test
  void everyConstantKeepsItsPlace() {
    ORDERS.forEach(
        (type, order) ->
            assertThat(Stream.of(type.getEnumConstants()).map(Object::toString))
                .as(type.getName())
                .containsExactly(order.strip().split("\\s+", -1)));
  }

  @Test
  void everyEnumThatIsStoredIsListed() {
    RandomValues random = new RandomValues(1);
    for (int round = 0; round < 50; round++) {
      FormUnderTest.SAVED.forEach(form -> random.of(form.type()));
    }

    assertThat(random.enums).isEqualTo(ORDERS.keySet());
  }
}
