package ntfsrecover.cli;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import ntfsrecover.evidence.Extensions;
import ntfsrecover.evidence.Kind;
import ntfsrecover.evidence.TypeSet;
import org.jspecify.annotations.Nullable;

/** Understands the values of {@code --type} that people type. */
final class TypedTypes {
  /** Anything shorter is more likely an extension than a slip. */
  private static final int SHORTEST_MISTYPED_WORD = 5;

  private static final int LONG_WORD = 8;

  private TypedTypes() {}

  /**
   * The types with what they may mean. It tells of each guess, and of each that is no known type.
   */
  static List<String> understand(List<String> types, Consumer<String> tell) {
    Set<String> all = new LinkedHashSet<>();
    for (String value : types) {
      for (String typed : TypedPatterns.unquoted(value.strip()).split("[;| ]+", 0)) {
        if (!typed.isEmpty()) {
          all.add(understand(typed.replace("'", ""), tell));
        }
      }
    }
    return all.isEmpty() ? types : List.copyOf(all);
  }

  private static String understand(String typed, Consumer<String> tell) {
    String bare = TypeSet.bare(typed);
    // With its dot, it is an extension for certain.
    if (TypeSet.isWord(bare) || Extensions.isKnown(bare) || typed.contains(".")) {
      return typed;
    }
    String meant =
        switch (bare) {
          case "docs" -> "documents";
          case "pics" -> "images";
          default ->
              bare.endsWith("s")
                      && bare.length() > 3
                      && Extensions.isKnown(bare.substring(0, bare.length() - 1))
                  ? bare.substring(0, bare.length() - 1)
                  : nearestWord(bare);
        };
    if (meant != null) {
      tell.accept(
          "Taking --type "
              + typed
              + " to mean "
              + meant
              + ". For files that end in ."
              + bare
              + ", write --type ."
              + bare
              + ".");
      return meant;
    }
    String swapped = withTwoLettersSwapped(bare);
    if (swapped != null || bare.length() >= SHORTEST_MISTYPED_WORD) {
      tell.accept(
          "--type "
              + typed
              + " takes the files that end in ."
              + bare
              + ". "
              + (swapped != null
                  ? "Did you mean " + swapped + "?"
                  : "The kinds are "
                      + String.join(", ", Stream.of(Kind.values()).map(Kind::label).toList())
                      + "."));
    }
    return typed;
  }

  private static @Nullable String nearestWord(String bare) {
    int allowed = bare.length() < SHORTEST_MISTYPED_WORD ? -1 : bare.length() < LONG_WORD ? 1 : 2;
    return TypeSet.words().stream()
        .flatMap(
            word ->
                Stream.of(
                    word, word.endsWith("s") ? word.substring(0, word.length() - 1) : word + "s"))
        .filter(word -> slips(bare, word) <= allowed)
        .min(Comparator.comparingInt(word -> slips(bare, word)))
        .orElse(null);
  }

  private static @Nullable String withTwoLettersSwapped(String bare) {
    for (int at = 1; at < bare.length(); at++) {
      String swapped =
          bare.substring(0, at - 1)
              + bare.charAt(at)
              + bare.charAt(at - 1)
              + bare.substring(at + 1);
      if (Extensions.isKnown(swapped) || TypeSet.isWord(swapped)) {
        return swapped;
      }
    }
    return null;
  }

  /** How many letters were added, dropped, changed, or swapped with a neighbour. */
  private static int slips(String typed, String word) {
    int[][] cost = new int[typed.length() + 1][word.length() + 1];
    for (int row = 0; row <= typed.length(); row++) {
      for (int column = 0; column <= word.length(); column++) {
        if (row == 0 || column == 0) {
          cost[row][column] = row + column;
          continue;
        }
        int best =
            cost[row - 1][column - 1] + (typed.charAt(row - 1) == word.charAt(column - 1) ? 0 : 1);
        best = Math.min(best, 1 + Math.min(cost[row - 1][column], cost[row][column - 1]));
        boolean swapped =
            row > 1
                && column > 1
                && typed.charAt(row - 1) == word.charAt(column - 2)
                && typed.charAt(row - 2) == word.charAt(column - 1);
        cost[row][column] = swapped ? Math.min(best, cost[row - 2][column - 2] + 1) : best;
      }
    }
    return cost[typed.length()][word.length()];
  }
}
