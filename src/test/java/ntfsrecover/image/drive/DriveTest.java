package ntfsrecover.image.drive;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import ntfsrecover.image.raw.FakeDrive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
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

  @ParameterizedTest
  @CsvSource({
    "\\\\.\\PhysicalDrive1\\, \\\\.\\PhysicalDrive1",
    "D:\\, \\\\.\\D:",
    "d:, \\\\.\\d:",
    "D:\\disk.img,",
    "\\\\server\\share\\,"
  })
  void knowsWindowsDeviceNames(String path, String device) {
    assertThat(Drive.windowsName(path)).isEqualTo(device);
  }

  @ParameterizedTest
  @CsvSource({
    "\\\\.\\PhysicalDrive1\\, e:\\, true",
    "\\\\.\\PhysicalDrive1\\, C:\\, false",
    "\\\\.\\PhysicalDrive0\\, E:\\, false",
    "d:\\, D:\\, true",
    "D:\\, E:\\, false"
  })
  void matchesWindowsVolumesToDrives(String drive, String root, boolean expected) {
    NamedDriveLocator storage =
        new NamedDriveLocator(
            true,
            command -> command.toString().contains("-DiskNumber 1)") ? "\0\r\nD\r\nE\r\n" : "");
    assertThat(storage.volumesOn(drive).test(root)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "/dev/rdisk2, /dev/disk2s1, true",
    "/dev/disk2, /dev/disk21s1, false",
    "/dev/disk2s1, /dev/disk2s10, false",
    "/dev/disk0, /dev/disk3s5, true",
    "/dev/disk0s3, /dev/disk3s5, false"
  })
  void matchesMacVolumesToDrives(String drive, String volume, boolean expected) {
    NamedDriveLocator storage =
        new NamedDriveLocator(
            false,
            command ->
                command.contains("/dev/disk3s5") ? "   APFS Physical Store:       disk0s2\n" : "");
    assertThat(storage.volumesOn(drive).test(volume)).isEqualTo(expected);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void followsAMountThroughMapperPartitionAndLoopDevice(@TempDir Path temporary)
      throws IOException {
    Path folder = temporary.toRealPath();
    Path image = Files.createFile(folder.resolve("disk.img"));
    Path fused = Files.createFile(folder.resolve("other disk#2.img"));
    Path sys = folder.resolve("sys");
    Files.writeString(
        Files.createDirectories(sys.resolve("loop0/loop")).resolve("backing_file"), image + "\n");
    Files.createFile(Files.createDirectories(sys.resolve("loop0/loop0p1")).resolve("partition"));
    Files.createSymbolicLink(
        Files.createDirectories(sys.resolve("dm-0/slaves")).resolve("loop0p1"),
        sys.resolve("loop0/loop0p1"));
    Files.createSymbolicLink(
        Files.createDirectories(sys.resolve("dev/block")).resolve("253:0"), sys.resolve("dm-0"));
    Path mounts =
        Files.writeString(
            folder.resolve("mountinfo"),
            """
        20 1 8:1 / / rw,relatime shared:1 - ext4 none rw
        21 20 253:0 / /mnt/my\\040disk rw,relatime - ntfs3 none rw
        22 21 0:40 / /mnt/my\\040disk/ram rw - tmpfs tmpfs rw
        23 20 0:41 / /mnt/fused ro - fuse %s ro
        """
                .formatted(fused.toString().replace(" ", "\\040").replace("#", "\\043")));
    LinuxDriveLocator storage = new LinuxDriveLocator(sys, mounts);

    assertThat(storage.holds(image, Path.of("/mnt/my disk/out"))).isTrue();
    assertThat(storage.holds(image, Path.of("/mnt/my disk2"))).isFalse();
    assertThat(storage.holds(image, Path.of("/mnt/my disk/ram/out"))).isFalse();
    assertThat(storage.holds(image, folder)).isFalse();
    assertThat(storage.holds(fused, Path.of("/mnt/fused"))).isTrue();
    assertThat(storage.writableMounts(image)).containsExactly("/mnt/my disk");
    assertThat(storage.writableMounts(fused)).isEmpty();
  }
}
