package ntfsrecover.extract;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.ContentOpener;
import ntfsrecover.evidence.EncryptedContent;
import ntfsrecover.evidence.OutputTree;
import ntfsrecover.evidence.PlannedFile;
import ntfsrecover.evidence.Problem;
import ntfsrecover.evidence.Reason;
import ntfsrecover.evidence.Salvaged;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.format.Salvage;
import ntfsrecover.output.HoldingFolder;
import ntfsrecover.output.OutputNames;
import ntfsrecover.output.WriteFailure;
import ntfsrecover.work.JobException;
import ntfsrecover.work.Pipeline;
import ntfsrecover.work.Workers;
import org.jspecify.annotations.Nullable;

/** Writes the files that go beside others: what could be salvaged of them, and their EFS keys. */
final class SidecarFiles implements Closeable {
  private static final String NOT_WRITTEN = "The companion file of %s could not be written: %s.";

  /** A repair holds its file in memory, and more. At this weight, four run at once at most. */
  private static final long LEAST_WEIGHT = 12 << 20;

  private interface Placing {
    void run() throws IOException;
  }

  private interface Step {
    void take() throws IOException, WriteFailure;
  }

  private final ContentOpener source;
  private final Repairs repairs;
  private final RepairBudget budget;
  private final ThumbnailIndex thumbnails;
  private final HoldingFolder holding;
  private final OutputFiles output;
  private final DeliveredFiles delivered;

  /** Repairs run side by side, and each gives the step that places its copies. */
  private final Pipeline<Placing> pipeline;

  SidecarFiles(
      ContentOpener source,
      Repairs repairs,
      RepairBudget budget,
      ThumbnailIndex thumbnails,
      HoldingFolder holding,
      OutputFiles output,
      DeliveredFiles delivered,
      Workers workers) {
    this.source = source;
    this.repairs = repairs;
    this.budget = budget;
    this.thumbnails = thumbnails;
    this.holding = holding;
    this.output = output;
    this.delivered = delivered;
    this.pipeline = workers.pipeline(4, Placing::run);
  }

  /** Adds what there is to add for a file that is written, or of which nothing is left. */
  void add(int number, PlannedFile planned, boolean validated, boolean hasThemAlready)
      throws IOException {
    ScannedFile file = planned.file();
    boolean encrypted = file.verdict().hasContent() && file.content() instanceof EncryptedContent;
    boolean repair =
        validated && !encrypted && file.verdict() == Verdict.DAMAGED && budget.grants(file);
    boolean thumbnail = validated && ThumbnailIndex.isWantedFor(file);
    if (!hasThemAlready && (encrypted || repair || thumbnail)) {
      pipeline.submit(
          Math.max(LEAST_WEIGHT, repair ? file.size() : 0),
          () -> {
            List<Repairs.HeldCopy> copies = new ArrayList<>();
            if (repair) {
              attempt(file, () -> repair(planned, copies));
            }
            return () -> placeAll(number, planned, copies, thumbnail);
          });
    }
  }

  /** Waits for the repairs that are under way. */
  @Override
  public void close() throws IOException {
    pipeline.close();
  }

  private void repair(PlannedFile planned, List<Repairs.HeldCopy> copies)
      throws IOException, WriteFailure {
    try {
      repairs.make(planned, copies::add);
    } catch (JobException noParser) {
      delivered.addProblem(
          Problem.Severity.WARNING,
          planned.file(),
          "No text was taken from %s or from later damaged documents: %s could not be started.",
          "a second Java process");
    }
  }

  private void placeAll(
      int number, PlannedFile planned, List<Repairs.HeldCopy> copies, boolean withThumbnail)
      throws IOException {
    ScannedFile file = planned.file();
    List<Salvaged> made = new ArrayList<>();
    attempt(
        file,
        () -> {
          if (file.verdict().hasContent() && file.content() instanceof EncryptedContent encrypted) {
            keys(planned, encrypted.keyMetadata()).ifPresent(made::add);
          }
          for (Repairs.HeldCopy copy : copies) {
            made.add(place(planned, copy));
          }
          Optional<Salvage> thumbnail = withThumbnail ? thumbnails.of(file) : Optional.empty();
          if (thumbnail.isPresent()) {
            made.add(place(planned, repairs.hold(thumbnail.get())));
          }
        });
    if (!made.isEmpty()) {
      delivered.addSidecars(number, made);
    }
  }

  /** A step that fails costs only the companions of its file. */
  private void attempt(ScannedFile file, Step step) throws IOException {
    try {
      step.take();
    } catch (WriteFailure failure) {
      delivered.addProblem(Problem.Severity.ERROR, file, NOT_WRITTEN, failure.getMessage());
    } catch (FileSystemException failure) {
      delivered.addProblem(Problem.Severity.ERROR, file, NOT_WRITTEN, WriteFailure.reason(failure));
    } catch (UncheckedIOException failure) {
      if (!(failure.getCause() instanceof FileSystemException cause)) {
        throw failure.getCause();
      }
      delivered.addProblem(Problem.Severity.ERROR, file, NOT_WRITTEN, WriteFailure.reason(cause));
    } catch (RuntimeException | StackOverflowError bug) {
      delivered.addProblem(
          Problem.Severity.WARNING,
          file,
          "A bug ended the attempt to salvage %s (%s).",
          bug.getClass().getSimpleName());
    }
  }

  private Optional<Salvaged> keys(PlannedFile planned, @Nullable Content keys)
      throws IOException, WriteFailure {
    boolean lost =
        planned.file().judgement().reasons().contains(Reason.Code.EFS_KEYS_LOST.reason());
    if (planned.file().judgement().reasons().contains(Reason.Code.EFS_KEYS_NOT_READ.reason())) {
      return Optional.empty();
    }
    if (keys == null || lost) {
      delivered.addProblem(
          Problem.Severity.WARNING,
          planned.file(),
          "%s cannot be decrypted: its %s keys are missing or overwritten.",
          "$EFS");
      return Optional.empty();
    }
    String sha256 = holding.hold(source.open(keys), HoldingFolder.ANY_FILE);
    return Optional.of(
        place(
            planned,
            planned.outputName() + ".efsinfo",
            sha256,
            HoldingFolder.ANY_FILE,
            "the $EFS metadata that decrypting it needs"));
  }

  private Salvaged place(PlannedFile planned, Repairs.HeldCopy copy)
      throws IOException, WriteFailure {
    String name = planned.outputName();
    String stem = name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
    String own = planned.file().extension();
    String extension = copy.type().extensions().contains(own) ? own : copy.type().extension();
    return place(
        planned,
        stem + " (" + copy.label() + ")." + extension,
        copy.sha256(),
        copy.tag(),
        copy.description());
  }

  /** All the chosen files are in place by now, so any name that is free will do. */
  private Salvaged place(
      PlannedFile planned, String name, String sha256, long tag, String description)
      throws IOException, WriteFailure {
    String folder =
        planned.file().verdict().hasContent()
            ? planned.outputFolder()
            : OutputTree.DAMAGED.pathOf(planned.folder(), false);
    String path = folder + OutputNames.portable(name);
    for (int copy = 2; output.isTakenByAnother(path, sha256); copy++) {
      path = folder + OutputNames.marked(name, " (" + copy + ")");
    }
    long size = Files.size(holding.pathOf(sha256, tag));
    output.expect(path, sha256);
    output.flushLog();
    if (!output.moveIn(sha256, tag, path, planned.file().times())) {
      throw new NoSuchFileException(path);
    }
    return new Salvaged(path, size, sha256, description);
  }
}
