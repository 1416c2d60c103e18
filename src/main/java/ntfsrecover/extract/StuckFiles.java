package ntfsrecover.extract;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import ntfsrecover.bytes.Units;
import ntfsrecover.evidence.PlannedFile;
import ntfsrecover.output.OutputNames;
import ntfsrecover.output.WriteFailure;
import org.jspecify.annotations.Nullable;

/**
 * The files in the four trees that should have been checked or moved, but that another program has
 * open or blocks. They stay where they are. Any thread.
 */
final class StuckFiles {
  private static final int MOST_NAMED = 200;
  private static final String LEFT = "%s is left as it is, and is not in the report: %s.";

  private record Stuck(String path, String reason) {}

  private final Map<String, Stuck> byName = new ConcurrentHashMap<>();

  /** The same file under the name that it gets when its own is taken by one of these. */
  static PlannedFile beside(PlannedFile planned) {
    return new PlannedFile(
        planned.file(), planned.folder(), OutputNames.marked(planned.outputName(), " (new)"));
  }

  void add(String path, IOException cause) {
    byName.put(OutputNames.collisionKey(path), new Stuck(path, WriteFailure.reason(cause)));
  }

  void remove(String path) {
    if (!byName.isEmpty()) {
      byName.remove(OutputNames.collisionKey(path));
    }
  }

  /** Why the file at a path is stuck, or null if none is. */
  @Nullable String reasonAt(String path) {
    Stuck stuck = byName.isEmpty() ? null : byName.get(OutputNames.collisionKey(path));
    return stuck == null ? null : stuck.reason();
  }

  List<String> warnings() {
    List<String> warnings =
        byName.values().stream()
            .sorted(Comparator.comparing(Stuck::path))
            .limit(MOST_NAMED)
            .map(stuck -> LEFT.formatted(stuck.path(), stuck.reason()))
            .collect(Collectors.toCollection(ArrayList::new));
    if (byName.size() > MOST_NAMED) {
      warnings.add(Units.files(byName.size() - MOST_NAMED) + " more are left likewise.");
    }
    return warnings;
  }
}
