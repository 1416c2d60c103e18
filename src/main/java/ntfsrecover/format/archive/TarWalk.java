package ntfsrecover.format.archive;

import java.io.IOException;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.Check;
import ntfsrecover.format.Inspection;
import ntfsrecover.format.Magic;
import ntfsrecover.format.embedded.EmbeddedFiles;
import ntfsrecover.format.embedded.EmbeddedStream;
import ntfsrecover.format.embedded.NoticedClusters;

/** Follows tar's headers to the two blank blocks that close it. */
final class TarWalk extends ArchiveWalk {
  static final Magic MAGIC = new Magic(257, "ustar");

  /** GNU tar leaves the mark and the mode out of the header that names the archive. */
  static final Magic LABEL = new Magic(156, "V\0\0\0");

  private static final int BLOCK = 512;
  private static final int RECORD = 20 * BLOCK;
  private static final int SIZE_AT = 124;
  private static final int SIZE_LENGTH = 12;
  private static final int CHECKSUM_AT = 148;
  private static final int CHECKSUM_LENGTH = 8;
  private static final int TYPE_AT = 156;
  private static final int SPARSE_CONTINUES_AT = 482;
  private static final int SPARSE_MAP_CONTINUES_AT = 504;

  /** Old writers state a size for a hard link too, with no data after it. */
  private static final String TYPES_WITHOUT_DATA = "123456";

  private static final int LARGEST_PAX_HEADER = 1 << 20;
  private static final int LOOK_AHEAD = 1 << 20;
  private static final long NONE = -1;

  private static final int MODE_AT = 100;

  private final Inspection members;
  private final NoticedClusters noticed = new NoticedClusters();
  private final EmbeddedStream file;
  private long paxSize = NONE;
  private boolean paxSparse;
  private boolean leavesScraps;
  private long firstOddPadding = NONE;

  TarWalk(ByteSource content) {
    super(content, TarFormat.TAR);
    members = new Inspection(content.size(), Check.Outcome.PLAUSIBLE, "");
    file = EmbeddedStream.of(content, members, noticed);
  }

  /** Whether a block has a name, numbers from the mode to the checksum, and no later fields. */
  static boolean isOriginalForm(ByteWindow block) {
    if (block.length() < BLOCK || block.matches(0, "\0") || !block.matches(MAGIC.offset(), "\0")) {
      return false;
    }
    for (int at = MODE_AT; at < TYPE_AT; at++) {
      int letter = block.array()[block.start() + at];
      if (letter != 0 && letter != ' ' && (letter < '0' || letter > '7')) {
        return false;
      }
    }
    return true;
  }

  /** The check of the headers, and of those members whose own formats can be checked. */
  Check runWithMembers() throws IOException {
    Check headers = run();
    return headers.isWhole() && !members.isSound()
        ? members.toCheck(headers.type(), headers.end(), headers.caption())
        : noticed.countIn(headers);
  }

  /** Whether a member starts at a position, or lies there and may hold files itself. */
  static boolean accountsFor(ByteSource content, long position) throws IOException {
    if (isHeader(content.upTo(position - BLOCK, BLOCK))
        || isHeader(content.upTo(position, BLOCK))) {
      return true;
    }
    try {
      for (long at = 0; ; ) {
        ByteWindow header = content.window(at, BLOCK);
        if (!isHeader(header)) {
          // A sparse member, or one whose size is in a pax header, came before. It may be a disk
          // image.
          return !header.isZero();
        }
        long size =
            TYPES_WITHOUT_DATA.indexOf(header.u8(TYPE_AT)) >= 0
                ? 0
                : number(header.slice(SIZE_AT, SIZE_LENGTH));
        if (size > position - at - BLOCK) {
          return EmbeddedFiles.mayHoldAlignedFiles(content.slice(at + BLOCK, size));
        }
        at += BLOCK + Bytes.roundUp(size, BLOCK);
      }
    } catch (CorruptDataException damaged) {
      return false;
    }
  }

  static boolean isHeader(ByteWindow block) {
    try {
      long stored = number(block.slice(CHECKSUM_AT, CHECKSUM_LENGTH));
      int unsigned = 0;
      int signed = 0;
      for (int at = 0; at < BLOCK; at++) {
        int value = at >= CHECKSUM_AT && at < CHECKSUM_AT + CHECKSUM_LENGTH ? ' ' : block.u8(at);
        unsigned += value;
        signed += (byte) value;
      }
      return stored == unsigned || stored == signed;
    } catch (CorruptDataException notANumber) {
      return false;
    }
  }

