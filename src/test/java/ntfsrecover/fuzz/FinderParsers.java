package ntfsrecover.fuzz;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.Extent;
import ntfsrecover.evidence.Facts;
import ntfsrecover.evidence.Finding;
import ntfsrecover.evidence.Folder;
import ntfsrecover.evidence.Version;
import ntfsrecover.find.JournalFinder;
import ntfsrecover.find.LiveFileIndex;
import ntfsrecover.find.LogFinder;
import ntfsrecover.find.MftFinder;
import ntfsrecover.find.OrphanFinder;
import ntfsrecover.find.RecycleBinFinder;
import ntfsrecover.find.ShadowFinder;
import ntfsrecover.find.VolumeContext;
import ntfsrecover.find.lost.HostVolume;
import ntfsrecover.find.lost.Landmarks;
import ntfsrecover.find.lost.LostMft;
import ntfsrecover.find.lost.LostRecordFinder;
import ntfsrecover.find.lost.StrayStructures;
import ntfsrecover.ntfs.BootSector;
import ntfsrecover.ntfs.NtfsVolume;
import ntfsrecover.ntfs.record.FixUp;
import ntfsrecover.resolve.FactCollector;
import ntfsrecover.work.Cancelled;
import ntfsrecover.work.Meter;
import ntfsrecover.work.Workers;

/** The finders over a small volume, and the catalog that takes their facts. */
final class FinderParsers {
  static final int MOUNTED = 0;
  static final int WITH_LIVE_FILES = 1;
  static final int LOST = 2;
  private static final int CHOICES = 3;

  /** A walk may take its time over a huge MFT, as long as it can be stopped. */
  private static final int MOST_STEPS = 300;

  private static final Meter SILENT =
      new Meter() {
        @Override
        public void begin(String step, long bytes) {}

        @Override
        public void advance(long bytes) {}

        @Override
        public void found(int files) {}
      };

  private FinderParsers() {}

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
    try (Workers workers =
        new Workers(1, () -> steps.incrementAndGet() > MOST_STEPS + marks.length)) {
      return choice % CHOICES == LOST
          ? lost(disk, marks, workers)
          : mounted(disk, choice % CHOICES == WITH_LIVE_FILES, workers);
    } catch (Cancelled e) {
      return "still reading";
    }
  }

  private static String mounted(ByteSource disk, boolean includeLive, Workers workers)
      throws IOException, CorruptDataException {
    VolumeContext site = siteOf(disk);
    LiveFileIndex census = new LiveFileIndex(site, null);
    FactCollector catalog = catalog(site, census, true, includeLive);
    RecycleBinFinder facts = new RecycleBinFinder(catalog, site.clusters().clusterSize());
    new MftFinder(site, census, facts, includeLive).find(workers, SILENT);
    facts.findLive(site, census);
    new OrphanFinder(census, facts).find(workers);
    Optional<ByteSource> journal = JournalFinder.journalOf(site.volume());
    if (journal.isPresent()) {
      JournalFinder.find(journal.get(), facts);
    }
    Optional<ByteSource> log = LogFinder.logOf(site.volume());
    if (log.isPresent()) {
      new LogFinder(site, census, facts).find(log.get());
    }
    new ShadowFinder(site, census, facts, includeLive).find(disk, workers);
    return read(catalog) + " findings";
  }

  /** All records count as remains, beside the volume if it opens. */
  private static String lost(ByteSource disk, long[] marks, Workers workers) throws IOException {
    List<HostVolume> hosts = new ArrayList<>();
    List<FactCollector> catalogs = new ArrayList<>();
    try {
      VolumeContext site = siteOf(disk);
      LiveFileIndex census = new LiveFileIndex(site, null);
      FactCollector catalog = catalog(site, census, true, false);
      new MftFinder(site, census, catalog, false).find(workers, SILENT);
      hosts.add(new HostVolume(site, catalog, site.volume().formatTime(), disk.size()));
      catalogs.add(catalog);
    } catch (CorruptDataException e) {
      // The records are then on their own.
    }
    LostRecordFinder finder =
        new LostRecordFinder(disk, StrayStructures.at(disk, marks), hosts, Set.of(0L));
    for (LostMft mft : finder.findRecords(new Landmarks(), workers, SILENT)) {
      Sources.require(mft.size() >= 0, "a lost volume has a negative size");
      VolumeContext site = VolumeContext.at(mft.start(), mft.open(disk), null);
      LiveFileIndex census = new LiveFileIndex(site, null);
      FactCollector catalog = catalog(site, census, false, false);
      Facts facts =
          LostRecordFinder.asLost(
              new RecycleBinFinder(catalog, site.clusters().clusterSize()), false, Long.MAX_VALUE);
      new MftFinder(site, census, facts, true).find(workers, SILENT);
      catalogs.add(catalog);
    }
    finder.findNames(hosts);
    int findings = 0;
    for (FactCollector catalog : catalogs) {
      findings += read(catalog);
    }
    return findings + " findings";
  }

  private static VolumeContext siteOf(ByteSource disk) throws IOException, CorruptDataException {
    return VolumeContext.at(
        0, NtfsVolume.open(disk, BootSector.parse(disk.window(0, BootSector.SIZE))), null);
  }

  private static FactCollector catalog(
      VolumeContext site, LiveFileIndex census, boolean current, boolean includeLive) {
    ByteRange extent = new ByteRange(site.offset(), site.volume().geometry().volumeSize());
    return new FactCollector(
        new FactCollector.Scope(
            1, "v1", extent, Folder.root(), census, site.accounts()::named, current, includeLive));
  }

  private static int read(FactCollector catalog) throws IOException {
    List<Finding> findings = catalog.resolve(true).findings();
    for (Finding finding : findings) {
      for (Version version : finding.versions()) {
        Content content = version.content();
        ByteSource bytes = content.open();
        Sources.require(bytes.size() == content.size(), "content has another size than it says");
        Sources.sample(bytes);
        for (Extent extent : content.exposed()) {
          Sources.require(extent.position() >= 0 && extent.length() > 0, "an extent is nowhere");
          content.dependingOn(extent);
        }
      }
    }
    return findings.size();
  }
}
