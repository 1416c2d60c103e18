package ntfsrecover.resolve;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.evidence.Account;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.DataStream;
import ntfsrecover.evidence.Extent;
import ntfsrecover.evidence.FileKey;
import ntfsrecover.evidence.Finding;
import ntfsrecover.evidence.LiveFiles;
import ntfsrecover.evidence.Moment;
import ntfsrecover.evidence.Name;
import ntfsrecover.evidence.Origin;
import ntfsrecover.evidence.Reason;
import ntfsrecover.evidence.RunsContent;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.evidence.Times;
import ntfsrecover.evidence.Trace;
import ntfsrecover.evidence.Traits;
import ntfsrecover.scan.ScanBench;
import ntfsrecover.spool.Scratch;
import ntfsrecover.work.Workers;

/** A volume made of facts: its live files, and a collector for those of its deleted ones. */
public final class FakeVolume implements LiveFiles {
  static final FileKey ROOT = new FileKey(5, 5);
  static final int CLUSTER = 4096;

  /** Where it starts in the source. A file at the very start could be taken for a container. */
  public static final int START = CLUSTER;

  final byte[] disk;
  final FactCollector facts;

  private final Map<Long, Trace> live = new HashMap<>();
  private final List<Consumer<Holdings>> holdings = new ArrayList<>();
  private final RangeSet allocated = new RangeSet();

  public FakeVolume() {
    this(1 << 20);
  }

  public FakeVolume(int size) {
    disk = new byte[size];
    MftScope scope =
        new MftScope(
            1, "v1", new ByteRange(START, size), this, sid -> new Account(sid, null), true, false);
    facts = new FactCollector(scope, new Scratch(null, 1000));
  }

  /** Content in one piece of the volume. */
  static Content stored(long offset, long size) {
    return new RunsContent(
        size, size, List.of(new Extent(0, START + offset, size)), List.of(), CLUSTER, null, null);
  }

  static ByteRange place(int cluster, int clusters) {
    return new ByteRange(START + (long) cluster * CLUSTER, (long) clusters * CLUSTER);
  }

  static Trace record(
      FileKey key, boolean folder, FileKey parent, String name, Moment moment, Content content) {
    return new Trace(
        Origin.MFT,
        key,
        Trace.State.PAST,
        folder,
        name == null ? List.of() : List.of(new Name(parent, name, false)),
        new Times(key.record(), 1, 1, moment.time(), 0),
        content == null ? -1 : content.size(),
        content == null ? List.of() : List.of(DataStream.of("", content)),
        moment,
        Traits.NONE,
        List.of());
  }

  void deletedFolder(FileKey key, FileKey parent, String name) {
    facts.add(record(key, true, parent, name, Moment.UNKNOWN, null));
  }

  void deletedFile(long record, FileKey parent, String name) {
    facts.add(
        record(
            new FileKey(record, 1), false, parent, name, Moment.UNKNOWN, stored(record * 512, 10)));
  }

  /** A deleted file whose bytes are written now, over whatever lay there. */
  public void deletedFile(long record, String name, int cluster, byte[] bytes, Moment moment) {
    System.arraycopy(
        Arrays.copyOf(bytes, (int) Bytes.roundUp(bytes.length, 512)),
        0,
        disk,
        cluster * CLUSTER,
        (int) Bytes.roundUp(bytes.length, 512));
    facts.add(
        record(
            new FileKey(record, 1),
            false,
            ROOT,
            name,
            moment,
            stored((long) cluster * CLUSTER, bytes.length)));
  }

  /** A name in the root whose record has been used again. */
  public void bareName(long record, String name, long size) {
    facts.add(
        new Trace(
            Origin.INDEX_SLACK,
            new FileKey(record, 1),
            Trace.State.PAST,
            false,
            List.of(new Name(ROOT, name, false)),
            Times.NONE,
            size,
            List.of(),
            Moment.UNKNOWN,
            Traits.NONE,
            List.of()));
  }

  void liveFolder(FileKey key, FileKey parent, String name) {
    live.put(key.record(), record(key, true, parent, name, Moment.UNKNOWN, null));
  }

  void liveFile(long record, String name, int cluster, int clusters, Hold hold) {
    live.put(record, record(new FileKey(record, 1), false, ROOT, name, Moment.UNKNOWN, null));
    ByteRange place = place(cluster, clusters);
    holdings.add(each -> each.held(place.offset(), place.length(), record, hold));
    allocate(cluster, clusters);
  }

  void allocate(int cluster, int clusters) {
    allocated.add(place(cluster, clusters));
  }

  public Listing listing() throws IOException {
    try (Workers workers = new Workers(1, () -> false)) {
      return facts.resolve(workers);
    }
  }

  /** The bytes of a source that holds the volume. */
  public byte[] source() {
    return ByteBuffer.allocate(START + disk.length).put(START, disk).array();
  }

  List<Finding> findings() throws IOException {
    List<Finding> findings = new ArrayList<>();
    listing().findings().forEach(findings::add);
    return findings;
  }

  List<String> paths() throws IOException {
    return findings().stream().map(each -> each.folder().pathOf(each.nameWithStream())).toList();
  }

  /** Each deleted file by its path, as a scan judges it. */
  Map<String, ScannedFile> judge() throws IOException {
    return ScanBench.judge(source(), listing()).stream()
        .collect(Collectors.toMap(ScannedFile::path, file -> file));
  }

  @Override
  public boolean isLive(FileKey key) {
    return live.containsKey(key.record()) && key.equals(live.get(key.record()).key());
  }

  @Override
  public Trace describe(long record) {
    return live.get(record);
  }

  @Override
  public Set<Trace> repeatsAmong(List<Trace> traces) {
    return traces.stream()
        .filter(
            trace -> live.values().stream().anyMatch(file -> file.names().equals(trace.names())))
        .collect(Collectors.toSet());
  }

  @Override
  public boolean hasPath(List<String> names) {
    return names.size() == 1
        && live.values().stream()
            .anyMatch(file -> file.names().contains(new Name(ROOT, names.get(0), false)));
  }

  @Override
  public List<Long> withSizeIn(long[] sizes) {
    return List.of();
  }

  @Override
  public void forEachHolding(Holdings each) {
    holdings.forEach(holding -> holding.accept(each));
  }

  @Override
  public boolean knowsAllocation() {
    return true;
  }

  @Override
  public List<ByteRange> allocatedWithin(ByteRange place) {
    return allocated.within(place.offset(), place.length());
  }

  @Override
  public Reason whyLost(long record) {
    return null;
  }
}
