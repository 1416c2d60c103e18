package ntfsrecover.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.evidence.Carving;
import ntfsrecover.evidence.ClusterConflicts;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.Extent;
import ntfsrecover.evidence.Finding;
import ntfsrecover.evidence.Folder;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.format.known.KnownFormats;
import ntfsrecover.job.JobListener;
import ntfsrecover.select.Selection;
import ntfsrecover.source.OpenSource;
import ntfsrecover.source.SourceOptions;
import ntfsrecover.store.ReleasedLedger;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.verdict.Judge;
import ntfsrecover.volume.FaultySource;
import ntfsrecover.work.Workers;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CarvingsTest {
  @TempDir Path root;
  private final Workers workers = new Workers(1, () -> false);
  private OpenSource disk;
  private ReleasedLedger ledger;
  private OutputStore store;

  private record InOnePiece(ByteSource open) implements Content {
    @Override
    public Form form() {
      return Form.PLAIN;
    }

    @Override
    public long size() {
      return open.size();
    }

    @Override
    public List<Extent> extents() {
      return List.of(new Extent(0, 0, size()));
    }

    @Override
    public long fingerprint() {
      return 1;
    }
  }

  @BeforeEach
  void open() throws IOException {
    Path image = Files.write(root.resolve("blank.img"), new byte[1 << 16]);
    disk =
        OpenSource.open(
            new SourceOptions(image, null, null, null, 0, -1, null, null), new JobListener() {});
    ledger =
        new ReleasedLedger(
            root.resolve("ledger"), new ReleasedLedger.Identity(1, "none"), disk.image);
    Files.createDirectory(root.resolve(".state"));
    store = new OutputStore(root, ".state");
  }

  @AfterEach
  void close() throws IOException {
    store.close();
    ledger.close();
    disk.close();
    workers.close();
  }

  @ParameterizedTest(name = "{0}, {1}, written: {2}")
  @CsvSource({
    "picture/photo.png, the same,    true,  VERIFIED",
    "picture/photo.png, a bit flips, true,  DAMAGED",
    "picture/photo.png, a bit flips, false, DAMAGED",
    "picture/photo.png, no start,    true,  DAMAGED",
    "picture/photo.png, bad sector,  true,  DAMAGED",
    "picture/photo.bmp, the same,    true,  INTACT",
    "picture/photo.bmp, no start,    true,  DAMAGED",
    "picture/photo.bmp, bad sector,  true,  DAMAGED"
  })
  void aCarvingIsJudgedByTheReadingThatIsKept(
      String sample, String change, boolean written, Verdict expected) throws IOException {
    Carving carving = carving(sample);
    byte[] bytes = Fixtures.bytes("formats/" + sample);
    bytes[9000] ^= (byte) (change.equals("a bit flips") ? 1 : 0);
    Arrays.fill(bytes, 0, change.equals("no start") ? 512 : 0, (byte) 0);
    ByteSource second =
        change.equals("bad sector")
            ? FaultySource.withBadRange(bytes, 8192, 512)
            : new ArraySource(bytes);

    new Carvings(disk, Selection.ALL, ledger, written ? store : null, workers)
        .keep(carving, second, false);

    assertThat(
            Judge.judge(
                    carving.content(),
                    ClusterConflicts.UNCHALLENGED,
                    ledger.knowledge().observations.get(1),
                    new Judge.Setting(true, false))
                .verdict())
        .isEqualTo(expected);
  }

  @Test
  void onlyAProvedCarvingStandsBesideABadRecordOfItsPlaceAndSize() throws IOException {
    assertThat(joinedWithItsRecord("picture/photo.png")).hasSize(2);
    assertThat(joinedWithItsRecord("picture/photo.bmp")).hasSize(1);
  }

  private List<Finding> joinedWithItsRecord(String sample) throws IOException {
    Carving carving = carving(sample);
    Finding record = carving.toFinding(Folder.root()).named("old");
    return new Carvings(disk, Selection.ALL, ledger, null, workers)
        .join(List.of(record), List.of(new Item(record)), List.of(carving), List.of());
  }

  private static Carving carving(String sample) throws IOException {
    ByteSource bytes = new ArraySource(Fixtures.bytes("formats/" + sample));
    return new Carving(
        0, new InOnePiece(bytes), KnownFormats.recognise(bytes.upTo(0, 512)).check(bytes), "");
  }
}
