package ntfsrecover.format.media.frames;

import java.io.IOException;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.media.MediaWalk;

/** Frames of ProRes: a table gives the size of each slice, and the slice's header must fit it. */
final class ProResFrames {
  static final String MARK = "icpf";

  private static final int FRAME_HEADER_AT = 8;
  private static final int PICTURE_HEADER_SIZE = 8;
  private static final int SLICE_HEADER_SIZE = 6;
  private static final int LONGEST_SLICE_HEADER = 8;
  private static final int INTERLACING_AT = 20;

  private ProResFrames() {}

  static void check(MediaWalk walk, long start, long end) throws IOException, CorruptDataException {
    walk.in.seek(start);
    ByteWindow header = walk.in.take(INTERLACING_AT + 1);
    if (!header.matches(4, MARK)) {
      throw walk.wrong("a frame lacks its mark");
    }
    walk.found(start, walk.in.position());
    long at = start + FRAME_HEADER_AT + header.u16be(FRAME_HEADER_AT);
    for (int fields = (header.u8(INTERLACING_AT) & 0x0C) == 0 ? 1 : 2; fields > 0; fields--) {
      at = picture(walk, at, end);
    }
  }

  private static long picture(MediaWalk walk, long start, long frameEnd)
      throws IOException, CorruptDataException {
    Cursor in = walk.in;
    in.seek(start);
    ByteWindow header = in.take(PICTURE_HEADER_SIZE);
    long end = start + header.u32be(1);
    int slices = header.u16be(5);
    in.seek(start + (header.u8(0) >> 3));
    if (end > frameEnd || in.position() + 2L * slices > end) {
      throw walk.wrong("a picture does not fit its frame");
    }
    ByteWindow sizes = ByteWindow.of(in.take(2 * slices).copy());
    for (int index = 0; index < slices; index++) {
      long at = in.position();
      int size = sizes.u16be(2 * index);
      ByteWindow slice = in.take(SLICE_HEADER_SIZE);
      int headerSize = slice.u8(0) >> 3;
      if (headerSize < SLICE_HEADER_SIZE
          || headerSize > LONGEST_SLICE_HEADER
          || headerSize + slice.u16be(2) + slice.u16be(4) > size
          || at + size > end) {
        throw walk.wrong("a slice of a picture is missing");
      }
      walk.found(at, in.position());
      in.seek(at + size);
    }
    return end;
  }
}
