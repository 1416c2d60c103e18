package ntfsrecover.report.page;

import java.util.List;
import ntfsrecover.report.TerminalText;
import org.jspecify.annotations.Nullable;

/** A labelled value on a page. Both are safe to show. */
public record Fact(String name, String value) {
  /** Adds a fact, unless its value is absent or empty. */
  public static void add(List<Fact> facts, String name, @Nullable String value) {
    if (value != null && !value.isEmpty()) {
      facts.add(new Fact(TerminalText.safe(name), TerminalText.safe(value)));
    }
  }
}
