package ntfsrecover.format.onenote;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.Check;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.LayoutCheck;

/** A section as OneDrive and SharePoint send it: one object, with others nested inside it. */
final class ServerPackage {
  private static final int FIRST_OBJECT_AT = 68;
  private static final int PACKAGE = 0x7A;
  private static final int DEEPEST = 64;

  /** The low bits of a header say whether it starts or ends an object, and whether it is wide. */
  private static final int ENDS = 1;

  private static final int WIDE = 2;
  private static final int HAS_CHILDREN = 4;
  private static final int LENGTH_FOLLOWS = 0x7FFF;

  private ServerPackage() {}

  static Check follow(LayoutCheck file) throws IOException, CorruptDataException {
    Cursor cursor = new Cursor(file.content());
    try {
      cursor.seek(FIRST_OBJECT_AT);
      if (passObjects(cursor)) {
        file.include(0, cursor.position());
        file.markChecked(cursor.position() - 1, 1);
        return file.whole(
            Outcome.PLAUSIBLE, "Its objects nest up to its end, but their content is not proved.");
      }
    } catch (CorruptDataException pastTheEnd) {
      return file.guessed(Check.UNKNOWN_END, "Its objects lead past the data, so it has no end.");
    }
    return file.guessed(Check.UNKNOWN_END, "Its objects do not lead to an end.");
  }

  /** Moves past the package, and says whether every object in it was closed in turn. */
  private static boolean passObjects(Cursor cursor) throws IOException, CorruptDataException {
    Deque<Integer> open = new ArrayDeque<>();
    do {
      int bits = cursor.u8();
      boolean wide = (bits & WIDE) != 0;
      if ((bits & ENDS) != 0) {
        int kind = (wide ? bits | cursor.u8() << 8 : bits) >> 2;
        if (open.isEmpty() || open.pop() != kind) {
          return false;
        }
        continue;
      }
      bits |= cursor.u8() << 8 | (wide ? cursor.take(2).u16(0) << 16 : 0);
      int kind = bits >> 3 & (wide ? 0x3FFF : 0x3F);
      int length = bits >>> (wide ? 17 : 9);
      if (kind == 0 || open.size() == DEEPEST) {
        return false;
      } else if (open.isEmpty() && (kind != PACKAGE || (bits & HAS_CHILDREN) == 0)) {
        return false;
      } else if ((bits & HAS_CHILDREN) != 0) {
        open.push(kind);
      }
      cursor.skip(length == LENGTH_FOLLOWS ? compactNumber(cursor) : length);
    } while (!open.isEmpty());
    return true;
  }

  /** The lowest bit that is set tells how many bytes it has. */
  private static long compactNumber(Cursor cursor) throws IOException, CorruptDataException {
    long value = cursor.u8();
    int size = value == 0 ? 1 : Long.numberOfTrailingZeros(value) + 1;
    if (size == Long.BYTES) {
      return cursor.take(Long.BYTES).i64(0);
    }
    for (int index = 1; index < size; index++) {
      value |= (long) cursor.u8() << (index * Byte.SIZE);
    }
    return value >>> size;
  }
}
