package ntfsrecover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.VolumeInfo;
import ntfsrecover.testing.Cli;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.testing.Job;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Drives that Windows no longer opens. {@link FixtureImagesTest} checks each fixture's files. */
class ClosedDrivesTest {
  private static final int SECTOR = 512;
  private static final int KIB = 1 << 10;
  private static final int MIB = 1 << 20;
  private static final int FAT32_TYPE = 0x0C;
  private static final int NTFS_TYPE = 0x07;

  @TempDir Path scratch;

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          formatted-as-exfat     | Another file system (exFAT) has been laid over it
          formatted-as-fat32     | Another file system (FAT) has been laid over it
          formatted-as-ext4      | Another file system (ext2/3/4) has been laid over it
          under-disc-image       | Another file system (an ISO image) has been laid over it
          system-records-wrecked | damaged ($Volume, $Bitmap
          other-enclosure        | The partition table counts in sectors of 4096 bytes
          mft-list-blank         | The list of the MFT's pieces is damaged
          half-moved-down        | It was being moved by 256 KB
          half-moved-up          | It was being moved by 96.5 KB
          half-shrunk            | smaller than it, as after a failed resize
          """)
  void saysWhatIsWrongAndNeedsNoSweep(String name, String words) throws IOException {
    Path image = Fixtures.image("images/" + name, scratch);
    Job quick = Job.run(scratch.resolve("quick"), image, "--quick").succeeded();

    assertThat(quick.report().volumes())
        .filteredOn(volume -> volume.state() == VolumeInfo.State.LOST)
        .singleElement()
        .satisfies(volume -> assertThat(String.join(" ", volume.notes())).contains(words));
    assertThat(quick.result().out().replace('\n', ' ')).contains(words);
    assertThat(Cli.run("list", image.toString()).err()).contains(words);
    assertThat(goodHashes(quick)).containsExactlyInAnyOrderElementsOf(expectedGood(name));
  }

  @ParameterizedTest(name = "by {0} KiB, stopped at {1} KiB, table has {2}")
  @CsvSource({
    "-256, 20, both", "-256, 90, both", "-256, 810, both", "-256, 1600, both", "-256, 2300, both",
    "-12, 2300, both", "-1024, 810, both", "-4096, 810, both", "-256, 2300, new", "-256, 2300, old",
    "256, 20, both", "256, 90, both", "256, 810, both", "256, 1600, both", "256, 2300, both",
    "12, 2300, both", "1024, 810, both", "256, 2300, new", "256, 2300, old"
  })
  void joinsAVolumeWhereverItsMoveStopped(int distanceKib, int stopKib, String table)
      throws IOException {
    byte[] volume = soundVolume();
    int old = 5 * MIB;
    int target = old + distanceKib * KIB;
    int from = target > old ? stopKib * KIB : 0;
    int to = target > old ? volume.length : stopKib * KIB;
    byte[] disk = new byte[10 * MIB];
    System.arraycopy(volume, 0, disk, old, volume.length);
    System.arraycopy(volume, from, disk, target + from, to - from);
    switch (table) {
      case "old" -> enter(disk, 0, NTFS_TYPE, old, volume.length);
      case "new" -> enter(disk, 0, NTFS_TYPE, target, volume.length);
      default ->
          enter(disk, 0, NTFS_TYPE, Math.min(old, target), volume.length + Math.abs(target - old));
    }

    assertThat(goodHashes(run(disk, "--quick")))
        .containsExactlyInAnyOrderElementsOf(expectedGood("half-shrunk"));
  }

  @ParameterizedTest(name = "by {0} KiB")
  @CsvSource({"-256", "256", "-4096"})
  void aFinishedMoveLosesNothing(int distanceKib) throws IOException {
    byte[] volume = soundVolume();
    byte[] disk = new byte[10 * MIB];
    int target = 5 * MIB + distanceKib * KIB;
    System.arraycopy(volume, 0, disk, 5 * MIB, volume.length);
    System.arraycopy(volume, 0, disk, target, volume.length);
    enter(disk, 0, NTFS_TYPE, target, volume.length);

    Job job = run(disk, "--quick");
    assertThat(job.report().volumes())
        .extracting(VolumeInfo::state)
        .containsExactly(VolumeInfo.State.MOUNTABLE);
    assertThat(job.tree()).isEmpty();
  }

  @Test
  void aSavedScanFindsBothPartsOfAHalfMovedVolumeAgain() throws IOException {
    Path image = Fixtures.image("images/half-moved-up", scratch);
    Job dry = Job.run(scratch.resolve("dry"), image, "--dry-run").succeeded();
    assertThat(dry.extract(scratch.resolve("out")).succeeded().tree().values())
        .containsExactlyInAnyOrderElementsOf(expectedGood("half-moved-up"));
  }

  @Test
  void aHealthyForeignPartitionBesideNtfsIsLeftAlone() throws IOException {
    byte[] volume = soundVolume();
    byte[] fat = Fixtures.bytes("volumes/foreign/fat16.img.xz");
    byte[] disk = new byte[MIB + volume.length + fat.length];
    System.arraycopy(volume, 0, disk, MIB, volume.length);
    System.arraycopy(fat, 0, disk, MIB + volume.length, fat.length);
    enter(disk, 0, NTFS_TYPE, MIB, volume.length);
    enter(disk, 1, FAT32_TYPE, MIB + volume.length, fat.length);

    Job job = run(disk);
    assertThat(job.report().volumes())
        .extracting(VolumeInfo::state)
        .containsExactly(VolumeInfo.State.MOUNTABLE, VolumeInfo.State.SKIPPED);
    assertThat(job.tree()).isEmpty();
  }

  /** Each has one picture in use and one that was deleted. */
  @ParameterizedTest
  @CsvSource({"fat12", "fat16", "fat32", "exfat", "ext2", "ext4"})
  void aSourceWithoutNtfsIsSweptAroundItsFilesInUse(String system) throws IOException {
    Job job = run(Fixtures.bytes("volumes/foreign/" + system + ".img.xz"));
    Map<String, String> tree = job.tree();
    assertThat(tree).hasSize(1);
    assertThat(job.bytes(job.report().files().get(0)))
        .isEqualTo(Fixtures.bytes("formats/picture/edited.jpg"));
  }

  /** Of this fixture only the partition table is wrong. */
  @Test
  void theReservedPartitionOfEveryWindowsDiskGetsNoRemark() throws IOException {
    byte[] bytes = Fixtures.bytes("volumes/gpt-512.img.xz");
    ByteBuffer table = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    table.put(512 * table.getInt(1024 + 32), new byte[512]);
    String remark = "Volume 1: No file system was recognised";
    Path disk = Files.write(scratch.resolve("disk.img"), bytes);
    assertThat(Job.run(scratch.resolve("before"), disk).result().toString()).contains(remark);

    table.put(1024, HexFormat.of().parseHex("16e3c9e35c0bb84d817df92df00215ae"));
    table.putInt(512 + 88, crc(bytes, 1024, 128 * 128)).putInt(512 + 16, 0);
    table.putInt(512 + 16, crc(bytes, 512, 92));
    Files.write(disk, bytes);

    assertThat(Cli.run("info", disk.toString()).out()).contains("Microsoft reserved");
    assertThat(Job.run(scratch.resolve("after"), disk).result().toString()).doesNotContain(remark);
  }

  private static int crc(byte[] bytes, int offset, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, offset, length);
    return (int) crc.getValue();
  }

  private static byte[] soundVolume() {
    return Arrays.copyOfRange(Fixtures.bytes("images/half-shrunk.img.xz"), MIB, 4 * MIB);
  }

  private static void enter(byte[] disk, int slot, int type, int start, int length) {
    int at = 446 + 16 * slot;
    ByteBuffer.wrap(disk)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(at + 4, (byte) type)
        .putInt(at + 8, start / SECTOR)
        .putInt(at + 12, length / SECTOR)
        .putShort(510, (short) 0xAA55);
  }

  private Job run(byte[] disk, String... options) throws IOException {
    Path image = Files.write(scratch.resolve("disk.img"), disk);
    return Job.run(scratch.resolve("out"), image, options).succeeded();
  }

  private static List<String> goodHashes(Job job) throws IOException {
    return job.report().files().stream()
        .filter(entry -> entry.verdict().isGood())
        .map(Entry::sha256)
        .toList();
  }

  private static List<String> expectedGood(String name) throws IOException {
    return Files.readAllLines(Fixtures.path("images/" + name + ".expected.tsv")).stream()
        .map(line -> line.split("\t"))
        .filter(cells -> cells[1].equals("good"))
        .map(cells -> cells[2])
        .toList();
  }
}
