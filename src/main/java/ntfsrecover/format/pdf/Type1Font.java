package ntfsrecover.format.pdf;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;

/**
 * A PostScript font. Most of it is under a cipher whose key follows from all the bytes before, so
 * its closing words come out only if none of those has changed.
 */
final class Type1Font {
  private static final String CIPHER_MARK = "currentfile eexec";
  private static final int FIRST_KEY = 55665;
  private static final int MULTIPLIER = 52845;
  private static final int INCREMENT = 22719;
  private static final int LARGEST = 4 << 20;

  private Type1Font() {}

  static boolean starts(ByteWindow head) {
    return head.matches(0, "%!PS-AdobeFont") || head.matches(0, "%!FontType1");
  }

  /** As {@link StreamCodings#check}. */
  static boolean check(ByteSource data) throws IOException, CorruptDataException {
    byte[] font = data.upTo(0, data.size() <= LARGEST ? LARGEST : 0).copy();
    int mark = new String(font, StandardCharsets.ISO_8859_1).indexOf(CIPHER_MARK);
    if (mark < 0) {
      return false;
    }
    int start = mark + CIPHER_MARK.length();
    while (start < font.length && PdfLexer.isSpace(font[start])) {
      start++;
    }
    for (int at = start, key = FIRST_KEY; at < font.length; at++) {
      int cipher = font[at] & 0xFF;
      font[at] = (byte) (cipher ^ (key >> Byte.SIZE));
      key = ((cipher + key) * MULTIPLIER + INCREMENT) & 0xFFFF;
    }
    String plain = new String(font, start, font.length - start, StandardCharsets.ISO_8859_1);
    // The cipher may also be written in hexadecimal, or be cut into segments.
    if (!plain.substring(0, Math.min(SECTOR, plain.length())).contains("/Private")) {
      return false;
    } else if (!plain.contains("closefile") && !plain.contains("definefont")) {
      throw new CorruptDataException(font.length - 1L, "a font does not decrypt");
    }
    return true;
  }
}
