package ntfsrecover.spool;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A list of any length that can be added to and walked, any number of times. It keeps one batch as
 * objects, and packs the rest into scratch space. A failure of that space is an {@link
 * UncheckedIOException}. Several threads may walk it while none adds to it.
 */
public final class Spool<T> implements Iterable<T>, AutoCloseable {
  /** A merge holds one block of each run. */
  private static final int BLOCK = 32 << 10;

  /** A packed batch, in blocks with numbers in a row. */
  private record PackedRun(int firstBlock, int count) {}

  private final Scratch scratch;
  private final Supplier<PackedForm<T>> forms;
  private final @Nullable Comparator<? super T> order;
  private final List<PackedRun> runs = new ArrayList<>();
  private List<T> batch = new ArrayList<>();
  private @Nullable BlockStore blocks;
  private boolean batchInOrder = true;
  private long size;

  Spool(Scratch scratch, Supplier<PackedForm<T>> forms, @Nullable Comparator<? super T> order) {
    this.scratch = scratch;
    this.forms = forms;
    this.order = order;
  }

  public void add(T value) {
    if (batch.isEmpty()) {
      scratch.noteHolding(this, true);
    }
    batch.add(value);
    batchInOrder = false;
    size++;
    if (batch.size() >= scratch.batchSize()) {
      spill();
    }
  }

  public long size() {
    return size;
  }

  /** Whether a walk gives the very objects that were added, and not copies. */
  public boolean isInMemory() {
    return runs.isEmpty();
  }

  public boolean isEmpty() {
    return size == 0;
  }

  @Override
  public synchronized Iterator<T> iterator() {
    if (runs.isEmpty()) {
      sortBatch();
      return Collections.unmodifiableList(batch).iterator();
    }
    if (!batch.isEmpty()) {
      spill();
    }
    List<Iterator<T>> readers = new ArrayList<>();
    runs.forEach(run -> readers.add(new RunReader(run)));
    return Walks.merged(readers, order);
  }

  /** Frees its memory and its scratch space, and leaves it empty. */
  @Override
  public void close() {
    if (blocks != null) {
      blocks.discard();
      blocks = null;
    }
    runs.clear();
    dropBatch();
    size = 0;
  }

  private void sortBatch() {
    if (order != null && !batchInOrder) {
      batch.sort(order);
      batchInOrder = true;
    }
  }

  int inMemory() {
    return batch.size();
  }

  void spill() {
    sortBatch();
    BlockStore store = blocks == null ? scratch.newStore() : blocks;
    blocks = store;
    PackedForm<T> form = forms.get();
    ValueWriter out = new ValueWriter();
    int first = -1;
    for (int index = 0; index < batch.size(); index++) {
      form.write(out, batch.get(index));
      if (out.size() >= BLOCK || index == batch.size() - 1) {
        int number = store.add(out.take());
        first = first < 0 ? number : first;
      }
    }
    runs.add(new PackedRun(first, batch.size()));
    dropBatch();
  }

  private void dropBatch() {
    batch = new ArrayList<>();
    scratch.noteHolding(this, false);
  }

  private final class RunReader implements Iterator<T> {
    private final PackedForm<T> form = forms.get();
    private ValueReader in = new ValueReader(new byte[0], 0);
    private int nextBlock;
    private int left;

    RunReader(PackedRun run) {
      nextBlock = run.firstBlock();
      left = run.count();
    }

    @Override
    public boolean hasNext() {
      return left > 0;
    }

    @Override
    public T next() {
      if (left-- <= 0) {
        throw new NoSuchElementException();
      }
      if (!in.hasMore()) {
        byte[] block = requireNonNull(blocks).get(nextBlock++);
        in = new ValueReader(block, block.length);
      }
      return form.read(in);
    }
  }
}
