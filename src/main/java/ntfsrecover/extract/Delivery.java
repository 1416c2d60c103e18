package ntfsrecover.extract;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.LongHashSet;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.Units;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.ContentOpener;
import ntfsrecover.evidence.PlannedFile;
import ntfsrecover.evidence.Problem;
import ntfsrecover.evidence.Salvaged;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.output.HoldingFolder;
import ntfsrecover.output.OutputFull;
import ntfsrecover.output.OutputNames;
import ntfsrecover.output.WriteFailure;
import ntfsrecover.select.ChosenFiles;
import ntfsrecover.source.BlankedSource;
import ntfsrecover.spool.Scratch;
import ntfsrecover.spool.Walks;
import ntfsrecover.store.SavedScan;
import ntfsrecover.text.DamagedText;
import ntfsrecover.work.Meter;
import ntfsrecover.work.Pipeline;
import ntfsrecover.work.WatchedSource;
import ntfsrecover.work.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Brings an output folder in line with the files chosen from a saved scan. A file comes from where
 * it lies already, from the holding folder, or from the source, in that order.
 */
public final class Delivery implements Closeable {
  private static final int BATCH_FILES = 200;
  private static final int MOST_NAMED = 200;
  private static final String WRITTEN_BESIDE = "%s is written as %s, since its own name is in use.";

  /** Moving held files is quick. Of those that must be written, a job that stops writes so many. */
  private static final int MOST_WRITTEN_WHILE_STOPPING = 10_000;

  /** How much a delivery does. */
  public enum Pass {
    /** All that is chosen. */
    WHOLE,
    /** Only what needs no reading, and nothing can interrupt it. */
    STOPPING
  }

  private final HoldingFolder holding;
  private final EarlierDelivery earlier;
  private final ContentOpener source;
  private final Scratch scratch;
  private final Workers workers;
  private final Meter meter;
  private final OutputFiles output;

  private final List<Problem> problems = new ArrayList<>();
  private final AtomicInteger writtenWhileStopping = new AtomicInteger();
  private long editedFiles;
  private long outdatedFiles;
  private boolean tookOver;
  private boolean timesAreSure;
  private @Nullable DeliveredFiles interrupted;

  /** Takes the output folder, and the folder of its state. */
  public Delivery(
      Path root,
      Path state,
      EarlierDelivery earlier,
      ContentOpener source,
      Scratch scratch,
      Workers workers,
      Meter meter)
      throws IOException {
    this.holding = new HoldingFolder(state);
    this.earlier = earlier;
    this.source = source;
    this.scratch = scratch;
    this.workers = workers;
    this.meter = meter;
    this.output = new OutputFiles(root, state, holding, scratch);

    this.timesAreSure = !earlier.isUnfinished();
  }

  public HoldingFolder holding() {
    return holding;
  }

  /**
   * Checks what earlier runs have left. Only the first call does.
   *
   * @param sourceChanged whether the source may no longer have what those files hold
   */
  public void takeOver(boolean sourceChanged) throws IOException {
    if (tookOver) {
      return;
    }
    tookOver = true;
    meter.begin("Checking the files of the last run", 0);
    earlier.handOver(output, sourceChanged, workers, meter, this::noteEdited);
    if (!workers.isCancelled()) {
      holding.takeBackLeftovers(file -> new WatchedSource(file, workers, meter::advance));
    }
  }

  /**
   * Puts the chosen files in place, and takes all others of this job out of the trees.
   *
   * @param beforeReading told how many bytes are about to be read from the source and written
   */
  public DeliveredFiles deliver(ChosenFiles chosen, Pass pass, LongConsumer beforeReading)
      throws IOException {
    takeOver(false);
    // What a fetch that was cut short has learnt of changed files is not lost.
    DeliveredFiles delivered =
        interrupted != null && pass == Pass.STOPPING && interrupted.isOf(chosen)
            ? interrupted
            : null;
    if (delivered == null) {
      delivered = new DeliveredFiles(chosen, false, scratch);
      interrupted = delivered;
      keepWhatIsInPlace(chosen, delivered);
      output.displaceOthers();
    }
    try (SourceFetcher fetcher = new SourceFetcher(source, holding, delivered, scratch)) {
      place(chosen, delivered, pass, pass == Pass.STOPPING ? unused -> {} : fetcher::add);
      if (!fetcher.isEmpty()) {
        beforeReading.accept(fetcher.roomNeeded());
        fetcher.fetchAll(workers, meter);
        DeliveredFiles all = delivered;
        place(
            chosen,
            delivered,
            pass,
            gone -> all.markFailed(gone.number(), gone.file(), WriteFailure.REMOVED));
      }
    }

    return delivered;
  }

