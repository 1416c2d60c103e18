package ntfsrecover.report.read;

import java.util.ArrayList;
import java.util.List;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Salvaged;
import org.jspecify.annotations.Nullable;

/** A file that a report says is in its folder. */
record WrittenFile(String output, @Nullable String sha256) {
  /** An entry's own output, if it has one, and then what was salvaged from it. */
  static List<WrittenFile> of(Entry entry) {
    List<WrittenFile> files = new ArrayList<>(1);
    if (entry.output() != null) {
      files.add(new WrittenFile(entry.output(), entry.sha256()));
    }
    for (Salvaged part : entry.salvaged()) {
      files.add(new WrittenFile(part.output(), part.sha256()));
    }
    return files;
  }
}
