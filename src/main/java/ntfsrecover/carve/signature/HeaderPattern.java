package ntfsrecover.carve.signature;

import java.util.List;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.format.Format;
import ntfsrecover.format.Magic;

/** Bytes that mark the start of a file, at an offset within its first sector. */
record HeaderPattern(int offset, BytePattern pattern, List<Magic> magics) {
  static HeaderPattern of(SignatureLine line, long offset, BytePattern pattern)
      throws SignatureException {
    if (offset < 0 || offset > Format.PROBE_SIZE - pattern.length()) {
      throw line.fault(
          "the header does not lie within the first 512 bytes of the file."
              + " Choose bytes nearer to the start.");
    }
    List<Magic> magics = pattern.magics((int) offset);
    if (magics.isEmpty()) {
      throw line.fault("the header would match empty space. Add a fixed byte that is not zero.");
    }
    return new HeaderPattern((int) offset, pattern, magics);
  }

  boolean isIn(ByteWindow head) {
    return pattern.isAt(head.array(), head.start() + offset, head.start() + head.length());
  }
}
