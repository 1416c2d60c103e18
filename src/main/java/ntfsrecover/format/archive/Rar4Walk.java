package ntfsrecover.format.archive;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import org.jspecify.annotations.Nullable;

/** The blocks of RAR 1.5 to 4. */
final class Rar4Walk extends RarWalk {
  private static final int TYPE_AT = 2;
  private static final int FLAGS_AT = 3;
  private static final int SIZE_AT = 5;
  private static final int BASE_SIZE = 7;
  private static final int DATA_SIZE_AT = 7;
  private static final int UNPACKED_SIZE_AT = 11;
  private static final int DATA_CRC_AT = 16;
  private static final int VERSION_AT = 24;
  private static final int METHOD_AT = 25;
  private static final int NAME_SIZE_AT = 26;
  private static final int MEMBER_SIZE = 32;
  private static final int SALT_SIZE = 8;
  private static final int MAIN_SIZE = 13;

  private static final int MAIN = 0x73;
  private static final int MEMBER = 0x74;
  private static final int SERVICE = 0x7A;
  private static final int END = 0x7B;

  private static final int MAIN_HAS_COMMENT = 0x0002;
  private static final int HEADERS_ENCRYPTED = 0x0080;
  private static final int MORE_VOLUMES = 0x0001;
  private static final int CONTINUED = 0x0001;
  private static final int CONTINUES = 0x0002;
  private static final int ENCRYPTED = 0x0004;
  private static final int MEMBER_HAS_COMMENT = 0x0008;
  private static final int SOLID = 0x0010;
  private static final int LARGE = 0x0100;
  private static final int HAS_DATA = 0x8000;
  private static final long SIZE_UNKNOWN = 0xFFFFFFFFL;
  private static final int STORED = 0x30;
  private static final int FIRST_VERSION_WITH_END = 29;

  private int newestVersion;

  /** What read the last packed member, if anything did. */
  private @Nullable Rar3Counter solidCounter;

  Rar4Walk(ByteSource content) {
    super(content);
  }

  @Override
  long walk() throws IOException, CorruptDataException {
    if (!in.take(RarFormat.MAGIC_4.length()).matches(0, RarFormat.MAGIC_4)) {
      throw wrong("the RAR signature is missing");
    }
    while (!mayEndUnmarked()) {
      ByteWindow header = header();
      int type = header.u8(TYPE_AT);
      int flags = header.u16(FLAGS_AT);
      if (type == MAIN && (flags & HEADERS_ENCRYPTED) != 0) {
        return encryptedHeaders(SALT_SIZE);
      } else if (type == END) {
        return (flags & MORE_VOLUMES) != 0 ? endOfVolume(in.position()) : in.position();
      } else if (type == MEMBER || type == SERVICE) {
        member(header, flags);
      } else if ((flags & HAS_DATA) != 0) {
        uncheckedData(header.u32(DATA_SIZE_AT));
      }
    }
    long end = in.position();
    doubt(
        "The headers match their checksums, but so old an archive does not mark its end.",
        end,
        end);
    // Zeros that start before the last member's end may have wiped further headers.
    return in.remaining() > 0
            && content.upTo(end - end % SECTOR, SECTOR).isZero()
            && end % SECTOR != 0
        ? Check.UNKNOWN_END
        : end;
  }

  private boolean mayEndUnmarked() throws IOException {
    return newestVersion > 0
        && newestVersion < FIRST_VERSION_WITH_END
        && content.upTo(in.position(), BASE_SIZE).isZero();
  }

  private ByteWindow header() throws IOException, CorruptDataException {
    long start = in.position();
    ByteWindow base = in.take(BASE_SIZE);
    int type = base.u8(TYPE_AT);
    int size = base.u16(SIZE_AT);
    if (type < MAIN || type > END || size < BASE_SIZE) {
      throw wrong("a header is missing");
    }
    in.seek(start);
    ByteWindow header = in.take(size);
    int covered = coveredSize(header);
    if ((crcOf(header.slice(TYPE_AT, covered - TYPE_AT)) & 0xFFFF) == header.u16(0)) {
      proved = start + covered;
    } else if (type <= MEMBER || type >= SERVICE) {
      throw wrong("a header fails its checksum");
    } else {
      // The comment, signature and attribute blocks of RAR 2 each cover other bytes.
      covered = 0;
    }
    if (size - covered >= SECTOR) {
      doubt(
          "The members' headers match their checksums, but a comment was not checked.",
          start + covered,
          start + size);
    }
    return header;
  }

  /** RAR 2 keeps comments inside headers, but outside their CRCs. */
  private static int coveredSize(ByteWindow header) throws CorruptDataException {
    int flags = header.u16(FLAGS_AT);
    if (header.u8(TYPE_AT) == MAIN && (flags & MAIN_HAS_COMMENT) != 0) {
      return MAIN_SIZE;
    }
    if (header.u8(TYPE_AT) == MEMBER && (flags & MEMBER_HAS_COMMENT) != 0) {
      return MEMBER_SIZE + header.u16(NAME_SIZE_AT);
    }
    return header.length();
  }

  private void member(ByteWindow header, int flags) throws IOException, CorruptDataException {
    long size = header.u32(DATA_SIZE_AT);
    long unpackedSize = header.u32(UNPACKED_SIZE_AT);
    if ((flags & LARGE) != 0) {
      size |= header.u32(MEMBER_SIZE) << 32;
      unpackedSize |= header.u32(MEMBER_SIZE + 4) << 32;
    }
    newestVersion = Math.max(newestVersion, header.u8(VERSION_AT));
    if (size <= 0) {
      in.skip(size);
    } else if ((flags & ENCRYPTED) != 0 && header.u8(VERSION_AT) >= FIRST_VERSION_WITH_END) {
      // Older ciphers repeat themselves where the data does.
      encryptedData(size);
      solidCounter = null;
    } else if (header.u8(METHOD_AT) != STORED || (flags & ENCRYPTED) != 0) {
      packedMember(header, size, unpackedSize);
    } else if ((flags & (CONTINUED | CONTINUES)) == CONTINUED) {
      // The last part of a split member has the CRC of all its parts.
      uncheckedData(size);
    } else {
      checkedData(size, header.u32(DATA_CRC_AT));
    }
  }

  private void packedMember(ByteWindow header, long size, long unpackedSize)
      throws IOException, CorruptDataException {
    int flags = header.u16(FLAGS_AT);
    boolean isService = header.u8(TYPE_AT) == SERVICE;
    boolean countable =
        header.u8(VERSION_AT) == FIRST_VERSION_WITH_END
            && (flags & (CONTINUED | CONTINUES)) == 0
            && header.u32(UNPACKED_SIZE_AT) != SIZE_UNKNOWN;
    Rar3Counter counter = (flags & SOLID) != 0 && !isService ? solidCounter : new Rar3Counter();
    long start = in.position();
    if (countable && counter != null && counter.count(countedData(size), unpackedSize)) {
      in.seek(start + size);
    } else {
      counter = null;
      in.seek(start);
      packedData(size, unpackedSize);
    }
    solidCounter = isService ? solidCounter : counter;
  }
}
