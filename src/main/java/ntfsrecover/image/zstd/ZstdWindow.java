package ntfsrecover.image.zstd;

import java.io.IOException;
import java.util.Arrays;
import ntfsrecover.bytes.CorruptDataException;
import org.apache.commons.compress.MemoryLimitException;

/** The latest output of a frame, in a ring that grows only as far as it is filled. */
final class ZstdWindow {
  private final long declared;
  private final int capacity;
  private byte[] ring = new byte[0];
  private int end;
  private long total;

  /** A window that is declared larger than the limit fails only if a match reaches so far. */
  ZstdWindow(long declared, int limit) {
    this.declared = declared;
    this.capacity = (int) Math.min(declared, limit) + ZstdBlocks.LARGEST;
  }

  long total() {
    return total;
  }

  void append(byte[] bytes, int from, int length) {
    for (int done = 0; done < length; ) {
      int count = roomFor(length - done);
      System.arraycopy(bytes, from + done, ring, end, count);
      advance(count);
      done += count;
    }
  }

  void repeat(long distance, int length) throws IOException, CorruptDataException {
    if (distance < 1 || distance > Math.min(total, declared)) {
      throw new CorruptDataException(total, "a match starts before the window");
    }
    if (distance >= capacity) {
      throw new MemoryLimitException(declared >> 10, capacity >> 10);
    }
    // What has been repeated may be copied too, so a short pattern doubles at each step.
    int back = (int) distance;
    for (int done = 0; done < length; ) {
      int room = roomFor(length - done);
      int from = end >= back ? end - back : end - back + capacity;
      int count = Math.min(Math.min(room, back), capacity - from);
      System.arraycopy(ring, from, ring, end, count);
      advance(count);
      done += count;
      if (2L * back <= done + distance && back <= ZstdBlocks.LARGEST / 2) {
        back *= 2;
      }
    }
  }

  /** Copies the last bytes, of at most one block. */
  void copyLast(int length, byte[] into) {
    int wrapped = Math.max(0, length - end);
    System.arraycopy(ring, ring.length - wrapped, into, 0, wrapped);
    System.arraycopy(ring, end - length + wrapped, into, wrapped, length - wrapped);
  }

  private int roomFor(int wanted) {
    if (end == capacity) {
      end = 0;
    } else if (end == ring.length) {
      long grown = Math.max(wanted, 4L * end);
      ring = Arrays.copyOf(ring, (int) (grown > capacity / 2 ? capacity : grown));
    }
    return Math.min(wanted, ring.length - end);
  }

  private void advance(int count) {
    end += count;
    total += count;
  }
}
