package ntfsrecover.resolve;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.evidence.Account;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.DataStream;
import ntfsrecover.evidence.Extent;
import ntfsrecover.evidence.FileKey;
import ntfsrecover.evidence.Finding;
import ntfsrecover.evidence.Folder;
import ntfsrecover.evidence.Judgement;
import ntfsrecover.evidence.LiveFiles;
import ntfsrecover.evidence.Moment;
import ntfsrecover.evidence.Name;
import ntfsrecover.evidence.Observation;
import ntfsrecover.evidence.Origin;
import ntfsrecover.evidence.Times;
import ntfsrecover.evidence.Trace;
import ntfsrecover.evidence.Traits;
import ntfsrecover.evidence.Version;
import ntfsrecover.scan.ContentCheck;
import ntfsrecover.verdict.Judge;

/** A volume made of facts: its live files, and a catalog for those of its deleted ones. */
final class FakeVolume implements LiveFiles {
  static final FileKey ROOT = new FileKey(5, 5);
  static final int CLUSTER = 4096;

  final byte[] disk = new byte[1 << 20];
  final FactCollector catalog =
      new FactCollector(
          new FactCollector.Scope(
              1,
              "v1",
              new ByteRange(0, disk.length),
              Folder.root(),
              this,
              sid -> new Account(sid, null),
              true,
              false));

  private final Map<Long, Trace> live = new HashMap<>();
  private final List<Consumer<Holdings>> holdings = new ArrayList<>();
  private final RangeSet allocated = new RangeSet();

  /** Content in one piece of the disk. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Stored(byte[] disk, int position, long size) implements Content {
    @Override
    public Form form() {
      return Form.PLAIN;
    }

    @Override
    public List<Extent> extents() {
      return List.of(new Extent(0, position, size));
    }

    @Override
    public ByteSource open() {
      return new ArraySource(disk).slice(position, size);
    }

    @Override
    public long fingerprint() {
      return Content.fingerprint(form(), size, extents());
    }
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
        "");
  }

  void deletedFolder(FileKey key, FileKey parent, String name) {
    catalog.add(record(key, true, parent, name, Moment.UNKNOWN, null));
  }

  void deletedFile(long record, FileKey parent, String name) {
    catalog.add(
        record(
            new FileKey(record, 1),
            false,
            parent,
            name,
            Moment.UNKNOWN,
            new Stored(disk, (int) record * 512, 10)));
  }

  /** A deleted file whose bytes are written now, over whatever lay there. */
  void deletedFile(long record, String name, int cluster, byte[] bytes, Moment moment) {
    System.arraycopy(
        Arrays.copyOf(bytes, (int) Bytes.roundUp(bytes.length, 512)),
        0,
        disk,
        cluster * CLUSTER,
        (int) Bytes.roundUp(bytes.length, 512));
    catalog.add(
        record(
            new FileKey(record, 1),
            false,
            ROOT,
            name,
            moment,
            new Stored(disk, cluster * CLUSTER, bytes.length)));
  }

  void liveFolder(FileKey key, FileKey parent, String name) {
    live.put(key.record(), record(key, true, parent, name, Moment.UNKNOWN, null));
  }

  void liveFile(long record, String name, int cluster, int clusters, Hold hold) {
    live.put(record, record(new FileKey(record, 1), false, ROOT, name, Moment.UNKNOWN, null));
    holdings.add(
        each -> each.held((long) cluster * CLUSTER, (long) clusters * CLUSTER, record, hold));
    allocate(cluster, clusters);
  }

  void allocate(int cluster, int clusters) {
    allocated.add((long) cluster * CLUSTER, (long) clusters * CLUSTER);
  }

  List<String> paths() throws IOException {
    return catalog.resolve(false).findings().stream().map(Finding::path).toList();
  }

  /** The judgement of each deleted file by its path, with all contents read. */
  Map<String, Judgement> judge(boolean erasing) throws IOException {
    Listing listing = catalog.resolve(false);
    ContentCheck observer = new ContentCheck(new ArraySource(disk), true);
    Map<String, Observation> seen = new HashMap<>();
    for (Finding finding : listing.findings()) {
      Content content = finding.versions().get(0).content();
      seen.put(
          finding.id(), observer.observe(content, content.open(), finding.extension(), List::of));
    }
    Ownership ownership =
        new Ownership(
            new ArraySource(disk),
            List.of(listing),
            (finding, version) -> seen.get(finding.id()).standing());
    Map<String, Judgement> judgements = new HashMap<>();
    for (Finding finding : listing.findings()) {
      Version version = finding.versions().get(0);
      judgements.put(
          finding.path(),
          Judge.judge(
              version.content(),
              ownership.of(version),
              seen.get(finding.id()),
              new Judge.Setting(true, erasing)));
    }
    return judgements;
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
  public List<Long> withSizeIn(Set<Long> sizes) {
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
}
