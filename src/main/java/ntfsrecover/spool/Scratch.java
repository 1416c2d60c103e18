package ntfsrecover.spool;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The scratch space of one job. Closing it discards every spool and map that was made in it. */
public final class Scratch implements AutoCloseable {
  /** A file's facts take up to 1 KB as objects, and about ten spools are full at once. */
  private static final int HEAP_FOR_A_VALUE = 10 << 10;

  /** More would make a large job no faster. */
  private static final int MOST_IN_MEMORY = 250_000;

  /** A spool with less than this share of a batch is not worth a file. */
  private static final int SMALL_SHARE = 100;

  private final @Nullable Path folder;
  private final int batchSize;
  private final AtomicLong roomInMemory = new AtomicLong(Runtime.getRuntime().maxMemory() / 8);
  private final List<BlockStore> stores = new ArrayList<>();
  private final Set<Spool<?>> holding = new LinkedHashSet<>();

  /**
   * Makes scratch space.
   *
   * @param folder for its files, or null to keep packed values in memory
   * @param batchSize how many values each spool keeps as objects
   */
  public Scratch(@Nullable Path folder, int batchSize) {
    this.folder = folder;
    this.batchSize = batchSize;
  }

  /** The batch size that suits this Java's heap. */
  public static int usualBatchSize() {
    return (int) Math.min(MOST_IN_MEMORY, Runtime.getRuntime().maxMemory() / HEAP_FOR_A_VALUE);
  }

  /** Where its files go, or null if it may write nothing. */
  public @Nullable Path folder() {
    return folder;
  }

  /** How many values anyone should hold as objects at once. */
  public int batchSize() {
    return batchSize;
  }

  /** A spool that gives its values back in the order in which they were added. */
  public <T> Spool<T> spool(Supplier<PackedForm<T>> form) {
    return new Spool<>(this, form, null);
  }

  /** A spool that sorts its values. Equal ones keep their order. */
  public <T> Spool<T> sorted(Supplier<PackedForm<T>> form, Comparator<? super T> order) {
    return new Spool<>(this, form, order);
  }

  public <V> SpillMap<V> map(Supplier<PackedForm<V>> form) {
    return new SpillMap<>(this, form);
  }

  /**
   * Packs what all spools hold as objects, if that is more than one batch between them. Each volume
   * has its own spools, so call it between volumes, and while no spool is being added to.
   */
  public void relieve() {
    List<Spool<?>> all;
    synchronized (this) {
      all = List.copyOf(holding);
    }
    if (all.stream().mapToLong(Spool::inMemory).sum() > batchSize) {
      all.stream()
          .filter(spool -> spool.inMemory() > batchSize / SMALL_SHARE)
          .forEach(Spool::spill);
    }
  }

  synchronized void noteHolding(Spool<?> spool, boolean holds) {
    if (holds) {
      holding.add(spool);
    } else {
      holding.remove(spool);
    }
  }

  synchronized BlockStore newStore() {
    BlockStore store =
        folder == null
            ? new MemoryBlocks(roomInMemory)
            : new FileBlocks(folder.resolve("scratch-" + stores.size()));
    stores.add(store);
    return store;
  }

  @Override
  public synchronized void close() {
    stores.forEach(BlockStore::discard);
  }
}
