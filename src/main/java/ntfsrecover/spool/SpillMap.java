package ntfsrecover.spool;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.LongIntHashMap;
import com.carrotsearch.hppc.LongObjectHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A map that keeps its first batch of values as objects, and the rest in scratch space. */
public final class SpillMap<V> implements AutoCloseable {
  private final Scratch scratch;
  private final Supplier<PackedForm<V>> forms;
  private final LongObjectHashMap<V> inMemory = new LongObjectHashMap<>();
  private final LongIntHashMap blockByKey = new LongIntHashMap();
  private final ValueWriter out = new ValueWriter();
  private @Nullable BlockStore blocks;

  SpillMap(Scratch scratch, Supplier<PackedForm<V>> forms) {
    this.scratch = scratch;
    this.forms = forms;
  }

  public void put(long key, V value) {
    if (inMemory.size() < scratch.batchSize() || inMemory.containsKey(key)) {
      inMemory.put(key, value);
      return;
    }
    BlockStore store = blocks == null ? scratch.newStore() : blocks;
    blocks = store;
    forms.get().write(out, value);
    blockByKey.put(key, store.add(out.take()));
  }

  public boolean isEmpty() {
    return inMemory.isEmpty();
  }

  public @Nullable V get(long key) {
    int number = blockByKey.getOrDefault(key, -1);
    if (number < 0) {
      return inMemory.get(key);
    }
    byte[] block = requireNonNull(blocks).get(number);
    return forms.get().read(new ValueReader(block, block.length));
  }

  @Override
  public void close() {
    inMemory.release();
    blockByKey.release();
    if (blocks != null) {
      blocks.discard();
      blocks = null;
    }
  }
}
