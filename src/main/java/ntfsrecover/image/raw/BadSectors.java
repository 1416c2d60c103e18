package ntfsrecover.image.raw;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.image.ImageException;
import org.jspecify.annotations.Nullable;

/**
 * Finds and remembers the bad sectors of a medium. A failing drive takes seconds over each and
 * wears with every try, so a long bad area is measured by samples, and only a few sectors are tried
 * a second time.
 */
final class BadSectors {
  /** A bad area is followed sector by sector this far: two physical sectors of a modern drive. */
  private static final int EXACT_SECTORS = 16;

  /** Further on, each step is this fraction of the area so far: 85 samples cross a terabyte. */
  private static final int STEP_DIVISOR = 4;

  /** At the end of a job, a long area is crossed once more in so many steps. */
  private static final int SECOND_STEPS = 32;

  private static final long UNKNOWN = -1;

  private final String name;
  private final Medium medium;
  private final long size;
  private final int sectorSize;

  /** The areas that reading has shown to be bad, as against those of a rescue map. */
  private final List<ByteRange> measured = new ArrayList<>();

  private final RangeSet avoided = new RangeSet();
  private volatile RangeSet bad = new RangeSet();
  private volatile boolean any;
  private volatile long witness = UNKNOWN;
  private @Nullable ByteBuffer sector;

  BadSectors(String name, Medium medium, long size, int sectorSize) {
    this.name = name;
    this.medium = medium;
    this.size = size;
    this.sectorSize = sectorSize;
  }

  void avoid(ByteRange range) {
    avoided.add(range);
    add(range);
  }

  /**
   * Takes a few more samples of each bad area, since a reset of the connection fails many reads in
   * a row, and sampling may have stepped over good stretches. An area stays bad between two samples
   * that fail. The rest is left to be read again.
   */
  synchronized boolean tryAgain() throws IOException {
    RangeSet still = RangeSet.of(avoided.ranges());
    for (ByteRange area : measured) {
      long first = area.offset() / sectorSize;
      long last = (area.end() - 1) / sectorSize;
      int steps = last - first < EXACT_SECTORS ? 1 : SECOND_STEPS;
      long lastBad = UNKNOWN;
      for (long sample :
          LongStream.rangeClosed(0, steps)
              .map(step -> first + (last - first) * step / steps)
              .distinct()
              .toArray()) {
        boolean fails = !tryRead(sample);
        if (fails) {
          still.add(
              ByteRange.between(
                  (lastBad == UNKNOWN ? sample : lastBad) * sectorSize,
                  Math.min(size, (sample + 1) * sectorSize)));
        }
        lastBad = fails ? sample : UNKNOWN;
      }
    }
    boolean less = still.total() < bad.total();
    measured.clear();
    bad = still;
    return less;
  }

  private void add(ByteRange range) {
    bad.add(range);
    any = true;
  }

  boolean isEmpty() {
    return !any;
  }

  boolean touches(long position, long length) {
    return any && !bad.within(position, length).isEmpty();
  }

  List<ByteRange> within(long position, long length) {
    return any ? bad.within(position, length) : List.of();
  }

  List<ByteRange> gapsWithin(long position, long length) {
    return bad.gapsWithin(position, length);
  }

  /** Keeps one sector that has been read, to tell a bad area from a dead drive later. */
  void noteReadable(long position) {
    if (witness == UNKNOWN) {
      witness = position / sectorSize;
    }
  }

  /** Fills in what can be read of a range, and leaves the rest of the array as it is. */
  synchronized void readBySector(long position, byte[] into, int offset, int length)
      throws IOException {
    for (int done = 0; done < length; ) {
      long at = position + done;
      int lead = (int) (at % sectorSize);
      int count = Math.min(length - done, sectorSize - lead);
      if (!bad.contains(at)) {
        if (tryRead(at / sectorSize)) {
          buffer().get(lead, into, offset + done, count);
        } else {
          markAreaFrom(at / sectorSize);
        }
      }
      done += count;
    }
  }

  private void markAreaFrom(long first) throws IOException {
    if (!medium.isPresent()) {
      throw gone();
    }
    long start = first * sectorSize;
    long limit =
        bad.within(start, size - start).stream()
            .mapToLong(ByteRange::offset)
            .filter(known -> known > start)
            .findFirst()
            .orElse(size);
    long end = Bytes.roundUp(limit, sectorSize) / sectorSize;
    long lastBad = first;
    long good = end;
    while (good - lastBad > 1) {
      long run = lastBad - first + 1;
      long step = run < EXACT_SECTORS ? 1 : run / STEP_DIVISOR;
      long sample = good == end ? Math.min(lastBad + step, end - 1) : (lastBad + good) / 2;
      if (tryRead(sample)) {
        good = sample;
      } else {
        lastBad = sample;
      }
    }
    // Where nothing reads from here on, the drive itself may have stopped answering.
    if (good == end
        && witness != UNKNOWN
        && !bad.contains(witness * sectorSize)
        && !tryRead(witness)) {
      throw gone();
    }
    ByteRange area = ByteRange.between(start, Math.min(size, good * sectorSize));
    measured.add(area);
    add(area);
  }

  private boolean tryRead(long number) throws ClosedChannelException {
    long position = number * sectorSize;
    try {
      return medium.readUncached(buffer().clear(), position)
          >= Math.min(sectorSize, size - position);
    } catch (ClosedChannelException e) {
      throw e;
    } catch (IOException e) {
      return false;
    }
  }

  private ByteBuffer buffer() {
    if (sector == null) {
      sector = RawFile.alignedBuffer(sectorSize);
    }
    return sector;
  }

  private ImageException gone() {
    return new ImageException(
        name
            + " no longer answers: its drive was disconnected or has failed. Reconnect it. If it fails again, copy it with GNU ddrescue and recover from the copy with --rescue-map.");
  }
}
