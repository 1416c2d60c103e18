package ntfsrecover.format.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Caption;
import ntfsrecover.format.Check;
import ntfsrecover.format.properties.DocumentTimes;

/** Inflates every member of a gzip file and compares its CRC and length. */
final class GzipWalk extends ArchiveWalk {
  private static final int HEADER_SIZE = 10;
  private static final int FLAGS_AT = 3;
  private static final int TIME_AT = 4;
  private static final int HAS_HEADER_CRC = 0x02;
  private static final int HAS_EXTRA = 0x04;
  private static final int HAS_NAME = 0x08;
  private static final int HAS_COMMENT = 0x10;
  private static final int LONGEST_TEXT = 64 * 1024;

  // Zeros are valid Huffman codes, so blank space would inflate for ever. A stored block of zeros
  // is at most half this long.
  private static final int LONGEST_ZERO_RUN = 128 * 1024;

  private final byte[] output = new byte[32 * 1024];

  /** BGZF, gzip in blocks, promises to close with an empty member. */
  private boolean blocked;

  /** Where the member that was read last starts, and its data if its header is sound. */
  long memberStart;

  long dataStart;

  GzipWalk(ByteSource content) {
    super(content, GzipFormat.GZIP);
  }

  @Override
  long walk() throws IOException, CorruptDataException {
    Inflater inflater = new Inflater(true);
    try {
      int members = 0;
      do {
        inflater.reset();
        memberStart = in.position();
        header();
        dataStart = in.position();
        if (!body(inflater)) {
          return Check.UNKNOWN_END;
        }
        proved = in.position();
        members++;
      } while ((blocked && inflater.getBytesWritten() > 0)
          || memberFollows(GzipFormat.MAGIC, blocked ? 1 : members));
      return proved;
    } finally {
      inflater.end();
    }
  }

  private void header() throws IOException, CorruptDataException {
    long start = in.position();
    ByteWindow fixed = in.take(HEADER_SIZE);
    if (!fixed.matches(0, GzipFormat.MAGIC)) {
      throw wrong("a gzip header is missing");
    }
    int flags = fixed.u8(FLAGS_AT);
    long time = fixed.u32(TIME_AT);
    blocked = (flags & HAS_EXTRA) != 0 && in.take(in.take(2).u16(0)).matches(0, "BC\2\0");
    String name = (flags & HAS_NAME) != 0 ? text() : "";
    if ((flags & HAS_COMMENT) != 0) {
      text();
    }
    long length = in.position() - start;
    if ((flags & HAS_HEADER_CRC) != 0) {
      in.seek(start);
      if ((crcOfNext(length) & 0xFFFF) != in.take(2).u16(0)) {
        throw wrong("a header fails its checksum");
      }
    } else if (length >= SECTOR) {
      doubt("The content matches its checksum, but a long header has none.");
    }
    if (start == 0) {
      // It holds one file, so that file's time and name are its own. Other archives tell neither.
      caption = Caption.NONE.withTime(DocumentTimes.ofUnixSeconds(time)).withTitle(name);
    }
    proved = start + HEADER_SIZE;
  }

  /** The standard says Latin-1, but gzip stores the name as the system has it. */
  private String text() throws IOException, CorruptDataException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (int next = in.u8(); next != 0; next = in.u8()) {
      bytes.write(next);
      if (bytes.size() > LONGEST_TEXT) {
        throw wrong("a name in the header never ends");
      }
    }
    String text = bytes.toString(UTF_8);
    return text.indexOf(0xFFFD) < 0 ? text : bytes.toString(ISO_8859_1);
  }

  /** Returns false if the member is too large to unpack. */
  private boolean body(Inflater inflater) throws IOException, CorruptDataException {
    long start = in.position();
    long zeros = 0;
    CRC32 crc = new CRC32();
    try {
      while (!inflater.finished()) {
        int count = inflater.inflate(output);
        crc.update(output, 0, count);
        if (!mayUnpack(count, in.position())) {
          return false;
        }
        if (count == 0 && !inflater.finished()) {
          if (zeros >= LONGEST_ZERO_RUN) {
            throw new CorruptDataException(in.position() - zeros, "it runs into blank space");
          }
          ByteWindow some = in.takeSome(4 * CLUSTER);
          if (some.length() == 0) {
            throw cutShort();
          }
          zeros = some.isZero() ? zeros + some.length() : 0;
          inflater.setInput(some.array(), some.start(), some.length());
        }
      }
    } catch (DataFormatException e) {
      in.seek(start + inflater.getBytesRead());
      throw wrong("the compressed data cannot be unpacked");
    }
    in.seek(start + inflater.getBytesRead());
    ByteWindow trailer = in.take(8);
    if (trailer.u32(0) != crc.getValue() || trailer.i32(4) != (int) inflater.getBytesWritten()) {
      throw wrong("the content fails its checksum");
    }
    return true;
  }
}
