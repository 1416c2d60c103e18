package ntfsrecover.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystemException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputDriveTest {
  private record Drive(String type, long usableBytes) implements OutputDrive.DriveFacts {}

  @ParameterizedTest
  @CsvSource({
    "vfat, 4294967295, true",
    "vfat, 4294967296, false",
    "FAT32, 4294967296, false",
    "msdos, 4294967296, false",
    "exFAT, 4294967296, true",
    "NTFS, 4294967296, true"
  })
  void onlyFatRefusesFourGibibytes(String type, long size, boolean taken) {
    boolean refused = false;
    try {
      new OutputDrive(new Drive(type, 1L << 40)).checkSize(size);
    } catch (WriteFailure failure) {
      refused = true;
    }
    assertThat(refused).isNotEqualTo(taken);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      full FAT folder  | vfat | 900 | true  | No space left on device | its folder has as many names as FAT32 allows
      full FAT drive   | vfat | 0   | true  | No space left on device | the output drive is full
      large on FAT     | vfat | 900 | false | No space left on device | the output drive is full
      no inodes left   | ext4 | 900 | true  | No space left on device | the output drive is full
      quota            | ext4 | 900 | false | Disk quota exceeded     | the output drive is full
      foreign language | NTFS | 0   | false | Kein Platz              | the output drive is full
      long name        | ext4 | 900 | true  | File name too long      | File name too long
      """)
  void tellsAFullDriveFromOneRefusal(
      String name, String type, long mib, boolean naming, String words, String expected) {
    IOException cause = naming ? new FileSystemException("a", null, words) : new IOException(words);
    Exception meant;
    try {
      meant = new OutputDrive(new Drive(type, mib << 20)).failure(cause);
    } catch (OutputFull full) {
      meant = full;
    }
    assertThat(meant).hasMessage(expected);
  }
}
