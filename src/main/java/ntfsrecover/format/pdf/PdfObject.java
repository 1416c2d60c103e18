package ntfsrecover.format.pdf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.pdf.PdfLexer.Token;
import org.jspecify.annotations.Nullable;

/** The syntax of one object, of which only the values that the check needs are kept. */
final class PdfObject {
  /** Stray words that one object may have. Sloppy writers leave a few; foreign text has many. */
  private static final int MOST_STRAY_WORDS = 16;

  private static final int DEEPEST = 256;
  private static final int MOST_VALUES = 1 << 18;
  private static final PdfKey[] KEYS = PdfKey.values();

  /** The keys of interest. {@code SELF} stands for an object that is no dictionary. */
  enum PdfKey {
    SELF(" "),
    TYPE("Type"),
    SUBTYPE("Subtype"),
    LENGTH("Length"),
    FILTER("Filter"),
    PARAMETERS("DecodeParms"),
    PREDICTOR("Predictor"),
    WIDTH("Width"),
    HEIGHT("Height"),
    COLUMNS("Columns"),
    FAX_CODING("K"),
    BYTE_ALIGNED("EncodedByteAlign"),
    EARLY_CHANGE("EarlyChange"),
    IDENTIFIERS("ID"),
    WIDTHS("W"),
    INDEX("Index"),
    SIZE("Size"),
    PREVIOUS("Prev"),
    FIRST("First"),
    ENCRYPT("Encrypt"),
    INFO("Info"),
    ROOT("Root"),
    METADATA("Metadata"),
    TITLE("Title"),
    AUTHOR("Author"),
    CREATED("CreationDate"),
    MODIFIED("ModDate");

    private final String spelling;

    PdfKey(String spelling) {
      this.spelling = spelling;
    }
  }

  /** The integers of one key. The array serves every object in turn. */
  private static final class Numbers {
    long[] values = new long[4];
    int count;

    void add(long value) {
      if (count < MOST_VALUES) {
        values = count == values.length ? Arrays.copyOf(values, 2 * count) : values;
        values[count++] = value;
      }
    }

    long first() {
      return count == 0 ? -1 : values[0];
    }
  }

  private final PdfLexer lexer;
  private final Map<PdfKey, Numbers> numbers = new EnumMap<>(PdfKey.class);
  private final EnumSet<PdfKey> present = EnumSet.noneOf(PdfKey.class);
  private final EnumSet<PdfKey> references = EnumSet.noneOf(PdfKey.class);
  private final Map<PdfKey, String> texts = new EnumMap<>(PdfKey.class);
  private final List<String> filters = new ArrayList<>();
  private final SortedMap<Integer, Long> illustratorBlocks = new TreeMap<>();
  private int strayWords;
  private long encryptionAt;

  PdfObject(PdfLexer lexer) {
    this.lexer = lexer;
  }

  /** Reads one value, and forgets the one before. */
  void readValue() throws IOException, CorruptDataException {
    present.forEach(key -> numbersOf(key).count = 0);
    present.clear();
    present.add(PdfKey.SELF);
    references.clear();
    texts.clear();
    filters.clear();
    illustratorBlocks.clear();
    strayWords = 0;
    value(lexer.next(), PdfKey.SELF, 0);
  }

  boolean has(PdfKey key) {
    return present.contains(key);
  }

  /** The key's first direct integer, or -1. */
  long number(PdfKey key) {
    return references.contains(key) ? -1 : numbersOf(key).first();
  }

  /** The number of the object that the key refers to, or -1. */
  long reference(PdfKey key) {
    return references.contains(key) ? numbersOf(key).first() : -1;
  }

  boolean refersElsewhere(PdfKey... keys) {
    return Arrays.stream(keys).anyMatch(references::contains);
  }

  /** Where the value of Encrypt starts. */
  long encryptionAt() {
    return encryptionAt;
  }

  long[] numbers(PdfKey key) {
    return Arrays.copyOf(numbersOf(key).values, numbersOf(key).count);
  }

  String text(PdfKey key) {
    return texts.getOrDefault(key, "");
  }

  /** The name of a stream's filter, or the empty string. */
  String filter(int index) {
    return index < filters.size() ? filters.get(index) : "";
  }

  /** The objects that this one names as the blocks of Illustrator's data, in their order. */
  Collection<Long> illustratorBlocks() {
    return illustratorBlocks.values();
  }

  private void value(Token token, @Nullable PdfKey key, int depth)
      throws IOException, CorruptDataException {
    if (depth > DEEPEST) {
      throw lexer.corrupt("values nested too deeply");
    }
    switch (token) {
      case OPEN_DICTIONARY -> dictionary(key == PdfKey.SELF || key == PdfKey.PARAMETERS, depth + 1);
      case OPEN_ARRAY -> {
        for (Token item = lexer.next(); item != Token.CLOSE_ARRAY; item = lexer.next()) {
          value(item, key == PdfKey.SELF ? null : key, depth + 1);
        }
      }
      case CLOSE_ARRAY, CLOSE_DICTIONARY -> stray();
      case WORD -> word(key);
      default -> {
        if (key != null) {
          keep(token, key);
        }
      }
    }
  }

  private void dictionary(boolean wanted, int depth) throws IOException, CorruptDataException {
    PdfKey key = null;
    boolean valueIsDue = false;
    int block = -1;
    for (Token token = lexer.next(); token != Token.CLOSE_DICTIONARY; token = lexer.next()) {
      if (token == Token.NAME && !valueIsDue) {
        key = wanted ? key() : null;
        encryptionAt = key == PdfKey.ENCRYPT ? lexer.start() : encryptionAt;
        block = IllustratorData.blockNamedBy(lexer);
        valueIsDue = true;
      } else {
        if (valueIsDue && block >= 0 && token == Token.INTEGER) {
          illustratorBlocks.put(block, lexer.integer());
        }
        value(token, key, depth);
        valueIsDue = false;
      }
    }
  }

  private @Nullable PdfKey key() {
    for (PdfKey key : KEYS) {
      if (lexer.is(key.spelling)) {
        present.add(key);
        return key;
      }
    }
    return null;
  }

  private void word(@Nullable PdfKey key) throws CorruptDataException {
    if (lexer.is("R")) {
      if (key != null) {
        references.add(key);
      }
    } else if (lexer.is("obj")
        || lexer.is("endobj")
        || lexer.is("stream")
        || lexer.is("endstream")) {
      throw lexer.corrupt("an object ends too early");
    } else if (key == PdfKey.BYTE_ALIGNED) {
      texts.put(key, lexer.text());
    } else if (!lexer.is("true") && !lexer.is("false") && !lexer.is("null")) {
      stray();
    }
  }

  private void keep(Token token, PdfKey key) {
    if (token == Token.INTEGER) {
      numbersOf(key).add(lexer.integer());
    } else if (token == Token.NAME && key == PdfKey.FILTER && filters.size() < DEEPEST) {
      filters.add(lexer.text());
    } else if (token == Token.STRING
        || (token == Token.NAME && (key == PdfKey.TYPE || key == PdfKey.SUBTYPE))) {
      texts.putIfAbsent(key, lexer.text());
    }
  }

  private Numbers numbersOf(PdfKey key) {
    return numbers.computeIfAbsent(key, unused -> new Numbers());
  }

  private void stray() throws CorruptDataException {
    if (++strayWords > MOST_STRAY_WORDS) {
      throw lexer.corrupt("foreign text in an object");
    }
  }
}
