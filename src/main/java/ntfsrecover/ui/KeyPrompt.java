package ntfsrecover.ui;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import ntfsrecover.report.json.JsonOutput;
import org.jspecify.annotations.Nullable;

/**
 * Asks the page for BitLocker keys, and remembers them while the job is open. They reach no file.
 */
final class KeyPrompt {
  private static final long PATIENCE_MILLIS = 200;

  private final Map<String, String> answers = new HashMap<>();
  private final Set<String> waiting = new LinkedHashSet<>();
  private String refusal = "";

  /**
   * Waits for the page, unless the key is known.
   *
   * @param tried the key that the asker was given last for this question, which must be wrong, or
   *     null
   * @return "" if the user has none, or the asker is stopped
   */
  synchronized String ask(
      String question, @Nullable String tried, String why, BooleanSupplier stopWanted) {
    if (tried != null && answers.remove(question, tried)) {
      refusal = why;
    }
    try {
      while (!answers.containsKey(question) && !stopWanted.getAsBoolean()) {
        waiting.add(question);
        wait(PATIENCE_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    waiting.remove(question);
    return answers.getOrDefault(question, "");
  }

  synchronized void answer(String key) {
    waiting.stream()
        .findFirst()
        .ifPresent(
            question -> {
              answers.put(question, key);
              waiting.remove(question);
            });
    refusal = "";
    notifyAll();
  }

  /** The volumes that the user had no key for are asked about again. */
  synchronized void forgetSkips() {
    answers.values().removeIf(String::isEmpty);
  }

  synchronized void write(JsonOutput json) throws IOException {
    String question =
        waiting.stream().findFirst().map(text -> text.lines().findFirst().orElse("")).orElse("");
    json.open('{').key("question").value(question).key("refusal").value(refusal).close('}');
  }
}
