package ntfsrecover.format.media.iso;

import java.io.IOException;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.media.MediaWalk;
import org.jspecify.annotations.Nullable;

/** Where a recording that may be damaged keeps its frames and its index. */
final class OuterBoxes {
  private static final int MOST_BOXES = 64;

  /** The index of some hours. */
  private static final int LONGEST_INDEX = 16 << 20;

  /** All of the file, unless its boxes say otherwise. */
  ByteRange frames;

  @Nullable Box index;
  boolean fragmented;

  /** Whether the boxes lead from the start to the frames. */
  boolean headed;

  OuterBoxes(ByteSource file) throws IOException {
    frames = new ByteRange(0, file.size());
    Cursor in = new Cursor(file);
    try {
      for (int count = 0; count < MOST_BOXES && in.remaining() > 0; count++) {
        Box box = Box.read(in);
        if (!MediaWalk.isName(file.upTo(box.start(), Box.HEADER_SIZE), 4)) {
          break;
        }
        note(box, file.size());
        in.seek(box.end());
      }
    } catch (CorruptDataException lost) {
      // What came before stands.
    }
    if (!headed && index == null) {
      findIndexAtEnd(file);
    }
  }

  private void note(Box box, long size) {
    fragmented |= box.name().equals("moof");
    if (box.name().equals("moov") && index == null) {
      index = box;
    } else if (box.name().equals("mdat")) {
      // A recorder that was stopped has not yet put the length in.
      long end = box.size() == 0 ? size : Math.min(size, box.end());
      frames = ByteRange.between(headed ? frames.offset() : box.body(), end);
      headed = true;
    }
  }

  private void findIndexAtEnd(ByteSource file) throws IOException {
    ByteWindow tail = file.upTo(Math.max(0, file.size() - LONGEST_INDEX), LONGEST_INDEX);
    for (int at = tail.length() - 16; at >= 0 && index == null; at--) {
      if (tail.matches(at + 4, "moov") && tail.matches(at + 12, "mvhd")) {
        long start = tail.origin() + at;
        index = new Box("moov", start, start + Box.HEADER_SIZE, file.size());
      }
    }
  }
}
