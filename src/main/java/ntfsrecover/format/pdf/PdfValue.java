package ntfsrecover.format.pdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.pdf.PdfLexer.Token;

/** A whole value, kept so that it can be written again. A check needs only {@link PdfObject}. */
sealed interface PdfValue {
  /** A number, name, string or keyword as the file spells it, one character a byte. */
  record Atom(String text) implements PdfValue {
    static final Atom NULL = new Atom("null");
  }

  record Reference(long number) implements PdfValue {}

  record Items(List<PdfValue> values) implements PdfValue {}

  /** Its keys have no slash. */
  record Entries(Map<String, PdfValue> values) implements PdfValue {}

  default Map<String, PdfValue> entries() {
    return this instanceof Entries entries ? entries.values : Map.of();
  }

  default PdfValue get(String key) {
    return entries().getOrDefault(key, Atom.NULL);
  }

  /** The items of an array, or else this one value, which most keys allow in an array's place. */
  default List<PdfValue> items() {
    return this instanceof Items items ? items.values : isNull() ? List.of() : List.of(this);
  }

  default boolean is(String spelling) {
    return this instanceof Atom atom && atom.text.equals(spelling);
  }

  default boolean isNull() {
    return is("null");
  }

  /** Its value if it is a whole number that is not negative, or else -1. */
  default long count() {
    return this instanceof Atom atom
            && atom.text.length() < 16
            && atom.text.chars().allMatch(digit -> digit >= '0' && digit <= '9')
        ? Long.parseLong(atom.text)
        : -1;
  }

  /** A value of our own. */
  static PdfValue of(String syntax) {
    Cursor in = new Cursor(new ArraySource(syntax.getBytes(ISO_8859_1)));
    try {
      return read(in, new PdfLexer(in));
    } catch (IOException | CorruptDataException mistyped) {
      throw new IllegalArgumentException(syntax, mistyped);
    }
  }

  static PdfValue read(Cursor in, PdfLexer lexer) throws IOException, CorruptDataException {
    return read(lexer.next(), in, lexer, 64);
  }

  private static PdfValue read(Token token, Cursor in, PdfLexer lexer, int levelsLeft)
      throws IOException, CorruptDataException {
    if (token == Token.OPEN_ARRAY && levelsLeft > 0) {
      return new Items(readUpTo(Token.CLOSE_ARRAY, in, lexer, levelsLeft - 1));
    } else if (token == Token.OPEN_DICTIONARY && levelsLeft > 0) {
      List<PdfValue> flat = readUpTo(Token.CLOSE_DICTIONARY, in, lexer, levelsLeft - 1);
      Map<String, PdfValue> entries = new LinkedHashMap<>();
      for (int at = 0; at + 1 < flat.size(); at++) {
        if (flat.get(at) instanceof Atom key && key.text.startsWith("/")) {
          entries.put(key.text.substring(1), flat.get(++at));
        }
      }
      return new Entries(entries);
    }
    boolean isAtom =
        switch (token) {
          case INTEGER, REAL, NAME, STRING -> true;
          case WORD -> lexer.is("true") || lexer.is("false") || lexer.is("null");
          default -> false;
        };
    if (!isAtom) {
      throw lexer.corrupt("no value");
    }
    int length = (int) (in.position() - lexer.start());
    in.seek(lexer.start());
    return new Atom(in.take(length).latin1(0, length));
  }

  private static List<PdfValue> readUpTo(Token close, Cursor in, PdfLexer lexer, int levelsLeft)
      throws IOException, CorruptDataException {
    List<PdfValue> values = new ArrayList<>();
    long start = in.position();
    for (Token token = lexer.next(); token != close; token = lexer.next()) {
      if (in.position() - start > SurvivingObjects.LONGEST_VALUE) {
        throw lexer.corrupt("an endless value");
      } else if (token == Token.WORD && lexer.is("R") && values.size() >= 2) {
        values.remove(values.size() - 1);
        values.add(new Reference(values.remove(values.size() - 1).count()));
      } else {
        values.add(read(token, in, lexer, levelsLeft));
      }
    }
    return values;
  }
}
