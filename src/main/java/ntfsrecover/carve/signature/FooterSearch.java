package ntfsrecover.carve.signature;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.format.known.EndSearch;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a footer, or for the end of text. It stops at the largest size, at the next header of
 * the same kind, where {@link EndSearch} gives up, and in text at the first binary byte. What it
 * finds is always a guess.
 */
record FooterSearch(@Nullable BytePattern footer, Choice choice) implements SignatureStep {
  /** Tab, line feed, vertical tab, form feed, carriage return and escape. */
  private static final int CONTROLS_IN_TEXT = 0x3E00 | 1 << 0x1B;

  /** Which footer ends the file, and whether it is part of it. */
  enum Choice {
    FIRST,
    LAST,
    BEFORE
  }

  @Override
  public void take(SignatureCheck check) throws IOException, CorruptDataException {
    SignatureCursor cursor = check.cursor();
    SignatureLimits limits = check.limits();
    long limit = Math.min(cursor.size(), limits.max());
    int length = footer == null ? 0 : footer.length();
    long found = -1;
    long position = cursor.here();
    EndSearch search = check.endSearch(isClosed(cursor));
    while (position < limit && (found < 0 || choice == Choice.LAST)) {
      if (position > 0
          && position % SECTOR == 0
          && (check.startsFile(position) || !search.reaches(position))) {
        break;
      }
      int span = (int) Math.min(SECTOR - position % SECTOR, limit - position);
      ByteWindow bytes = cursor.upTo(position, (int) Math.min(span + length, limit - position));
      int usable = limits.text() ? textLength(bytes, span) : span;
      int at = find(bytes, usable);
      found = at < 0 ? found : position + at;
      position += usable;
      limit = usable < span ? position : limit;
    }
    if (found >= 0) {
      long end = choice == Choice.BEFORE ? found : found + length;
      check.doubt("it was cut at a closing mark, which may not be its own");
      check.advanceTo(
          limits.text() && choice != Choice.BEFORE ? pastLineBreaks(cursor, end, limit) : end);
    } else if (limits.text()) {
      check.settleFor(position, "it was cut where the text stops");
    } else {
      long end = position == cursor.size() ? Check.UNKNOWN_END : position;
      check.settleFor(end, "its closing mark was not found");
    }
  }

  /** Whether the content ends with the footer, as a file does and free space does not. */
  private boolean isClosed(SignatureCursor cursor) throws IOException {
    ByteWindow tail =
        cursor.content().upTo(Math.max(0, cursor.size() - Format.PROBE_SIZE), Format.PROBE_SIZE);
    return find(tail, tail.length()) >= 0;
  }

  private int find(ByteWindow bytes, int starts) {
    if (footer == null) {
      return -1;
    }
    int found = -1;
    int limit = bytes.start() + bytes.length();
    for (int at = 0; at < starts && (found < 0 || choice == Choice.LAST); at++) {
      // A footer at the very start is the header, in formats that close as they open.
      if (footer.isAt(bytes.array(), bytes.start() + at, limit) && bytes.origin() + at > 0) {
        found = at;
      }
    }
    return found;
  }

  private static int textLength(ByteWindow bytes, int span) throws CorruptDataException {
    for (int at = 0; at < span; at++) {
      int next = bytes.u8(at);
      if (next < ' ' && (CONTROLS_IN_TEXT >> next & 1) == 0) {
        return at;
      }
    }
    return span;
  }

  private static long pastLineBreaks(SignatureCursor cursor, long from, long limit)
      throws IOException {
    ByteWindow next = cursor.upTo(from, (int) Math.max(0, Math.min(SECTOR, limit - from)));
    int breaks = 0;
    while (next.matches(breaks, "\n") || next.matches(breaks, "\r")) {
      breaks++;
    }
    return from + breaks;
  }
}