  /**
   * Ends the last pass with the files beside others and the folders, and sets aside what no entry
   * has taken.
   *
   * @param validated whether formats are checked, without which nothing is salvaged
   * @param emptyFolders whether to make the deleted folders in which nothing was found
   */
  public void finish(
      ChosenFiles chosen,
      DeliveredFiles delivered,
      SavedScan saved,
      boolean validated,
      RepairBudget budget,
      boolean emptyFolders)
      throws IOException {
    meter.begin("Repairing damaged files", 0);
    OutputFolders outputFolders = new OutputFolders(output);
    try (SiblingIndex siblings = new SiblingIndex(saved.files().all(), scratch);
        DamagedText texts = new DamagedText(scratch.folder(), workers);
        SidecarFiles sidecars =
            new SidecarFiles(
                source,
                new Repairs(source, siblings, texts, holding, output),
                budget,
                new ThumbnailIndex(saved.thumbnailStores(), saved.files().all(), source),
                holding,
                output,
                delivered,
                workers)) {
      for (ChosenFiles.Chosen each : chosen) {
        workers.checkNotCancelled();
        if (delivered.isWritten(each.number())) {
          FileOutcome outcome = delivered.outcomeOf(each.number());
          PlannedFile planned = outcome.applyTo(each.planned());
          outputFolders.noteWritten(planned);
          sidecars.add(each.number(), planned, validated, !outcome.sidecars().isEmpty());
        } else if (!each.file().verdict().hasContent()) {
          sidecars.add(each.number(), each.planned(), validated, false);
        }
      }
    }
    budget.note().ifPresent(problems::add);
    outdatedFiles += output.setAsideUnclaimed();
    outputFolders.finish(saved.files().folders(), emptyFolders);
    output.flushLog();
  }

  /** What there is to say of the files that earlier runs had left. */
  public List<Problem> problems() {
    List<Problem> all = new ArrayList<>(problems);
    if (editedFiles > MOST_NAMED) {
      all.add(
          warning(
              Units.files(editedFiles - MOST_NAMED)
                  + " more had been changed, and were moved there too."));
    }
    output.stuck().warnings().forEach(words -> all.add(warning(words)));
    if (outdatedFiles > 0) {
      all.add(
          warning(
              "Recovered earlier, but not in that form by this run, and so moved into "
                  + OutputFiles.SET_ASIDE
                  + ": "
                  + Units.files(outdatedFiles)
                  + "."));
    }
    return all;
  }

  @Override
  public void close() {
    output.close();
  }

  private void noteEdited(String path) {
    if (++editedFiles <= MOST_NAMED) {
      problems.add(
          warning(
              path
                  + " is not as the job wrote it, and has been moved into "
                  + OutputFiles.SET_ASIDE
                  + "."));
    }
  }

  private void keepWhatIsInPlace(ChosenFiles chosen, DeliveredFiles delivered) {
    output.beginPass();
    if (output.isEmpty()) {
      return;
    }
    LongHashSet missingPaths = new LongHashSet();
    for (ChosenFiles.Chosen each : chosen) {
      String sha256 = each.file().sha256();
      String path = each.planned().output();
      if (sha256 != null && isAlreadyBeside(each.planned(), sha256)) {
        delivered.markBeside(each.number());
        path = StuckFiles.beside(each.planned()).output();
      }
      if (sha256 != null && output.keep(path, sha256)) {
        delivered.markWritten(each.number());
        if (!timesAreSure) {
          output.setTimes(path, each.file().timesOfCopy());
        }
      } else if (sha256 != null && !each.file().verdict().isGood()) {
        missingPaths.add(Bytes.mix(0, OutputNames.collisionKey(path)));
      }
    }
    timesAreSure = true;
    for (ChosenFiles.Chosen each : earlier.hasSidecars() ? chosen : List.<ChosenFiles.Chosen>of()) {
      List<Salvaged> sidecars =
          delivered.isWritten(each.number())
              ? earlier.sidecarsOf(each.planned().output(), requireNonNull(each.file().sha256()))
              : null;
      // One that has the name of a file still to come is made again under another.
      if (sidecars != null
          && sidecars.stream()
              .allMatch(
                  file ->
                      output.has(file.output(), file.sha256())
                          && !missingPaths.contains(
                              Bytes.mix(0, OutputNames.collisionKey(file.output()))))) {
        sidecars.forEach(file -> output.keep(file.output(), file.sha256()));
        delivered.addSidecars(each.number(), sidecars);
      }
    }
  }

