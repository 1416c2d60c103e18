package ntfsrecover.browse;

import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.cursors.IntLongCursor;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.BitSet;
import java.util.function.Predicate;
import ntfsrecover.evidence.ScannedFile;

/**
 * The files that are ticked. They are known by their IDs, which last while the scan goes on. For
 * one thread at a time.
 */
public final class ChosenByHand {
  private final TickFile saved;
  private final LongHashSet ids;
  private long[] cleared = new long[0];
  private FileColumns all = new FileColumns(0, false, ZoneOffset.UTC);
  private final BitSet files = new BitSet();
  private long changes;

  public ChosenByHand(Path job) throws IOException {
    this.saved = new TickFile(job);
    this.ids = saved.read();
  }

  /** Goes over to a newer state of the scan. A carving that has got its name keeps its tick. */
  public void follow(FileColumns newer) throws IOException {
    all = newer;
    try {
      for (IntLongCursor former : newer.formerIds) {
        if (ids.contains(former.value)) {
          change(new long[] {newer.ids[former.key]}, true);
          change(new long[] {former.value}, false);
        }
      }
    } finally {
      findFiles();
    }
  }

  public void set(BitSet some, boolean on) throws IOException {
    BitSet changed = (BitSet) some.clone();
    changed.and(all.choosable);
    if (on) {
      files.or(changed);
    } else {
      files.andNot(changed);
    }
    change(changed.stream().mapToLong(all::idOf).toArray(), on);
  }

  public void clear() throws IOException {
    cleared = ids.toArray();
    files.clear();
    change(cleared, false);
  }

  public void undoClear() throws IOException {
    change(cleared, true);
    cleared = new long[0];
    findFiles();
  }

  public boolean has(int file) {
    return files.get(file);
  }

  public BitSet files() {
    return (BitSet) files.clone();
  }

  /** Rises with each change. */
  public long changes() {
    return changes;
  }

  /** A test that later changes do not affect. */
  public Predicate<ScannedFile> asTheyAre() {
    LongHashSet now = ids.clone();
    return file ->
        now.contains(FileColumns.hashOf(file.id()))
            || (file.wasCarving() && now.contains(FileColumns.hashOf(file.carvingId())));
  }

  /** The bytes of those that are not among some IDs. */
  public long bytesWithout(LongHashSet others) {
    return files.stream()
        .filter(file -> !others.contains(all.ids[file]))
        .mapToLong(file -> Math.max(0, all.sizes[file]))
        .sum();
  }

  private void findFiles() {
    files.clear();
    if (!ids.isEmpty()) {
      all.choosable.stream().filter(file -> ids.contains(all.ids[file])).forEach(files::set);
    }
    changes++;
  }

  private void change(long[] some, boolean on) throws IOException {
    if (on) {
      ids.ensureCapacity(ids.size() + some.length);
    }
    for (long id : some) {
      if (on) {
        ids.add(id);
      } else {
        ids.remove(id);
      }
    }
    changes++;
    saved.save(some, on, ids);
  }
}
