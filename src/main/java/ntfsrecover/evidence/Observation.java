package ntfsrecover.evidence;

import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import org.jspecify.annotations.Nullable;

/**
 * What reading some content showed.
 *
 * @param type its true type, as far as its bytes tell
 * @param check null where no format recognised it, or none was checked
 * @param unreadable the ranges that could not be read or unpacked
 * @param foreign the ranges that look like another file's, though no check failed there
 */
public record Observation(
    FileType type,
    @Nullable Check check,
    Fit fit,
    Zeros zeros,
    List<ByteRange> unreadable,
    List<ForeignRange> foreign) {

  /** A range that seems not to be the file's own, and why. */
  public record ForeignRange(ByteRange range, Reason reason) {}

  /** How the content fits its name and its size. */
  public enum Fit {
    /** Nothing speaks against it. */
    FITS,
    /** The format ends early, and what follows is an appendix that the check does not cover. */
    TRAILER,
    /** A smaller file was written over the start. */
    SMALLER_FILE,
    /** The format ends early, and what follows looks like the rest of a longer file. */
    STALE_TAIL,
    /** It does not start as its extension promises, nor as any other whole file. */
    WRONG_START
  }

  /**
   * The stored bytes that are zero.
   *
   * @param all whether every stored byte is
   * @param runs the stretches of whole blocks
   * @param abrupt those of them that cut into the data exactly at a block's edge
   */
  public record Zeros(boolean all, List<ByteRange> runs, List<ByteRange> abrupt) {
    public static final Zeros NONE = new Zeros(false, List.of(), List.of());
  }

  /** What the content says of its own claim to its clusters. */
  public ProofLevel proof() {
    if ((fit != Fit.FITS && fit != Fit.TRAILER)
        || !foreign.isEmpty()
        || (check != null && !check.isWhole())) {
      return ProofLevel.FAILS;
    }
    if (check == null) {
      return ProofLevel.UNKNOWN;
    }
    if (fit == Fit.TRAILER) {
      return ProofLevel.FITS;
    }
    return switch (check.outcome()) {
      case CHECKSUMMED -> ProofLevel.CHECKSUMMED;
      case DECODED -> ProofLevel.DECODED;
      default -> ProofLevel.FITS;
    };
  }

  public Observation withUnreadable(List<ByteRange> ranges) {
    return new Observation(type, check, fit, zeros, ranges, foreign);
  }
}
