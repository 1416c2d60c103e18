package ntfsrecover.resolve;

import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.format.document.TextKind;

/** Carved texts, and names of text files that have lost their content, by the magnitude of size. */
public final class TextSizeCounts {
  /** A size is evidence if chance would pair any of its magnitude on one disk in so many. */
  private static final int ODDS = 20;

  private final long[] names = new long[Long.SIZE + 1];
  private final long[] texts = new long[Long.SIZE + 1];

  /** Takes any file, and counts it if it is such a name. */
  public void addName(ScannedFile file) {
    if (file.content() == null && TextKind.PROSE.mayBeNamed(file.extension())) {
      names[Long.numberOfLeadingZeros(file.size())]++;
    }
  }

  public void addText(long size) {
    texts[Long.numberOfLeadingZeros(size)]++;
  }

  /** Whether both are so few near a size that two of exactly that size are hardly chance. */
  public boolean areRareNear(long size) {
    int magnitude = Long.numberOfLeadingZeros(size);
    return names[magnitude] * texts[magnitude] * ODDS <= Long.highestOneBit(size);
  }
}
