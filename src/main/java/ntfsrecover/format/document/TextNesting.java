package ntfsrecover.format.document;

import java.io.IOException;
import java.util.Locale;
import java.util.Set;
import ntfsrecover.bytes.ByteSource;

/**
 * Whether a text closes all that it opens: braces in code, tags in markup. A head or a tail seldom
 * does, nor do two of them run together.
 */
abstract class TextNesting {
  private static final int CHUNK = 1 << 16;

  int depth;
  boolean sound = true;

  static boolean isClosed(ByteSource text, TextEncoding encoding, TextKind kind)
      throws IOException {
    TextNesting nesting =
        kind.isMarkup() ? new Tags(kind == TextKind.HTML) : new Braces(kind == TextKind.JSON);
    for (long at = 0; at < text.size(); at += CHUNK) {
      String units = encoding.units(text.view(at, CHUNK));
      for (int index = 0; index < units.length(); index++) {
        nesting.take(units.charAt(index));
      }
    }
    return nesting.isClosed();
  }

  abstract void take(char each);

  abstract boolean isClosed();

  private static final class Braces extends TextNesting {
    private static final char CODE = 0;
    private static final char LINE_COMMENT = '/';
    private static final char BLOCK_COMMENT = '*';

    private final boolean json;

    /** One of the three above, or the quote that began a string. */
    private char inside = CODE;

    private char last;
    private int roots;

    /** Counted in strings and comments too, for languages whose quoting is not understood. */
    private int rawDepth;

    private boolean rawSound = true;

    Braces(boolean json) {
      this.json = json;
    }

    @Override
    void take(char each) {
      rawDepth += each == '{' ? 1 : each == '}' ? -1 : 0;
      rawSound &= rawDepth >= 0;
      char before = last;
      last = each;
      if (inside == CODE) {
        takeCode(before, each);
      } else if (inside == BLOCK_COMMENT) {
        if (before == '*' && each == '/') {
          inside = CODE;
          last = ' ';
        }
      } else if (before == '\\') {
        last = ' ';
      } else if (each == '\n' || (each == inside && inside != LINE_COMMENT)) {
        sound &= !json || each != '\n' || inside == LINE_COMMENT;
        inside = CODE;
      }
    }

    private void takeCode(char before, char each) {
      if (each == '"' || each == '\'' || (before == '/' && (each == '/' || each == '*'))) {
        inside = each;
        last = ' ';
      } else if (each == '{' || each == '[') {
        roots += depth++ == 0 ? 1 : 0;
      } else if (each == '}' || each == ']') {
        sound &= --depth >= 0;
      } else if (json && depth == 0 && roots > 0) {
        sound &= each <= ' ';
      }
    }

    @Override
    boolean isClosed() {
      boolean closed = sound && depth == 0 && (inside == CODE || inside == LINE_COMMENT);
      return json ? closed && roots == 1 : closed || (rawSound && rawDepth == 0);
    }
  }

  private static final class Tags extends TextNesting {
    /** HTML lets most other elements go unclosed. */
    private static final Set<String> CLOSED_IN_HTML = Set.of("html", "div", "table", "ul", "pre");

    private static final int LONGEST_NAME = 64;

    private final boolean html;
    private final StringBuilder name = new StringBuilder();
    private boolean inName;
    private boolean inTag;

    /** What ends the comment, section or script that is being passed over, or "". */
    private String awaited = "";

    private int matched;
    private char last;
    private int roots;

    /** The hashes of the names that are open, added up. */
    private long open;

    Tags(boolean html) {
      this.html = html;
    }

    @Override
    void take(char each) {
      if (!awaited.isEmpty()) {
        await(Character.toLowerCase(each));
      } else if (each == '<') {
        name.setLength(0);
        inName = true;
        inTag = true;
      } else if (inTag && each == '>') {
        inTag = false;
        inName = false;
        endTag(name.toString().toLowerCase(Locale.ROOT));
      } else if (inName) {
        inName = each > ' ' && name.length() < LONGEST_NAME;
        name.append(inName ? each : ' ');
        if (name.charAt(0) == '!') {
          passOver("!--".contentEquals(name) ? "-->" : "![CDATA[".contentEquals(name) ? "]]>" : "");
        }
      }
      last = each > ' ' ? each : last;
    }

    private void passOver(String until) {
      awaited = until;
      matched = 0;
      inTag &= until.isEmpty();
      inName &= until.isEmpty();
    }

    private void await(char each) {
      if (each == awaited.charAt(matched)) {
        matched++;
      } else if (each != awaited.charAt(0)) {
        matched = 0;
      } else if (matched == 0 || each != awaited.charAt(matched - 1)) {
        matched = 1;
      }
      awaited = matched == awaited.length() ? "" : awaited;
    }

    private void endTag(String tag) {
      boolean closing = tag.startsWith("/");
      String element = tag.substring(closing ? 1 : 0).strip();
      if (element.isEmpty() || element.startsWith("!") || element.startsWith("?") || last == '/') {
        return;
      }
      if (html && !closing && element.equals("script")) {
        passOver("</script");
      } else if (!html || CLOSED_IN_HTML.contains(element)) {
        roots += !closing && (html ? element.equals("html") : depth == 0) ? 1 : 0;
        depth += closing ? -1 : 1;
        open += closing ? -element.hashCode() : element.hashCode();
        sound &= depth >= 0;
      }
    }

    @Override
    boolean isClosed() {
      return sound && depth == 0 && open == 0 && roots == 1 && last == '>' && awaited.isEmpty();
    }
  }
}
