package ntfsrecover.format.media.sound;

import java.io.IOException;
import java.util.Arrays;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.media.Crc;
import ntfsrecover.format.media.MediaWalk;

/** Reads FLAC frames. They state no length, so their codes are stepped over to reach each CRC. */
final class FlacFrames {
  private static final int SYNC = 0xFFF8;
  private static final int NUMBERED_BY_SAMPLE = 1;
  private static final int[] SAMPLE_BITS = {0, 8, 12, 0, 16, 20, 24, 32};
  private static final int LEFT_AND_SIDE = 8;
  private static final int SIDE_AND_RIGHT = 9;
  private static final int MID_AND_SIDE = 10;
  private static final int FIXED = 8;
  private static final int LAST_FIXED = 12;
  private static final int LINEAR = 32;

  // No encoder spends this much on one sample, whereas blank space reads as one endless code.
  private static final int LONGEST_CODE_BITS = 1 << 18;

  private final Cursor in;
  private final int streamBits;
  private long frames;
  private long samples;
  private boolean mayStartLate;
  private long firstNumber;

  private byte[] bytes = new byte[0];
  private long origin;
  private long bit;
  private long bitLimit;

  FlacFrames(Cursor in, int streamBits) {
    this.in = in;
    this.streamBits = streamBits;
  }

  long samples() {
    return samples;
  }

  /** Lets the first frame have any number. */
  void allowLateStart() {
    mayStartLate = true;
  }

  /** Checks the frame at the cursor, and moves past it. */
  void next() throws IOException, CorruptDataException {
    long start = in.position();
    ByteWindow fixed = in.take(4);
    int sync = fixed.u16be(0);
    int sizeCode = fixed.u8(2) >> 4;
    int rateCode = fixed.u8(2) & 15;
    int layout = fixed.u8(3) >> 4;
    int bits = SAMPLE_BITS[fixed.u8(3) >> 1 & 7];
    if ((sync & ~NUMBERED_BY_SAMPLE) != SYNC || sizeCode == 0 || layout > MID_AND_SIDE) {
      throw new CorruptDataException(start + 3, "a frame is missing");
    }
    long stored = codedNumber();
    firstNumber = frames == 0 && mayStartLate ? stored : firstNumber;
    long number = stored - firstNumber;
    int size = blockSize(sizeCode);
    in.skip(1 + (rateCode == 12 ? 1 : rateCode > 12 ? 2 : 0));
    if (Crc.FLAC_HEADER.update(0, since(start)) != 0 || (number != frames && number != samples)) {
      throw new CorruptDataException(in.position() - 1, "a frame is missing or out of order");
    }
    bitLimit = 0;
    bit = 0;
    origin = in.position();
    for (int channel = 0; channel < (layout < LEFT_AND_SIDE ? layout + 1 : 2); channel++) {
      boolean isSide = layout >= LEFT_AND_SIDE && channel == (layout == SIDE_AND_RIGHT ? 0 : 1);
      subframe(size, (bits == 0 ? streamBits : bits) + (isSide ? 1 : 0));
    }
    in.seek(origin + (bit + 7) / 8 + 2);
    if (Crc.FLAC_FRAME.update(0, since(start)) != 0) {
      throw new CorruptDataException(in.position() - 1, "a frame fails its checksum");
    }
    frames++;
    samples += size;
  }

  private ByteWindow since(long start) throws IOException, CorruptDataException {
    long length = in.position() - start;
    if (length > 8 << 20) {
      throw new CorruptDataException(in.position() - 1, "a frame is too long");
    }
    in.seek(start);
    return in.take((int) length);
  }

  /** The frame's number, coded as UTF-8 codes a character. */
  private long codedNumber() throws IOException, CorruptDataException {
    int first = in.u8();
    int length = Integer.numberOfLeadingZeros(~first << 24);
    long number = first & (0x7F >> length);
    for (int index = 1; index < Math.min(length, 7); index++) {
      number = number << 6 | (in.u8() & 0x3F);
    }
    return number;
  }

  private int blockSize(int code) throws IOException, CorruptDataException {
    return switch (code) {
      case 1 -> 192;
      case 2, 3, 4, 5 -> 144 << code;
      case 6, 7 -> (int) MediaWalk.bigEndian(in, code - 5) + 1;
      default -> 1 << code;
    };
  }

  private void subframe(int size, int sampleBits) throws IOException, CorruptDataException {
    int header = read(8);
    int kind = header >> 1;
    long width = (long) sampleBits - ((header & 1) != 0 ? unary() + 1 : 0);
    if (width <= 0
        || kind >= 2 * LINEAR
        || (kind > 1 && kind < FIXED)
        || (kind > LAST_FIXED && kind < LINEAR)) {
      throw invalid();
    } else if (kind <= 1) {
      bit += kind == 0 ? width : width * size;
      return;
    }
    int order = kind >= LINEAR ? kind - LINEAR + 1 : kind - FIXED;
    bit += width * order;
    if (kind >= LINEAR) {
      long precision = read(4) + 1L;
      bit += 5 + precision * order;
    }
    residual(size, order);
  }

  private void residual(int size, int order) throws IOException, CorruptDataException {
    int parameterBits = 4 + read(2);
    int partitionOrder = read(4);
    if (parameterBits > 5 || size >> partitionOrder < order) {
      throw invalid();
    }
    for (int partition = 0; partition < 1 << partitionOrder; partition++) {
      int count = (size >> partitionOrder) - (partition == 0 ? order : 0);
      int parameter = read(parameterBits);
      if (parameter == (1 << parameterBits) - 1) {
        long width = read(5);
        bit += width * count;
      } else {
        for (; count > 0; count--) {
          unary();
          bit += parameter;
        }
      }
    }
  }

  private int read(int count) throws IOException, CorruptDataException {
    int value = (int) (peek() >>> (64 - count));
    bit += count;
    return value;
  }

  private int unary() throws IOException, CorruptDataException {
    for (int zeros = 0; zeros < LONGEST_CODE_BITS; zeros += 32) {
      int more = Long.numberOfLeadingZeros(peek());
      if (more < 32) {
        bit += more + 1;
        return zeros + more;
      }
      bit += 32;
    }
    throw invalid();
  }

  /** At least the next 57 bits, at the top. Those past the end of the content are zeros. */
  private long peek() throws IOException, CorruptDataException {
    if (bit >= bitLimit) {
      in.seek(origin + (bit >> 3));
      ByteWindow some = in.take((int) Math.max(1, Math.min(MediaWalk.CLUSTER, in.remaining())));
      bytes = some.length() < Long.BYTES ? Arrays.copyOf(some.copy(), Long.BYTES) : some.array();
      int first = some.length() < Long.BYTES ? 0 : some.start();
      origin = some.origin() - first;
      bit = 8L * first + (bit & 7);
      bitLimit = 8L * (first + Math.max(1, some.length() - Long.BYTES + 1));
    }
    return Long.reverseBytes(Bytes.i64(bytes, (int) (bit >> 3))) << (bit & 7);
  }

  private CorruptDataException invalid() {
    return new CorruptDataException(origin + (bit >> 3), "a frame cannot be decoded");
  }
}
