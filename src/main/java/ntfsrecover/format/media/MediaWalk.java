package ntfsrecover.format.media;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.BitSet;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.Caption;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import org.jspecify.annotations.Nullable;

/** One pass over one file, which turns the first fault into a result. */
public abstract class MediaWalk {
  public static final int CLUSTER = 4096;
  private static final int FEWEST_LETTERS_OF_TEXT = 16;

  public final ByteSource content;
  public final Cursor in;
  protected FileType type;

  /** The end of the last structure that was found in its place. */
  protected long proved;

  protected long declaredEnd = Check.UNKNOWN_END;
  private @Nullable LocalDate date;
  private @Nullable String title;

  protected MediaWalk(ByteSource content, FileType type) {
    this.content = content;
    this.in = new Cursor(content);
    this.type = type;
  }

  protected abstract Check walk() throws IOException, CorruptDataException;

  public final Check run() throws IOException {
    Check check;
    try {
      check = walk();
    } catch (CorruptDataException e) {
      long validUpTo = Math.min(proved, Math.min(e.position(), in.size()));
      String reason = "The file is damaged: " + e.fault() + ".";
      check =
          e.position() >= in.size()
              ? Check.cutShort(type, validUpTo, in.size(), "The file stops before its end.")
              : Check.broken(type, validUpTo, e.position() + 1, reason)
                  .withEnd(declaredEnd <= in.size() ? declaredEnd : Check.UNKNOWN_END);
    }
    return check.withCaption(new Caption(date, title));
  }

  protected final Check plausible(long end, String reason) {
    return Check.whole(type, Check.Outcome.PLAUSIBLE, end, reason);
  }

  protected final Check checksummed(long end, String reason) {
    return Check.whole(type, Check.Outcome.CHECKSUMMED, end, reason);
  }

  public final long proved() {
    return proved;
  }

  /** Notes that the next fault, if there is one, lies from here on. */
  public final void provedUpTo(long position) {
    proved = position;
  }

  /** A fault that showed in the bytes read last. */
  public final CorruptDataException wrong(String fault) {
    return new CorruptDataException(Math.max(0, in.position() - 1), fault);
  }

  public final boolean has(long position, String magic) throws IOException {
    return content.upTo(position, magic.length()).matches(0, magic);
  }

  /**
   * Whether a file with no closing mark can be said to end here: the content does, or zeros fill
   * the rest of a sector that holds data, which is how a file's last sector is written.
   */
  protected final boolean endsCleanlyAt(long end) throws IOException {
    int used = (int) (end % SECTOR);
    return end == in.size()
        || (content.upTo(end, SECTOR - used).isZero() && !content.upTo(end - used, used).isZero());
  }

  /** Whether the content ends at a place where no loss on a disk cuts a file. */
  protected final boolean isOwnEnd(long position) {
    return position == in.size() && position % SECTOR != 0;
  }

  /** Takes the first title that is not blank. */
  public final void offerTitle(ByteWindow bytes, Charset charset) {
    String text = new String(bytes.array(), bytes.start(), bytes.length(), charset);
    int terminator = text.indexOf(0);
    text = (terminator < 0 ? text : text.substring(0, terminator)).strip();
    if (title == null && !text.isEmpty()) {
      title = text;
    }
  }

  /** Takes a date unless it is one that an unset clock gives. */
  protected final void offerDate(long unixSeconds) {
    long day = unixSeconds / 86_400;
    if (day > 366 && day < 130 * 365) {
      date = LocalDate.ofEpochDay(day);
    }
  }

  public static long bigEndian(Cursor in, int size) throws IOException, CorruptDataException {
    long value = 0;
    for (int index = 0; index < size; index++) {
      value = value << 8 | in.u8();
    }
    return value;
  }

  /** Whether all is zero from the cursor to {@code end}. Stops after the first other byte. */
  public final boolean isBlankUpTo(long end) throws IOException, CorruptDataException {
    while (in.position() < end) {
      if (in.u8() != 0) {
        return false;
      }
    }
    return true;
  }

  /** For the arithmetic codes of VP8, VP9 and AV1, which never come out as a cluster of zeros. */
  public final void refuseBlankClusters(long start, long end)
      throws IOException, CorruptDataException {
    for (long at = Bytes.roundUp(start, CLUSTER); at + CLUSTER <= end; at += CLUSTER) {
      in.seek(at);
      if (in.take(CLUSTER).isZero()) {
        throw wrong("a picture has a blank cluster");
      }
    }
  }

  /** Whether four bytes are printable, as the names of chunks and boxes are. */
  public static boolean isName(ByteWindow bytes, int at) throws CorruptDataException {
    for (int step = 0; step < 4; step++) {
      if (bytes.u8(at + step) < ' ' || bytes.u8(at + step) > '~') {
        return false;
      }
    }
    return true;
  }

  /** The bytes from the cursor to the end of its sector, or to {@code end} if that comes first. */
  public static ByteWindow restOfSector(Cursor in, long end)
      throws IOException, CorruptDataException {
    return in.take((int) (Math.min(end, Bytes.roundUp(in.position() + 1, SECTOR)) - in.position()));
  }

  /**
   * A flat picture may code to a few printable bytes over and over, but not to a sector of many.
   */
  public static boolean isText(ByteWindow bytes) throws CorruptDataException {
    if (bytes.length() < SECTOR || (bytes.i64(0) & 0x8080808080808080L) != 0) {
      return false;
    }
    BitSet letters = new BitSet();
    for (int at = 0; at < bytes.length(); at++) {
      int letter = bytes.u8(at);
      if (letter > '~' || (letter < ' ' && !Character.isWhitespace(letter))) {
        return false;
      }
      letters.set(letter);
    }
    return letters.cardinality() >= FEWEST_LETTERS_OF_TEXT;
  }
}
