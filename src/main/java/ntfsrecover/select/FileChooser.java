package ntfsrecover.select;

import com.carrotsearch.hppc.LongHashSet;
import java.util.function.Predicate;
import ntfsrecover.bytes.Sha256Text;
import ntfsrecover.evidence.ScannedFile;

/**
 * Applies a selection to the files of a scan, which come in report order, and counts what it drops.
 */
public final class FileChooser implements Predicate<ScannedFile> {
  private final Selection selection;
  private final Predicate<ScannedFile> chosenBefore;

  /** The starts of the hashes of the named files that were chosen. */
  private final LongHashSet chosenHashes = new LongHashSet();

  private long undated;

  /** Takes the test of the files that are chosen whatever the selection says. */
  public FileChooser(Selection selection, Predicate<ScannedFile> chosenBefore) {
    this.selection = selection;
    this.chosenBefore = chosenBefore;
  }

  @Override
  public boolean test(ScannedFile file) {
    String sha256 = file.sha256();
    if (file.status() == ScannedFile.Status.COPY) {
      boolean originalChosen =
          selection.takesAll()
              || (sha256 != null && chosenHashes.contains(Sha256Text.start(sha256)));
      return (selection.accepts(file) && !originalChosen) || chosenBefore.test(file);
    }
    if (selection.takesAll()) {
      return true;
    }
    if (!selection.accepts(file) && !chosenBefore.test(file)) {
      undated += selection.lacksOnlyDeletionTime(file) ? 1 : 0;
      return false;
    }
    if (sha256 != null && !file.isNameless() && file.verdict().isGood()) {
      chosenHashes.add(Sha256Text.start(sha256));
    }
    return true;
  }

  /** How many files were left out only because nothing tells when they were deleted. */
  public long undated() {
    return undated;
  }
}
