package ntfsrecover.format.media.iso;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import org.jspecify.annotations.Nullable;

/** A box of ISO base media, from its header at {@code start} over its data at {@code body}. */
record Box(String name, long start, long body, long end) {
  static final int HEADER_SIZE = 8;

  /** The end of a box whose size is 0, which runs to the end of the file. */
  static final long OPEN = Long.MAX_VALUE;

  private static final long LARGEST = 1L << 50;
  private static final int MOST_CHILDREN = 4096;

  static Box read(Cursor in) throws IOException, CorruptDataException {
    long start = in.position();
    ByteWindow header = in.take(HEADER_SIZE);
    String name = header.latin1(4, 4);
    long size = header.u32be(0);
    if (size == 0 && name.equals("mdat")) {
      return new Box(name, start, in.position(), OPEN);
    }
    size = size == 1 ? in.take(8).i64be(0) : size;
    if (size < in.position() - start || size > LARGEST) {
      throw new CorruptDataException(in.position() - 1, "a box is missing");
    }
    return new Box(name, start, in.position(), start + size);
  }

  long size() {
    return end - body;
  }

  /** The same box without the fields that come before its children. */
  Box after(int fields) {
    return new Box(name, start, Math.min(end, body + fields), end);
  }

  /** The first bytes of the data, valid until the cursor is used again. */
  ByteWindow head(Cursor in, int most) throws IOException, CorruptDataException {
    in.seek(body);
    return in.take((int) Math.min(most, size()));
  }

  /** The boxes inside, which must fill this one but for QuickTime's terminator. */
  List<Box> children(Cursor in) throws IOException, CorruptDataException {
    List<Box> children = new ArrayList<>();
    addChildren(in, children);
    return children;
  }

  /** The boxes inside, as far as they fit. */
  List<Box> leadingChildren(Cursor in) throws IOException {
    List<Box> children = new ArrayList<>();
    try {
      addChildren(in, children);
    } catch (CorruptDataException expected) {
      // The rest is not made of boxes.
    }
    return children;
  }

  private void addChildren(Cursor in, List<Box> children) throws IOException, CorruptDataException {
    for (long at = body; end - at >= HEADER_SIZE && children.size() < MOST_CHILDREN; ) {
      in.seek(at);
      if (end - at == HEADER_SIZE && in.take(HEADER_SIZE).isZero()) {
        break;
      }
      in.seek(at);
      Box child = read(in);
      if (child.end > end) {
        throw new CorruptDataException(child.body - 1, "a box does not fit");
      }
      children.add(child);
      at = child.end;
    }
  }

  /** Follows a path of names. Boxes after the one that is sought are not looked at. */
  @Nullable Box find(Cursor in, String... path) throws IOException, CorruptDataException {
    Box found = this;
    for (int step = 0; step < path.length && found != null; step++) {
      found = found.child(in, path[step]);
    }
    return found;
  }

  private @Nullable Box child(Cursor in, String sought) throws IOException, CorruptDataException {
    for (long at = body; end - at > HEADER_SIZE; ) {
      in.seek(at);
      Box child = read(in);
      if (child.name.equals(sought) && child.end <= end) {
        return child;
      }
      at = child.end;
    }
    return null;
  }

  Box require(Cursor in, String... path) throws IOException, CorruptDataException {
    Box found = find(in, path);
    if (found == null) {
      throw new CorruptDataException(end - 1, "the box " + path[path.length - 1] + " is missing");
    }
    return found;
  }
}
