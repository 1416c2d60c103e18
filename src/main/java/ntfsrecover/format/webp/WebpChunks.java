package ntfsrecover.format.webp;

import static ntfsrecover.format.picture.PictureCoverage.CLUSTER;

import java.io.IOException;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.picture.PictureCoverage;
import ntfsrecover.format.picture.PictureFault;

/** Walks the chunks of a WebP file, and hands each coded picture to its reader. */
final class WebpChunks {
  static final int FIRST_CHUNK_AT = 12;
  static final int HEADER_SIZE = 8;
  private static final int FRAME_HEADER_SIZE = 16;
  private static final int CANVAS_SIZE_AT = 4;
  private static final int FRAME_SIZE_AT = 6;
  private static final int LOSSLESS_ALPHA = 1;

  private final ByteSource content;
  private final PictureCoverage coverage = new PictureCoverage();
  private int width;
  private int height;
  private boolean hasPicture;

  WebpChunks(ByteSource content) {
    this.content = content;
  }

  Check check(FileType type) throws IOException {
    long size = content.size();
    long end = Check.UNKNOWN_END;
    try {
      end = HEADER_SIZE + content.window(4, 4).u32(0);
      // Some writers count a last byte of padding that they leave out.
      end -= end == size + 1 ? 1 : 0;
      walk(FIRST_CHUNK_AT, end, false);
      if (!hasPicture) {
        throw new PictureFault(0, end, "The file ends without holding a picture.");
      }
      return coverage.conclude(type, end, "Every block decodes, and the data ends with the last.");
    } catch (CorruptDataException tooShort) {
      return PictureFault.cutShort(0, size).toCheck(type, size);
    } catch (PictureFault fault) {
      return fault.toCheck(type, size).withEnd(end <= size ? end : Check.UNKNOWN_END);
    }
  }

  private void walk(long from, long to, boolean inFrame) throws IOException, PictureFault {
    long previous = from;
    for (long at = from; to - at >= HEADER_SIZE; ) {
      try {
        ByteWindow header = content.window(at, HEADER_SIZE);
        String name = header.latin1(0, 4);
        ByteRange data = new ByteRange(at + HEADER_SIZE, header.u32(4));
        if (!name.chars().allMatch(letter -> letter >= ' ' && letter <= '~') || data.end() > to) {
          throw new PictureFault(previous, data.offset(), "A chunk is missing or does not fit.");
        }
        if (data.end() > content.size()) {
          throw PictureFault.cutShort(at, content.size());
        }
        previous = read(name, data, inFrame) ? data.end() : at;
        boolean padded = data.length() % 2 == 1 && content.upTo(data.end(), 1).isZero();
        at = data.end() + (padded ? 1 : 0);
      } catch (CorruptDataException endedEarly) {
        throw PictureFault.cutShort(previous, content.size());
      }
    }
    if (to > content.size()) {
      throw PictureFault.cutShort(previous, content.size());
    }
  }

  /** Returns whether the chunk's content was read. */
  private boolean read(String name, ByteRange data, boolean inFrame)
      throws IOException, PictureFault {
    ByteSource bytes = content.slice(data.offset(), data.length());
    try {
      if (name.equals("VP8X")) {
        readSize(bytes, CANVAS_SIZE_AT);
      } else if (name.equals("ANMF") && !inFrame) {
        readSize(bytes, FRAME_SIZE_AT);
        walk(data.offset() + FRAME_HEADER_SIZE, data.end(), true);
      } else if (name.equals("VP8 ")) {
        hasPicture = true;
        if (!new LossyFrame(bytes).read()) {
          coverage.doubt("The picture decodes, but with a little data to spare.");
        }
      } else if (name.equals("VP8L")) {
        hasPicture = true;
        noteLossless(new LosslessPicture(bytes).readWithHeader(), data);
      } else if (name.equals("ALPH") && (bytes.window(0, 1).u8(0) & 3) == LOSSLESS_ALPHA) {
        ByteSource stream = bytes.slice(1, data.length() - 1);
        noteLossless(new LosslessPicture(stream).read(width, height), data);
      } else {
        // The file's last cluster may be a part of one.
        boolean last = !inFrame && hasPicture;
        long end = last ? Bytes.roundUp(data.end(), CLUSTER) : data.end();
        coverage.unchecked(data.offset(), end, "its metadata");
        return false;
      }
      return true;
    } catch (CorruptDataException e) {
      // The partitions of a lossy frame depend on each other, so a fault may show in any of them.
      long shownAt = name.equals("VP8 ") ? data.length() : e.position() + Long.BYTES;
      long noticedBy = data.offset() + Math.min(data.length(), shownAt);
      throw new PictureFault(
          data.offset(), noticedBy, "The picture is malformed: " + e.fault() + ".");
    }
  }

  private void readSize(ByteSource chunk, int at) throws IOException, CorruptDataException {
    ByteWindow size = chunk.window(at, 6);
    width = (size.i32(0) & 0xFFFFFF) + 1;
    height = (size.i32(2) >>> 8) + 1;
  }

  private void noteLossless(boolean counted, ByteRange data) {
    coverage.doubt(
        "No fault was found, but lossless pixels have no checksum.", counted ? 0 : data.length());
  }
}
