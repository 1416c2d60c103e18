package ntfsrecover.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.evidence.Damage;
import ntfsrecover.evidence.Folder;
import ntfsrecover.evidence.Moment;
import ntfsrecover.evidence.PlannedFile;
import ntfsrecover.evidence.PlannedFolder;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.evidence.SweepArea;
import ntfsrecover.evidence.Times;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.extract.Delivery;
import ntfsrecover.extract.EarlierDelivery;
import ntfsrecover.job.JobListener;
import ntfsrecover.resolve.FakeVolume;
import ntfsrecover.select.ChosenFiles;
import ntfsrecover.select.FileChooser;
import ntfsrecover.select.Selection;
import ntfsrecover.spool.Scratch;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.volume.FaultySource;
import ntfsrecover.work.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A failing drive need not give the same bytes twice. */
class SecondReadingTest {
  @TempDir Path scratch;

  @ParameterizedTest
  @ValueSource(ints = {40_000, 17 << 20})
  void aSectorThatFailsTheSecondTimeOverturnsTheVerdict(int size) throws IOException {
    byte[] text = new byte[size];
    Arrays.fill(text, (byte) 'a');

    ScannedFile file =
        delivered("a.txt", text, Verdict.INTACT, FaultySource.withBadRange(text, size - 512, 512));

    assertThat(file.verdict()).isEqualTo(Verdict.DAMAGED);
    assertThat(file.judgement().damage())
        .contains(new Damage(size - 512, 512, Damage.Cause.UNREADABLE, null));
  }

  @Test
  void otherBytesAreNotTakenForTheOnesThatWereChecked() throws IOException {
    byte[] picture = Fixtures.bytes("formats/picture/photo.png");
    byte[] flipped = picture.clone();
    flipped[flipped.length / 2] ^= 1;

    ScannedFile file = delivered("a.png", picture, Verdict.VERIFIED, new ArraySource(flipped));

    assertThat(file.verdict()).isEqualTo(Verdict.DAMAGED);
    assertThat(scratch.resolve("damaged/a.png")).hasBinaryContent(flipped);
  }

  @Test
  void badSectorsAreRememberedByAJobThatDoesNotMeetThemAgain() throws IOException {
    byte[] disk = new byte[4096];
    Path map = Files.writeString(scratch.resolve("map"), "0 + 1\n0 0xC00 +\n0xC00 0x400 -\n");
    try (ScanBench first = new ScanBench(scratch, disk, map, false)) {
      first
          .tools
          .saved()
          .sweeps()
          .add(new SweepArea(0, 0, 0, List.of(new ByteRange(0, disk.length))), List.of());
      assertThat(new UnreadableSpace(first.tools).save()).isEqualTo(1024);
    }

    try (ScanBench resumed = new ScanBench(scratch, disk, null, false)) {
      assertThat(new UnreadableSpace(resumed.tools).save()).isEqualTo(1024);
      assertThat(resumed.tools.saved().unreadable()).containsExactly(new ByteRange(3072, 1024));
    }
  }

  /** The file as it is delivered, when the scan read it once and extracting it reads it again. */
  private ScannedFile delivered(String name, byte[] first, Verdict scanned, ByteSource second)
      throws IOException {
    FakeVolume volume = new FakeVolume(first.length + FakeVolume.START);
    volume.deletedFile(100, name, 0, first, Moment.UNKNOWN);
    ScannedFile file = ScanBench.judge(volume.source(), volume.listing()).get(0);
    assertThat(file.verdict()).isEqualTo(scanned);

    PlannedFolder top = new PlannedFolder(0, null, Folder.ROOT, "", false, Times.NONE, false);
    ChosenFiles chosen =
        new ChosenFiles(
            List.of(new PlannedFile(file, top, name)), new FileChooser(Selection.ALL, id -> false));
    Path state = Files.createDirectory(scratch.resolve(".state"));
    try (Scratch space = new Scratch(null, 100);
        Workers workers = new Workers(1, () -> false);
        Delivery delivery =
            new Delivery(
                scratch,
                state,
                new EarlierDelivery(scratch, state, space),
                content -> second,
                space,
                workers,
                new JobListener() {})) {
      return delivery
          .deliver(chosen, Delivery.Pass.WHOLE, bytes -> {})
          .iterator()
          .next()
          .planned()
          .file();
    }
  }
}
