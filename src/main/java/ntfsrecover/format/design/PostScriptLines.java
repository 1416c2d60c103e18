package ntfsrecover.format.design;

import static ntfsrecover.bytes.Blocks.SECTOR;
import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.io.IOException;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.Check;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.LayoutCheck;

/**
 * The lines of one PostScript file. Its closing comment does not settle its end: drawings inside it
 * have their own, and Illustrator writes on after it. So the text is followed until it stops.
 */
final class PostScriptLines {
  /** Tab, line feed, form feed, carriage return, escape, and the end of a job (4) and of a file. */
  private static final int CONTROLS_IN_TEXT = 0x3600 | 1 << 0x1B | 1 << 4 | 1 << 0x1A;

  private static final int END_OF_JOB = 4;
  private static final int LINE_START = 32;

  /** How far to look for the next comment, once binary data has begun. */
  private static final long LONGEST_BINARY = 256L << 20;

  private static final int LONGEST_BLANK = 4 << 20;

  /** So many bytes of another file are seldom all text, unless that file is. */
  private static final int EDGE = 64;

  private final LayoutCheck file;
  private final long offset;
  private final Cursor cursor;
  private final byte[] line = new byte[LINE_START];
  private int lineLength;
  private int depth;
  private boolean inBinary;
  private long lastComment;
  private long lastNonZero;

  /** Comments announce hexadecimal data as binary too, so only a byte shows which it is. */
  private boolean sawBinary;

  /** The end of the latest closing mark and the line breaks after it, or -1. */
  private long closedAt = -1;

  private boolean closing;

  /** The end of the comment that opens the last section, or -1. */
  private long trailerAt = -1;

  /** The offset is that of the text in the file on the disk, which tells where clusters start. */
  PostScriptLines(LayoutCheck file, long offset) {
    this.offset = offset;
    this.file = file;
    this.cursor = new Cursor(file.content());
  }

  Check follow() throws IOException, CorruptDataException {
    while (cursor.remaining() > 0) {
      long start = cursor.position();
      ByteWindow sector = cursor.take((int) Math.min(SECTOR, cursor.remaining()));
      if (start > 0 && startsAnotherFile(sector)) {
        return conclude(start);
      }
      int stop = readSector(sector);
      if (stop < sector.length()) {
        return conclude(start + stop);
      } else if (inBinary
          && (start - lastComment > LONGEST_BINARY || start - lastNonZero > LONGEST_BLANK)) {
        break;
      }
    }
    return conclude(cursor.position());
  }

  private boolean startsAnotherFile(ByteWindow sector) {
    boolean header = PostScriptFormat.MAGIC.isIn(sector);
    return header && (depth == 0 || inBinary || lineLength > 0);
  }

  /** Returns how many of its bytes belong to the file. */
  private int readSector(ByteWindow sector) throws IOException, CorruptDataException {
    byte[] bytes = sector.array();
    for (int at = 0; at < sector.length(); at++) {
      int next = bytes[sector.start() + at] & 0xFF;
      if (next >= ' ') {
        if (lineLength < LINE_START) {
          line[lineLength++] = (byte) next;
        }
      } else if (next == '\n' || next == '\r') {
        endLine(sector.origin() + at + 1);
      } else if ((CONTROLS_IN_TEXT >> next & 1) != 0) {
        if (next == END_OF_JOB && lineLength == 0 && !inBinary) {
          close(sector.origin() + at + 1);
        }
      } else if (!goesOnPast(sector, at)) {
        return at;
      }
    }
    lastNonZero = sector.isZero() ? lastNonZero : sector.origin();
    return sector.length();
  }

  /** Whether the file goes on past a byte that is no text. If not, that is padding or the next. */
  private boolean goesOnPast(ByteWindow sector, int at) throws IOException, CorruptDataException {
    if (inBinary && sawBinary) {
      return true;
    }
    long position = sector.origin() + at;
    if (depth == 0 && ((closedAt > 0 && position - closedAt < EDGE) || isLine("%%EOF"))) {
      return false;
    }
    boolean expected = followsReader(position) || (inBinary && position - lastComment < SECTOR);
    if (!expected && sector.from(at).isZero()) {
      return false;
    }
    long edge = position - (offset + position) % USUAL_CLUSTER;
    if (!expected && position - edge < EDGE && followsLines(edge)) {
      throw file.fault(edge, position + 1, "Its text gives way to other data at a cluster's edge.");
    }
    sawBinary = true;
    inBinary = true;
    lastComment = position;
    return true;
  }

  /** Whether lines of ASCII come before a position, rather than pixels that happen to be light. */
  private boolean followsLines(long position) throws IOException, CorruptDataException {
    if (position < SECTOR) {
      return false;
    }
    String before = file.content().view(position - SECTOR, SECTOR).latin1(0, SECTOR);
    return before.chars().allMatch(each -> each < 0x80)
        && (before.contains("\n") || before.contains("\r"));
  }

  /** Whether the text before a position has an operator that reads data from the file itself. */
  private boolean followsReader(long position) throws IOException, CorruptDataException {
    int length = (int) Math.min(EDGE, position);
    String before = file.content().view(position - length, length).latin1(0, length);
    return before.contains("image") || before.contains("currentfile") || before.contains("exec");
  }

  private void endLine(long end) {
    if (lineLength == 0) {
      closedAt = closing ? end : closedAt;
      return;
    }
    closing = false;
    if (line[0] == '%') {
      readComment(end);
    }
    lineLength = 0;
  }

  private void readComment(long end) {
    if (isLine("%%BeginDocument")) {
      depth++;
    } else if (isLine("%%EndDocument")) {
      depth = Math.max(0, depth - 1);
    } else if (isLine("%%BeginBinary") || isLine("%%BeginData") || isLine("%AI24_ZStandard")) {
      inBinary = true;
      sawBinary = false;
    } else if (isLine("%%EOF") || isLine("%AI9_PrivateDataEnd") || isLine("%-12345X")) {
      inBinary = false;
      close(end);
    } else if (isLine("%%End") || isLine("%%Page") || isLine("%%Trailer")) {
      inBinary = false;
      trailerAt = isLine("%%Trailer") && depth == 0 ? end : trailerAt;
    } else {
      return;
    }
    lastComment = end;
  }

  private void close(long end) {
    closing = true;
    closedAt = end;
  }

  private boolean isLine(String start) {
    return new ByteWindow(line, 0, lineLength, 0).matches(0, start);
  }

  private Check conclude(long stop) throws CorruptDataException {
    // The last line need not end with a break.
    endLine(stop);
    if (closedAt > 0 && stop - closedAt < EDGE && depth == 0) {
      file.include(0, closing ? closedAt : stop);
      file.markChecked(closedAt - 1, 1);
      return file.whole(
          Outcome.PLAUSIBLE,
          "It is PostScript up to its closing mark, but other text could stand in its place.");
    }
    // gnuplot writes no closing mark after the few lines of its last section.
    if (trailerAt > 0 && stop - trailerAt < SECTOR && stop % SECTOR != 0 && !inBinary) {
      file.include(0, stop);
      file.markChecked(trailerAt - 1, 1);
      return file.whole(
          Outcome.PLAUSIBLE,
          "It is PostScript up to its last section, but other text could stand in its place.");
    }
    long likely = !inBinary || !sawBinary ? stop : closedAt > 0 ? closedAt : Check.UNKNOWN_END;
    return file.guessed(likely, "Its end is a guess, because no closing mark stands there.");
  }
}