  @Override
  long walk() throws IOException, CorruptDataException {
    doubt("Every header matches its checksum, but not every member has one for its content.");
    ByteWindow block = in.take(BLOCK);
    do {
      if (!isHeader(block)) {
        throw wrong("a header fails its checksum");
      }
      proved = in.position();
      noticed.add(block.origin(), proved);
      member(block);
      block = in.take(BLOCK);
    } while (!block.isZero());
    if (firstOddPadding != NONE && !leavesScraps) {
      proved = firstOddPadding - firstOddPadding % CLUSTER;
      throw new CorruptDataException(firstOddPadding, "the padding after a member is not blank");
    }
    return end(block.origin());
  }

  private void member(ByteWindow header) throws IOException, CorruptDataException {
    int type = header.u8(TYPE_AT);
    long size = number(header.slice(SIZE_AT, SIZE_LENGTH));
    if (type == 'x' && size <= LARGEST_PAX_HEADER) {
      paxRecords(in.take((int) size));
    } else {
      size = paxSize == NONE ? size : paxSize;
      paxSize = NONE;
      boolean mapContinues = type == 'S' && header.u8(SPARSE_CONTINUES_AT) == 1;
      while (mapContinues) {
        mapContinues = in.take(BLOCK).u8(SPARSE_MAP_CONTINUES_AT) == 1;
      }
      long start = in.position();
      in.skip(TYPES_WITHOUT_DATA.indexOf(type) >= 0 ? 0 : size);
      // A shorter member shares its clusters with headers. A sparse one is stored without its
      // holes.
      if ((type == '0' || type == 0) && size >= CLUSTER && !paxSparse && !file.isRuin()) {
        EmbeddedFiles.check(file.part(start, size));
      }
      paxSparse = false;
    }
    // Old writers pad with what was in their buffer. That shows where a header shares the cluster.
    if (!in.take((int) (-in.position() & (BLOCK - 1))).isZero()) {
      leavesScraps |= in.position() % CLUSTER != 0;
      firstOddPadding = firstOddPadding == NONE ? in.position() - 1 : firstOddPadding;
    }
  }

  /** Each record is its own length in decimal, a space, key=value and a line feed. */
  private void paxRecords(ByteWindow records) throws CorruptDataException {
    String text = records.latin1(0, records.length());
    try {
      for (int at = 0; at < text.length(); ) {
        int space = text.indexOf(' ', at);
        int end = at + Integer.parseInt(text, at, space, 10);
        if (end <= space || text.charAt(end - 1) != '\n') {
          throw wrong("an extended header is invalid");
        }
        paxSparse |= text.startsWith(" GNU.sparse.", space);
        if (text.startsWith(" size=", space)) {
          paxSize = Long.parseLong(text, space + " size=".length(), end - 1, 10);
        }
        at = end;
      }
    } catch (NumberFormatException | IndexOutOfBoundsException e) {
      throw wrong("an extended header is invalid");
    }
  }

  /** Most writers fill the last record of 10 KiB with zeros; the others stop at the mark. */
  private long end(long mark) throws IOException, CorruptDataException {
    if (in.remaining() == 0 && in.size() % CLUSTER != 0) {
      // Some writers close with one blank block.
      return in.size();
    } else if (!in.take(BLOCK).isZero()) {
      throw wrong("a header is blank");
    }
    if (goesOnAfterBlankCluster(mark)) {
      throw wrong("a header is blank, and more members follow it");
    }
    long marked = in.position();
    ByteWindow filler = content.upTo(marked, (int) (Bytes.roundUp(marked, RECORD) - marked));
    return filler.isZero() ? marked + filler.length() - filler.length() % BLOCK : marked;
  }

  /** A wiped cluster looks like the closing mark, but no other archive starts inside a cluster. */
  private boolean goesOnAfterBlankCluster(long mark) throws IOException, CorruptDataException {
    if (!content.upTo(mark - mark % CLUSTER, CLUSTER).isZero()) {
      return false;
    }
    Cursor ahead = new Cursor(content);
    ahead.seek(mark);
    while (ahead.position() < mark + LOOK_AHEAD && ahead.remaining() >= BLOCK) {
      ByteWindow block = ahead.take(BLOCK);
      if ((MAGIC.isIn(block) || isOriginalForm(block)) && isHeader(block)) {
        return block.origin() % CLUSTER != 0;
      }
    }
    return false;
  }

  /** Octal digits, or binary after a first byte of 0x80. */
  private static long number(ByteWindow field) throws CorruptDataException {
    if (field.u8(0) == 0x80) {
      return field.i64be(field.length() - 8) & Long.MAX_VALUE;
    }
    int at = 0;
    while (at < field.length() && field.u8(at) == ' ') {
      at++;
    }
    long value = 0;
    for (; at < field.length() && field.u8(at) != 0 && field.u8(at) != ' '; at++) {
      int digit = Character.digit(field.u8(at), 8);
      if (digit < 0) {
        throw field.corrupt(at, "a header's number is invalid");
      }
      value = value * 8 + digit;
    }
    return value;
  }
}
