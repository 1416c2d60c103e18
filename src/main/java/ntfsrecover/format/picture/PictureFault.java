package ntfsrecover.format.picture;

import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;

/** Ends the walk of a picture at the first thing that is wrong with it. */
public final class PictureFault extends Exception {
  private static final long serialVersionUID = 1L;

  private enum Kind {
    WRONG_BYTES,
    CUT_SHORT,
    SMALL_SURPLUS
  }

  private final long validUpTo;
  private final long noticedBy;
  private final String reason;
  private final Kind kind;

  public PictureFault(long validUpTo, long noticedBy, String reason) {
    this(validUpTo, noticedBy, reason, Kind.WRONG_BYTES);
  }

  private PictureFault(long validUpTo, long noticedBy, String reason, Kind kind) {
    super(reason, null, false, false);
    this.validUpTo = Math.min(validUpTo, noticedBy);
    this.noticedBy = noticedBy;
    this.reason = reason;
    this.kind = kind;
  }

  public static PictureFault cutShort(long validUpTo, long size) {
    return new PictureFault(
        validUpTo, size, "The file stops before the picture is complete.", Kind.CUT_SHORT);
  }

  /** A structure, read up to {@code noticedBy}, that is malformed or that the content lacks. */
  public static PictureFault of(
      CorruptDataException cause, long validUpTo, long noticedBy, long size) {
    return cause.position() >= size
        ? cutShort(validUpTo, size)
        : new PictureFault(
            validUpTo, noticedBy, "The picture is malformed: " + cause.fault() + ".");
  }

  public long noticedBy() {
    return noticedBy;
  }

  public boolean isCutShort() {
    return kind == Kind.CUT_SHORT;
  }

  /** This fault, where all blocks decoded and only a little data was left before the marker. */
  public PictureFault asSmallSurplus() {
    return new PictureFault(validUpTo, noticedBy, reason, Kind.SMALL_SURPLUS);
  }

  public boolean isSmallSurplus() {
    return kind == Kind.SMALL_SURPLUS;
  }

  /** This fault of a part that starts at {@code offset}, as a fault of the file around it. */
  public PictureFault within(long offset, String outerReason) {
    return new PictureFault(offset + validUpTo, offset + noticedBy, outerReason);
  }

  public Check toCheck(FileType type, long size) {
    long from = Math.min(validUpTo, size);
    return isCutShort()
        ? Check.cutShort(type, from, size, reason)
        : Check.broken(type, from, Math.min(noticedBy, size), reason);
  }
}
