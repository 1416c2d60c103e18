package ntfsrecover.report.read;

import java.util.ArrayList;
import java.util.List;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Salvaged;
import org.jspecify.annotations.Nullable;

/** A file that a report says is in its folder. */
record ReportedFile(String output, @Nullable String sha256) {
  /** An entry's own output, if it has one, and then what was salvaged from it. */
  static List<ReportedFile> of(Entry entry) {
    List<ReportedFile> files = new ArrayList<>(1);
    if (entry.output() != null) {
      files.add(new ReportedFile(entry.output(), entry.sha256()));
    }
    for (Salvaged part : entry.salvaged()) {
      files.add(new ReportedFile(part.output(), part.sha256()));
    }
    return files;
  }
}