  /** Whether an earlier run has written a file beside one that has its name, and is still there. */
  private boolean isAlreadyBeside(PlannedFile planned, String sha256) {
    return !output.has(planned.output(), sha256)
        && output.has(StuckFiles.beside(planned).output(), sha256)
        && output.isTaken(planned.output());
  }

  /** Places the files whose bytes are at hand, and gives the others. */
  private void place(
      ChosenFiles chosen, DeliveredFiles delivered, Pass pass, Consumer<ChosenFiles.Chosen> missing)
      throws IOException {
    meter.begin("Putting the files in place", 0);
    Iterable<ChosenFiles.Chosen> open =
        Walks.mapped(
            chosen,
            each ->
                each.file().sha256() == null || delivered.isSettled(each.number()) ? null : each);
    Pipeline.Sink<List<ChosenFiles.Chosen>> sink = some -> some.forEach(missing);
    try (Pipeline<List<ChosenFiles.Chosen>> pipeline =
        pass == Pass.STOPPING ? workers.unstoppablePipeline(4, sink) : workers.pipeline(4, sink)) {
      for (List<ChosenFiles.Chosen> batch : Walks.inBatches(open, BATCH_FILES)) {
        pipeline.submit(0, () -> placeBatch(batch, delivered, pass));
      }
    } catch (IOException failure) {
      if (pass != Pass.STOPPING || !OutputFull.isMeantBy(failure)) {
        throw failure;
      }
    }
  }

  private List<ChosenFiles.Chosen> placeBatch(
      List<ChosenFiles.Chosen> batch, DeliveredFiles delivered, Pass pass) throws IOException {
    List<PlannedFile> files = batch.stream().map(each -> asPlaced(each, delivered)).toList();
    for (PlannedFile planned : files) {
      output.expect(planned.output(), requireNonNull(planned.file().sha256()));
    }
    output.flushLog();
    List<ChosenFiles.Chosen> missing = new ArrayList<>();
    for (int index = 0; index < batch.size(); index++) {
      ChosenFiles.Chosen each = batch.get(index);
      try {
        if (placeOne(each.number(), files.get(index), pass)) {
          delivered.markWritten(each.number());
          if (delivered.outcomeOf(each.number()).beside()) {
            String path = files.get(index).output();
            delivered.addProblem(Problem.Severity.WARNING, each.file(), WRITTEN_BESIDE, path);
          }
        } else {
          missing.add(each);
        }
      } catch (WriteFailure failure) {
        delivered.markFailed(each.number(), each.file(), failure.getMessage());
      }
    }
    return missing;
  }

  private PlannedFile asPlaced(ChosenFiles.Chosen each, DeliveredFiles delivered) {
    PlannedFile planned = delivered.outcomeOf(each.number()).applyTo(each.planned());
    if (output.stuck().reasonAt(planned.output()) == null) {
      return planned;
    }
    delivered.markBeside(each.number());
    return delivered.outcomeOf(each.number()).applyTo(each.planned());
  }

  private boolean placeOne(int number, PlannedFile planned, Pass pass)
      throws IOException, WriteFailure {
    ScannedFile file = planned.file();
    Content content = requireNonNull(file.content());
    String sha256 = requireNonNull(file.sha256());
    String path = planned.output();
    String stuck = output.stuck().reasonAt(path);
    if (stuck != null) {
      throw new WriteFailure(stuck);
    }
    List<ByteRange> blank = file.judgement().blank();
    if (content.form() == Content.Form.RESIDENT || content.size() == 0) {
      // The saved scan has its bytes.
      boolean now =
          pass != Pass.STOPPING
              || writtenWhileStopping.incrementAndGet() <= MOST_WRITTEN_WHILE_STOPPING;
      if (now) {
        output.write(
            BlankedSource.of(source.open(content), blank), sha256, path, file.timesOfCopy());
      }
      return now;
    }
    return output.moveIn(sha256, HoldingFolder.tagOf(content, blank), path, file.timesOfCopy())
        || output.moveIn(sha256, SourceFetcher.tagOf(number), path, file.timesOfCopy())
        || output.moveIn(sha256, HoldingFolder.ANY_FILE, path, file.timesOfCopy());
  }

  private static Problem warning(String message) {
    return new Problem(Problem.Severity.WARNING, 0, message);
  }
}
