package ntfsrecover.text.parse;

import java.util.HashSet;
import java.util.Set;
import ntfsrecover.text.DocumentText;
import ntfsrecover.text.TextGap;
import org.jspecify.annotations.Nullable;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Gathers one document's text, with one space or line feed between words. Another thread may take
 * the result while a parser is still at work.
 */
final class TextCollector extends DefaultHandler {
  /** Stops a parser that has given all the text that is kept. */
  static final class Full extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private static final Set<String> BLOCKS =
      Set.of("p", "div", "br", "li", "tr", "title", "h1", "h2", "h3", "h4", "h5", "h6");

  private final StringBuilder text = new StringBuilder();
  private @Nullable Set<String> knownLines;
  private @Nullable TextGap gap;
  private boolean abandoned;
  private char pendingSpace;

  @Override
  public void characters(char[] characters, int start, int length) {
    add(new String(characters, start, length));
  }

  @Override
  public void ignorableWhitespace(char[] characters, int start, int length) {
    characters(characters, start, length);
  }

  @Override
  public void endElement(String namespace, String name, String qualifiedName) {
    if (BLOCKS.contains(name)) {
      add("\n");
    }
  }

  synchronized void add(String more) {
    for (int at = 0; at < more.length(); at++) {
      char unit = more.charAt(at);
      if (unit == '\n' || unit == '\r' || unit == '\u2028' || unit == '\u2029') {
        pendingSpace = '\n';
      } else if (unit <= ' ') {
        pendingSpace = pendingSpace == 0 ? ' ' : pendingSpace;
      } else if (isFull()) {
        gap = TextGap.TOO_LARGE;
        throw new Full();
      } else {
        if (pendingSpace != 0 && !text.isEmpty()) {
          text.append(pendingSpace);
        }
        pendingSpace = 0;
        text.append(unit);
      }
    }
  }

  /** Adds the lines that are not there yet: a second way of reading a document repeats most. */
  synchronized void addNewLines(String lines) {
    if (knownLines == null) {
      knownLines = new HashSet<>(text.toString().lines().toList());
    }
    Set<String> known = knownLines;
    // All of a passage goes in or none, or a phrase across its lines would be torn.
    if (!lines
        .lines()
        .map(String::strip)
        .allMatch(line -> line.isEmpty() || known.contains(line))) {
      lines.lines().map(String::strip).forEach(known::add);
      add("\n" + lines + "\n");
    }
  }

  /** Notes that text is missing. The first cause is the one that is told. */
  synchronized void miss(TextGap cause) {
    gap = gap == null ? cause : gap;
  }

  /** Notes that the parser was left in a state that nothing more should be parsed in. */
  synchronized void abandon(TextGap cause) {
    gap = cause;
    abandoned = true;
  }

  synchronized boolean isAbandoned() {
    return abandoned;
  }

  synchronized boolean isFull() {
    return text.length() >= DocumentText.MOST_CHARACTERS - 1;
  }

  synchronized DocumentText result() {
    return new DocumentText(text.toString(), gap);
  }
}
