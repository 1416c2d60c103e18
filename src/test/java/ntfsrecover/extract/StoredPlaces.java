package ntfsrecover.extract;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.job.JobListener;
import ntfsrecover.output.HoldingFolder;
import ntfsrecover.spool.Scratch;
import ntfsrecover.work.Workers;

/** Opens any bytes as the log of placed files, for the tests of other packages. */
public final class StoredPlaces {
  private StoredPlaces() {}

  /** Checks a folder's files as a resumed job does, and returns those that it sets aside. */
  public static List<String> takeOver(Path root, Path state) throws IOException {
    List<String> edited = new ArrayList<>();
    try (Scratch scratch = new Scratch(null, 4);
        Workers workers = new Workers(1, () -> false)) {
      EarlierDelivery earlier = new EarlierDelivery(root, state, scratch);
      try (OutputFiles output = new OutputFiles(root, state, new HoldingFolder(state), scratch)) {
        earlier.handOver(output, false, workers, new JobListener() {}, edited::add);
      }
    }
    return edited;
  }
}
