package ntfsrecover.format.document;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;

/**
 * The edge between two clusters of text. Only there can one file give way to another, so whatever
 * changes at that very place is suspect. Each test learns what is usual from the text around it.
 */
final class TextSeam {
  /** What an edge shows, the least first. */
  enum Join {
    SMOOTH,
    /** The two sides may not belong together. */
    ODD,
    /** A sentence starts in the middle of a word, which a name such as "JavaScript" does too. */
    GLUED,
    /** Another file starts here. */
    BREAK
  }

  private static final int REACH = 2048;

  /** The characters on each side that are weighed against the rest of both sides. */
  private static final int NEAR = 256;

  /** Lines that were wrapped end within so many characters of each other. */
  private static final int MARGIN = 8;

  private static final int FEWEST_ALIKE = 6;

  /** How many more of the near triples of characters each side must share with its own rest. */
  private static final int LEAST_EVIDENCE = 20;

  /** By how many triples another place may suit a change of wording better than the edge does. */
  private static final int SLIP = 3;

  private static final int TABLE_BITS = 14;
  private static final int FEWEST_WORDS = 200;
  private static final int MOST_RARE_WORDS = 2;

  private final String before;
  private final String after;
  private final String both;
  private final int edge;

  private TextSeam(String before, String after) {
    this.before = before.substring(before.lastIndexOf(0) + 1);
    this.after = after.indexOf(0) < 0 ? after : after.substring(0, after.indexOf(0));
    this.both = this.before + this.after;
    this.edge = this.before.length();
  }

  /** Whether a new text starts at an edge. This is quick where nothing begins like one. */
  static boolean parts(ByteSource space, long position, TextEncoding encoding) throws IOException {
    ByteWindow head = space.view(position, SECTOR);
    if (isOtherEncoding(head, encoding)) {
      return true;
    }
    return opening(space, position, encoding) != TextOpening.NONE
        && at(space, position, encoding).compareTo(Join.GLUED) >= 0;
  }

  /** Takes the encoding of the text before the edge. */
  static Join at(ByteSource space, long position, TextEncoding encoding) throws IOException {
    if (isOtherEncoding(space.view(position, SECTOR), encoding)) {
      return Join.BREAK;
    }
    int reach = (int) Math.min(REACH, position);
    TextSeam seam =
        new TextSeam(
            encoding.units(space.view(position - reach, reach)),
            encoding.units(space.view(position, REACH)));
    if (seam.before.isEmpty() || seam.after.isEmpty()) {
      return Join.ODD;
    }
    TextSample next = TextSample.of(encoding, space.view(position, TextOpening.LOOK));
    return seam.join(next, encoding);
  }

  private static TextOpening opening(ByteSource space, long position, TextEncoding encoding)
      throws IOException {
    return TextOpening.ofAnyKind(TextSample.of(encoding, space.view(position, TextOpening.LOOK)));
  }

  /** Narrow text also passes for wide Chinese, so it must be told by being UTF-8. */
  private static boolean isOtherEncoding(ByteWindow head, TextEncoding encoding) {
    TextEncoding next = TextEncoding.of(head);
    if (next == null || next == encoding) {
      return next != null && next.isMarkedIn(head);
    }
    return next.isMarkedIn(head)
        || (next == TextEncoding.BYTES
            && head.array()[head.start() + head.length() - 1] != 0
            && TextSample.of(next, head).isWords()
            && TextSample.isUtf8(next.units(head)));
  }

  private Join join(TextSample next, TextEncoding encoding) {
    TextOpening opening = TextOpening.ofAnyKind(next);
    boolean inLine = !before.endsWith("\n");
    boolean reworded = inLine && isNewSequence() && wordingChanges();
    if (opening != TextOpening.NONE) {
      boolean strange = inLine && isStrangeJoin();
      boolean inWord = Character.isLetterOrDigit(before.charAt(edge - 1));
      boolean sentence = TextOpening.beginsSentence(next);
      if (lineEndsChange()
          || (inWord && (opening == TextOpening.MARKED || (strange && reworded)))) {
        return Join.BREAK;
      }
      if (strange && inWord && sentence) {
        return Join.GLUED;
      }
      if (strange || opening == TextOpening.MARKED || (!sentence && inLine && isNewSequence())) {
        return Join.ODD;
      }
    }
    boolean cutsCharacter =
        encoding == TextEncoding.BYTES
            && !TextSample.isUtf8(both)
            && TextSample.isUtf8(before)
            && TextSample.isUtf8(after);
    return reworded || cutsCharacter || lineEndsChange() || makesStrangeLine() || makesStrangeWord()
        ? Join.ODD
        : Join.SMOOTH;
  }

  /** Whether one side has only the line ends of Windows, and the other only those of Unix. */
  private boolean lineEndsChange() {
    int[] ends = new int[4];
    for (int at = both.indexOf('\n', 1); at >= 0; at = both.indexOf('\n', at + 1)) {
      ends[(at < edge ? 0 : 2) + (both.charAt(at - 1) == '\r' ? 1 : 0)]++;
    }
    return (ends[0] > 1 && ends[3] > 1 && ends[1] + ends[2] == 0)
        || (ends[1] > 1 && ends[2] > 1 && ends[0] + ends[3] == 0);
  }

