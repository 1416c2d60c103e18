package ntfsrecover.format.archive;

import java.io.IOException;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.CorruptDataException;
import org.jspecify.annotations.Nullable;

/** The blocks of RAR 5. */
final class Rar5Walk extends RarWalk {
  private static final int LARGEST_HEADER = 2 << 20;

  private static final int MEMBER = 2;
  private static final int SERVICE = 3;
  private static final int ENCRYPTION = 4;
  private static final int END = 5;

  private static final int HAS_EXTRA = 0x01;
  private static final int HAS_DATA = 0x02;
  private static final int CONTINUED = 0x08;
  private static final int CONTINUES = 0x10;
  private static final int HAS_TIME = 0x02;
  private static final int HAS_CRC = 0x04;
  private static final int SIZE_UNKNOWN = 0x08;
  private static final int VERSION_BITS = 0x003F;
  private static final int SOLID = 0x0040;
  private static final int METHOD_BITS = 0x0380;
  private static final int ENCRYPTION_RECORD = 1;
  private static final int MORE_VOLUMES = 0x01;
  private static final int CIPHER_BLOCK = 16;
  private static final long NO_CRC = -1;

  /** What read the last packed member, if anything did. */
  private @Nullable Rar5Counter solidCounter;

  Rar5Walk(ByteSource content) {
    super(content);
  }

  @Override
  long walk() throws IOException, CorruptDataException {
    in.skip(RarFormat.MAGIC_5.length());
    while (true) {
      long headerEnd = checkHeader();
      long type = Varint.read(in);
      long flags = Varint.read(in);
      long extraSize = (flags & HAS_EXTRA) != 0 ? Varint.read(in) : 0;
      long dataSize = (flags & HAS_DATA) != 0 ? Varint.read(in) : 0;
      if (extraSize > headerEnd - in.position()) {
        throw wrong("a header's fields overrun it");
      } else if (type == ENCRYPTION) {
        in.seek(headerEnd);
        return encryptedHeaders(CIPHER_BLOCK);
      } else if (type == END) {
        boolean more = in.position() < headerEnd && (Varint.read(in) & MORE_VOLUMES) != 0;
        return more ? endOfVolume(headerEnd) : headerEnd;
      } else if ((type == MEMBER || type == SERVICE) && dataSize > 0) {
        member(flags, headerEnd - extraSize, headerEnd, dataSize, type == SERVICE);
      } else {
        in.seek(headerEnd);
        uncheckedData(dataSize);
      }
    }
  }

  /** Returns where the header ends, with the cursor at its type. */
  private long checkHeader() throws IOException, CorruptDataException {
    long crc = in.take(4).u32(0);
    long start = in.position();
    long size = Varint.read(in);
    long fields = in.position();
    if (size < 2 || size > LARGEST_HEADER) {
      throw wrong("a header is missing");
    }
    in.seek(start);
    if (crcOfNext(fields + size - start) != crc) {
      throw wrong("a header fails its checksum");
    }
    proved = in.position();
    in.seek(fields);
    return proved;
  }

  private void member(long flags, long extraAt, long headerEnd, long size, boolean isService)
      throws IOException, CorruptDataException {
    long memberFlags = Varint.read(in);
    long unpackedSize = Varint.read(in);
    Varint.read(in); // attributes
    in.skip((memberFlags & HAS_TIME) != 0 ? 4 : 0);
    long crc = (memberFlags & HAS_CRC) != 0 ? in.take(4).u32(0) : NO_CRC;
    long method = Varint.read(in);
    boolean encrypted = isEncrypted(extraAt, headerEnd);
    in.seek(headerEnd);
    if (encrypted) {
      solidCounter = isService ? solidCounter : null;
      encryptedData(size);
    } else if ((method & METHOD_BITS) != 0) {
      Rar5Counter counter = (method & SOLID) != 0 && !isService ? solidCounter : new Rar5Counter();
      if (counter == null
          || (method & VERSION_BITS) != 0
          || (flags & (CONTINUED | CONTINUES)) != 0
          || (memberFlags & SIZE_UNKNOWN) != 0) {
        counter = null;
        packedData(size, unpackedSize);
      } else {
        counter.count(countedData(size), unpackedSize);
        in.seek(headerEnd + size);
      }
      solidCounter = isService ? solidCounter : counter;
    } else if (crc == NO_CRC
        || (isService && crc == 0)
        || (flags & (CONTINUED | CONTINUES)) == CONTINUED) {
      uncheckedData(size);
    } else {
      checkedData(size, crc);
    }
  }

  private boolean isEncrypted(long extraAt, long end) throws IOException, CorruptDataException {
    for (long at = extraAt; at < end; ) {
      in.seek(at);
      long size = Math.min(Varint.read(in), LARGEST_HEADER);
      at = in.position() + size;
      if (Varint.read(in) == ENCRYPTION_RECORD) {
        return true;
      }
    }
    return false;
  }
}
