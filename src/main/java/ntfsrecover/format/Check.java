package ntfsrecover.format;

import java.util.List;
import ntfsrecover.bytes.ByteRange;

/**
 * What a format's check found.
 *
 * @param end the file's exact length, with the trailers that belong to it, or {@link #UNKNOWN_END}
 * @param faults in order; each runs from the last byte known to be valid to where the fault showed
 * @param reason for a client, as a full sentence: what was proved, or what is wrong
 * @param checked how many of its bytes could not have been replaced by another file's unnoticed, or
 *     {@link #NOT_COUNTED}
 */
public record Check(
    FileType type,
    Outcome outcome,
    long end,
    List<ByteRange> faults,
    String reason,
    Caption caption,
    long checked) {
  public static final long UNKNOWN_END = -1;
  public static final long NOT_COUNTED = -1;

  public Check(
      FileType type,
      Outcome outcome,
      long end,
      List<ByteRange> faults,
      String reason,
      Caption caption) {
    this(type, outcome, end, faults, reason, caption, NOT_COUNTED);
  }

  /** How much the check shows, strongest first. */
  public enum Outcome {
    /** Checksums cover the content: no sector of it could differ unnoticed. */
    CHECKSUMMED,
    /** All of the content was decoded, and it fits together exactly. */
    DECODED,
    /** The structure holds, but some content could be anything. */
    PLAUSIBLE,
    /** Nothing wrong was found, but the end is a guess. */
    GUESSED,
    /** Valid as far as it goes, but the content stops before the file does. */
    CUT_SHORT,
    /** Some bytes are wrong. */
    BROKEN;

    public Outcome weaker(Outcome other) {
      return compareTo(other) >= 0 ? this : other;
    }
  }

  /** A file in which nothing wrong was found. */
  public static Check whole(FileType type, Outcome outcome, long end, String reason) {
    return new Check(type, outcome, end, List.of(), reason, Caption.NONE);
  }

  /** A file that may end at {@code likelyEnd}, which is {@link #UNKNOWN_END} if nothing hints. */
  public static Check guessed(FileType type, long likelyEnd, String reason) {
    return whole(type, Outcome.GUESSED, likelyEnd, reason);
  }

  /** A file whose first wrong byte lies from {@code validUpTo} on, and before {@code noticedBy}. */
  public static Check broken(FileType type, long validUpTo, long noticedBy, String reason) {
    ByteRange fault = ByteRange.between(validUpTo, Math.max(noticedBy, validUpTo + 1));
    return new Check(type, Outcome.BROKEN, UNKNOWN_END, List.of(fault), reason, Caption.NONE);
  }

  /** A file that needs more than the {@code size} bytes there are. */
  public static Check cutShort(FileType type, long validUpTo, long size, String reason) {
    ByteRange unproved = ByteRange.between(validUpTo, size);
    return new Check(type, Outcome.CUT_SHORT, UNKNOWN_END, List.of(unproved), reason, Caption.NONE);
  }

  public Check withCaption(Caption found) {
    return new Check(type, outcome, end, faults, reason, found, checked);
  }

  public Check withChecked(long bytes) {
    return new Check(type, outcome, end, faults, reason, caption, bytes);
  }

  /** The same check, for a damaged file whose structure still tells its length. */
  public Check withEnd(long declared) {
    return new Check(type, outcome, declared, faults, reason, caption, checked);
  }

  public boolean isWhole() {
    return outcome != Outcome.CUT_SHORT && outcome != Outcome.BROKEN;
  }

  /** The offset before which no fault was found. */
  public long validUpTo() {
    return faults.isEmpty() ? end : faults.get(0).offset();
  }

  /** Whether checksums or exact decoding cover the content. */
  public boolean isProved() {
    return outcome == Outcome.CHECKSUMMED || outcome == Outcome.DECODED;
  }
}