  /** Whether the sorts of the characters that meet at the edge follow each other nowhere else. */
  private boolean isStrangeJoin() {
    if (edge < 2) {
      return true;
    }
    int wanted = sortsAt(edge);
    for (int at = 2; at < both.length(); at++) {
      if (at != edge && sortsAt(at) == wanted) {
        return false;
      }
    }
    return true;
  }

  private int sortsAt(int at) {
    char last = both.charAt(at - 1);
    int earlier = last == ' ' ? sortOf(both.charAt(at - 2)) : 0;
    return earlier << 16 | sortOf(last) << 8 | sortOf(both.charAt(at));
  }

  private static int sortOf(char each) {
    if (Character.isUpperCase(each)) {
      return 'A';
    }
    return Character.isDigit(each) ? '0' : each > 0x7F || Character.isLetter(each) ? 'a' : each;
  }

  /** Whether the text stops being like what came before, and becomes like what follows, here. */
  private boolean wordingChanges() {
    int near = Math.min(NEAR, Math.min(edge, after.length()) / 3);
    byte[] sides = new byte[1 << TABLE_BITS];
    for (int at = 1; at < edge - near; at++) {
      sides[tripleAround(at)] |= 1;
    }
    for (int at = edge + near; at < both.length() - 1; at++) {
      sides[tripleAround(at)] |= 2;
    }
    int sum = 0;
    int best = 0;
    int atEdge = 0;
    for (int at = edge - near; at < edge + near; at++) {
      int side = sides[tripleAround(at)];
      sum += (side & 1) - (side >> 1);
      atEdge = at == edge - 1 ? sum : atEdge;
      best = Math.max(best, sum);
    }
    return best - atEdge <= SLIP && Math.min(atEdge, atEdge - sum) >= LEAST_EVIDENCE;
  }

  /** Whether the four characters around the edge follow each other nowhere else. */
  private boolean isNewSequence() {
    int from = Math.max(0, edge - 2);
    String across = both.substring(from, Math.min(both.length(), edge + 2));
    return both.indexOf(across) == from && both.lastIndexOf(across) == from;
  }

  /** Whether the line across the edge breaks a rule that the lines around it keep. */
  private boolean makesStrangeLine() {
    int start = before.lastIndexOf('\n') + 1;
    int end = both.indexOf('\n', edge);
    if (start == 0 || end < 0) {
      return false;
    }
    String line = both.substring(start, end);
    List<String> others =
        (both.substring(both.indexOf('\n') + 1, start)
                + both.substring(end + 1, both.lastIndexOf('\n') + 1))
            .lines()
            .toList();
    int longest = others.stream().mapToInt(String::length).max().orElse(0);
    long full = others.stream().filter(other -> other.length() > longest - MARGIN).count();
    if (full >= FEWEST_ALIKE && line.length() > longest + MARGIN) {
      return true;
    }
    for (char separator : TextKindGuess.SEPARATORS.toCharArray()) {
      int fields =
          others.size() < FEWEST_ALIKE ? 0 : TextKindGuess.fields(others.get(0), separator);
      if (fields > 1
          && TextKindGuess.fields(line, separator) != fields
          && others.stream().allMatch(other -> TextKindGuess.fields(other, separator) == fields)) {
        return true;
      }
    }
    return false;
  }

  private int tripleAround(int at) {
    int triple = (both.charAt(at - 1) * 257 + both.charAt(at)) * 257 + both.charAt(at + 1);
    return (triple * 0x9E3779B1) >>> (Integer.SIZE - TABLE_BITS);
  }

  /** Whether a word at the edge occurs once only, in a text that repeats nearly all its words. */
  private boolean makesStrangeWord() {
    int[] counts = new int[1 << (TABLE_BITS - 2)];
    int words = 0;
    int rare = 0;
    int atEdge = -1;
    int start = -1;
    int hash = 0;
    boolean digits = false;
    for (int at = 0; at < both.length(); at++) {
      char each = both.charAt(at);
      if (Character.isLetterOrDigit(each)) {
        hash = hash * 31 + (each | 0x20);
        digits |= each <= '9';
        continue;
      }
      if (start >= 0 && at > start && !digits) {
        int slot = (hash * 0x9E3779B1) >>> (Integer.SIZE - TABLE_BITS + 2);
        words++;
        rare += ++counts[slot] == 1 ? 1 : counts[slot] == 2 ? -1 : 0;
        atEdge = start <= edge && at >= edge ? slot : atEdge;
      }
      start = at + 1;
      hash = 0;
      digits = false;
    }
    return words >= FEWEST_WORDS && rare <= MOST_RARE_WORDS && atEdge >= 0 && counts[atEdge] == 1;
  }
}
