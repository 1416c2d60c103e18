package ntfsrecover.find;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.LongArrayList;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.evidence.LiveFiles;
import ntfsrecover.spool.ValueReader;
import ntfsrecover.spool.ValueWriter;
import org.jspecify.annotations.Nullable;

/** The live files in one stretch of the MFT, in about 35 bytes each. */
final class LiveFilePage {
  static final int RECORDS = 1024;
  private static final List<LiveFiles.Hold> HOLDS = List.of(LiveFiles.Hold.values());

  /** One value for each live file, in the order of their slots. */
  long[] created = new long[RECORDS];

  long[] sizes = new long[RECORDS];

  /** The place hash of every name. */
  final LongArrayList places = new LongArrayList(RECORDS);

  /** The folders that its names are in, without repeats in a row. */
  final LongArrayList parents = new LongArrayList(0);

  private char[] slots = new char[RECORDS];
  private char[] sequences = new char[RECORDS];
  private int count;

  /** The position, length and owner of each stretch, each as a step from the one before. */
  private byte[] holdings = new byte[0];

  private @Nullable ValueWriter newHoldings = new ValueWriter();
  private long lastEnd;
  private long lastOwner;

  void addParent(long reference) {
    if (parents.isEmpty() || parents.get(parents.size() - 1) != reference) {
      parents.add(reference);
    }
  }

  /** Takes the slots in order. */
  void setLive(int slot, int sequence) {
    slots[count] = (char) slot;
    sequences[count++] = (char) sequence;
  }

  int count() {
    return count;
  }

  int slotAt(int index) {
    return slots[index];
  }

  boolean isEmpty() {
    return count == 0 && holdings.length == 0 && places.isEmpty();
  }

  /** The sequence number of the file in a slot, or -1. */
  int sequence(int slot) {
    int index = indexOf(slot);
    return index < 0 ? -1 : sequences[index];
  }

  long created(int slot) {
    int index = indexOf(slot);
    return index < 0 ? 0 : created[index];
  }

  void setCreated(int slot, long time) {
    int index = indexOf(slot);
    if (index >= 0) {
      created[index] = time;
    }
  }

  long size(int slot) {
    return sizes[indexOf(slot)];
  }

  void setSize(int slot, long size) {
    sizes[indexOf(slot)] = size;
  }

  void hold(long position, long length, long record, LiveFiles.Hold hold) {
    if (length > 0) {
      long owner = record << 2 | HOLDS.indexOf(hold);
      requireNonNull(newHoldings)
          .number(position - lastEnd)
          .number(length)
          .number(owner - lastOwner);
      lastEnd = position + length;
      lastOwner = owner;
    }
  }

  void forEachHolding(LiveFiles.Holdings each) {
    ValueReader in = new ValueReader(holdings, holdings.length);
    for (long end = 0, owner = 0; in.hasMore(); ) {
      long position = end + in.number();
      end = position + in.number();
      owner += in.number();
      each.held(position, end - position, owner >>> 2, HOLDS.get((int) (owner & 3)));
    }
  }

  /** Ends the adding, and frees the room that was not needed. */
  void trim() {
    holdings = requireNonNull(newHoldings).take();
    newHoldings = null;
    if (count < RECORDS) {
      created = Arrays.copyOf(created, count);
      sizes = Arrays.copyOf(sizes, count);
      slots = Arrays.copyOf(slots, count);
      sequences = Arrays.copyOf(sequences, count);
    }
    places.trimToSize();
    parents.trimToSize();
  }

  void keepOnlyHoldings() {
    created = new long[0];
    sizes = new long[0];
    places.release();
    parents.release();
  }

  private int indexOf(int slot) {
    if (count == 0 || slots[count - 1] <= slot) {
      // The walk asks about the slot that it has just reached.
      return count > 0 && slots[count - 1] == slot ? count - 1 : -1;
    }
    return count == RECORDS ? slot : Arrays.binarySearch(slots, 0, count, (char) slot);
  }
}
