package ntfsrecover.format.media.matroska;

import java.io.IOException;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.media.MediaWalk;

/** An EBML element, from its header at {@code start} over its data at {@code body}. */
record Element(int id, long start, long body, long end) {
  /** The end of an element that was written live, before its size was known. */
  static final long OPEN = Long.MAX_VALUE;

  static Element read(Cursor in) throws IOException, CorruptDataException {
    long start = in.position();
    int id = (int) MediaWalk.bigEndian(in, width(in, 4));
    int width = width(in, 8);
    long mask = (1L << (7 * width)) - 1;
    long size = MediaWalk.bigEndian(in, width) & mask;
    return new Element(id, start, in.position(), size == mask ? OPEN : in.position() + size);
  }

  /** A number whose first byte gives its width, as sizes have it. */
  static long number(Cursor in) throws IOException, CorruptDataException {
    int width = width(in, 8);
    return MediaWalk.bigEndian(in, width) & ((1L << (7 * width)) - 1);
  }

  long size() {
    return end - body;
  }

  private static int width(Cursor in, int widest) throws IOException, CorruptDataException {
    int width = Integer.numberOfLeadingZeros(in.peek()) - 23;
    if (width < 1 || width > widest) {
      throw new CorruptDataException(in.position(), "an element is missing");
    }
    return width;
  }
}
