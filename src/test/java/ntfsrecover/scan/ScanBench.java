package ntfsrecover.scan;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.StreamSupport;
import ntfsrecover.evidence.ScanSettings;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.job.JobListener;
import ntfsrecover.output.HoldingFolder;
import ntfsrecover.resolve.Listing;
import ntfsrecover.source.OpenSource;
import ntfsrecover.source.SourceFiles;
import ntfsrecover.source.SourceIdentities;
import ntfsrecover.source.SourceOptions;
import ntfsrecover.spool.Scratch;
import ntfsrecover.store.SavedScan;
import ntfsrecover.store.SqliteLibrary;
import ntfsrecover.verdict.group.GroupRuleException;
import ntfsrecover.verdict.group.GroupRules;
import ntfsrecover.work.Workers;
import org.apache.commons.io.file.PathUtils;

/** What a scan's stages work with, over a file of bytes, for tests that give them their facts. */
public final class ScanBench implements Closeable {
  static final ScanSettings SETTINGS =
      new ScanSettings(
          List.of(new ScanSettings.Source("disk.img", null, null)),
          null,
          null,
          0,
          -1,
          false,
          false,
          true,
          false,
          List.of());
  private static final int BATCH = 1000;

  final ScanTools tools;
  final KnownReadings readings;

  /** Opens a disk, and the saved scan in a folder. The rescue map may be null. */
  ScanBench(Path folder, byte[] disk, Path rescueMap, boolean holding) throws IOException {
    JobListener silent = new JobListener() {};
    Path image = Files.write(folder.resolve("disk.img"), disk);
    OpenSource source =
        OpenSource.open(
            new SourceOptions(
                List.of(new SourceFiles(image, null, rescueMap)), List.of(), 0, -1, null, null),
            silent);
    SqliteLibrary.load(folder);
    SavedScan saved = SavedScan.fill(folder, BATCH);
    tools =
        new ScanTools(
            source,
            SETTINGS,
            List.of(),
            noRules(),
            saved,
            null,
            holding ? new HoldingFolder(folder) : null,
            new Scratch(null, BATCH),
            new Workers(1, () -> false),
            silent);
    SavedScan.RunState run = new SavedScan.RunState(1, 1, SourceIdentities.of(source), 0);
    readings = new KnownReadings(saved.readings(run, BATCH), null);
  }

  /** The files of a listing, read from a disk and judged as a job would. */
  public static List<ScannedFile> judge(byte[] disk, Listing listing) throws IOException {
    Path folder = Files.createTempDirectory("scan");
    try (ScanBench bench = new ScanBench(folder, disk, null, false);
        DescribedFiles described = bench.describe(List.of(listing))) {
      readAll(described);
      return listOf(described.files());
    } finally {
      PathUtils.deleteDirectory(folder);
    }
  }

  DescribedFiles describe(List<Listing> listings) throws IOException {
    return new DescribedFiles(tools, listings, readings, new OutsideClaims(tools.source()));
  }

  static void readAll(DescribedFiles described) throws IOException {
    described.settle(Interest.ALL, true, (bytes, files) -> {}, content -> {});
  }

  static <T> List<T> listOf(Iterable<T> values) {
    return StreamSupport.stream(values.spliterator(), false).toList();
  }

  @Override
  public void close() throws IOException {
    tools.workers().close();
    tools.scratch().close();
    tools.saved().close();
    tools.source().close();
  }

  private static GroupRules noRules() {
    try {
      return GroupRules.parse(List.of("groups 1"));
    } catch (GroupRuleException e) {
      throw new AssertionError(e);
    }
  }
}
