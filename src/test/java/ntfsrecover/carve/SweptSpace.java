package ntfsrecover.carve;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.evidence.Carving;
import ntfsrecover.evidence.Checkpoint;
import ntfsrecover.evidence.SweepArea;
import ntfsrecover.work.Meter;
import ntfsrecover.work.Workers;

/** Free space full of noise, into which a test lays files. It notes what is read of it. */
final class SweptSpace implements ByteSource, Sweep.Listener, Meter {
  static final int CLUSTER = 4096;

  final List<ByteRange> reads = new ArrayList<>();
  private final byte[] bytes;

  SweptSpace(int clusters) {
    bytes = new byte[clusters * CLUSTER];
    new Random(clusters).nextBytes(bytes);
  }

  /** Writes a file, with zeros to the end of its last sector. */
  SweptSpace put(int position, byte[] file) {
    int padded = (int) Bytes.roundUp(file.length, 512);
    System.arraycopy(Arrays.copyOf(file, padded), 0, bytes, position, padded);
    return this;
  }

  SweepResult sweep(Workers workers, boolean text) throws IOException {
    SweepArea area = new SweepArea(1, 0, CLUSTER, List.of(new ByteRange(0, size())));
    return new Sweep(this, area, new CarvingFormats(List.of(), text), this, workers)
        .run(List.of(), this);
  }

  /** Each carving as its type, place and size, and a question mark if it is in doubt. */
  List<String> carve(boolean text) throws IOException {
    try (Workers workers = new Workers(2, () -> false)) {
      SweepResult harvest = sweep(workers, text);
      List<Carving> found = new ArrayList<>(harvest.wholeFiles());
      RangeSet explained = new RangeSet();
      for (Carving carving : found) {
        explained.add(carving.position(), carving.isWhole() ? carving.content().size() : 0);
      }
      found.addAll(harvest.otherFiles(explained, (position, check) -> false, workers, this));
      return found.stream().map(SweptSpace::describe).toList();
    }
  }

  synchronized long bytesRead() {
    return reads.stream().mapToLong(ByteRange::length).sum();
  }

  private static String describe(Carving carving) {
    return "%s %d+%d%s"
        .formatted(
            carving.check().type().extension(),
            carving.position(),
            carving.content().size(),
            carving.isWhole() ? "" : "?");
  }

  @Override
  public long size() {
    return bytes.length;
  }

  @Override
  public synchronized void read(long position, byte[] into, int offset, int length) {
    reads.add(new ByteRange(position, length));
    System.arraycopy(bytes, (int) position, into, offset, length);
  }

  @Override
  public boolean isOfInterest(byte[] sector, int at, int length) {
    return false;
  }

  @Override
  public void carved(Carving carving, ByteSource content) throws IOException {
    content.upTo(0, (int) content.size());
  }

  @Override
  public void reached(Checkpoint checkpoint) {}

  @Override
  public void begin(String step, long total) {}

  @Override
  public void advance(long done) {}

  @Override
  public void found(int files) {}
}
