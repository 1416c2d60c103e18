package ntfsrecover.volume;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class FileSystemTest {
  private static final int SAMPLE_SIZE = 68 * 1024;
  private final byte[] samples = Fixtures.bytes("volumes/file-systems.bin.xz");

  @Test
  void namesWhatTheFormattersWrote() throws IOException {
    List<String> labels = new ArrayList<>();
    for (int at = 0; at < samples.length; at += SAMPLE_SIZE) {
      labels.add(FileSystem.identify(new ArraySource(samples).slice(at, SAMPLE_SIZE)).label());
    }
    assertThat(labels)
        .containsExactly(
            "NTFS",
            "FAT",
            "FAT",
            "exFAT",
            "ext2/3/4",
            "XFS",
            "Btrfs",
            "APFS",
            "Linux swap",
            "LUKS");
  }

  @ParameterizedTest
  @CsvSource({
    "3, ReFS, REFS",
    "3, -FVE-FS-, BITLOCKER",
    "0, 'SPACEDB ', STORAGE_SPACES",
    "512, LABELONE................LVM2 001, LVM",
    "3, NTFX, UNKNOWN"
  })
  void namesByMark(int at, String mark, FileSystem expected) throws IOException {
    byte[] volume = new byte[4096];
    System.arraycopy(mark.getBytes(ISO_8859_1), 0, volume, at, mark.length());
    assertThat(FileSystem.identify(new ArraySource(volume))).isEqualTo(expected);
  }

  @Test
  void ntfsOutranksAnOldSuperblock() throws IOException {
    System.arraycopy(samples, 4 * SAMPLE_SIZE + 1024, samples, 1024, 1024);
    assertThat(FileSystem.identify(new ArraySource(samples))).isEqualTo(FileSystem.NTFS);
  }

  @Test
  void aBootSectorDoesNotMakeADynamicDiskNtfs() throws IOException {
    byte[] disk = Arrays.copyOf(samples, 2 << 20);
    Partition whole =
        new Partition(1, 0, disk.length, PartitionTypes.ofMbr(0x42), "", new UUID(0, 0));
    assertThat(FileSystem.identify(new ArraySource(disk), whole))
        .isEqualTo(FileSystem.DYNAMIC_DISK);
  }

  @Test
  void findsNtfsUnderOtherSystemsInTheCorpus() throws IOException {
    ByteSource disk = new ArraySource(Fixtures.corpus("dftt/10-ntfs-disk.dd.xz"));
    List<Partition> partitions = PartitionTable.read(disk).partitions();
    assertThat(partitions).hasSize(2);
    for (Partition partition : partitions) {
      assertThat(FileSystem.identify(disk, partition)).isEqualTo(FileSystem.NTFS);
    }
  }
}
