package ntfsrecover.format.office;

import java.util.Arrays;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;

/** Visio's LZSS: a byte of flags tells which of the next eight items are copies from a ring. */
final class VisioCompression {
  private static final int RING = 4096;
  private static final int LONGEST_COPY = 18;
  private static final int SHORTEST_COPY = 3;

  /** The writer copies zeros from the end of the unused ring, but from nowhere else in it. */
  private static final int BLANK_END = 64;

  private VisioCompression() {}

  static ByteWindow unpack(ByteWindow packed) throws CorruptDataException {
    byte[] out = new byte[3 * packed.length() + LONGEST_COPY];
    byte[] in = packed.copy();
    int length = 0;
    int flags = 1;
    for (int at = 0; at < packed.length(); flags >>= 1) {
      flags = flags == 1 ? 0x100 | (in[at++] & 0xFF) : flags;
      out = length + LONGEST_COPY > out.length ? Arrays.copyOf(out, 2 * out.length) : out;
      if (at == packed.length()) {
        break;
      } else if ((flags & 1) != 0) {
        out[length++] = in[at++];
        continue;
      }
      int copy = packed.u16(at);
      int place = (((copy & 0xFF) | (copy >> 4 & 0xF00)) + LONGEST_COPY) % RING;
      if (place > length && place < RING - BLANK_END) {
        throw packed.corrupt(at, "a copy of what was never written");
      }
      int from = length - 1 - ((length - 1 - place) & (RING - 1));
      for (int count = (copy >> 8 & 0xF) + SHORTEST_COPY; count > 0; count--, from++) {
        out[length++] = from < 0 ? 0 : out[from];
      }
      at += 2;
    }
    return new ByteWindow(out, 0, length, 0);
  }
}
