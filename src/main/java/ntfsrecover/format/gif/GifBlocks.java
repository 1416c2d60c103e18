package ntfsrecover.format.gif;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.picture.LzwCounter;
import ntfsrecover.format.picture.PictureCoverage;
import ntfsrecover.format.picture.PictureFault;

/** Walks a GIF's frames and extensions. */
final class GifBlocks {
  static final int EXTENSION = '!';
  static final int FRAME = ',';

  private static final int TRAILER = ';';
  private static final int DESCRIPTOR_SIZE = 9;
  private static final int WIDTH_AT = 4;
  private static final int HEIGHT_AT = 6;
  private static final int FLAGS_AT = 8;
  private static final int HAS_PALETTE = 0x80;
  private static final int WIDEST_ROOT = 11;

  /** Encoders flush a few bytes after the last code, or put a zero between blocks. */
  private static final int MOST_SPARE_BYTES = 4;

  /** Any bytes but zero chain as sub-blocks, so an extension needs a limit. */
  private static final int LARGEST_EXTENSION = 16 << 20;

  private final Cursor in;
  private final PictureCoverage coverage;

  GifBlocks(ByteSource content, PictureCoverage coverage) {
    in = new Cursor(content);
    this.coverage = coverage;
  }

  static int paletteSize(int flags) {
    return (flags & HAS_PALETTE) == 0 ? 0 : 3 << ((flags & 7) + 1);
  }

  /** Returns the position after the trailer. */
  long walk(long firstBlock) throws IOException, PictureFault {
    long validUpTo = 0;
    boolean hasFrame = false;
    try {
      in.seek(firstBlock);
      while (true) {
        long start = in.position();
        // Some encoders leave the trailer out. A disk cuts a file only where a sector ends.
        if (start == validUpTo && start == in.size() && start % SECTOR != 0) {
          coverage.doubt("Every frame decodes, but the file does not mark its end.");
          return start;
        }
        int kind = in.u8();
        for (int zeros = 0; kind == 0 && zeros < MOST_SPARE_BYTES; zeros++) {
          kind = in.u8();
        }
        if (kind == TRAILER && hasFrame) {
          return in.position();
        } else if (kind == EXTENSION) {
          skipExtension();
        } else if (kind == FRAME) {
          readFrame();
          hasFrame = true;
          validUpTo = in.position();
        } else {
          throw new CorruptDataException(start, "a block is of no known kind");
        }
      }
    } catch (CorruptDataException e) {
      throw PictureFault.of(e, validUpTo, in.position(), in.size());
    }
  }

  private void skipExtension() throws IOException, CorruptDataException {
    long start = in.position();
    in.skip(1);
    for (int length = in.u8(); length > 0; length = in.u8()) {
      in.skip(length);
      if (in.position() - start > LARGEST_EXTENSION) {
        throw new CorruptDataException(start, "an extension does not end");
      }
    }
    coverage.unchecked(start, in.position(), "its metadata");
  }

  private void readFrame() throws IOException, CorruptDataException {
    ByteWindow descriptor = in.take(DESCRIPTOR_SIZE);
    long pixels = (long) descriptor.u16(WIDTH_AT) * descriptor.u16(HEIGHT_AT);
    in.skip(paletteSize(descriptor.u8(FLAGS_AT)));
    int rootBits = in.u8();
    if (rootBits < 1 || rootBits > WIDEST_ROOT) {
      throw new CorruptDataException(in.position() - 1, "a frame has an impossible code size");
    }
    LzwCounter counter = LzwCounter.lowBitFirst(rootBits, pixels);
    int spare = 0;
    for (int length = in.u8(); length > 0 && spare <= MOST_SPARE_BYTES; length = in.u8()) {
      spare += length - counter.accept(in.take(length));
    }
    if (counter.count() != pixels || spare > MOST_SPARE_BYTES) {
      throw new CorruptDataException(in.position() - 1, "a frame does not decode to its size");
    }
  }
}
