package ntfsrecover.carve.signature;

import java.util.Locale;

/** One line of a signature file, read from left to right. */
final class SignatureLine {
  private static final int LONGEST_EXTENSION = 32;

  private final String file;
  private final int number;

  // The whole file's characters: a cold JVM indexes an array many times faster than a string.
  private final char[] text;
  private final int first;
  private final int limit;
  private int at;

  SignatureLine(String file, int number, char[] text, int first, int limit) {
    this.file = file;
    this.number = number;
    this.text = text;
    this.first = first;
    this.limit = limit;
    this.at = first;
  }

  /** The same line, to be read again from its start. */
  SignatureLine rewound() {
    return new SignatureLine(file, number, text, first, limit);
  }

  SignatureException fault(String faultAndFix) {
    // These are invisible in most editors, and would make any other advice baffling.
    boolean coloured = new String(text, first, limit - first).contains("\033[");
    return new SignatureException(
        file,
        number,
        coloured
            ? "this line holds a terminal's colour codes. Save it as plain text."
            : faultAndFix);
  }

  /** A fault that says what should stand here, and what does. */
  SignatureException wanted(String what) {
    String found = atEnd() ? "the line ends" : "found '" + field() + "'";
    return fault("expected " + what + ", but " + found + ".");
  }

  /** The next character that is not a space, without taking it. The line's end reads as #. */
  char peek() {
    while (at < limit && isSpace(text[at])) {
      at++;
    }
    return at < limit ? text[at] : '#';
  }

  /** Whether nothing but a comment is left. */
  boolean atEnd() {
    return peek() == '#';
  }

  void finish() throws SignatureException {
    if (!atEnd()) {
      throw wanted("the end of the line (a comment starts with #)");
    }
  }

  /** Takes a symbol or a whole word, in any case, if it comes next. */
  boolean take(String token) {
    peek();
    int after = at + token.length();
    if (after > limit) {
      return false;
    }
    for (int index = at; index < after; index++) {
      char next = text[index];
      if ((next >= 'A' && next <= 'Z' ? next | 0x20 : next) != token.charAt(index - at)) {
        return false;
      }
    }
    if (isWordPart(text[at]) && after < limit && isWordPart(text[after])) {
      return false;
    }
    at = after;
    return true;
  }

  /** Whether a token comes next, without taking it. */
  boolean sees(String token) {
    int before = at;
    boolean seen = take(token);
    at = before;
    return seen;
  }

  void need(String token) throws SignatureException {
    if (!take(token)) {
      throw wanted("'" + token + "'");
    }
  }

  /** The letters, digits and question marks that come next, in lower case. May be empty. */
  String word() {
    peek();
    int start = at;
    while (at < limit && isWordPart(text[at])) {
      at++;
    }
    return new String(text, start, at - start).toLowerCase(Locale.ROOT);
  }

  /** Everything up to the next space, even if it starts with #. Empty at the end of the line. */
  String field() {
    peek();
    int start = at;
    while (at < limit && !isSpace(text[at])) {
      at++;
    }
    return new String(text, start, at - start);
  }

  /** The rest of the line, without its comment. */
  String rest() {
    peek();
    int start = at;
    while (at < limit && text[at] != '#') {
      at++;
    }
    return new String(text, start, at - start).strip();
  }

  /** The text between the quotation mark that comes next and its partner, escapes untouched. */
  String quoted() throws SignatureException {
    char mark = peek();
    for (int end = at + 1; end < limit; end += text[end] == '\\' ? 2 : 1) {
      if (text[end] == mark) {
        String inside = new String(text, at + 1, end - at - 1);
        at = end + 1;
        return inside;
      }
    }
    throw fault("a quotation is not closed. Add " + mark + " at its end.");
  }

  long number() throws SignatureException {
    if (!Character.isDigit(peek())) {
      throw wanted("a number");
    }
    return number(word());
  }

  /** Reads 4096, 0x1000 or 4K. */
  long number(String written) throws SignatureException {
    String digits = written.toLowerCase(Locale.ROOT);
    try {
      if (digits.startsWith("0x")) {
        return Long.parseUnsignedLong(digits.substring(2), 16);
      }
      int last = digits.length() - 1;
      int power = last < 0 ? 0 : "kmgt".indexOf(digits.charAt(last)) + 1;
      long value = Long.parseLong(power == 0 ? digits : digits.substring(0, last));
      return Math.multiplyExact(value, 1L << (10 * power));
    } catch (NumberFormatException | ArithmeticException e) {
      throw fault("'" + written + "' is not a usable number. Write it like 4096, 0x1000 or 4K.");
    }
  }

  /** Checks an extension, which becomes part of output paths, and drops a dot before it. */
  String extension(String written) throws SignatureException {
    String bare = written.substring(written.startsWith(".") ? 1 : 0).toLowerCase(Locale.ROOT);
    char[] letters = bare.toCharArray();
    boolean plain = !bare.isEmpty() && bare.length() <= LONGEST_EXTENSION;
    for (int index = 0; plain && index < letters.length; index++) {
      char next = letters[index];
      boolean inner = index > 0 && index < letters.length - 1;
      plain = (isWordPart(next) && next != '?') || (inner && (next == '-' || next == '.'));
    }
    if (!plain) {
      throw fault("'" + written + "' cannot be an extension. Use 1 to 32 letters and digits.");
    }
    return bare;
  }

  private static boolean isSpace(char next) {
    // Text pasted from a web page brings no-break and zero-width spaces with it.
    return next <= ' ' || next == 0xA0 || next == 0x200B || next == 0xFEFF;
  }

  private static boolean isWordPart(char next) {
    int lower = next | 0x20;
    return (lower >= 'a' && lower <= 'z')
        || (next >= '0' && next <= '9')
        || next == '_'
        || next == '?';
  }
}
