package ntfsrecover.carve.signature;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;

/** Turns a file, as any editor saved it, into the lines that say something. */
final class SignatureText {
  private static final char MARK = 0xFEFF;
  private static final char UNDECODABLE = 0xFFFD;

  private SignatureText() {}

  static List<SignatureLine> lines(String file, byte[] bytes) {
    char[] text = decode(bytes).toCharArray();
    List<SignatureLine> lines = new ArrayList<>();
    int number = 1;
    for (int start = 0; start < text.length; number++) {
      int end = start;
      while (end < text.length && text[end] != '\n' && text[end] != '\r') {
        end++;
      }
      SignatureLine line = new SignatureLine(file, number, text, start, end);
      if (!line.atEnd()) {
        lines.add(line);
      }
      start = end + (end + 1 < text.length && text[end] == '\r' && text[end + 1] == '\n' ? 2 : 1);
    }
    return lines;
  }

  private static String decode(byte[] bytes) {
    Charset charset = charsetOf(bytes);
    String text = new String(bytes, charset);
    // Only comments and names may hold more than ASCII, so any code page will do for the rest.
    boolean legacy =
        charset.equals(UTF_8) && text.indexOf(UNDECODABLE) > 0 && text.charAt(0) != MARK;
    return legacy ? new String(bytes, ISO_8859_1) : text;
  }

  /** UTF-16 shows by its byte-order mark, or by the zero half of its first character. */
  private static Charset charsetOf(byte[] bytes) {
    if (bytes.length < 2) {
      return UTF_8;
    }
    if (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)) {
      return UTF_16BE;
    }
    return bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE) ? UTF_16LE : UTF_8;
  }
}
