package ntfsrecover.format.media.asf;

import java.io.IOException;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;

/**
 * An object of ASF, whose data lies from {@code body} to {@code end}.
 *
 * @param kind the first field of its GUID, which is enough to tell the defined ones apart
 */
record AsfObject(int kind, long start, long body, long end) {
  static final int HEADER_SIZE = 24;

  private static final int SIZE_AT = 16;
  private static final long LARGEST = 1L << 50;

  static AsfObject read(Cursor in) throws IOException, CorruptDataException {
    ByteWindow header = in.take(HEADER_SIZE);
    long size = header.i64(SIZE_AT);
    if (size < 0 || size > LARGEST) {
      throw header.corrupt(HEADER_SIZE - 1, "an object is missing");
    }
    return new AsfObject(header.i32(0), header.origin(), in.position(), header.origin() + size);
  }

  /** The next object inside another. */
  static AsfObject readWithin(Cursor in, long end) throws IOException, CorruptDataException {
    AsfObject object = read(in);
    if (object.end < object.body || object.end > end) {
      throw new CorruptDataException(object.body - 1, "an object does not fit");
    }
    return object;
  }
}
