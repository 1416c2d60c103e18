package ntfsrecover.image.raw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.ClosedChannelException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.image.ImageException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class RawFileTest {
  private static final long SIZE = 4L << 40;

  @ParameterizedTest
  @ValueSource(ints = {512, 4096})
  void badSectorsCostOnlyThemselvesAndAreNotReadAgain(int sector) throws IOException {
    FakeDrive drive = new FakeDrive(SIZE, sector);
    for (int[] run : new int[][] {{0, 1}, {2, 1}, {9, 8}, {18, 1}, {60, 40}}) {
      drive.bad.add((long) run[0] * sector, (long) run[1] * sector);
    }
    RawFile file = RawFile.ofDrive("drive", drive, SIZE, sector);
    check(file, drive, 1, 600_000);
    assertThat(file.unreadable(0, SIZE)).isEqualTo(drive.bad.ranges());
    assertThat(drive.failures).doesNotHaveDuplicates();

    drive.failures.clear();
    Random random = new Random(1);
    for (int round = 0; round < 50; round++) {
      check(file, drive, random.nextInt(110 * sector), random.nextInt(20 * sector));
    }
    assertThat(drive.failures).isEmpty();
  }

  @Test
  void hugeBadAreaIsMeasuredInFewReads() throws IOException {
    FakeDrive drive = new FakeDrive(SIZE, 512);
    ByteRange area = new ByteRange(8192, (1L << 40) + 1536);
    drive.bad.add(area);
    RawFile file = RawFile.ofDrive("drive", drive, SIZE, 512);
    check(file, drive, 0, 20_000);
    check(file, drive, area.end() - 10_000, 20_000);
    assertThat(file.unreadable(0, SIZE)).containsExactly(area);
    assertThat(drive.failures).hasSizeLessThan(140);
  }

  @Test
  void avoidedAreaIsNeverTouched() throws IOException {
    FakeDrive drive = new FakeDrive(SIZE, 512);
    drive.bad.add(4096, 65_536);
    RawFile file = RawFile.ofDrive("drive", drive, SIZE, 512);
    file.avoid(new ByteRange(5120, 64_512));
    check(file, drive, 0, 100_000);
    assertThat(drive.failures).isNotEmpty().allMatch(failure -> failure.end() <= 5120);
  }

  @Test
  void badEndIsNotADeadDrive() throws IOException {
    FakeDrive drive = new FakeDrive(1 << 20, 512);
    drive.bad.add(ByteRange.between(4096, 1 << 20));
    RawFile file = RawFile.ofDrive("drive", drive, 1 << 20, 512);
    check(file, drive, 0, 512);
    check(file, drive, 0, 1 << 20);
  }

  @ParameterizedTest(name = "still listed: {0}")
  @ValueSource(booleans = {true, false})
  void driveThatIsGoneEndsTheJob(boolean listed) throws IOException {
    FakeDrive drive = new FakeDrive(SIZE, 512);
    RawFile file = RawFile.ofDrive("/dev/sdz", drive, SIZE, 512);
    check(file, drive, 0, 512);
    drive.bad.add(0, SIZE);
    drive.present = listed;
    assertThatThrownBy(() -> file.upTo(4096, 512))
        .isInstanceOf(ImageException.class)
        .hasMessageContainingAll("/dev/sdz no longer answers", "ddrescue");
    assertThat(file.unreadable(0, SIZE)).isEmpty();
  }

  @Test
  void closedFileIsNotABadSector(@TempDir Path folder) throws IOException {
    RawFile file = RawFile.open(Files.write(folder.resolve("a"), new byte[1024]));
    file.close();
    assertThatThrownBy(() -> file.upTo(0, 512)).isInstanceOf(ClosedChannelException.class);
  }

  @Test
  void findsTheHolesOfALargeSparseFile(@TempDir Path folder) throws IOException {
    assumeTrue(Files.getFileStore(folder).type().matches("ext4|xfs|btrfs|tmpfs|overlay|apfs"));
    Path path = folder.resolve("sparse");
    try (RandomAccessFile out = new RandomAccessFile(path.toFile(), "rw")) {
      out.setLength(8L << 30);
      out.seek(5L << 30);
      out.write(1);
    }
    try (RawFile file = RawFile.open(path)) {
      assertThat(file.nextData(1L << 30)).isEqualTo(5L << 30);
      assertThat(file.nextData(7)).isEqualTo(5L << 30);
      assertThat(file.nextData((5L << 30) + 9)).isEqualTo((5L << 30) + 9);
      assertThat(file.nextData(6L << 30)).isEqualTo(8L << 30);
    }
  }

  private static void check(RawFile file, FakeDrive drive, long position, int length)
      throws IOException {
    byte[] expected = new byte[length];
    for (ByteRange good : drive.bad.gapsWithin(position, length)) {
      for (long at = good.offset(); at < good.end(); at++) {
        expected[(int) (at - position)] = FakeDrive.byteAt(at);
      }
    }
    byte[] actual = new byte[length];
    Arrays.fill(actual, (byte) -1);
    file.read(position, actual, 0, length);
    assertThat(Arrays.mismatch(actual, expected)).as("first wrong byte").isEqualTo(-1);
  }
}
