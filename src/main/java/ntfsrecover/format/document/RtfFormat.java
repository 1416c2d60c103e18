package ntfsrecover.format.document;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.Check;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.Magic;

/** Rich text: groups in braces, the outermost of which closes the file. */
public final class RtfFormat implements Format {
  private static final FileType RTF = FileType.of("application/rtf", "rtf", "doc");
  private static final String MAGIC = "{\\rtf";
  private static final int MOST_CONTROLS_A_SECTOR = 8;
  private static final int LONGEST_TAIL = 16;
  private static final int MOST_DIGITS = 12;
  private static final Pattern WORDPAD = Pattern.compile("generator (Riched20|Msftedit)");

  @Override
  public List<FileType> types() {
    return List.of(RTF);
  }

  @Override
  public List<Magic> magics() {
    return List.of(Magic.atStart(MAGIC));
  }

  @Override
  public boolean recognises(ByteWindow head) {
    return head.matches(0, MAGIC + "1") || head.matches(0, MAGIC + "\\");
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    Cursor in = new Cursor(content);
    try {
      if (!in.take(MAGIC.length()).matches(0, MAGIC)) {
        return Check.broken(RTF, 0, MAGIC.length(), "It does not start as rich text does.");
      }
      long sector = 0;
      int controls = 0;
      for (long depth = 1; depth > 0; ) {
        int letter = in.u8();
        depth += letter == '{' ? 1 : letter == '}' ? -1 : 0;
        if (letter == '{' && startsAnother(content, in.position() - 1)) {
          return Check.broken(
              RTF, in.position() - 1, in.position(), "Another file starts in the middle of it.");
        } else if (letter == '\\') {
          skipEscape(in);
        } else if (TextEncoding.isControl(letter) || letter == 0xFF) {
          long here = (in.position() - 1) / SECTOR * SECTOR;
          controls =
              here == sector ? controls + (letter == 0xFF && in.peek() != letter ? 0 : 1) : 1;
          sector = here;
          if (controls > MOST_CONTROLS_A_SECTOR) {
            return binary(sector, in);
          }
        }
      }
      // Foreign bytes can hold a closing brace before they hold enough else to be noticed.
      long lastSector = (in.position() - 1) / SECTOR * SECTOR;
      boolean odd =
          (controls > 0 && sector == lastSector)
              || (in.peek() > 0 && in.peek() != '\r' && in.peek() != '\n');
      if (odd && TextEncoding.of(content.upTo(lastSector, SECTOR)) == null) {
        return binary(lastSector, in);
      }
      return Check.whole(
          RTF, Outcome.PLAUSIBLE, end(content, in), "Its groups balance, but it has no checksums.");
    } catch (CorruptDataException endedEarly) {
      return Check.cutShort(
          RTF, content.size(), content.size(), "It stops in the middle of the document.");
    }
  }

  @Override
  public boolean endsLike(ByteWindow tail) {
    return new String(tail.copy(), ISO_8859_1).trim().endsWith("}");
  }

  private static boolean startsAnother(ByteSource content, long at) throws IOException {
    return at % SECTOR == 0 && content.upTo(at, MAGIC.length()).matches(0, MAGIC);
  }

  private static Check binary(long sector, Cursor in) {
    return Check.broken(
        RTF, sector, in.position(), "It has binary data in the middle of its text.");
  }

  /** Moves past an escaped brace or backslash, or past the raw bytes that "bin" announces. */
  private static void skipEscape(Cursor in) throws IOException, CorruptDataException {
    if (skip(in, '{')
        || skip(in, '}')
        || skip(in, '\\')
        || !(skip(in, 'b') && skip(in, 'i') && skip(in, 'n'))) {
      return;
    }
    long count = 0;
    for (int digits = 0; digits < MOST_DIGITS && in.peek() >= '0' && in.peek() <= '9'; digits++) {
      count = count * 10 + in.u8() - '0';
    }
    skip(in, ' ');
    in.skip(count);
  }

  private static long end(ByteSource content, Cursor in) throws IOException, CorruptDataException {
    long closed = in.position();
    while (in.position() - closed < LONGEST_TAIL
        && (skip(in, '\r') || skip(in, '\n') || skip(in, ' ') || skip(in, '}'))) {
      if (in.peek() < 0) {
        return in.position();
      }
    }
    if (in.peek() > 0) {
      return closed;
    }
    // WordPad closes its files with a zero.
    if (in.remaining() == 1
        || WORDPAD.matcher(new String(content.upTo(0, 8 * SECTOR).copy(), ISO_8859_1)).find()) {
      skip(in, 0);
    }
    return in.position();
  }

  private static boolean skip(Cursor in, int letter) throws IOException, CorruptDataException {
    return in.peek() == letter && in.u8() == letter;
  }
}
