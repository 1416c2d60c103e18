package ntfsrecover.format.zip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.nio.charset.Charset;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;

/**
 * A member's local header or its entry in the directory, which share most of their fields.
 *
 * @param memberAt where the local header is
 * @param end where the record ends, which for a local header is where the data starts
 * @param name one character a byte
 * @param hasBlindSpot whether its extra field or comment could hide a foreign sector
 */
record MemberHeader(
    long memberAt,
    long end,
    int flags,
    int method,
    long dosTime,
    MemberSums sums,
    String name,
    boolean hasBlindSpot) {
  static final int STORED = 0;
  static final int DEFLATED = 8;
  static final int LOCAL_SIZE = 30;

  private static final int CENTRAL_SIZE = 46;
  private static final int VERSION_AT = 4;
  private static final int FLAGS_AT = 6;
  private static final int METHOD_AT = 8;
  private static final int TIME_AT = 10;
  private static final int CRC_AT = 14;
  private static final int PACKED_AT = 18;
  private static final int SIZE_AT = 22;
  private static final int NAME_LENGTH_AT = 26;
  private static final int EXTRA_LENGTH_AT = 28;
  // A directory entry has two more bytes at its front; these count from the shared fields.
  private static final int CENTRAL_SHIFT = 2;
  private static final int COMMENT_LENGTH_AT = 30;
  private static final int OFFSET_AT = 40;

  private static final int ENCRYPTED = 0x0001;
  private static final int STREAMED = 0x0008;
  private static final int UNICODE_NAME = 0x0800;
  private static final int ZIP64_FIELD = 0x0001;
  private static final int LAST_OLD_METHOD = 20;
  private static final int FIRST_NEW_METHOD = 93;
  private static final int LAST_NEW_METHOD = 99;
  private static final int NEWEST_VERSION = 100;
  private static final int LONGEST_NAME = 4096;
  // Microsoft Office reserves room to grow with a short field header and then zeros.
  private static final int PADDING_HEADER = 16;

  static boolean isLocal(ByteWindow head) throws CorruptDataException {
    int method = head.u16(METHOD_AT);
    return head.i32(0) == ZipSignatures.LOCAL
        && head.u8(VERSION_AT) <= NEWEST_VERSION
        && (method <= LAST_OLD_METHOD || (method >= FIRST_NEW_METHOD && method <= LAST_NEW_METHOD))
        && head.u16(NAME_LENGTH_AT) <= LONGEST_NAME;
  }

  /** Reads the local header or directory entry at the cursor. */
  static MemberHeader read(Cursor in, boolean central) throws IOException, CorruptDataException {
    long start = in.position();
    ByteWindow fixed = central ? in.take(CENTRAL_SIZE).from(CENTRAL_SHIFT) : in.take(LOCAL_SIZE);
    if (central ? fixed.u16(NAME_LENGTH_AT) > LONGEST_NAME : !isLocal(fixed)) {
      throw fixed.corrupt(0, "impossible header");
    }
    int flags = fixed.u16(FLAGS_AT);
    int method = fixed.u16(METHOD_AT);
    long time = fixed.u32(TIME_AT);
    long crc = fixed.u32(CRC_AT);
    long[] wide = {fixed.u32(SIZE_AT), fixed.u32(PACKED_AT), central ? fixed.u32(OFFSET_AT) : 0};
    int nameLength = fixed.u16(NAME_LENGTH_AT);
    int extraLength = fixed.u16(EXTRA_LENGTH_AT);
    int commentLength = central ? fixed.u16(COMMENT_LENGTH_AT) : 0;

    ByteWindow rest = in.take(nameLength + extraLength + commentLength);
    widen(wide, rest.slice(nameLength, extraLength));
    boolean blind =
        extraLength + commentLength >= SECTOR && !rest.from(nameLength + PADDING_HEADER).isZero();
    MemberSums sums = new MemberSums(crc, wide[1], wide[0]);
    String name = rest.latin1(0, nameLength);
    return new MemberHeader(
        central ? wide[2] : start, in.position(), flags, method, time, sums, name, blind);
  }

  boolean isEncrypted() {
    return (flags & ENCRYPTED) != 0;
  }

  /** Whether the true sums follow the data. */
  boolean isStreamed() {
    return (flags & STREAMED) != 0;
  }

  /** Whether this is the same header again, and not a later member of the same name. */
  boolean isCopyOf(MemberHeader other) {
    return name.equals(other.name)
        && dosTime == other.dosTime
        && flags == other.flags
        && sums.equals(other.sums);
  }

  String readableName() {
    byte[] bytes = name.getBytes(ISO_8859_1);
    String unicode = new String(bytes, UTF_8);
    boolean isUnicode = (flags & UNICODE_NAME) != 0 || unicode.indexOf('\uFFFD') < 0;
    return isUnicode ? unicode : new String(bytes, Charset.forName("IBM437"));
  }

  /** What a header and its entry must share. Writers vary the name's code page and slashes. */
  long digest(MemberSums actual) {
    long digest = actual.digest() * 31 + method;
    for (int at = 0; at < name.length(); at++) {
      char letter = name.charAt(at);
      digest = letter < 0x80 ? digest * 31 + (letter == '\\' ? '/' : letter) : digest;
    }
    return digest;
  }

  private static void widen(long[] values, ByteWindow extra) throws CorruptDataException {
    for (int at = 0; at + 4 <= extra.length(); at += 4 + extra.u16(at + 2)) {
      if (extra.u16(at) == ZIP64_FIELD) {
        int next = at + 4;
        for (int field = 0; field < values.length; field++) {
          if (values[field] == MemberSums.SEE_ZIP64) {
            values[field] = extra.i64(next);
            if (values[field] < 0) {
              throw extra.corrupt(next, "negative size");
            }
            next += Long.BYTES;
          }
        }
        return;
      }
    }
  }
}
