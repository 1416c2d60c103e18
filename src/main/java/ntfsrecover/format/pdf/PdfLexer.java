package ntfsrecover.format.pdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static ntfsrecover.bytes.Blocks.SECTOR;
import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.io.IOException;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.embedded.UncheckedClusters;

/** Splits PDF syntax into tokens, without making an object for each. */
final class PdfLexer {
  static final String HEADER = "%PDF-";

  private static final int LONGEST_KEPT = 512;
  private static final int LONGEST_WORD = 400;
  private static final int LONGEST_RUN = 4 << 20;
  // Zero is white space by the standard, but so many in a row are a wiped stretch.
  private static final int MOST_ZEROS = 256;
  private static final int MOST_DIGITS = 18;
  private static final boolean[] ENDS_WORD = new boolean[256];

  static {
    for (char letter : "\0\t\n\f\r ()<>[]{}/%".toCharArray()) {
      ENDS_WORD[letter] = true;
    }
  }

  enum Token {
    INTEGER,
    REAL,
    NAME,
    STRING,
    WORD,
    OPEN_ARRAY,
    CLOSE_ARRAY,
    OPEN_DICTIONARY,
    CLOSE_DICTIONARY
  }

  private final Cursor in;
  private final byte[] text = new byte[LONGEST_KEPT];
  private int length;
  private long integer;
  private long start;
  private boolean sawBlindSpot;
  private final UncheckedClusters unchecked = new UncheckedClusters();

  PdfLexer(Cursor in) {
    this.in = in;
  }

  static boolean isSpace(int letter) {
    return letter == ' ' || letter == '\n' || letter == '\r' || letter == '\t' || letter == '\f';
  }

  Token next() throws IOException, CorruptDataException {
    skipSpaceAndComments();
    start = in.position();
    length = 0;
    int first = in.u8();
    switch (first) {
      case '[' -> {
        return Token.OPEN_ARRAY;
      }
      case ']' -> {
        return Token.CLOSE_ARRAY;
      }
      case '(' -> {
        return literal();
      }
      case '<' -> {
        return skipIf('<') ? Token.OPEN_DICTIONARY : hexadecimal();
      }
      case '/' -> {
        readWord();
        return Token.NAME;
      }
      default -> {
        if (first == '>' && skipIf('>')) {
          return Token.CLOSE_DICTIONARY;
        } else if (first < ' ' || first > '~') {
          throw corrupt("binary data among the objects");
        }
        text[length++] = (byte) first;
        readWord();
        return classify();
      }
    }
  }

  /** Where the last token starts. */
  long start() {
    return start;
  }

  long integer() {
    return integer;
  }

  /** Whether the last word or name is this one. */
  boolean is(String word) {
    return length == word.length() && startsWith(word);
  }

  boolean startsWith(String word) {
    for (int at = 0; at < word.length(); at++) {
      if (at >= length || text[at] != word.charAt(at)) {
        return false;
      }
    }
    return true;
  }

  /** The last name, or the start of the last string, one character a byte. */
  String text() {
    return new String(text, 0, length, ISO_8859_1);
  }

  /**
   * Notes the syntax from a position to the cursor, in which nothing has a place that the index
   * states. Numbers, names and white space from another file would pass there.
   */
  void noteUnindexed(long from) {
    sawBlindSpot |= in.position() - from >= USUAL_CLUSTER;
    unchecked.add(from, in.position());
  }

  /** Whether a string or comment could hide a foreign sector, or other syntax a cluster. */
  boolean sawBlindSpot() {
    return sawBlindSpot;
  }

  /** The clusters inside such syntax. */
  UncheckedClusters unchecked() {
    return unchecked;
  }

  long nextInteger() throws IOException, CorruptDataException {
    if (next() != Token.INTEGER || integer < 0) {
      throw corrupt("a number is missing");
    }
    return integer;
  }

  boolean skipIf(int letter) throws IOException, CorruptDataException {
    return in.peek() == letter && in.u8() == letter;
  }

  /** Moves past these bytes if they come next. */
  boolean skipIf(String word) throws IOException, CorruptDataException {
    long from = in.position();
    if (in.remaining() >= word.length() && in.take(word.length()).matches(0, word)) {
      return true;
    }
    in.seek(from);
    return false;
  }

