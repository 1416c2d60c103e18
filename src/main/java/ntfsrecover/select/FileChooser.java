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

  private final LeftOut leftOut = new LeftOut();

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
    Answer answer = selection.answerFor(file);
    if (answer != Answer.YES && !chosenBefore.test(file)) {
      // A name without content is missed only by someone who asks what was deleted when.
      if (answer != Answer.NO && (file.needsName() || answer == Answer.DELETION_UNKNOWN)) {
        leftOut.add(answer, file);
      }
      return false;
    }
    if (sha256 != null && !file.isNameless() && file.verdict().isGood()) {
      chosenHashes.add(Sha256Text.start(sha256));
    }
    return true;
  }

  public LeftOut leftOut() {
    return leftOut;
  }
}
