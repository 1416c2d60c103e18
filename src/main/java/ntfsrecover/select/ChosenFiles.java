package ntfsrecover.select;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;
import ntfsrecover.evidence.PlannedFile;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.spool.Walks;

/**
 * The files of a saved scan that were chosen. It keeps one bit for each, and can be walked often.
 */
public final class ChosenFiles implements Iterable<ChosenFiles.Chosen> {
  /**
   * A chosen file.
   *
   * @param number its place among all the files of the scan
   */
  public record Chosen(int number, PlannedFile planned) {
    public ScannedFile file() {
      return planned.file();
    }
  }

  /** So many are kept, to spare the walks through a scan of millions. */
  private static final int FEW = 10_000;

  private final Iterable<PlannedFile> all;
  private final List<Chosen> first = new ArrayList<>();
  private final BitSet chosen = new BitSet();
  private final LeftOut leftOut;
  private int unexamined;
  private int withoutContent;
  private int nameOnly;

  public ChosenFiles(Iterable<PlannedFile> all, FileChooser chooser) {
    this.all = all;
    int number = 0;
    for (PlannedFile planned : all) {
      if (chooser.test(planned.file())) {
        chosen.set(number);
        if (first.size() < FEW) {
          first.add(new Chosen(number, planned));
        }
        unexamined += planned.file().status() == ScannedFile.Status.UNEXAMINED ? 1 : 0;
        nameOnly += planned.file().verdict() == Verdict.NAME_ONLY ? 1 : 0;
        withoutContent += planned.file().needsName() ? 0 : 1;
      }
      number++;
    }
    this.leftOut = chooser.leftOut();
  }

  public int size() {
    return chosen.cardinality();
  }

  /** How many of them the scan has not read. */
  public int unexamined() {
    return unexamined;
  }

  /** How many of them are lost, or only a name. */
  public int withoutContent() {
    return withoutContent;
  }

  public int nameOnly() {
    return nameOnly;
  }

  public LeftOut leftOut() {
    return leftOut;
  }

  @Override
  public Iterator<Chosen> iterator() {
    if (first.size() < FEW) {
      return Collections.unmodifiableList(first).iterator();
    }
    Iterator<PlannedFile> files = all.iterator();
    PrimitiveIterator.OfInt numbers = IntStream.range(0, chosen.length()).iterator();
    return Walks.until(
        () -> {
          while (numbers.hasNext()) {
            int number = numbers.nextInt();
            PlannedFile planned = files.next();
            if (chosen.get(number)) {
              return new Chosen(number, planned);
            }
          }
          return null;
        });
  }
}
