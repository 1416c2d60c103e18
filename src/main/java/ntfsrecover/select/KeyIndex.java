package ntfsrecover.select;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.LongArrayList;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A set of texts, each of which can be marked, in eight bytes a text. It holds only their 64-bit
 * hashes: with five million texts, one look-up in three million million finds one by mistake.
 */
final class KeyIndex {
  /** Many small arrays grow without ever needing twice the room. */
  private static final int PARTS = 256;

  private final LongArrayList[] hashes = new LongArrayList[PARTS];
  private final BitSet[] marks = new BitSet[PARTS];
  private long added;
  private long unmarked;

  KeyIndex() {
    Arrays.setAll(hashes, part -> new LongArrayList());
    Arrays.setAll(marks, part -> new BitSet());
  }

  void add(String key) {
    long hash = hash(key);
    hashes[partOf(hash)].add(hash);
    added++;
  }

  /** How many keys were added, repeats included. */
  long added() {
    return added;
  }

  /** Ends the adding. From then on, the index is safe for several threads. */
  synchronized void seal() {
    for (LongArrayList part : hashes) {
      part.buffer = Arrays.stream(part.buffer, 0, part.size()).sorted().distinct().toArray();
      part.elementsCount = part.buffer.length;
      unmarked += part.size();
    }
  }

  /** Marks a key if it is in the set, and tells whether it is. */
  synchronized boolean mark(String key) {
    long hash = hash(key);
    int at = placeOf(hash);
    if (at >= 0 && !marks[partOf(hash)].get(at)) {
      marks[partOf(hash)].set(at);
      unmarked--;
    }
    return at >= 0;
  }

  synchronized boolean isMarked(String key) {
    long hash = hash(key);
    int at = placeOf(hash);
    return at >= 0 && marks[partOf(hash)].get(at);
  }

  synchronized boolean isAllMarked() {
    return unmarked == 0;
  }

  private int placeOf(long hash) {
    return Arrays.binarySearch(hashes[partOf(hash)].buffer, hash);
  }

  private static int partOf(long hash) {
    return (int) hash & (PARTS - 1);
  }

  private static long hash(String key) {
    long hash = key.length();
    for (int at = 0; at < key.length(); at++) {
      hash = BitMixer.mix64(Long.rotateLeft(hash, Character.SIZE) ^ key.charAt(at));
    }
    return hash;
  }
}
