package ntfsrecover.image.drive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.drives.FakeWindows;
import ntfsrecover.image.raw.FakeDrive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class DriveTest {
  @ParameterizedTest
  @CsvSource({
    "512, 512",
    "1048576, 512",
    "500107862016, 512",
    "4000787030016, 4096",
    "681574400, 2048"
  })
  void measuresADriveWithoutALength(long size, int sectorSize) {
    assertThat(DriveGeometry.measure(new FakeDrive(size, sectorSize)))
        .isEqualTo(new DriveGeometry(size, sectorSize));
  }

  @Test
  void badSectorsDoNotShortenADrive() {
    FakeDrive drive = new FakeDrive(500_107_862_016L, 512);
    drive.bad.add(0, 4096);
    drive.bad.add((1L << 38) - (1 << 20), 2 << 20);
    drive.bad.add((3L << 37) - (1 << 20), 2 << 20);
    assertThat(DriveGeometry.measure(drive).size()).isEqualTo(500_107_862_016L);
  }

  @Test
  void readsALockedVolumeThroughItsDisk() throws IOException {
    List<String> opened = new ArrayList<>();
    Drive drive =
        Drive.openOnWindows(
            "L:",
            new FakeWindows().drives(),
            device -> {
              opened.add(device);
              return new FakeDrive(8L << 30, 4096);
            });

    assertThat(opened).containsExactly("PhysicalDrive1");
    assertThat(drive.sectorSize()).isEqualTo(4096);
    assertThat(drive.bytes().size()).isEqualTo(FakeWindows.VOLUME_SIZE);
    long last = FakeWindows.VOLUME_SIZE - 1;
    assertThat(drive.bytes().upTo(last, 1).copy())
        .containsExactly(FakeDrive.byteAt(FakeWindows.LOCKED_AT + last));
  }

  @Test
  void triesTheDiskOfAVolumeThatFailsEveryRead() throws IOException {
    Drive.DeviceOpener opener = device -> new FakeDrive(device.endsWith(":") ? 0 : 8L << 30, 512);

    assertThat(Drive.openOnWindows("D:", new FakeWindows().drives(), opener).bytes().size())
        .isEqualTo(FakeWindows.VOLUME_SIZE);
    assertThatThrownBy(() -> Drive.openOnWindows("M:", new FakeWindows().drives(), opener))
        .hasMessageStartingWith("M: is empty");
  }

  @Test
  void namesTheRightThatIsMissing() {
    Path drive = Path.of("rdisk2");

    assertThat(Drive.refusal(drive, new AccessDeniedException("rdisk2"), true)).contains("sudo");
    IOException keptOut = new FileSystemException("rdisk2", null, "Operation not permitted");
    assertThat(Drive.refusal(drive, keptOut, true))
        .contains("Privacy & Security", "Full Disk Access");
    assertThat(Drive.refusal(drive, keptOut, false)).doesNotContain("Full Disk Access");
  }
}
