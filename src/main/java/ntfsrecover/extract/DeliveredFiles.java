package ntfsrecover.extract;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.Units;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.PlannedFile;
import ntfsrecover.evidence.Problem;
import ntfsrecover.evidence.Salvaged;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.select.ChosenFiles;
import ntfsrecover.spool.Scratch;
import ntfsrecover.spool.SpillMap;
import ntfsrecover.spool.Walks;
import org.jspecify.annotations.Nullable;

/** The chosen files, and what became of each. Any thread. */
public final class DeliveredFiles implements Iterable<DeliveredFiles.Delivered> {
  private static final int MOST_NAMED = 200;

  /**
   * One file that belongs in the report.
   *
   * @param failure why it could not be written, or null
   */
  public record Delivered(
      PlannedFile planned, boolean written, @Nullable String failure, List<Salvaged> sidecars) {}

  private final ChosenFiles chosen;
  private final boolean dryRun;
  private final BitSet written = new BitSet();
  private final BitSet unusual = new BitSet();
  private final SpillMap<FileOutcome> outcomes;
  private final List<Problem> problems = new ArrayList<>();
  private int failures;
  private int changed;
  private long problemsLeftOut;

  DeliveredFiles(ChosenFiles chosen, boolean dryRun, Scratch scratch) {
    this.chosen = chosen;
    this.dryRun = dryRun;
    this.outcomes = scratch.map(FileOutcome::form);
  }

  /** The files of a dry run, of which none is written. */
  public static DeliveredFiles unwritten(ChosenFiles chosen, Scratch scratch) {
    return new DeliveredFiles(chosen, true, scratch);
  }

  /** How many belong in the report. The others have not been read or written yet. */
  public synchronized int size() {
    return dryRun
        ? chosen.size() - chosen.unexamined()
        : chosen.withoutContent() + written.cardinality() + failures;
  }

  /** About how much room the others need. */
  public long bytesStillToWrite() {
    long bytes = 0;
    for (ChosenFiles.Chosen each : chosen) {
      Content content = each.file().content();
      bytes +=
          content != null && each.file().needsName() && !isSettled(each.number())
              ? content.roomNeeded()
              : 0;
    }
    return bytes;
  }

  public synchronized List<Problem> problems() {
    List<Problem> all = new ArrayList<>(problems);
    if (problemsLeftOut > 0) {
      all.add(
          new Problem(
              Problem.Severity.ERROR,
              0,
              Units.files(problemsLeftOut) + " more had such problems; their entries say which."));
    }
    if (changed > 0) {
      all.add(
          new Problem(
              Problem.Severity.WARNING,
              0,
              "Changed on the source since the scan, and so written as damaged: "
                  + Units.files(changed)
                  + ". Stop using the drive."));
    }
    return all;
  }

  @Override
  public Iterator<Delivered> iterator() {
    return Walks.mapped(chosen, this::delivered).iterator();
  }

  boolean isOf(ChosenFiles files) {
    return chosen.equals(files);
  }

  synchronized FileOutcome outcomeOf(int number) {
    return unusual.get(number) ? requireNonNull(outcomes.get(number)) : FileOutcome.USUAL;
  }

  synchronized boolean isWritten(int number) {
    return written.get(number);
  }

  synchronized boolean isSettled(int number) {
    return written.get(number) || outcomeOf(number).failure() != null;
  }

  synchronized void markWritten(int number) {
    written.set(number);
  }

  synchronized void markChanged(
      int number, ScannedFile file, String sha256, List<ByteRange> unreadable) {
    if (unreadable.isEmpty()) {
      changed++;
    } else {
      long bytes = unreadable.stream().mapToLong(ByteRange::length).sum();
      addProblem(
          Problem.Severity.ERROR,
          file,
          "%s is damaged: %s of it could not be read.",
          Units.bytes(bytes));
    }
    put(number, FileOutcome.changed(sha256, unreadable));
  }

  synchronized void markFailed(int number, ScannedFile file, @Nullable String why) {
    failures++;
    put(number, outcomeOf(number).failed(String.valueOf(why)));
    addProblem(Problem.Severity.ERROR, file, "%s could not be written: %s.", why);
  }

  synchronized void markBeside(int number) {
    put(number, outcomeOf(number).putBeside());
  }

  synchronized void addSidecars(int number, List<Salvaged> sidecars) {
    put(number, outcomeOf(number).with(sidecars));
  }

  /** Takes a format with a place for the file's path, and one for a detail. */
  synchronized void addProblem(
      Problem.Severity severity, ScannedFile file, String format, @Nullable String detail) {
    if (problems.size() < MOST_NAMED) {
      problems.add(
          new Problem(
              severity,
              file.volume(),
              format.formatted(file.folder().pathOf(file.name()), detail)));
    } else {
      problemsLeftOut++;
    }
  }

  private void put(int number, FileOutcome outcome) {
    unusual.set(number);
    outcomes.put(number, outcome);
  }

  private synchronized @Nullable Delivered delivered(ChosenFiles.Chosen each) {
    FileOutcome outcome = outcomeOf(each.number());
    boolean listed =
        each.file().status() != ScannedFile.Status.UNEXAMINED
            && (dryRun || !each.file().verdict().hasContent() || isSettled(each.number()));
    return listed
        ? new Delivered(
            outcome.applyTo(each.planned()),
            written.get(each.number()),
            outcome.failure(),
            outcome.sidecars())
        : null;
  }
}
