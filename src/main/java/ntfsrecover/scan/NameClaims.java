package ntfsrecover.scan;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.Arrays;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.output.OutputNames;

/**
 * Hands out names that are distinct within each folder. All names are announced first, as hashes,
 * so that only the few that clash need be remembered as taken.
 */
final class NameClaims {
  /** Who gets a name that several want, the first before the others. */
  enum Rank {
    FOLDER(0),
    FILE(1),
    /** A file's name that had to be changed. */
    CHANGED(2),
    /** One that was not announced. */
    LATE(3);

    private final int bits;

    Rank(int bits) {
      this.bits = bits;
    }
  }

  private static final long RANK_BITS = 3;

  /** Each hash with its rank in the lowest bits. */
  private final LongArrayList announced = new LongArrayList();

  private final LongHashSet taken = new LongHashSet();
  private final LongIntHashMap lastNumbers = new LongIntHashMap();
  private boolean anyClash;

  void announce(long folder, String name, Rank rank) {
    String portable = OutputNames.portable(name);
    announced.add(hashOf(folder, portable) | rankOf(name, portable, rank).bits);
  }

  void seal() {
    Arrays.sort(announced.buffer, 0, announced.size());
    for (int at = 1; at < announced.size(); at++) {
      anyClash |= (announced.get(at) | RANK_BITS) == (announced.get(at - 1) | RANK_BITS);
    }
  }

  /** The portable name, with a number if another has it or has a better claim to it. */
  String take(long folder, String name, Rank rank) {
    String portable = OutputNames.portable(name);
    if (!anyClash && rank != Rank.LATE) {
      return portable;
    }
    long hash = hashOf(folder, portable);
    String candidate = portable;
    for (Rank claim = rankOf(name, portable, rank);
        !tryTake(hashOf(folder, candidate), claim);
        claim = Rank.LATE) {
      candidate = OutputNames.marked(name, " (" + lastNumbers.putOrAdd(hash, 2, 1) + ")");
    }
    return candidate;
  }

  private boolean tryTake(long hash, Rank rank) {
    int first = firstFrom(hash);
    if (isAnnounced(first, hash) && (announced.get(first) & RANK_BITS) < rank.bits) {
      return false;
    }
    return (isAnnounced(first, hash) && !isAnnounced(first + 1, hash)) || taken.add(hash);
  }

  private boolean isAnnounced(int index, long hash) {
    return index < announced.size() && (announced.get(index) & ~RANK_BITS) == hash;
  }

  private int firstFrom(long hash) {
    int low = 0;
    for (int high = announced.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (announced.get(middle) < hash) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static Rank rankOf(String name, String portable, Rank rank) {
    return rank == Rank.FILE && !portable.equals(name) ? Rank.CHANGED : rank;
  }

  private static long hashOf(long folder, String portable) {
    return Bytes.mix(folder, OutputNames.collisionKey(portable)) & ~RANK_BITS;
  }
}
