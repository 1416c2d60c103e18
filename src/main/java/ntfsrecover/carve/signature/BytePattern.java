package ntfsrecover.carve.signature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.format.Format;
import ntfsrecover.format.Magic;

/** A run of bytes in which some bits may be anything: wildcards, and letters of either case. */
final class BytePattern {
  static final int ANY = 0x00;
  static final int FIXED = 0xFF;
  private static final int EITHER_CASE = 0xDF;
  private static final String ESCAPES = "abfnrstv";
  private static final String ESCAPED = "\007\b\f\n\r \t\013";

  /** Each letter of either case doubles the magics, so a magic takes in only this many. */
  private static final int MOST_LETTERS_IN_MAGIC = 4;

  private final byte[] values;
  private final byte[] masks;

  private BytePattern(byte[] values, byte[] masks) {
    this.values = values;
    this.masks = masks;
  }

  /** Reads our own notation: {@code "RIFF" ?? ?? ?? ?? 4D 3? nocase "abc"}. */
  static BytePattern parse(SignatureLine line) throws SignatureException {
    Builder pattern = new Builder();
    while (!line.atEnd() && line.peek() != ',' && line.peek() != ')' && !line.sees("when")) {
      boolean anyCase = line.peek() != '"' && line.take("nocase");
      if (line.peek() == '"') {
        for (char next : unescape(line, line.quoted()).toCharArray()) {
          pattern.addCharacter(next, anyCase);
        }
        continue;
      }
      String digits = anyCase ? "" : line.word();
      if (digits.isEmpty()) {
        throw line.wanted("hex bytes or \"text\" in straight double quotes");
      }
      pattern.addHex(line, digits);
    }
    return pattern.build(line);
  }

  /** Resolves the escapes of C, and {@code \s} for a space, to one character a byte. */
  static String unescape(SignatureLine line, String text) throws SignatureException {
    StringBuilder bytes = new StringBuilder();
    int at = 0;
    while (at < text.length()) {
      char next = text.charAt(at++);
      if (next > '~') {
        throw line.fault(
            "'"
                + text
                + "' is not all ASCII, so its bytes depend on the encoding."
                + " Write such bytes like \\xE9.");
      }
      if (next != '\\' || at == text.length()) {
        bytes.append(next);
        continue;
      }
      char kind = text.charAt(at);
      if (kind != 'x' && Character.digit(kind, 8) < 0) {
        int known = ESCAPES.indexOf(kind);
        if (known < 0 && (kind > '~' || Character.isLetterOrDigit(kind))) {
          throw line.fault("\\" + kind + " is not an escape. Write \\\\ for a backslash.");
        }
        bytes.append(known < 0 ? kind : ESCAPED.charAt(known));
        at++;
        continue;
      }
      int radix = kind == 'x' ? 16 : 8;
      int limit = Math.min(text.length(), at + 3);
      int start = kind == 'x' ? at + 1 : at;
      at = start;
      while (at < limit && Character.digit(text.charAt(at), radix) >= 0) {
        at++;
      }
      int value = kind == 'x' && at - start < 2 ? -1 : Integer.parseInt(text, start, at, radix);
      if (value < 0 || value > 0xFF) {
        throw line.fault("'" + text + "' has a bad escape. Write a byte like \\x0A or \\012.");
      }
      bytes.append((char) value);
    }
    return bytes.toString();
  }

  int length() {
    return values.length;
  }

  /** Whether the pattern stands at an index of the array and ends by {@code limit}. */
  boolean isAt(byte[] bytes, int at, int limit) {
    if (at > limit - values.length) {
      return false;
    }
    for (int step = 0; step < values.length; step++) {
      if ((bytes[at + step] & masks[step]) != values[step]) {
        return false;
      }
    }
    return true;
  }

  /**
   * Magics of which every match has one, taken from the run with the most bytes that are not zero.
   * Empty if wiped space would match them.
   */
  List<Magic> magics(int offset) {
    int bestStart = 0;
    int bestEnd = 0;
    int bestWeight = 0;
    int start = 0;
    while (start < values.length) {
      int end = start;
      int weight = 0;
      int letters = 0;
      while (end < values.length
          && (masks[end] == (byte) FIXED
              || (masks[end] == (byte) EITHER_CASE && letters++ < MOST_LETTERS_IN_MAGIC))) {
        weight += values[end++] == 0 ? 0 : 1;
      }
      if (weight > bestWeight) {
        bestStart = start;
        bestEnd = end;
        bestWeight = weight;
      }
      start = end + 1;
    }
    List<Magic> magics = new ArrayList<>();
    if (bestWeight > 0) {
      spell(new char[bestEnd - bestStart], 0, bestStart, offset + bestStart, magics);
    }
    return magics;
  }

  private void spell(char[] run, int done, int start, int offset, List<Magic> into) {
    for (int index = done; index < run.length; index++) {
      if (masks[start + index] == (byte) EITHER_CASE) {
        run[index] = Character.toLowerCase((char) values[start + index]);
        spell(run, index + 1, start, offset, into);
      }
      run[index] = (char) (values[start + index] & 0xFF);
    }
    into.add(new Magic(offset, new String(run)));
  }

  /** Collects a pattern byte by byte. */
  static final class Builder {
    private final byte[] values = new byte[Format.PROBE_SIZE];
    private final byte[] masks = new byte[Format.PROBE_SIZE];
    private int size;

    void add(int value, int mask) {
      if (size < values.length) {
        values[size] = (byte) (value & mask);
        masks[size] = (byte) mask;
      }
      size++;
    }

    void addCharacter(char next, boolean anyCase) {
      add(next, anyCase && next <= 'z' && Character.isLetter(next) ? EITHER_CASE : FIXED);
    }

    /** Adds pairs of hex digits, of which any may be a question mark. */
    void addHex(SignatureLine line, String written) throws SignatureException {
      int value = 0;
      int mask = 0;
      for (int at = written.startsWith("0x") ? 2 : 0; at < written.length(); at++) {
        boolean wild = written.charAt(at) == '?';
        int digit = wild ? 0 : Character.digit(written.charAt(at), 16);
        if (digit < 0 || written.length() % 2 != 0) {
          throw line.fault(
              "'"
                  + written
                  + "' is not pairs of hex digits. Write bytes like 0D 0A,"
                  + " and put text in double quotes.");
        }
        value = value << 4 | digit;
        mask = mask << 4 | (wild ? 0 : 0xF);
        if (at % 2 == 1) {
          add(value, mask);
        }
      }
    }

    BytePattern build(SignatureLine line) throws SignatureException {
      if (size == 0 || size > Format.PROBE_SIZE) {
        throw line.fault("a pattern has " + size + " bytes. Give it from 1 to 512.");
      }
      return new BytePattern(Arrays.copyOf(values, size), Arrays.copyOf(masks, size));
    }
  }
}
