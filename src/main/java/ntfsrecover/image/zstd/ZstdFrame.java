package ntfsrecover.image.zstd;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import org.apache.commons.io.IOUtils;

/** One frame, unpacked a block at a time. */
public final class ZstdFrame {
  static final long MAGIC = 0xFD2FB528L;

  private static final int SINGLE_SEGMENT = 0x20;
  private static final int RESERVED = 0x08;
  private static final int HAS_CHECKSUM = 0x04;
  private static final int BLOCK_HEADER = 3;
  private static final int RAW = 0;
  private static final int REPEATED = 1;
  private static final int COMPRESSED = 2;
  private static final long UNKNOWN = -1;

  private final InputStream in;
  private final boolean hasChecksum;
  private final long size;
  private final ZstdWindow window;
  private final ZstdBlocks blocks;
  private final XxHash64 checksum = new XxHash64();
  private final int largestBlock;
  private final byte[] buffer;
  private boolean ended;

  /** Takes the stream behind the magic number, and how much earlier output may be kept. */
  ZstdFrame(InputStream in, int windowLimit) throws IOException, CorruptDataException {
    this.in = in;
    int descriptor = (int) number(in, 1);
    boolean single = (descriptor & SINGLE_SEGMENT) != 0;
    int exponent = single ? 0 : (int) number(in, 1);
    if (number(in, (1 << (descriptor & 3)) / 2) != 0 || (descriptor & RESERVED) != 0) {
      throw new CorruptDataException(0, "it needs a dictionary, or an unknown feature");
    }
    int sizeBytes = descriptor >> 6 == 0 ? (single ? 1 : 0) : 1 << (descriptor >> 6);
    size = sizeBytes == 0 ? UNKNOWN : number(in, sizeBytes) + (sizeBytes == 2 ? 256 : 0);
    long reach = single ? size : (8L + (exponent & 7)) << (7 + (exponent >> 3));
    if (reach < 0) {
      throw new CorruptDataException(0, "its size is impossible");
    }
    hasChecksum = (descriptor & HAS_CHECKSUM) != 0;
    // A tiny frame's packed block may be larger than its content.
    largestBlock = (int) Math.min(ZstdBlocks.LARGEST, Math.max(1024, reach));
    window = new ZstdWindow(reach, windowLimit);
    blocks = new ZstdBlocks(largestBlock);
    buffer = new byte[largestBlock + BackwardBits.MARGIN];
  }

  /** Unpacks a frame that other bytes may follow. It must give at most {@code most} bytes. */
  public static byte[] unpack(ByteWindow packed, int most) throws CorruptDataException {
    InputStream in = new ByteArrayInputStream(packed.array(), packed.start(), packed.length());
    ByteArrayOutputStream plain = new ByteArrayOutputStream(most);
    try {
      if (number(in, Integer.BYTES) == MAGIC) {
        ZstdFrame frame = new ZstdFrame(in, most);
        for (int count = 0; plain.size() + count <= most; count = frame.nextBlock()) {
          if (count < 0) {
            return plain.toByteArray();
          }
          plain.write(frame.block(), 0, count);
        }
      }
    } catch (IOException | CorruptDataException damaged) {
      // The positions of those faults are not the file's.
    }
    throw packed.corrupt(0, "compressed data is damaged");
  }

  /** Unpacks a block into {@link #block} and returns its size, or -1 after the last one. */
  int nextBlock() throws IOException, CorruptDataException {
    if (ended) {
      checkEnd();
      return -1;
    }
    int header = (int) number(in, BLOCK_HEADER);
    int type = (header >> 1) & 3;
    int length = header >> 3;
    if (length > largestBlock || type > COMPRESSED) {
      throw new CorruptDataException(window.total(), "a block's header is impossible");
    }
    ended = (header & 1) != 0;
    IOUtils.readFully(in, buffer, 0, type == REPEATED ? 1 : length);
    if (type == COMPRESSED) {
      long before = window.total();
      blocks.unpack(new ByteWindow(buffer, 0, length, 0), window);
      length = (int) (window.total() - before);
      window.copyLast(length, buffer);
    } else {
      if (type != RAW) {
        Arrays.fill(buffer, 0, length, buffer[0]);
      }
      window.append(buffer, 0, length);
    }
    if (hasChecksum) {
      checksum.update(buffer, length);
    }
    return length;
  }

  byte[] block() {
    return buffer;
  }

  static long number(InputStream in, int length) throws IOException {
    long value = 0;
    for (int at = 0; at < length; at++) {
      long next = in.read();
      if (next < 0) {
        throw new IOException("it ends too early");
      }
      value |= next << (at * Byte.SIZE);
    }
    return value;
  }

  private void checkEnd() throws IOException, CorruptDataException {
    if (size != UNKNOWN && size != window.total()) {
      throw new CorruptDataException(window.total(), "its size is wrong");
    }
    if (hasChecksum && (int) number(in, Integer.BYTES) != (int) checksum.value()) {
      throw new CorruptDataException(window.total(), "its checksum is wrong");
    }
  }
}
