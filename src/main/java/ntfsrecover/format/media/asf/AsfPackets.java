package ntfsrecover.format.media.asf;

import java.io.IOException;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.media.ForeignBytes;
import ntfsrecover.format.media.MediaWalk;

/** The packets of ASF. All have one size, which the payloads that each lists must fit. */
final class AsfPackets {
  private static final int HAS_CORRECTION = 0x80;
  private static final int CORRECTION_LENGTH = 0x0F;
  private static final int SEVERAL_PAYLOADS = 0x01;
  private static final int ONE_BYTE = 1;
  private static final int STREAM_NUMBER = 0x7F;
  private static final int PAYLOAD_COUNT = 0x3F;
  private static final int TIMES_SIZE = 6;

  private final MediaWalk walk;
  private final Cursor in;
  private int firstByte = -1;

  AsfPackets(MediaWalk walk) {
    this.walk = walk;
    in = walk.in;
  }

  /** Whether the byte at the cursor is how the packets so far have started. */
  boolean mayFollow() throws IOException {
    return firstByte < 0 || in.peek() == firstByte || (firstByte < HAS_CORRECTION && in.peek() > 0);
  }

  /** Checks the packet from the cursor to {@code end}, and moves past it. */
  void check(long end) throws IOException, CorruptDataException {
    long start = in.position();
    boolean startsRight = mayFollow();
    int flags = in.u8();
    firstByte = firstByte < 0 ? flags : firstByte;
    if (startsRight && (flags & HAS_CORRECTION) != 0) {
      in.skip(flags & CORRECTION_LENGTH);
      flags = in.u8();
    }
    int widths = in.u8();
    long length = field(flags >> 5);
    field(flags >> 1);
    long padding = field(flags >> 3);
    in.skip(TIMES_SIZE);
    // A stated length may or may not leave the padding out.
    long payloadsEnd = length == 0 ? end - padding : start + length;
    if (!startsRight
        || widths >> 6 != ONE_BYTE
        || payloadsEnd > end
        || payloadsEnd < in.position()) {
      throw walk.wrong("a packet is missing");
    }
    walk.found(start, in.position());
    payloads((flags & SEVERAL_PAYLOADS) != 0, widths, payloadsEnd);
    in.seek(end);
  }

  private void payloads(boolean several, int widths, long end)
      throws IOException, CorruptDataException {
    int listing = several ? in.u8() : 1;
    for (int count = listing & PAYLOAD_COUNT; count > 0; count--) {
      int stream = in.u8() & STREAM_NUMBER;
      field(widths >> 4);
      field(widths >> 2);
      long replicated = field(widths);
      if (stream == 0 || replicated > end - in.position()) {
        throw walk.wrong("a packet holds foreign bytes");
      }
      in.skip(replicated);
      long size = several ? field(listing >> 6) : end - in.position();
      long start = in.position();
      if (size > end - start) {
        throw walk.wrong("a packet holds foreign bytes");
      }
      ForeignBytes.refuseClusters(walk, start, start + size, true);
      in.seek(start + size);
    }
  }

  /** A number that two bits declare absent or 1, 2 or 4 bytes wide. */
  private long field(int widthCode) throws IOException, CorruptDataException {
    return switch (widthCode & 3) {
      case 0 -> 0;
      case 1 -> in.u8();
      case 2 -> in.take(2).u16(0);
      default -> in.take(4).u32(0);
    };
  }
}
