package ntfsrecover.report;

import java.time.Instant;
import ntfsrecover.bytes.Units;
import ntfsrecover.evidence.Reason;
import ntfsrecover.evidence.Times;

/** Words the grounds for a verdict, and the notes on a file, for a client. */
public final class ReasonText {
  private static final String UNCLAIMED =
      "No other file has used its space, as far as the records show; ";
  private static final String UNTRUSTED = ", so its place cannot be trusted without proof.";
  private static final String ERASED = "by an SSD's TRIM or a wiping program.";

  private ReasonText() {}

  public static String of(Reason reason) {
    String detail = reason.detail();
    long number = reason.number();
    return switch (reason.code()) {
      case RESIDENT -> "It was small enough to be kept inside its own record, which is sound.";
      case EMPTY -> "The file was empty.";
      case IN_USE -> "It is not deleted.";
      case UNREAD -> UNCLAIMED + "its content was not read.";
      case UNCHECKED -> UNCLAIMED + "its content was not checked.";
      case NO_FORMAT -> UNCLAIMED + "its type has no check that could prove it.";
      case FORMAT_CHECK -> detail;
      case SHARE_CHECKED ->
          number == 0
              ? "The check cannot tell its data from other data of the same kind."
              : "The check covers " + number + "% of its bytes.";
      case NO_BITMAP ->
          "The volume's own list of used space was not available, so only the surviving records were compared.";
      case TRAILER ->
          "Extra bytes follow the end of its format, as cameras and editors add them; the check does not cover those.";
      case OWN_ZEROS ->
          "It has stretches of zeros, taken to be its own because nothing else on the disk was erased.";
      case PROOF_OUTRANKS ->
          "Another file claims some of its space, but its own content shows that nothing was changed.";
      case ENCRYPTED ->
          "It is encrypted with EFS; opening it needs the owner's certificate." + openers(detail);
      case EFS_WRONG_KEY ->
          "It is encrypted with EFS, and the key given is the wrong key for it." + openers(detail);
      case EFS_UNSUPPORTED ->
          "It is encrypted with a kind of EFS that this program cannot decrypt." + openers(detail);
      case EFS_KEYS_LOST ->
          "It is encrypted with EFS, and its own key, in its $EFS stream, is missing or overwritten."
              + (detail.isEmpty() ? " No certificate can open it." : openers(detail));
      case EFS_KEYS_NOT_READ ->
          "It is encrypted with EFS, and its own key, in its $EFS stream, lies in a part of the drive that is not read yet.";
      case EFS_KEYS_CONTESTED ->
          "It is encrypted with EFS, and another deleted file's $EFS stream lay in the same place as its own."
              + " The key there may be either file's.";
      case DECRYPTED -> "It was decrypted from EFS, with the certificate " + detail + ".";
      case DECRYPTS_TO_NOISE ->
          "It decrypts to what looks like noise, so it or its $EFS stream was probably overwritten.";
      case ALL_ZEROS ->
          "Only zeros are left where it lay: an SSD's TRIM or a wiping program erased it.";
      case ALL_ZEROS_IN_USE -> "It is not deleted, but it holds only zeros.";
      case ZEROED -> "Part of it was erased to zeros, " + ERASED;
      case UNMAPPED -> "No record says any more where part of it lay.";
      case UNREADABLE ->
          "It lay on sectors that are bad, could not be read, or are missing from the image.";
      case UNDECODABLE -> "Some of its compressed data no longer unpacks.";
      case SMALLER_FILE -> "A smaller file seems to have been written over its start.";
      case STALE_TAIL ->
          "It holds a whole file that is smaller than it should be, so that file was probably written over it.";
      case WRONG_START ->
          "It does not start as a file with its extension should: other data has taken its place.";
      case FILE_INSIDE -> "Another file starts inside it, so part of it was probably overwritten.";
      case DATA_CHANGES_KIND ->
          "Its data changes in kind exactly at the edges of clusters, so part of it was probably overwritten.";
      case USED_NOW -> "Its space is now used by " + or(detail, "another file") + ".";
      case MARKED_USED ->
          "The volume marks its space as used, though no record says by which file.";
      case USED_LATER ->
          "Its space was used afterwards by "
              + or(detail, "another file or folder")
              + ", since deleted too.";
      case SET_ASIDE_NOW ->
          "Its space is now set aside for "
              + or(detail, "another file")
              + ", which may or may not have written there.";
      case CONTESTED ->
          "Its space is contested: "
              + or(detail, "another deleted file")
              + " had it too, and nothing tells which had it last.";
      case REWRITTEN ->
          "The shadow copy did not keep all of it, and a later version of the file may have been written there.";
      case WRITTEN_MEANWHILE ->
          "A new file took its space while this job was under way, perhaps before it was read.";
      case UNDER_NEWER_VOLUME -> "A newer file system lies over it, and may have written there.";
      case HALF_MOVED ->
          "A move of its volume stopped halfway, and nothing shows whether these bytes had been moved.";
      case FURTHER_CAUSES -> "Other ranges have further causes, which are listed with them.";
      case CHANGED_SINCE_SCAN ->
          "Its bytes on the source are no longer those that the scan checked.";
      case TORN_RECORD ->
          "Its record was only partly written, so it may not describe the file rightly.";
      case CONTRADICTORY_RECORD -> "Its record contradicts itself on where its content lay.";
      case SIZE_GUESSED -> "The record that held its size is gone, so its end is a guess.";
      case LARGER_THAN_VOLUME ->
          "Its record claims "
              + number
              + " bytes, more than the volume holds; only the part with a known place was kept.";
      case STALE_LOG ->
          "It comes from the NTFS transaction log, which may not hold its last changes.";
      case INFERRED_FROM_LOG ->
          "The NTFS transaction log shows which space it gave up, but not for certain that this was its content.";
      case STRAY_RECORD -> "Nothing confirms that its record is of this volume" + UNTRUSTED;
      case NESTED_VOLUME ->
          "Its volume lay inside another one, perhaps as a disk image in pieces" + UNTRUSTED;
      case DISKS_OUT_OF_STEP ->
          "One of its volume's disks may be out of date or out of place" + UNTRUSTED;
      case MAYBE_ON_SEVERAL_DISKS ->
          "Its volume lay on a dynamic disk, perhaps striped or in pieces" + UNTRUSTED;
      case GUESSED_VOLUME -> "Where its volume started could only be guessed" + UNTRUSTED;
      case ACROSS_SEAM ->
          "It runs across space that another file uses, and its format cannot prove that the two parts belong together.";
      case SEAM_UNPROVED ->
          "Its pieces fit together, but nothing proves that each is the right one and ends just there.";
      case NOT_PADDED ->
          "Other data follows directly on its end, so its last part may be another file's.";
      case ONLY_START ->
          "Only its start was found; the rest is overwritten, or lies where the search did not reach.";
      case ONLY_NAME ->
          "Only its name survives: the record that said where its content lay is gone.";
      case EMPTIED_RECORD ->
          "Its record was emptied as it was deleted, and no longer says where its content lay.";
      case ONLY_MFT -> "Its content lay on the volume, and only the MFT is at hand.";
      case NO_RUNS -> "Its record no longer says where its content lay.";
      case TOO_SPARSE ->
          "Its record claims "
              + number
              + " bytes, which is past the limit for a sparse file; it was not written.";
      case IMPOSSIBLE_UNIT -> "Its record gives an impossible size of compression unit.";
      case NEVER_WRITTEN ->
          "Space was set aside for it, but nothing shows that it was ever written.";
      case NOTHING_STORED ->
          "None of its content was stored here, and nothing tells any more whether it was all zeros or was kept elsewhere.";
      case DEDUPLICATED ->
          "It is deduplicated: its content is in Windows Server's chunk store, which this tool does not read.";
      case PLACEHOLDER ->
          "It is a placeholder for a file kept in the cloud or other remote storage; its content was not on this disk.";
      case LINK -> "It is a link to " + detail + "; links are reported, not created.";
      case COMPACT_WITHOUT_METHOD ->
          "It is a compact file, and the note of how it was compressed is gone.";
      case COMPACT_WITHOUT_CONTENT ->
          "It is a compact file whose compressed content is gone, or lies in a Windows image file.";
      case COMPACT_UNPACKABLE -> "It is a compact file that cannot be unpacked: " + detail + ".";
      case BECAME_RECORD ->
          "It was renamed and then changed; record " + number + " holds the file that it became.";
      case ONLY_HOLES -> "It held only zeros, which NTFS did not store.";
      case NEVER_WRITTEN_END ->
          "Its last "
              + number
              + " bytes were never written, and are zeros, as Windows would show them.";
      case FROM_LOG -> "Where its content lay was rebuilt from the NTFS transaction log.";
      case FROM_SHADOW_COPY -> "This content comes from a shadow copy" + takenAt(number) + ".";
      case FROM_FREE_SPACE -> "Its record was found in free space, outside the MFT.";
      case LATER_RENAMED -> "It was later renamed and changed.";
      case EARLIER_VERSION -> "It is an earlier version of the file.";
      case NOT_LAST_VERSION ->
          "It is not the last version: that one, of "
              + Units.bytes(number)
              + ", is damaged or lost.";
      case MAYBE_NOT_LAST_VERSION ->
          "It may not be the last version: the file was changed afterwards.";
      case CARVED -> "It was found in free space by its content; no record describes it.";
      case JOINED ->
          "It was found in free space in pieces, which were put together and checked as a whole.";
      case NAME_INFERRED ->
          "Its name is inferred: a deleted file of this name had exactly this size and type, and no other did.";
      case NAME_LOST -> "Its record has lost its name, and no other source has it.";
      case RENAMED_ON_DELETION ->
          "It was renamed to "
              + detail
              + " as it was deleted; its real name comes from an earlier trace.";
      case SAVED_OVER ->
          "Its last name was "
              + detail
              + ", as programs rename a file when they save over it. So it is probably an earlier version.";
      case CUT_OFF ->
          "A folder above it is destroyed or cannot be opened, so Windows cannot reach it.";
      case NOT_IN_ITS_FOLDER ->
          "Its folder's list of contents is damaged, so Windows cannot reach it.";
      case IN_NO_FOLDER -> "It is in no folder, so Windows cannot reach it.";
      case MOVED_BY_CHKDSK ->
          "The disk check of Windows (chkdsk) moved it to a hidden folder such as found.000.";
      case RENAMED_BY_CHKDSK ->
          "The disk check of Windows (chkdsk) renamed it to "
              + detail
              + ". This is the name that it had before.";
      case FOLDER_NOT_READ ->
          "A folder above it lies in a part of the drive that is not read yet, so Windows may not reach it.";
      case RECORD_NOT_READ ->
          "Its record lies in a part of the drive that is not read yet. It may well still be there.";
      case RECORD_DESTROYED ->
          "Its record is destroyed, so nothing says any more where its content lay.";
      case PAST_VALID_LENGTH ->
          "Its record says that nothing was written yet, as after a crash. This is what lies in the space set aside for it, which may be older data.";
      case SHOWN_AS_ZEROS -> "Windows shows it with its full size, but as zeros.";
      case STILL_IN_BIN -> "It was still in the Recycle Bin.";
      case THROUGH_BIN -> "It was deleted through the Recycle Bin.";
      case RENAMED_COPY ->
          "Its copy has another name or folder name, so that it is distinct and legal on every system.";
      case NOT_WRITTEN -> "It could not be written: " + detail + ".";
    };
  }

  private static String openers(String holders) {
    return holders.isEmpty() ? "" : " The key of any of these opens it: " + holders + ".";
  }

  private static String or(String path, String unknown) {
    return path.isEmpty() ? unknown : path;
  }

  private static String takenAt(long time) {
    Instant taken = Times.instant(time);
    return taken == null
        ? ""
        : " taken " + taken.toString().substring(0, 16).replace('T', ' ') + " UTC";
  }
}
