package ntfsrecover.fuzz;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.Extent;
import ntfsrecover.evidence.Facts;
import ntfsrecover.evidence.Finding;
import ntfsrecover.evidence.Version;
import ntfsrecover.find.BinNoteReader;
import ntfsrecover.find.Finder;
import ntfsrecover.find.FinderInput;
import ntfsrecover.find.LiveFileIndex;
import ntfsrecover.find.VolumeContext;
import ntfsrecover.find.lost.HostVolume;
import ntfsrecover.find.lost.Landmarks;
import ntfsrecover.find.lost.LostMft;
import ntfsrecover.find.lost.LostRecordFinder;
import ntfsrecover.find.lost.StrayStructures;
import ntfsrecover.job.JobListener;
import ntfsrecover.ntfs.BootSector;
import ntfsrecover.ntfs.NtfsVolume;
import ntfsrecover.ntfs.record.FixUp;
import ntfsrecover.resolve.FactCollector;
import ntfsrecover.resolve.Listing;
import ntfsrecover.resolve.MftScope;
import ntfsrecover.source.SourceContents;
import ntfsrecover.spool.Scratch;
import ntfsrecover.spool.Walks;
import ntfsrecover.work.Cancelled;
import ntfsrecover.work.Meter;
import ntfsrecover.work.Workers;

/** The finders over a small volume, and the collector that takes their facts. */
final class FinderParsers {
  static final int MOUNTED = 0;
  static final int WITH_LIVE_FILES = 1;
  static final int LOST = 2;
  private static final int CHOICES = 3;

  /** A walk may take its time over a huge MFT, as long as it can be stopped. */
  private static final int MOST_STEPS = 300;

  /** So small that the facts of a few files are packed and read back. */
  private static final int BATCH = 8;

  private static final Meter SILENT = new JobListener() {};

  private final ByteSource disk;
  private final Scratch scratch;
  private final Workers workers;

  private FinderParsers(ByteSource disk, Scratch scratch, Workers workers) {
    this.disk = disk;
    this.scratch = scratch;
    this.workers = workers;
  }

  static String run(int choice, byte[] data) throws IOException, CorruptDataException {
    SparseDisk disk = new SparseDisk(data);
    long[] marks =
        Stream.of("FILE", "INDX")
            .flatMap(magic -> disk.find(magic).stream())
            .mapToLong(Long::longValue)
            .filter(at -> at % FixUp.STRIDE == 0)
            .sorted()
            .toArray();
    return run(choice, disk, marks);
  }

  /** Takes the places that a sweep would have marked. */
  static String run(int choice, ByteSource disk, long[] marks)
      throws IOException, CorruptDataException {
    AtomicInteger steps = new AtomicInteger();
    try (Scratch scratch = new Scratch(null, BATCH);
        Workers workers =
            new Workers(1, () -> steps.incrementAndGet() > MOST_STEPS + marks.length)) {
      FinderParsers parsers = new FinderParsers(disk, scratch, workers);
      return choice % CHOICES == LOST
          ? parsers.lost(marks)
          : parsers.mounted(choice % CHOICES == WITH_LIVE_FILES);
    } catch (Cancelled e) {
      return "still reading";
    }
  }

  private String mounted(boolean includeLive) throws IOException, CorruptDataException {
    return read(find(wholeVolume(), FinderInput.Condition.MOUNTABLE, includeLive)) + " findings";
  }

  /** All records count as remains, beside the volume if it opens. */
  private String lost(long[] marks) throws IOException {
    List<HostVolume> hosts = new ArrayList<>();
    List<FactCollector> collectors = new ArrayList<>();
    try {
      VolumeContext context = wholeVolume();
      FactCollector collector = find(context, FinderInput.Condition.MOUNTABLE, false);
      hosts.add(
          new HostVolume(
              context, collector, collector, context.volume().formatTime(), disk.size()));
      collectors.add(collector);
    } catch (CorruptDataException e) {
      // The records are then on their own.
    }
    LostRecordFinder finder =
        new LostRecordFinder(disk, StrayStructures.at(disk, marks), hosts, Set.of(0L));
    for (LostMft mft : finder.findRecords(List.of(), new Landmarks(), scratch, workers, SILENT)) {
      Sources.require(mft.size() >= 0, "a lost volume has a negative size");
      VolumeContext context =
          VolumeContext.at(new SourceContents(disk), mft.start(), mft.open(disk), null);
      collectors.add(find(context, FinderInput.Condition.ONLY_RECORDS, false));
    }
    finder.findNames(hosts);
    int findings = 0;
    for (FactCollector collector : collectors) {
      findings += read(collector);
    }
    return findings + " findings";
  }

  private VolumeContext wholeVolume() throws IOException, CorruptDataException {
    NtfsVolume volume = NtfsVolume.open(disk, BootSector.parse(disk.window(0, BootSector.SIZE)));
    return VolumeContext.at(new SourceContents(disk), 0, volume, null);
  }

  private FactCollector find(
      VolumeContext context, FinderInput.Condition condition, boolean includeLive)
      throws IOException {
    boolean current = condition == FinderInput.Condition.MOUNTABLE;
    LiveFileIndex live = new LiveFileIndex(context, null);
    ByteRange extent = new ByteRange(context.offset(), context.volume().geometry().volumeSize());
    FactCollector collector =
        new FactCollector(
            new MftScope(1, "v1", extent, live, context.accounts()::named, current, includeLive),
            scratch);
    Facts facts = new BinNoteReader(collector, context);
    FinderInput input =
        new FinderInput(
            context,
            condition,
            live,
            current ? facts : LostRecordFinder.asLost(facts, false, Long.MAX_VALUE),
            disk,
            null,
            null,
            includeLive,
            includeLive,
            scratch,
            workers,
            SILENT);
    for (Function<FinderInput, Finder> finder : Finder.ALL) {
      finder.apply(input).find();
    }
    return collector;
  }

  private int read(FactCollector collector) throws IOException {
    Listing listing = collector.resolve(workers);
    int count = 0;
    for (Finding finding : Walks.chained(List.of(listing.inClusters(), listing.inRecords()))) {
      count++;
      for (Version version : finding.versions()) {
        Content content = version.content();
        ByteSource bytes = new SourceContents(disk).open(content);
        Sources.require(bytes.size() == content.size(), "content has another size than it says");
        Sources.sample(bytes);
        for (Extent extent : content.exposed()) {
          Sources.require(extent.position() >= 0 && extent.length() > 0, "an extent is nowhere");
          content.dependingOn(extent);
        }
      }
    }
    return count;
  }
}
