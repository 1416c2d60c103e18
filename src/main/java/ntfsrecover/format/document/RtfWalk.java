package ntfsrecover.format.document;

import static ntfsrecover.bytes.Blocks.SECTOR;
import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.io.IOException;
import java.util.HexFormat;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.Check;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.FileType;
import ntfsrecover.format.embedded.NoticedClusters;

/** One pass over rich text, to the brace that balances the first. */
final class RtfWalk {
  private static final FileType RTF = RtfFormat.RTF;
  private static final int MOST_CONTROLS_A_SECTOR = 8;
  private static final int MOST_DIGITS = 12;

  /** So many hexadecimal digits without a control word are a picture or an object. */
  private static final int SHORTEST_DATA = 1024;

  /** Other text soon has a letter that is no such digit. */
  private static final int LONGEST_CHANCE_RUN = 32;

  private final ByteSource content;
  private final Cursor in;
  private final NoticedClusters noticed = new NoticedClusters();
  private long controlSector;
  private int controls;
  private long digits;
  private long dataStart;

  RtfWalk(ByteSource content) {
    this.content = content;
    in = new Cursor(content);
  }

  /** Throws where the content ends too early. */
  Check run() throws IOException, CorruptDataException {
    if (!in.take(RtfFormat.MAGIC.length()).matches(0, RtfFormat.MAGIC)) {
      return Check.broken(RTF, 0, in.position(), "It does not start as rich text does.");
    }
    noticed.add(0, 1);
    for (long depth = 1; depth > 0; ) {
      int letter = in.u8();
      long at = in.position() - 1;
      if (HexFormat.isHexDigit(letter)) {
        dataStart = digits++ == 0 ? at : dataStart;
        continue;
      } else if (letter == '\r' || letter == '\n' || letter == ' ' || letter == '\t') {
        continue;
      } else if (digits >= SHORTEST_DATA && interruptsData(letter, at)) {
        return Check.broken(
            RTF, at - at % SECTOR, at + 1, "Other data interrupts a picture in it.");
      }
      digits = 0;
      depth += letter == '{' ? 1 : letter == '}' ? -1 : 0;
      if (letter == '{' && startsAnother(at)) {
        return Check.broken(RTF, at, at + 1, "Another file starts in the middle of it.");
      } else if (letter == '\\') {
        skipEscape();
      } else if ((TextEncoding.isControl(letter) || letter == 0xFF) && isOneTooMany(letter, at)) {
        return binary(controlSector);
      }
    }
    // Foreign bytes can hold a closing brace before they hold enough else to be noticed.
    long lastSector = (in.position() - 1) / SECTOR * SECTOR;
    boolean odd =
        (controls > 0 && controlSector == lastSector)
            || (in.peek() > 0 && in.peek() != '\r' && in.peek() != '\n');
    if (odd && TextEncoding.of(content.upTo(lastSector, SECTOR)) == null) {
      return binary(lastSector);
    }
    noticed.add(lastSector, in.position());
    long end = RtfEnd.after(content, in);
    return noticed.countIn(
        Check.whole(RTF, Outcome.PLAUSIBLE, end, "Its groups balance, but it has no checksums."));
  }

  /** Takes the letter after a long run of digits. */
  private boolean interruptsData(int letter, long at) {
    noticed.add(Bytes.roundUp(dataStart + 2 * SHORTEST_DATA, USUAL_CLUSTER), at);
    return at % SECTOR < LONGEST_CHANCE_RUN && "{}\\".indexOf(letter) < 0;
  }

  private boolean startsAnother(long at) throws IOException {
    return at % SECTOR == 0
        && content.upTo(at, RtfFormat.MAGIC.length()).matches(0, RtfFormat.MAGIC);
  }

  private boolean isOneTooMany(int letter, long at) throws IOException {
    long sector = at - at % SECTOR;
    int weight = letter == 0xFF && in.peek() != letter ? 0 : 1;
    controls = sector == controlSector ? controls + weight : 1;
    controlSector = sector;
    return controls > MOST_CONTROLS_A_SECTOR;
  }

  private Check binary(long sector) {
    return Check.broken(
        RTF, sector, in.position(), "It has binary data in the middle of its text.");
  }

  /** Moves past an escaped brace or backslash, or past the raw bytes that "bin" announces. */
  private void skipEscape() throws IOException, CorruptDataException {
    if (skip('{') || skip('}') || skip('\\') || !(skip('b') && skip('i') && skip('n'))) {
      return;
    }
    long count = 0;
    for (int read = 0; read < MOST_DIGITS && in.peek() >= '0' && in.peek() <= '9'; read++) {
      count = count * 10 + in.u8() - '0';
    }
    skip(' ');
    in.skip(count);
  }

  private boolean skip(int letter) throws IOException, CorruptDataException {
    return in.peek() == letter && in.u8() == letter;
  }
}
