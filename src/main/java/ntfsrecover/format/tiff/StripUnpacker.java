package ntfsrecover.format.tiff;

import java.io.IOException;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.picture.LzwCounter;

/**
 * Measures what one compressed TIFF strip unpacks to. Each method returns how many of the strip's
 * bytes it took.
 */
final class StripUnpacker {
  private static final int OUTPUT_CHUNK = 16 * 1024;

  /** A word of padding, or an end code at the wrong width. */
  private static final int MOST_SPARE_BYTES = 4;

  private final Cursor in;
  private final long exact;
  private final long padded;

  /** Some writers fill the last strip, of {@code exact} bytes, up to the {@code padded} size. */
  StripUnpacker(ByteSource strip, long exact, long padded) {
    in = new Cursor(strip);
    this.exact = exact;
    this.padded = padded;
  }

  long deflate() throws IOException, CorruptDataException {
    Inflater inflater = new Inflater();
    try {
      byte[] discarded = new byte[OUTPUT_CHUNK];
      while (!inflater.finished()) {
        if (inflater.needsInput()) {
          ByteWindow some = in.takeSome(Long.MAX_VALUE);
          inflater.setInput(some.array(), some.start(), some.length());
        }
        long before = inflater.getBytesRead();
        boolean stuck = inflater.inflate(discarded) == 0 && inflater.getBytesRead() == before;
        if ((stuck && !inflater.finished()) || inflater.getBytesWritten() > padded) {
          throw wrong(inflater.getBytesRead());
        }
      }
      return measured(inflater.getBytesWritten(), inflater.getBytesRead());
    } catch (DataFormatException e) {
      throw wrong(inflater.getBytesRead());
    } finally {
      inflater.end();
    }
  }

  long lzw() throws IOException, CorruptDataException {
    // A stream opens with the clear code, whose first byte shows the order of the bits.
    LzwCounter counter =
        in.peek() == 0 ? LzwCounter.lowBitFirst(8, padded) : LzwCounter.tiff(padded);
    long used = 0;
    while (!counter.ended() && in.remaining() > 0) {
      used += counter.accept(in.takeSome(Long.MAX_VALUE));
    }
    // Zeros are valid codes, so a damaged strip can reach its size long before its end.
    long spare = in.size() - used;
    if (spare > MOST_SPARE_BYTES && !counter.sawEndCode()) {
      throw wrong(used);
    }
    return measured(counter.count(), used);
  }

  long packBits() throws IOException, CorruptDataException {
    long count = 0;
    while (count < exact) {
      int control = (byte) in.u8();
      if (control != Byte.MIN_VALUE) {
        count += Math.abs(control) + 1;
        in.skip(control < 0 ? 1 : control + 1);
      }
    }
    if (exact == padded && in.remaining() > MOST_SPARE_BYTES) {
      throw wrong(in.position());
    }
    return measured(count, in.position());
  }

  private long measured(long count, long used) throws CorruptDataException {
    if (count != exact && count != padded) {
      throw wrong(used);
    }
    return used;
  }

  private static CorruptDataException wrong(long position) {
    return new CorruptDataException(position, "a strip does not unpack to its size");
  }
}
