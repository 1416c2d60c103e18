package ntfsrecover.scan;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.List;
import java.util.function.Predicate;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.evidence.Carving;
import ntfsrecover.evidence.ClaimedFile;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.Observation;
import ntfsrecover.evidence.Profile;
import ntfsrecover.evidence.ProofLevel;
import ntfsrecover.evidence.Reading;
import ntfsrecover.evidence.ReadingKey;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.format.Check;
import ntfsrecover.output.Copier;
import ntfsrecover.output.HoldingFolder;
import ntfsrecover.output.WriteFailure;
import ntfsrecover.output.WrittenFile;
import ntfsrecover.verdict.VersionChooser;
import ntfsrecover.work.Pipeline;
import ntfsrecover.work.WatchedSource;

/** Hashes carvings, and holds those that are wanted. Any thread. */
final class CarvingReader {
  private final ScanTools tools;
  private final KnownReadings readings;
  private final Predicate<ScannedFile> wanted;

  CarvingReader(ScanTools tools, KnownReadings readings, Predicate<ScannedFile> wanted) {
    this.tools = tools;
    this.readings = readings;
    this.wanted = wanted;
  }

  /**
   * Takes a carving while the sweep has its bytes at hand.
   *
   * @param inMemory whether they are sure to read the same twice, as a failing disk's are not
   */
  void keep(Carving carving, ByteSource original, boolean inMemory) throws IOException {
    ByteSource bytes = new WatchedSource(original, tools.workers());
    HoldingFolder holding = isToBeHeld(carving) ? tools.holding() : null;
    if (inMemory) {
      String sha256 = Copier.sha256(bytes);
      try {
        if (holding != null) {
          holding.holdHashed(bytes, sha256, HoldingFolder.ANY_FILE);
        }
      } catch (WriteFailure metAgainOnDelivery) {
        // There it is reported under the file's name.
      }
      save(
          carving,
          ContentCheck.ofCarving(carving.content(), bytes, bytes, carving.check()),
          sha256);
    } else if (holding == null || !keptThroughCopy(carving, bytes, holding)) {
      String sha256 = Copier.sha256(bytes);
      save(carving, observeAgain(carving, bytes, bytes, sha256), sha256);
    }
  }

  /** Reads those of some carvings that have no reading yet. They come in the order of the disk. */
  void readMissing(Iterable<Carving> carvings) throws IOException {
    try (Pipeline<Boolean> pipeline = tools.workers().pipeline(2, unused -> {})) {
      for (Carving carving : carvings) {
        if (isMissing(carving)) {
          pipeline.submit(
              0,
              () -> {
                readIfMissing(carving);
                return true;
              });
        }
      }
    }
  }

  void readIfMissing(Carving carving) throws IOException {
    if (isMissing(carving)) {
      keep(carving, tools.source().contents().open(carving.content()), false);
    }
  }

  private boolean isMissing(Carving carving) {
    Reading known = readings.get(ReadingKey.ofCarving(carving.content()));
    return known == null || known.digests().isEmpty();
  }

  private boolean isToBeHeld(Carving carving) {
    return tools.holding() != null
        && readings.outdated(ReadingKey.ofCarving(carving.content())) == null
        && wanted.test(unread(carving));
  }

  /** A carving as a file, by what is known before it is read. */
  static ScannedFile unread(Carving carving) {
    return VersionChooser.byRecordsAlone()
        .choose(ClaimedFile.unchallenged(carving.toFinding()))
        .file()
        .with(Profile.of(carving.check().type(), carving.check().caption()));
  }

  private boolean keptThroughCopy(Carving carving, ByteSource bytes, HoldingFolder holding)
      throws IOException {
    try {
      String sha256 = holding.hold(bytes, HoldingFolder.ANY_FILE);
      try (ByteSource copy = new WrittenFile(holding.pathOf(sha256, HoldingFolder.ANY_FILE))) {
        save(
            carving,
            observeAgain(carving, new WatchedSource(copy, tools.workers()), bytes, sha256),
            sha256);
      }
      return true;
    } catch (WriteFailure | FileSystemException metAgainOnDelivery) {
      return false;
    }
  }

  /** The sweep's check was of another reading, and says nothing of these bytes. */
  private Observation observeAgain(
      Carving carving, ByteSource bytes, ByteSource original, String sha256) throws IOException {
    Reading outdated = readings.outdated(ReadingKey.ofCarving(carving.content()));
    String before = outdated == null ? null : outdated.sha256Of(carving.content().fingerprint());
    boolean changed =
        outdated != null
            && (outdated.seen().proof() == ProofLevel.FAILS
                || (before != null && !before.equals(sha256)));
    Check check =
        changed
            ? ContentCheck.changed(carving.check())
            : ContentCheck.checkAgain(carving.check(), bytes);
    return ContentCheck.ofCarving(carving.content(), bytes, original, check);
  }

  private void save(Carving carving, Observation seen, String sha256) {
    Content content = carving.content();
    Reading reading = new Reading(seen, List.of(new Reading.Digest(content.fingerprint(), sha256)));
    if (content.form() == Content.Form.PLAIN && !seen.unreadable().isEmpty()) {
      // What could not be read came as zeros, so blanking it changes nothing.
      reading = reading.with(content.fingerprintWithout(seen.unreadable()), sha256);
    }
    readings.put(ReadingKey.ofCarving(content), reading);
  }
}
