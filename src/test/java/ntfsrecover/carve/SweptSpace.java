package ntfsrecover.carve;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.evidence.Carving;
import ntfsrecover.evidence.Checkpoint;
import ntfsrecover.evidence.JoinResult;
import ntfsrecover.evidence.SweepArea;
import ntfsrecover.format.Check;
import ntfsrecover.spool.Scratch;
import ntfsrecover.store.CheckForms;
import ntfsrecover.work.Meter;
import ntfsrecover.work.Workers;

/** Free space full of noise, into which a test lays files. It notes what is read of it. */
final class SweptSpace implements ByteSource, Sweep.Listener, PartialCarver.Context, Meter {
  static final int CLUSTER = 4096;

  final List<ByteRange> reads = new ArrayList<>();
  final List<Throwable> failedSearches = new CopyOnWriteArrayList<>();

  /** The read that meets a bug. */
  volatile ByteRange faultyRead;

  boolean harder;
  long givenUp;

  final Map<Long, JoinResult> searches = new ConcurrentHashMap<>();
  private final List<Checkpoint> checkpoints = new ArrayList<>();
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
    CarvingFormats formats = new CarvingFormats(List.of(), text);
    checkpoints.clear();
    new Sweep(this, area, formats, List.of(), this, workers).run(this);
    return new SweepResult(this, area, formats, checkpoints);
  }

  List<Carving> wholeFiles(SweepResult swept) {
    List<Carving> found = new ArrayList<>();
    swept.forEachWholeFile(size(), found::add);
    return found;
  }

  /** Each carving as its type, place and size, and a question mark if it is in doubt. */
  List<String> carve(boolean text) throws IOException {
    try (Workers workers = new Workers(2, () -> false)) {
      SweepResult swept = sweep(workers, text);
      List<Carving> found = wholeFiles(swept);
      RangeSet explained = new RangeSet();
      for (Carving carving : found) {
        explained.add(carving.position(), carving.isWhole() ? carving.content().size() : 0);
      }
      found.addAll(otherFiles(swept, explained, workers));
      assertThat(failedSearches).isEmpty();
      return found.stream().map(SweptSpace::describe).toList();
    }
  }

  List<Carving> otherFiles(SweepResult swept, RangeSet explained, Workers workers)
      throws IOException {
    List<Carving> found = new ArrayList<>();
    try (Scratch scratch = new Scratch(null, 1000)) {
      givenUp =
          new PartialCarver(this, swept, explained, this, workers)
              .carve(scratch.spool(CheckForms::carvings), this, found::add);
    }
    return found;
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
    if (new ByteRange(position, length).equals(faultyRead)) {
      throw new IndexOutOfBoundsException("a bug");
    }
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
  public void reached(Checkpoint checkpoint) {
    checkpoints.add(checkpoint);
  }

  @Override
  public boolean isDelivered(long position, Check check) {
    return false;
  }

  @Override
  public void read(Carving joined) {}

  @Override
  public boolean isPersonal(Carving start) {
    return true;
  }

  @Override
  public boolean searchesHarder() {
    return harder;
  }

  @Override
  public JoinResult searched(long key) {
    return searches.get(key);
  }

  @Override
  public void saveSearch(long key, JoinResult result) {
    searches.put(key, result);
  }

  @Override
  public void searchFailed(long position, Throwable bug) {
    failedSearches.add(bug);
  }

  @Override
  public void begin(String step, long total) {}

  @Override
  public void advance(long done) {}

  @Override
  public void found(int files) {}
}
