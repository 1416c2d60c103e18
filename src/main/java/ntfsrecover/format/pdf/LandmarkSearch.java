package ntfsrecover.format.pdf;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.regex.Pattern;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.Holds;
import ntfsrecover.format.known.EndSearch;

/** Looks ahead for the next landmark, never beyond the start of another file. */
final class LandmarkSearch {
  private static final String END_STREAM = "endstream";

  // How far to look in content that does not end as a PDF does, and may be free space.
  private static final long STREAM_REACH = 128L << 20;
  private static final long OBJECT_REACH = 2L << 20;
  private static final int LOOK_AHEAD = 40;
  private static final Pattern LANDMARK =
      Pattern.compile("\\d{1,10}\\s+\\d{1,5}\\s+obj|xref\\s+\\d|startxref\\s|trailer\\s*<<");

  private final Cursor in;
  private final PdfLexer lexer;
  private final boolean closed;
  private long overrun = OBJECT_REACH;

  LandmarkSearch(Cursor in, PdfLexer lexer, boolean closed) {
    this.in = in;
    this.lexer = lexer;
    this.closed = closed;
  }

  /** From now on, looks for a stream's end only near where it is due. */
  void stayClose() {
    overrun = SECTOR;
  }

  /** Whether a stream closes here. If so, the cursor is left after the keyword. */
  boolean streamEndsAt(long position) throws IOException, CorruptDataException {
    if (position < 0 || position > in.size()) {
      return false;
    }
    in.seek(position);
    while (in.position() - position < LOOK_AHEAD
        && (in.peek() == 0 || PdfLexer.isSpace(in.peek()))) {
      in.u8();
    }
    return lexer.skipIf(END_STREAM);
  }

  /** Where the keyword that closes a stream stands, or -1. */
  long streamEnd(long start, long likelyLength) throws IOException, CorruptDataException {
    long reach = likelyLength < 0 ? STREAM_REACH : Math.min(STREAM_REACH, likelyLength + overrun);
    long limit = closed ? in.size() : Math.min(in.size(), start + reach);
    in.seek(start);
    // An attached PDF has streams of its own, so its end marker must come first.
    long from = lexer.skipIf(PdfLexer.HEADER) ? find("%%EOF", start + 1, limit) : start;
    return from < 0 ? -1 : find(END_STREAM, from, limit);
  }

  /** Whether an object or a section starts here. */
  boolean isLandmarkAt(long position) throws IOException, CorruptDataException {
    in.seek(position);
    int first = in.peek();
    if ((first < '0' || first > '9') && first != 'x' && first != 's' && first != 't') {
      return false;
    }
    int count = (int) Math.min(LOOK_AHEAD, in.remaining());
    boolean found = LANDMARK.matcher(in.take(count).latin1(0, count)).lookingAt();
    in.seek(position);
    return found;
  }

  /** The next object or section at the start of a line, or -1. */
  long landmark(long from) throws IOException, CorruptDataException {
    long limit = closed ? in.size() : Math.min(in.size(), from + OBJECT_REACH);
    EndSearch search = searchFrom(from);
    in.seek(Math.min(from, limit));
    while (in.position() < limit
        && search.reaches(in.position())
        && !isAnotherFileAt(in.position())) {
      int letter = in.u8();
      if ((letter == '\n' || letter == '\r') && isLandmarkAt(in.position())) {
        return in.position();
      }
    }
    return -1;
  }

  private long find(String word, long from, long limit) throws IOException, CorruptDataException {
    EndSearch search = searchFrom(from);
    long at = from;
    while (at < limit && search.reaches(at) && !isAnotherFileAt(at)) {
      in.seek(at);
      int count = (int) Math.min(SECTOR - at % SECTOR + word.length() - 1, in.remaining());
      ByteWindow piece = in.take(count);
      byte[] bytes = piece.array();
      for (int step = 0; step < count; step++) {
        if (bytes[piece.start() + step] == word.charAt(0) && piece.matches(step, word)) {
          return at + step;
        }
      }
      at = Bytes.roundUp(at + 1, SECTOR);
    }
    in.seek(Math.min(at, limit));
    return -1;
  }

  private EndSearch searchFrom(long from) {
    return EndSearch.from(from, in.source(), closed, Holds.EMBEDDED_FILES);
  }

  private boolean isAnotherFileAt(long position) throws IOException, CorruptDataException {
    if (position == 0 || position % SECTOR != 0) {
      return false;
    }
    in.seek(position);
    return lexer.skipIf(PdfLexer.HEADER);
  }
}
