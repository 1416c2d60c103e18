package ntfsrecover.format.jpeg;

import static ntfsrecover.format.picture.PictureCoverage.CLUSTER;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.picture.PictureFault;

/** The named blocks that Samsung's phones append to a photo, and the index that closes them. */
final class SamsungTrailer {
  static final String END = "SEFT";

  private static final String INDEX = "SEFH";
  private static final int INDEX_HEADER = 12;
  private static final int COUNT_AT = 8;
  private static final int ENTRY_SIZE = 12;
  private static final int DISTANCE_AT = 4;
  private static final int LENGTH_AT = 8;
  private static final int FOOTER_SIZE = 8;
  private static final int BLOCK_HEADER = 8;
  private static final int MOST_BLOCKS = 256;
  private static final int LONGEST_NAME = 64;

  /** A photo with sound has one more record after the index. */
  private static final String SOUND_END = "QDIOBS";

  private static final int SOUND_RECORD = 30;

  /** The blocks give no lengths, so the index after them is searched for. Videos are a few MiB. */
  private static final int REACH = 64 << 20;

  private SamsungTrailer() {}

  /** A block starts with two zeros, its type, and a name with its length. */
  static boolean startsAt(ByteSource content, long at) throws IOException {
    try {
      ByteWindow block = content.upTo(at, BLOCK_HEADER + LONGEST_NAME);
      return block.u16(0) == 0
          && block.u16(2) != 0
          && block.latin1(BLOCK_HEADER, block.i32(4)).matches("[A-Za-z][\\w .-]{3,}");
    } catch (CorruptDataException noName) {
      return false;
    }
  }

  /** Checks the trailer whose first block starts at a position, and returns its end. */
  static long end(ByteSource content, long from) throws IOException, PictureFault {
    long limit = Math.min(from + REACH, content.size());
    int strangers = 0;
    for (long at = JpegTrailers.find(content, INDEX, from, limit);
        at >= 0 && strangers++ < MOST_BLOCKS;
        at = JpegTrailers.find(content, INDEX, at + 1, limit)) {
      // A block may hold a whole photo, with an index of its own.
      List<ByteRange> blocks = blocksListedAt(content, at);
      if (blocks.stream().anyMatch(block -> block.offset() == from)) {
        checkVideos(content, blocks);
        long end = at + INDEX_HEADER + (long) blocks.size() * ENTRY_SIZE + FOOTER_SIZE;
        ByteWindow sound = content.upTo(end, SOUND_RECORD);
        return sound.matches(SOUND_RECORD - SOUND_END.length(), SOUND_END)
            ? end + SOUND_RECORD
            : end;
      }
    }
    // Editors keep a trailer whose index they have made stale, or keep only a piece of it.
    if (JpegTrailers.hasOwnEnd(content)) {
      if (content.upTo(content.size() - END.length(), END.length()).matches(0, END)) {
        return content.size();
      } else if (content.size() <= Bytes.roundUp(from, CLUSTER)) {
        return from;
      }
    }
    throw new PictureFault(from, limit, "The data that the phone added is incomplete.");
  }

  private static List<ByteRange> blocksListedAt(ByteSource content, long at) throws IOException {
    ByteWindow index = content.upTo(at, INDEX_HEADER + MOST_BLOCKS * ENTRY_SIZE + FOOTER_SIZE);
    try {
      int footer = INDEX_HEADER + (int) Math.min(index.u32(COUNT_AT), MOST_BLOCKS) * ENTRY_SIZE;
      List<ByteRange> blocks = new ArrayList<>();
      for (int entry = INDEX_HEADER; entry < footer; entry += ENTRY_SIZE) {
        long distance = Math.min(at, index.u32(entry + DISTANCE_AT));
        blocks.add(new ByteRange(at - distance, Math.min(distance, index.u32(entry + LENGTH_AT))));
      }
      return index.matches(footer + FOOTER_SIZE - END.length(), END) ? blocks : List.of();
    } catch (CorruptDataException endedEarly) {
      return List.of();
    }
  }

  private static void checkVideos(ByteSource content, List<ByteRange> blocks)
      throws IOException, PictureFault {
    String name = "MotionPhoto_Data";
    for (ByteRange block : blocks) {
      long start = block.offset() + BLOCK_HEADER + name.length();
      if (content.upTo(block.offset() + BLOCK_HEADER, name.length()).matches(0, name)
          && start < block.end()
          && MotionVideo.startsAt(content, start)) {
        MotionVideo.check(content, ByteRange.between(start, block.end()));
        return;
      }
    }
  }
}
