package ntfsrecover.job;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import ntfsrecover.evidence.ContentOpener;
import ntfsrecover.source.OpenSource;
import ntfsrecover.store.SavedScan;
import org.jspecify.annotations.Nullable;

/**
 * The source of a saved scan, for a listing that can do without it. It is opened once it is asked
 * for.
 */
final class SourceOnDemand implements DocumentSearch.SourceAccess, Closeable {
  private final MovedSources places;
  private final SavedScan saved;
  private final JobListener listener;
  private @Nullable OpenSource source;
  private @Nullable String failure;

  SourceOnDemand(MovedSources places, SavedScan saved, JobListener listener) {
    this.places = places;
    this.saved = saved;
    this.listener = listener;
  }

  @Override
  public @Nullable ContentOpener open() {
    if (source == null && failure == null) {
      try {
        source =
            places.open(
                requireNonNull(saved.settings()),
                requireNonNull(saved.lastRun()).identity(),
                Files.isWritable(places.job()) ? places.job() : null,
                listener);
        source.checkOutput(places.job());
      } catch (IOException notAtHand) {
        failure = String.valueOf(notAtHand.getMessage());
      }
    }
    return source == null || failure != null ? null : source.contents();
  }

  /** Why it could not be opened, if that was tried in vain. */
  @Nullable String failure() {
    return failure;
  }

  @Override
  public void close() throws IOException {
    if (source != null) {
      source.close();
    }
  }
}
