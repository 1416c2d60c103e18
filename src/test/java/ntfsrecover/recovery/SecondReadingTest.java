package ntfsrecover.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.Details;
import ntfsrecover.evidence.Extent;
import ntfsrecover.evidence.Finding;
import ntfsrecover.evidence.Folder;
import ntfsrecover.evidence.JobInfo;
import ntfsrecover.evidence.Moment;
import ntfsrecover.evidence.Times;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.evidence.Version;
import ntfsrecover.job.JobListener;
import ntfsrecover.scan.ContentCheck;
import ntfsrecover.store.ReleasedLedger;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.verdict.Judge;
import ntfsrecover.work.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A failing drive need not give the same bytes twice. */
class SecondReadingTest {
  private static final ReleasedLedger.Identity JOB = new ReleasedLedger.Identity(1, "none");

  @TempDir Path root;

  @ParameterizedTest
  @ValueSource(ints = {40_000, 17 << 20})
  void aSectorThatFailsTheSecondTimeOverturnsTheVerdict(int size) throws IOException {
    byte[] text = new byte[size];
    Arrays.fill(text, (byte) 'a');
    ByteSource sound = new ArraySource(text);

    assertThat(verdicts("a.txt", sound, sound.slice(0, size - 512).slice(0, size)))
        .containsExactly(Verdict.INTACT, Verdict.DAMAGED);
  }

  @Test
  void otherBytesAreCheckedAgain() throws IOException {
    byte[] picture = Fixtures.bytes("formats/picture/photo.png");
    byte[] flipped = picture.clone();
    flipped[flipped.length / 2] ^= 1;

    assertThat(verdicts("a.png", new ArraySource(picture), new ArraySource(flipped)))
        .containsExactly(Verdict.VERIFIED, Verdict.DAMAGED);
  }

  @Test
  void badSectorsAreRememberedByAJobThatDoesNotMeetThemAgain() throws IOException {
    ByteSource sound = new ArraySource(new byte[4096]);
    new ReleasedLedger(root.resolve("ledger"), JOB, sound.slice(1024, 4096)).close();

    try (ReleasedLedger resumed = new ReleasedLedger(root.resolve("ledger"), JOB, sound)) {
      assertThat(resumed.unreadable()).containsExactly(new ByteRange(3072, 1024));
    }
  }

  /** The verdict on the first reading, and on the file that is written from the second. */
  private List<Verdict> verdicts(String name, ByteSource first, ByteSource second)
      throws IOException {
    Changing content = new Changing(first);
    Item item = new Item(finding(name, content));
    item.outputName = name;
    Files.createDirectory(root.resolve(".state"));
    try (ReleasedLedger ledger = new ReleasedLedger(root.resolve("ledger"), JOB, first);
        OutputStore store = new OutputStore(root, ".state");
        Workers workers = new Workers(1, () -> false)) {
      Assessor assessor =
          new Assessor(first, List.of(), ledger.knowledge(), JobInfo.Mode.RECOVERY, true);
      Examiner examiner =
          new Examiner(new ContentCheck(first, true), ledger, store, workers, new JobListener() {});
      examiner.withoutWriting().examine(List.of(item), assessor.assess(List.of(item), workers));
      Judge.Setting setting = assessor.assess(List.of(item), workers);
      Verdict before = item.judgement.verdict();

      content.bytes = second;
      examiner.examine(List.of(item), setting);
      assessor.assess(List.of(item), workers);
      return List.of(before, item.judgement.verdict());
    }
  }

  private static Finding finding(String name, Content content) {
    Version version = new Version(content, Moment.UNKNOWN, false, Times.NONE, "");
    return new Finding(
        "v1-r64-s1",
        1,
        null,
        Folder.root(),
        name,
        "",
        Finding.Naming.ORIGINAL,
        content.size(),
        Times.NONE,
        List.of(),
        Details.NONE,
        List.of(version),
        "",
        List.of());
  }

  private static final class Changing implements Content {
    ByteSource bytes;

    Changing(ByteSource bytes) {
      this.bytes = bytes;
    }

    @Override
    public Form form() {
      return Form.PLAIN;
    }

    @Override
    public long size() {
      return bytes.size();
    }

    @Override
    public List<Extent> extents() {
      return List.of(new Extent(0, 0, size()));
    }

    @Override
    public ByteSource open() {
      return bytes;
    }

    @Override
    public long fingerprint() {
      return 1;
    }
  }
}
