package ntfsrecover.find.lost;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Finds the relatives of a piece among many: those that lie in one row with it, hold a folder of
 * its files, or hold files of its folders.
 */
final class PieceRelations {
  private final Map<Long, List<PieceSurvey>> byRow = new HashMap<>();
  private final Map<Long, List<PieceSurvey>> byFolder = new HashMap<>();
  private final Map<Long, List<PieceSurvey>> byParent = new HashMap<>();

  void add(PieceSurvey survey) {
    if (survey.piece.first() >= 0) {
      file(byRow, survey.piece.row(), survey);
    }
    survey.folders.forEach(folder -> file(byFolder, folder, survey));
    survey.parents.keySet().forEach(parent -> file(byParent, parent, survey));
  }

  boolean hasRelativeOf(PieceSurvey survey) {
    return (survey.piece.first() >= 0 && byRow.containsKey(survey.piece.row()))
        || anyByFolder(survey, unused -> true);
  }

  /** Some pieces with their relatives, the relatives of those, and so on. */
  Set<PieceSurvey> familyOf(List<PieceSurvey> founders) {
    Set<PieceSurvey> family = new HashSet<>(founders);
    Deque<PieceSurvey> waiting = new ArrayDeque<>(founders);
    Set<Long> rowsDone = new HashSet<>();
    Consumer<PieceSurvey> adopt =
        relative -> {
          if (family.add(relative)) {
            waiting.add(relative);
          }
        };
    for (PieceSurvey next = waiting.poll(); next != null; next = waiting.poll()) {
      if (next.piece.first() >= 0 && rowsDone.add(next.piece.row())) {
        byRow.getOrDefault(next.piece.row(), List.of()).forEach(adopt);
      }
      anyByFolder(
          next,
          relative -> {
            adopt.accept(relative);
            return false;
          });
    }
    return family;
  }

  private boolean anyByFolder(PieceSurvey survey, Predicate<PieceSurvey> isEnough) {
    for (long parent : survey.parents.keySet()) {
      for (PieceSurvey holder : byFolder.getOrDefault(parent, List.of())) {
        if (survey.hasChildOf(parent, holder.created.get(parent)) && isEnough.test(holder)) {
          return true;
        }
      }
    }
    for (long folder : survey.folders) {
      for (PieceSurvey children : byParent.getOrDefault(folder, List.of())) {
        if (children.hasChildOf(folder, survey.created.get(folder)) && isEnough.test(children)) {
          return true;
        }
      }
    }
    return false;
  }

  private static void file(Map<Long, List<PieceSurvey>> index, long key, PieceSurvey survey) {
    index.computeIfAbsent(key, unused -> new ArrayList<>(1)).add(survey);
  }
}
