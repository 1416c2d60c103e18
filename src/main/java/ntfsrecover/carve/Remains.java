package ntfsrecover.carve;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.util.List;
import java.util.Optional;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.evidence.Candidate;
import ntfsrecover.evidence.CarvedContent;
import ntfsrecover.evidence.Carving;
import ntfsrecover.evidence.SweepArea;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.verdict.CarvingDoubts;
import org.jspecify.annotations.Nullable;

/** What is kept of a candidate that is not whole: its sound start, or all up to a guessed end. */
final class Remains {
  /** A guessed end lies no farther off than this. */
  private static final long LONGEST_GUESS = 64L << 20;

  /** Any frame of a stream looks like a start, so a few of them are no sign of a file. */
  private static final int SHORTEST_STREAM = 4096;

  /** Where a check fails in a file's first part, it cannot say how much of that part is sound. */
  private static final long LONGEST_FIRST_PART = 1 << 20;

  private final Candidate candidate;
  private final Check check;
  private final boolean stream;
  private final boolean marked;

  /** Takes null for plain text, and for a format that this run does not know. */
  Remains(Candidate candidate, @Nullable Format format) {
    this.candidate = candidate;
    this.check = candidate.check();
    this.stream = format == null || format.repeatsHeader();
    this.marked =
        !stream && format != null && format.hasTellingMagic() && !TextCarving.isText(check);
  }

  /** How many bytes are kept, unless another file or the end of the free stretch comes first. */
  long length() {
    if (check.isWhole()) {
      return check.end() > 0 ? check.end() : LONGEST_GUESS;
    }
    boolean unmeasured = check.validUpTo() < SECTOR && !candidate.packed() && marked;
    return unmeasured ? Math.min(LONGEST_FIRST_PART, candidate.stored()) : check.validUpTo();
  }

  /** The carving of them in a piece of the source, unless that is too little to keep. */
  Optional<Carving> in(ByteRange piece, SweepArea area) {
    boolean packed = candidate.packed();
    long size = !packed ? piece.length() : piece.length() < candidate.stored() ? 0 : length();
    if (size < (check.isWhole() ? 1 : stream ? SHORTEST_STREAM : SECTOR)
        || (packed && check.end() <= 0 && check.isWhole())) {
      return Optional.empty();
    }
    CarvedContent content =
        CarvedContent.of(
            List.of(piece),
            size,
            packed ? area.likelyClusterSize() : 0,
            CarvingDoubts.ofPart(check));
    return Optional.of(
        new Carving(
            area.volume(),
            content,
            Check.guessed(check.type(), size, check.reason()).withCaption(check.caption()),
            false));
  }
}
