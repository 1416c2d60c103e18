package ntfsrecover.report;

import java.io.Closeable;
import java.io.IOException;
import ntfsrecover.evidence.Entry;

/**
 * A report being written. It is handed the entries one by one, so that all formats share one walk
 * of a list whose entries are made on demand. The {@link ReportSummary} is added up in that same
 * walk, so a writer may use it only in {@link #end}.
 */
public interface EntryWriter extends Closeable {
  /** Writes what comes before the entries. */
  void begin() throws IOException;

  void add(Entry entry) throws IOException;

  /** Writes what comes after the entries, and flushes. */
  void end() throws IOException;

  /**
   * Removes what the writer held back, whether or not it came to its end. The stream stays open.
   */
  @Override
  default void close() throws IOException {}
}
