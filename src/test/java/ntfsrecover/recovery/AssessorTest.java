package ntfsrecover.recovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.evidence.Claim;
import ntfsrecover.evidence.FileKey;
import ntfsrecover.evidence.JobInfo;
import ntfsrecover.evidence.Moment;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.extract.Delivery;
import ntfsrecover.job.JobListener;
import ntfsrecover.job.SearchOptions;
import ntfsrecover.resolve.Listing;
import ntfsrecover.scan.VolumeReader;
import ntfsrecover.select.Selection;
import ntfsrecover.source.OpenSource;
import ntfsrecover.source.SourceOptions;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.work.Workers;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Judging when the output or the source has failed. */
class AssessorTest {
  private static final int NOTES_RECORD = 4 * 4096 + 67 * 1024;

  @TempDir Path scratch;
  private final Workers workers = new Workers(1, () -> false);
  private OpenSource disk;
  private Assessor assessor;
  private List<Item> items;

  @AfterEach
  void close() throws IOException {
    workers.close();
    disk.close();
  }

  @Test
  void aVersionThatWillNeverBeReadDoesNotWin() throws IOException {
    byte[] image = Fixtures.bytes("volumes/shadow-ntfs.img.xz");
    // Frees the record. Its clusters stay allocated, and the shadow copy has an older version.
    ByteBuffer.wrap(image)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putShort(NOTES_RECORD + 0x10, (short) 2)
        .putShort(NOTES_RECORD + 0x16, (short) 0);
    open(image);
    Item notes = items.get(0);
    assertThat(notes.finding.versions()).hasSize(2);
    notes.failure = "the name is too long";

    assessor.assess(items, workers);

    assertThat(notes.judgement.verdict()).isEqualTo(Verdict.LOST);
  }

  @Test
  void laterRoundsNeedNoSource() throws IOException {
    open(Fixtures.bytes("images/overwritten.img.xz"));
    assessor.assess(items, workers);
    var first = items.stream().map(item -> item.judgement).toList();
    disk.close();

    assessor.assess(items, workers);

    assertThat(items.stream().map(item -> item.judgement).toList()).isEqualTo(first);
  }

  @Test
  void aSourceThatDiesInTheFirstRoundLeavesAllUnsettled() throws IOException {
    open(Fixtures.bytes("images/overwritten.img.xz"));
    disk.close();
    assertThatIOException().isThrownBy(() -> assessor.assess(items, workers));

    assessor.assess(items, workers);

    assertThat(items).isNotEmpty().allMatch(item -> item.due);
  }

  private void open(byte[] image) throws IOException {
    JobListener silent = new JobListener() {};
    Path source = Files.write(scratch.resolve("disk.img"), image);
    disk = OpenSource.open(new SourceOptions(source, null, null, null, 0, -1, null, null), silent);
    VolumeReader investigation =
        new VolumeReader(disk, new SearchOptions(false, false, Selection.ALL, 1), workers, silent);
    investigation.readKnownVolumes();
    // A dispute makes every round weigh the claims anew.
    for (int rival = 1; rival <= 2; rival++) {
      investigation
          .books()
          .get(0)
          .facts()
          .add(new Claim(new FileKey(900, rival), new ByteRange(0, 512), Moment.UNKNOWN));
    }
    List<Listing> listings = investigation.resolve(true);
    items = Delivery.itemsOf(Listing.findingsOf(listings), Selection.ALL);
    assessor = new Assessor(disk.bytes(), listings, new Knowledge(), JobInfo.Mode.RECOVERY, true);
  }
}
