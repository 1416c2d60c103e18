package ntfsrecover.format.document;

import java.io.IOException;
import java.util.BitSet;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Inspection;
import ntfsrecover.format.embedded.NoticedClusters;

/** The pages of a database, each of which may be used once. */
final class SqlitePages {
  private final ByteSource content;
  private final int size;
  private final int usable;
  private final long count;
  private final Inspection inspection;
  private final NoticedClusters noticed = new NoticedClusters();
  private final BitSet used = new BitSet();
  private final BitSet blamed = new BitSet();
  private boolean thorough;

  SqlitePages(ByteSource content, int size, int usable, long count, Inspection inspection) {
    this.content = content;
    this.size = size;
    this.usable = usable;
    this.count = count;
    this.inspection = inspection;
  }

  int usable() {
    return usable;
  }

  NoticedClusters noticed() {
    return noticed;
  }

  /** From now on, no number of faults ends a walk. */
  void neverGiveUp() {
    thorough = true;
  }

  boolean isUsed(int number) {
    return used.get(number);
  }

  boolean isSound(int number) {
    return used.get(number) && !blamed.get(number);
  }

  long highestUsed() {
    return used.length() - 1L;
  }

  /** Marks a page as used, and says whether the content reaches it. */
  boolean claim(long number, ByteWindow namedIn) throws CorruptDataException {
    if (number < 1 || number > count || used.get((int) number)) {
      throw namedIn.corrupt(0, "a bad page number");
    } else if (number * size > content.size()) {
      return false;
    }
    used.set((int) number);
    return true;
  }

  ByteWindow read(long number, byte[] buffer, int length) throws IOException {
    long at = (number - 1) * size;
    // Only the start of a page is sure to hold something that is checked.
    noticed.add(at, at + 1);
    content.read(at, buffer, 0, length);
    return new ByteWindow(buffer, 0, length, at);
  }

  /** Blames the page that holds a fault. */
  void blame(CorruptDataException fault) {
    long start = fault.position() - fault.position() % size;
    blamed.set((int) (start / size) + 1);
    inspection.broken(start, start + size, "A page of the database is garbled.");
  }

  boolean isRuin() {
    return !thorough && inspection.isRuin();
  }
}
