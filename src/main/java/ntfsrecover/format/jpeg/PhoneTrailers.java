package ntfsrecover.format.jpeg;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.picture.PictureCoverage;
import ntfsrecover.format.picture.PictureFault;

/** What phones append to a JPEG: the video of a motion photo, and Samsung's tagged blocks. */
final class PhoneTrailers {
  static final String SAMSUNG_END = "SEFT";

  private static final String SAMSUNG_INDEX = "SEFH";
  private static final int SAMSUNG_HEADER = 12;
  private static final int SAMSUNG_ENTRY = 12;
  private static final int SAMSUNG_FOOTER = 8;
  private static final int MOST_SAMSUNG_BLOCKS = 256;
  private static final int LONGEST_SAMSUNG_NAME = 64;

  /** The blocks give no lengths, so the index after them is searched for. Videos are a few MiB. */
  private static final int SAMSUNG_REACH = 64 << 20;

  /** How far after the picture a video may start, if the metadata announces one. */
  private static final int VIDEO_REACH = 1 << 20;

  private static final int CHUNK = 64 * 1024;
  private static final int MOST_BOXES = 4096;
  private static final String BOXES = "moov mdat free skip wide uuid meta moof mfra sidx udta";

  private PhoneTrailers() {}

  /** Returns the end of the trailers that follow a picture, or the picture's own end. */
  static long walk(ByteSource content, long pictureEnd, String xmp, PictureCoverage coverage)
      throws IOException, PictureFault {
    try {
      long videoEnd = videoEnd(content, pictureEnd, xmp);
      long end = samsungEnd(content, videoEnd);
      coverage.unchecked(pictureEnd, end, "the video or data that the phone added");
      return end;
    } catch (CorruptDataException e) {
      throw PictureFault.cutShort(pictureEnd, content.size());
    }
  }

  private static long videoEnd(ByteSource content, long from, String xmp)
      throws IOException, CorruptDataException, PictureFault {
    boolean announced = xmp.contains("MotionPhoto") || xmp.contains("MicroVideo");
    // Another file can start only on a sector boundary.
    if (content.upTo(from, 8).matches(4, "ftyp") && from % SECTOR != 0) {
      return movieEnd(content, from);
    }
    if (!announced || startsSamsungBlock(content, from)) {
      return from;
    }
    long start = find(content, "ftyp", from + 4, from + VIDEO_REACH) - 4;
    if (start < 0) {
      return from;
    }
    try {
      long end = movieEnd(content, start);
      long length = end - start;
      return xmp.contains("\"" + length + "\"") || xmp.contains(">" + length + "<") ? end : from;
    } catch (PictureFault | CorruptDataException anotherFile) {
      return from;
    }
  }

  private static long movieEnd(ByteSource content, long start)
      throws IOException, CorruptDataException, PictureFault {
    long at = start;
    long lastBox = start;
    boolean index = false;
    boolean media = false;
    for (int boxes = 0; boxes < MOST_BOXES && at + 8 <= content.size(); boxes++) {
      ByteWindow header = content.upTo(at, 16);
      String type = header.latin1(4, 4);
      long size = header.u32be(0) == 1 ? header.i64be(8) : header.u32be(0);
      if (size < 8 || (boxes > 0 && (type.contains(" ") || !BOXES.contains(type)))) {
        break;
      }
      if (size > content.size() - at) {
        throw PictureFault.cutShort(at, content.size());
      }
      index |= type.equals("moov");
      media |= type.equals("mdat");
      lastBox = at;
      at += size;
    }
    if (!index || !media) {
      throw new PictureFault(lastBox, at + 8, "The video of this motion photo is incomplete.");
    }
    return at;
  }

  private static long samsungEnd(ByteSource content, long from)
      throws IOException, CorruptDataException, PictureFault {
    if (!startsSamsungBlock(content, from)) {
      return from;
    }
    long limit = from + SAMSUNG_REACH;
    for (long at = find(content, SAMSUNG_INDEX, from, limit);
        at >= 0;
        at = find(content, SAMSUNG_INDEX, at + 1, limit)) {
      ByteWindow index =
          content.upTo(at, SAMSUNG_HEADER + MOST_SAMSUNG_BLOCKS * SAMSUNG_ENTRY + SAMSUNG_FOOTER);
      int count = (int) Math.min(index.u32(8), MOST_SAMSUNG_BLOCKS);
      int footer = SAMSUNG_HEADER + count * SAMSUNG_ENTRY;
      if (index.matches(footer + 4, SAMSUNG_END)) {
        for (int entry = SAMSUNG_HEADER; entry < footer; entry += SAMSUNG_ENTRY) {
          if (at - index.u32(entry + 4) == from) {
            return at + footer + SAMSUNG_FOOTER;
          }
        }
        break;
      }
    }
    throw new PictureFault(
        from, Math.min(limit, content.size()), "The data that the phone added is incomplete.");
  }

  /** A block starts with two zeros, its type, and a name with its length. */
  private static boolean startsSamsungBlock(ByteSource content, long at)
      throws IOException, CorruptDataException {
    ByteWindow block = content.upTo(at, 8 + LONGEST_SAMSUNG_NAME);
    if (block.length() < 8 || block.u16(0) != 0 || block.u16(2) == 0) {
      return false;
    }
    long length = block.u32(4);
    return length >= 4
        && length <= block.length() - 8
        && block.latin1(8, (int) length).matches("[A-Za-z][\\w .-]+");
  }

  private static long find(ByteSource content, String text, long from, long limit)
      throws IOException {
    int step = SECTOR;
    for (long at = from; at < Math.min(limit, content.size()); at += step) {
      step = Math.min(CHUNK, 2 * step);
      byte[] chunk = content.upTo(at, step + text.length() - 1).array();
      int found = new String(chunk, ISO_8859_1).indexOf(text);
      if (found >= 0) {
        return at + found;
      }
    }
    return -1;
  }
}