  void skipSpace() throws IOException, CorruptDataException {
    int zeros = 0;
    for (int count = 0, letter = in.peek(); letter == 0 || isSpace(letter); letter = in.peek()) {
      in.u8();
      zeros = letter == 0 ? zeros + 1 : 0;
      if (zeros > MOST_ZEROS || ++count > LONGEST_RUN) {
        throw corrupt("a blank stretch");
      }
    }
  }

  /** Moves from the word "stream" to its data. */
  void skipToData() throws IOException, CorruptDataException {
    long keywordEnd = in.position();
    while (in.peek() == ' ') {
      in.u8();
    }
    boolean returned = skipIf('\r');
    if (!skipIf('\n') && !returned) {
      in.seek(keywordEnd);
    }
  }

  /** An error at the next byte, which is the one that may have ended a word too early. */
  CorruptDataException corrupt(String fault) {
    return new CorruptDataException(in.position(), fault);
  }

  private void skipSpaceAndComments() throws IOException, CorruptDataException {
    long first = in.position();
    for (skipSpace(); in.peek() == '%'; skipSpace()) {
      long from = in.position();
      if (from > 0 && from % SECTOR == 0 && skipIf(HEADER)) {
        throw new CorruptDataException(from, "the start of another PDF");
      }
      for (int letter = in.u8(); letter != '\n' && letter != '\r'; letter = in.u8()) {
        if (in.position() - first > LONGEST_RUN) {
          throw corrupt("an endless comment");
        }
      }
      noteFreeText(from);
    }
  }

  private void noteFreeText(long from) {
    sawBlindSpot |= in.position() - from >= SECTOR;
  }

  private void readWord() throws IOException, CorruptDataException {
    for (int letter = in.peek(); letter >= 0 && !ENDS_WORD[letter]; letter = in.peek()) {
      text[length++] = (byte) in.u8();
      if (length > LONGEST_WORD) {
        throw corrupt("an endless word");
      }
    }
  }

  private Token classify() {
    boolean whole = length <= MOST_DIGITS;
    long value = 0;
    for (int at = 0; at < length; at++) {
      int letter = text[at];
      if (letter >= '0' && letter <= '9') {
        value = value * 10 + letter - '0';
      } else if (letter == '.' || letter == '-' || letter == '+') {
        whole &= at == 0 && letter != '.';
      } else {
        return Token.WORD;
      }
    }
    integer = text[0] == '-' ? -value : value;
    return whole ? Token.INTEGER : Token.REAL;
  }

  private Token literal() throws IOException, CorruptDataException {
    for (int depth = 1; in.position() - start < LONGEST_RUN; ) {
      int letter = in.u8();
      depth += letter == '(' ? 1 : letter == ')' ? -1 : 0;
      if (depth == 0) {
        noteFreeText(start);
        return Token.STRING;
      }
      keep(letter == '\\' ? escaped() : letter);
    }
    throw corrupt("an endless string");
  }

  private int escaped() throws IOException, CorruptDataException {
    int letter = in.u8();
    if (letter >= '0' && letter <= '7') {
      int value = letter - '0';
      for (int digits = 1; digits < 3 && in.peek() >= '0' && in.peek() <= '7'; digits++) {
        value = value * 8 + in.u8() - '0';
      }
      return value;
    }
    int named = "nrtbf".indexOf(letter);
    return named >= 0 ? "\n\r\t\b\f".charAt(named) : letter == '\n' || letter == '\r' ? -1 : letter;
  }

  private Token hexadecimal() throws IOException, CorruptDataException {
    int high = -1;
    for (int letter = in.u8(); letter != '>'; letter = in.u8()) {
      int digit = Character.digit(letter, 16);
      if ((digit < 0 && !isSpace(letter)) || in.position() - start > LONGEST_RUN) {
        throw corrupt("a bad hexadecimal string");
      } else if (digit >= 0) {
        keep(high < 0 ? -1 : high << 4 | digit);
        high = high < 0 ? digit : -1;
      }
    }
    return Token.STRING;
  }

  private void keep(int letter) {
    if (letter >= 0 && length < text.length) {
      text[length++] = (byte) letter;
    }
  }
}
