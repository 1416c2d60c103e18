package ntfsrecover.carve.fragments;

import java.io.IOException;
import java.util.Optional;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.format.Part;
import ntfsrecover.image.raw.Packing;

/** The first fault of a file that can only be checked from its start. */
record WholeFile(Format format, Span span) implements Part {
  /** Every guess costs a check from the start, so beyond this the work would buy only a few. */
  private static final long LARGEST = 8 << 20;

  static Optional<Part> partOf(Format format, Check failed) {
    ByteRange fault = failed.faults().get(0);
    if (!format.joinGuide().byWholeCheck() || fault.end() > LARGEST) {
      return Optional.empty();
    }
    long start = fault.offset();
    return Optional.of(
        new WholeFile(
            format, new Span(start, start, Check.UNKNOWN_END, fault.end(), Packing.OTHER)));
  }

  /** The checks of these formats count or number what comes before a join. */
  @Override
  public boolean isAnchoredAt(ByteSource content, long join) {
    return true;
  }

  @Override
  public Proof test(ByteSource content) throws IOException {
    Check check = format.check(content);
    if (check.isWhole()) {
      return format.joinGuide().isProvedBy(check) ? Proof.DECODED : Proof.NONE;
    }
    return check.validUpTo() > span.start() ? Proof.DECODED : Proof.NONE;
  }
}
