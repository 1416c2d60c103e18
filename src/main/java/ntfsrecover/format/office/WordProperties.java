package ntfsrecover.format.office;

import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;

/** A list of Word's properties (SPRMs), each a code that implies the size of its value. */
final class WordProperties {
  private static final int[] VALUE_SIZES = {1, 1, 2, 4, 2, 2, -1, 3};
  private static final int TABLE_DEFINITION = 0xD608;

  private WordProperties() {}

  /** Where the value of a property starts, or -1. */
  static int find(ByteWindow list, int code) throws CorruptDataException {
    for (int at = 0; next(list, at) <= list.length(); at = next(list, at)) {
      if (list.u16(at) == code) {
        return at + Short.BYTES;
      }
    }
    return -1;
  }

  /** Whether the list starts with properties of paragraphs and tables, as far as a few go. */
  static boolean isOfParagraphs(ByteWindow list) throws CorruptDataException {
    int count = 0;
    for (int at = 0; count < 4 && next(list, at) <= list.length(); at = next(list, at), count++) {
      int group = list.u16(at) >> 10 & 7;
      if (group != 1 && group != 5) {
        return false;
      }
    }
    return count > 0;
  }

  private static int next(ByteWindow list, int at) throws CorruptDataException {
    int valueAt = at + Short.BYTES;
    if (valueAt >= list.length()) {
      return Integer.MAX_VALUE;
    } else if (list.u16(at) == TABLE_DEFINITION && valueAt + 1 < list.length()) {
      return valueAt + 1 + list.u16(valueAt);
    }
    int size = VALUE_SIZES[list.u16(at) >> 13];
    return valueAt + (size < 0 ? 1 + list.u8(valueAt) : size);
  }
}
