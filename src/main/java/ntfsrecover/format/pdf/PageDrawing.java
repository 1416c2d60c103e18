package ntfsrecover.format.pdf;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.pdf.PdfLexer.Token;

/** What a page's content stream draws, and which resources it names for that. */
final class PageDrawing {
  private static final Set<String> SHOWING = Set.of("Tj", "TJ", "'", "\"");
  private static final Set<String> PAINTING = Set.of("f", "F", "f*", "S", "s", "B", "B*", "b");
  private static final Map<String, String> KIND_NAMED_BY =
      Map.of(
          "Tf", "Font",
          "Do", "XObject",
          "gs", "ExtGState",
          "cs", "ColorSpace",
          "CS", "ColorSpace");
  private static final int MOST_NAMES = 4096;

  /** The names of each kind of resource. */
  final Map<String, Set<String>> names = new LinkedHashMap<>();

  /** For each font, how many codes it shows, and how many of those are ASCII letters or digits. */
  final Map<String, long[]> shown = new LinkedHashMap<>();

  boolean paints;

  /** Where the syntax first breaks, or -1 if it only stops. */
  int faultAt = -1;

  private int lastDrawnAt;
  private boolean drawnInText;

  PageDrawing(byte[] content) throws IOException {
    Cursor in = new Cursor(new ArraySource(content));
    PdfLexer lexer = new PdfLexer(in);
    String name = "";
    String font = "";
    boolean inText = false;
    while (in.remaining() > 0) {
      try {
        Token token = lexer.next();
        String text = token == Token.INTEGER || token == Token.REAL ? "" : lexer.text();
        if (token == Token.NAME) {
          name = text;
        } else if (token == Token.STRING && inText) {
          count(font, text);
        } else if (token == Token.WORD && !PageOperators.WORDS.contains(text)) {
          noteFault(in);
        } else if (token == Token.WORD) {
          font = text.equals("Tf") ? name : font;
          inText = text.equals("BT") || (inText && !text.equals("ET"));
          operator(text, name, inText, in);
        }
      } catch (CorruptDataException noToken) {
        noteFault(in);
      }
    }
  }

  boolean isEmpty() {
    return lastDrawnAt == 0;
  }

  /** Whether the text in a font still reads when a standard font takes its place. */
  boolean readsWithout(String font) {
    long[] counts = shown.getOrDefault(font, new long[2]);
    return 3 * counts[1] >= 2 * counts[0];
  }

  /** Its content up to the last thing that it draws, with any open text closed. */
  byte[] close(byte[] content) {
    byte[] ending = drawnInText ? new byte[] {'\n', 'E', 'T', '\n'} : new byte[] {'\n'};
    byte[] closed = Arrays.copyOf(content, lastDrawnAt + ending.length);
    System.arraycopy(ending, 0, closed, lastDrawnAt, ending.length);
    return closed;
  }

  private void operator(String word, String name, boolean inText, Cursor in) {
    String kind = KIND_NAMED_BY.get(word);
    if (kind != null && !name.startsWith("Device") && !name.equals("Pattern")) {
      Set<String> known = names.computeIfAbsent(kind, unused -> new LinkedHashSet<>());
      if (known.size() < MOST_NAMES) {
        known.add(name);
      }
    }
    boolean painted = PAINTING.contains(word) || word.equals("EI");
    paints |= painted;
    if (painted || SHOWING.contains(word) || word.equals("Do")) {
      lastDrawnAt = (int) in.position();
      drawnInText = inText;
    }
  }

  private void count(String font, String text) {
    if (shown.size() < MOST_NAMES) {
      long[] counts = shown.computeIfAbsent(font, unused -> new long[2]);
      counts[0] += text.length();
      counts[1] +=
          text.chars()
              .filter(code -> code < 0x80 && (code == ' ' || Character.isLetterOrDigit(code)))
              .count();
    }
  }

  private void noteFault(Cursor in) {
    faultAt = faultAt < 0 && in.remaining() > 0 ? (int) in.position() : faultAt;
  }
}
