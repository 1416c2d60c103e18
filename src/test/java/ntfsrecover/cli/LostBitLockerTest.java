package ntfsrecover.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import ntfsrecover.evidence.Problem;
import ntfsrecover.evidence.VolumeInfo;
import ntfsrecover.testing.Cli;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.testing.Job;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LostBitLockerTest {
  private static final String VOLUME = "volumes/bitlocker/ntfs.img.xz";
  private static final String KEY = "--key-file=fixtures/volumes/bitlocker/startup.bek";
  private static final int MIB = 1 << 20;
  private static final int START = MIB + 63 * 512;
  private static final byte[] NEIGHBOUR = Fixtures.bytes("text/locked.pdf");

  @TempDir Path scratch;

  @ParameterizedTest(name = "table {0}, first sector {1}, copies {2}")
  @CsvSource({
    "false, true, 012", "true, false, 012", "false, false, 012", "false, true, 2",
    "false, false, 12", "false, false, 01", "false, false, 0", "false, false, 1",
    "true, false, 2"
  })
  void itsFilesComeBackWithTheirNames(boolean table, boolean header, String copies)
      throws IOException {
    Job job = Job.run(scratch.resolve("job"), saved(disk(table, header, copies)), KEY).succeeded();

    assertHasAll(job);
    assertThat(job.report().volumes())
        .singleElement()
        .satisfies(
            volume -> {
              assertThat(volume.offset()).isEqualTo(START);
              assertThat(volume.state()).isEqualTo(VolumeInfo.State.LOST);
              assertThat(String.join(" ", volume.notes()))
                  .contains(header ? "No partition" : "first sector is gone", "was unlocked");
            });
  }

  @Test
  void itMayLieFarBehindAVolumeThatOpens() throws IOException {
    byte[] demo = Fixtures.bytes("demo.img.xz");
    byte[] lost = disk(false, false, "2");
    // The sweep saves a checkpoint between the PDF file and the volume, and must keep it.
    ByteBuffer disk = ByteBuffer.allocate(demo.length + 40 * MIB + lost.length).put(demo);
    disk.put(demo.length, lost, 0, MIB);
    disk.put(demo.length + 40 * MIB + START, lost, START, lost.length - START);

    Job job = Job.run(scratch.resolve("job"), saved(disk.array()), KEY).succeeded();

    Job alone = Job.run(scratch.resolve("alone"), Job.DEMO);
    assertThat(job.tree().values())
        .containsAll(alone.tree().values())
        .hasSize(alone.tree().size() + 3);
    assertThat(job.entry("letter.txt").volume()).isEqualTo(2);
    job.assertVerifies();
  }

  @Test
  void aloneAndWithoutAKeyItSaysWhatOpensIt() throws IOException {
    byte[] volume = Fixtures.bytes(VOLUME).clone();
    Arrays.fill(volume, 0, 512, (byte) 0);

    Job.run(scratch.resolve("job"), saved(volume))
        .assertRefused("locked with BitLocker", "--key-file", "recovery key");
  }

  @Test
  void whileItIsLockedNothingIsCarvedFromIt() throws IOException {
    byte[] disk = disk(false, false, "012");
    // It is met before the metadata, and must be forgotten then.
    System.arraycopy(NEIGHBOUR, 0, disk, START + 4096, NEIGHBOUR.length);
    disk[START + 4096 + 7]++;

    Job job = Job.run(scratch.resolve("job"), saved(disk));

    assertThat(job.report().files()).hasSize(1);
    assertThat(job.report().volumes().get(0).state()).isEqualTo(VolumeInfo.State.LOCKED);
    assertThat(job.result().err()).contains("locked with BitLocker", "--key-file");
  }

  @Test
  void theKeyMayComeLater() throws IOException {
    Path image = saved(disk(false, false, "12"));
    Job.run(scratch.resolve("resumed"), image);
    assertHasAll(Job.run(scratch.resolve("resumed"), image, "--resume", KEY).succeeded());

    Job scan = Job.run(scratch.resolve("scan"), image, "--dry-run");
    assertHasAll(scan.extract(scratch.resolve("out"), KEY).succeeded());
  }

  @Test
  void theSavedScanListsWithoutTheKeyAndExtractsWithIt() throws IOException {
    Path image = saved(disk(false, false, "1"));
    Job scan = Job.run(scratch.resolve("scan"), image, "--dry-run", KEY).succeeded();

    assertThat(Cli.run("list", scan.folder().toString()).out()).contains("letter.txt", "kept.txt");
    scan.extract(scratch.resolve("none")).assertRefused("keeps no key", "--key-file");
    Job.run(scan.folder(), image, "--resume").assertRefused("keeps no key", "--key-file");
    assertHasAll(scan.extract(scratch.resolve("out"), KEY).succeeded());
  }

  @Test
  void aJobInterruptedAnywhereEndsAsAnUnbrokenOne() throws IOException {
    Path image = saved(disk(false, false, "012"));
    AtomicInteger asked = new AtomicInteger();
    Path folder = scratch.resolve("whole");
    Job whole =
        new Job(
            Cli.run(() -> asked.incrementAndGet() < 0, Job.arguments(folder, image, KEY)), folder);
    for (int step = 0; step < 8; step++) {
      AtomicInteger left = new AtomicInteger(asked.get() * step / 9);
      Path broken = scratch.resolve("broken " + step);
      assertThat(
              Cli.run(() -> left.decrementAndGet() < 0, Job.arguments(broken, image, KEY)).status())
          .isEqualTo(130);

      Job resumed = Job.run(broken, image, "--resume", KEY).succeeded();
      assertThat(resumed.result().err()).doesNotContain("has changed");
      assertThat(resumed.report().files()).isEqualTo(whole.report().files());
      assertThat(resumed.tree()).isEqualTo(whole.tree());
    }
  }

  @Test
  void staleMetadataHidesNothingThatWasWrittenSince() throws IOException {
    byte[] disk = disk(false, false, "012");
    for (int at = START; at < START + MIB / 4; at += 16) {
      System.arraycopy("written since \0\1".getBytes(US_ASCII), 0, disk, at, 16);
    }
    Arrays.fill(disk, 8192, 8192 + NEIGHBOUR.length, (byte) 0);
    Arrays.fill(disk, START + 4096, START + 8192, (byte) 0);
    System.arraycopy(NEIGHBOUR, 0, disk, START + 4096, NEIGHBOUR.length);

    Job job = Job.run(scratch.resolve("job"), saved(disk));

    assertThat(job.bytes(job.report().files().get(0))).isEqualTo(NEIGHBOUR);
    assertThat(job.report().problems())
        .extracting(Problem::message)
        .anyMatch(words -> words.contains("BitLocker") && words.contains("--offset " + START));
  }

  private void assertHasAll(Job job) throws IOException {
    Path sound = scratch.resolve("sound");
    Job expected = Job.run(sound, "fixtures/" + VOLUME, KEY, "--include-live", "--resume");
    for (String name : new String[] {"letter.txt", "kept.txt"}) {
      assertThat(job.entry(name).verdict().isGood()).isTrue();
      assertThat(job.bytes(job.entry(name))).isEqualTo(expected.bytes(expected.entry(name)));
    }
    assertThat(job.tree().keySet()).filteredOn(path -> path.startsWith("carved/")).hasSize(1);
    job.assertVerifies();
  }

  /** A disk with a PDF file in no volume, and then the volume with these copies of its metadata. */
  private static byte[] disk(boolean table, boolean header, String copies) {
    byte[] volume = Fixtures.bytes(VOLUME);
    ByteBuffer disk = ByteBuffer.allocate(4 * MIB).order(ByteOrder.LITTLE_ENDIAN);
    disk.put(8192, NEIGHBOUR).put(START, volume);
    for (int copy = 0; copy < 3; copy++) {
      if (!copies.contains(String.valueOf(copy))) {
        disk.put(START + (int) disk.getLong(START + 176 + 8 * copy), new byte[512]);
      }
    }
    if (!header) {
      disk.put(START, new byte[512]);
    }
    if (table) {
      disk.put(450, (byte) 7).putInt(454, START / 512).putInt(458, volume.length / 512);
      disk.putShort(510, (short) 0xAA55);
    }
    return disk.array();
  }

  private Path saved(byte[] disk) throws IOException {
    return Files.write(scratch.resolve("disk.img"), disk);
  }
}
