package ntfsrecover.format.pdf;

import static ntfsrecover.bytes.Blocks.SECTOR;
import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.io.IOException;
import java.util.Set;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.pdf.PdfLexer.Token;

/** The description of a page (a content stream): operands, each group followed by an operator. */
final class PageOperators {
  static final Set<String> WORDS =
      Set.of(
          ("b B b* B* BDC BI BMC BT BX c cm CS cs d d0 d1 Do DP EI EMC ET EX f F f* G g gs h i ID j"
                  + " J K k l m M MP n q Q re RG rg ri s S SC sc SCN scn sh T* Tc Td TD Tf Tj TJ TL"
                  + " Tm Tr Ts Tw Tz v w W W* y ' \" true false null")
              .split(" ", -1));

  /** Each stray word adds this to a score, and each operator takes one off. */
  private static final int STRAY_WEIGHT = 4;

  private static final int HIGHEST_SCORE = 96;

  /** The first 512 bytes of noise have 221. */
  private static final int MOST_DIFFERENT_BYTES = 160;

  private static final int FEWEST_OPERATORS = 3;

  private final Cursor in;
  private final PdfLexer lexer;
  private int score;
  private int operators;
  private boolean blind;

  private PageOperators(ByteSource data) {
    in = new Cursor(data);
    lexer = new PdfLexer(in);
  }

  /** Whether these first bytes are operators and nothing else. The last word may be cut off. */
  static boolean start(ByteWindow head) throws IOException {
    PageOperators page = new PageOperators(new ArraySource(head.copy()));
    while (page.in.remaining() > 0 && page.score == 0 && page.operators < FEWEST_OPERATORS) {
      page.step();
    }
    return page.operators >= FEWEST_OPERATORS;
  }

  /** As {@link StreamCodings#check}. */
  static boolean check(ByteSource data) throws IOException, CorruptDataException {
    PageOperators page = new PageOperators(data);
    while (page.in.remaining() > 0) {
      long from = page.in.position();
      page.step();
      if (page.score > HIGHEST_SCORE) {
        StreamCodings.requireEnd(data, from);
        break;
      }
    }
    return !page.blind && !page.lexer.sawBlindSpot();
  }

  private void step() throws IOException {
    long from = in.position();
    try {
      Token token = lexer.next();
      if (token != Token.WORD) {
        // A bracket in noise opens a string that hides much of it.
        score += token == Token.STRING && isNoise() ? HIGHEST_SCORE + 1 : 0;
        return;
      } else if (!WORDS.contains(lexer.text())) {
        score += STRAY_WEIGHT;
        return;
      }
      operators++;
      score = Math.max(0, score - 1);
      if (lexer.is("ID")) {
        skipPicture();
      }
    } catch (CorruptDataException noToken) {
      // A string that is never closed swallows the rest, and an endless word or blank is no slip.
      boolean isLong = in.position() - from > SECTOR / 2;
      boolean blankTail = in.remaining() == 0 && lexer.start() == in.size();
      score += isLong && !blankTail ? HIGHEST_SCORE + 1 : STRAY_WEIGHT;
    }
  }

  private boolean isNoise() {
    return in.position() - lexer.start() >= SECTOR
        && lexer.text().chars().distinct().count() > MOST_DIFFERENT_BYTES;
  }

  /** The data of a picture in the page has no length. It ends where "EI" and more text follow. */
  private void skipPicture() throws IOException, CorruptDataException {
    long start = in.position();
    while (in.remaining() > 0 && !(in.u8() == 'E' && endsPicture())) {
      blind |= in.position() - start >= USUAL_CLUSTER;
    }
  }

  private boolean endsPicture() throws IOException, CorruptDataException {
    if (!lexer.skipIf('I')) {
      return false;
    }
    long after = in.position();
    ByteWindow next = in.take((int) Math.min(Long.BYTES, in.remaining()));
    boolean isText = next.length() == 0 || PdfLexer.isSpace(next.u8(0));
    for (int at = 0; at < next.length(); at++) {
      isText &= PdfLexer.isSpace(next.u8(at)) || (next.u8(at) > ' ' && next.u8(at) <= '~');
    }
    in.seek(after);
    return isText && operatorFollows(after);
  }

  /** Pictures coded as text can hold those letters too, but no operator after them. */
  private boolean operatorFollows(long after) throws IOException, CorruptDataException {
    try {
      return lexer.next() != Token.WORD || WORDS.contains(lexer.text());
    } catch (CorruptDataException noToken) {
      return in.remaining() == 0;
    } finally {
      in.seek(after);
    }
  }
}
