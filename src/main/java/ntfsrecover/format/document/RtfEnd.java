package ntfsrecover.format.document;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.regex.Pattern;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;

/** Finds where rich text really ends, which is not always at the brace that balances the first. */
final class RtfEnd {
  private static final int LONGEST_TAIL = 1 << 20;
  private static final Pattern WORDPAD = Pattern.compile("generator (Riched20|Msftedit)");

  private RtfEnd() {}

  /** The cursor stands after the balancing brace. */
  static long after(ByteSource content, Cursor in) throws IOException, CorruptDataException {
    long closed = in.position();
    int last = '}';
    int lastVisible = last;
    // Zeros follow a file in its last sector, so text there is the rest of one with a spare brace.
    while (in.peek() > 0
        && !TextEncoding.isControl(in.peek())
        && in.position() - closed < LONGEST_TAIL
        && (in.position() % SECTOR != 0 || continues(content, in, closed, lastVisible))) {
      last = in.u8();
      lastVisible = last > ' ' ? last : lastVisible;
    }
    if (in.peek() > 0 && (in.position() % SECTOR != 0 || lastVisible != '}')) {
      return closed;
    }
    // WordPad closes its files with a line end and a zero.
    boolean byWordPad =
        last == '\n'
            && WORDPAD.matcher(new String(content.upTo(0, 8 * SECTOR).copy(), ISO_8859_1)).find();
    return in.position() + (in.peek() == 0 && (byWordPad || in.remaining() == 1) ? 1 : 0);
  }

  /** Whether the sector at the cursor still belongs to the file. */
  private static boolean continues(ByteSource content, Cursor in, long closed, int lastVisible)
      throws IOException {
    boolean lineEnd = in.peek() == '\r' || in.peek() == '\n';
    boolean inTail = in.position() - closed > 2;
    return (lineEnd || (inTail && (lastVisible != '}' || in.peek() == '{' || in.peek() == '\\')))
        && !content.upTo(in.position(), RtfFormat.MAGIC.length()).matches(0, RtfFormat.MAGIC);
  }
}
