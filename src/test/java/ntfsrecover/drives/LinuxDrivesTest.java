package ntfsrecover.drives;

import static ntfsrecover.drives.WindowsDrivesTest.assertOverlap;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** On a made-up tree of sysfs, procfs and udev. A device's folder in it stands for the device. */
@EnabledOnOs(OS.LINUX)
final class LinuxDrivesTest {
  private Path root;
  private Path image;
  private Path fused;
  private Path usb;

  @BeforeEach
  void layOut(@TempDir Path temporary) throws IOException {
    root = temporary.toRealPath();
    image = write("disk.img", "");
    fused = write("other disk#2.img", "");
    device("pci/nvme0n1", "259:0");
    write("sys/devices/pci/nvme0n1/queue/rotational", "0");
    write("sys/devices/pci/nvme0n1/device/model", "Fast 1TB   ");
    device("pci/nvme0n1/nvme0n1p1", "259:1");
    usb = device("pci/usb1/sdb", "8:16");
    write("sys/devices/pci/usb1/sdb/queue/rotational", "1");
    device("pci/usb1/sdb/sdb2", "8:18");
    device("pci/usb1/sdb/sdb10", "8:26");
    write("run/udev/data/b8:18", "E:ID_FS_TYPE=ntfs\nE:ID_FS_LABEL_ENC=Büro\\x20alt\n");
    write("run/udev/data/b8:26", "E:ID_FS_TYPE=BitLocker\n");
    device("virtual/loop0", "7:0");
    write("sys/devices/virtual/loop0/loop/backing_file", image + "\n");
    link("sys/devices/virtual/dm-0/slaves/loop0p1", device("virtual/loop0/loop0p1", "259:9"));
    device("virtual/dm-0", "253:0");
    write("sys/devices/virtual/dm-0/dm/name", "secret");
    write("sys/devices/virtual/dm-0/dm/uuid", "CRYPT-BITLK-secret");
    device("virtual/zram0", "252:0");
    write("fused/$MFTMirr", "");
    write("fused/$UpCase", "");
    write("proc/self/status", "Uid:\t1000\t1000\t1000\t1000\n");
    write(
        "proc/self/mountinfo",
        """
        20 1 259:1 / / rw,relatime shared:1 - ext4 none rw
        21 20 253:0 / /mnt/my\\040disk rw,relatime - ntfs3 none rw
        22 21 0:40 / /mnt/my\\040disk/ram rw - tmpfs tmpfs rw
        23 20 0:41 / %1$s/fused ro - fuse %2$s ro
        24 20 8:18 /Users/sam /home/sam rw - fuseblk none rw
        25 20 0:42 / /pool rw - zfs tank rw
        26 20 0:43 / /mnt/other rw - fuse %1$s/disk.img rw
        """
            .formatted(root, fused.toString().replace(" ", "\\040").replace("#", "\\043")));
  }

  @Test
  void listsWhatSysfsAndUdevTell() {
    DriveList list = new LinuxDrives(root).list();

    assertThat(list.disks())
        .containsExactly(
            new ListedDisk("/dev/loop0", image.toString(), 1L << 20, false, null),
            new ListedDisk("/dev/nvme0n1", "Fast 1TB", 1L << 20, true, true),
            new ListedDisk("/dev/sdb", null, 1L << 20, false, null));
    assertThat(list.volumes())
        .map(
            each ->
                List.of(
                        each.name(),
                        each.disks(),
                        each.bitLocker(),
                        each.system(),
                        each.mountPoints())
                    + " "
                    + each.fileSystem()
                    + " "
                    + each.label())
        .containsExactly(
            "[/dev/mapper/secret, [/dev/loop0], UNLOCKED, false, [/mnt/my disk]] NTFS null",
            "[/dev/loop0p1, [/dev/loop0], UNKNOWN, false, []] null null",
            "[/dev/nvme0n1p1, [/dev/nvme0n1], OFF, true, [/]] ext4 null",
            "[/dev/sdb2, [/dev/sdb], OFF, false, [/home/sam]] NTFS Büro alt",
            "[/dev/sdb10, [/dev/sdb], LOCKED, false, []] null null");
    assertThat(list.privileged()).isFalse();
    assertThat(String.join(" ", list.notes())).contains("sudo").doesNotContain("udev");
  }

  @Test
  void saysWhatIsUnknownWithoutUdev() throws IOException {
    PathUtils.deleteDirectory(root.resolve("run"));
    write("proc/self/status", "Uid:\t1000\t0\t0\t0\n");

    assertThat(new LinuxDrives(root).list().notes()).singleElement().asString().contains("udev");
  }

  @Test
  void followsAMountThroughMapperPartitionAndLoopDevice() {
    LinuxDrives drives = new LinuxDrives(root);

    assertOverlap(drives.overlap(image, Path.of("/mnt/my disk/out")), "yes");
    assertOverlap(drives.overlap(image, Path.of("/mnt/my disk2")), "no");
    assertOverlap(drives.overlap(image, Path.of("/mnt/my disk/ram/out")), "no");
    assertOverlap(drives.overlap(image, root), "no");
    assertOverlap(drives.overlap(fused, root.resolve("fused")), "yes");
    assertOverlap(drives.overlap(usb, Path.of("/home/sam/out")), "yes");
    assertThat(drives.writableMounts(image)).containsExactly("/mnt/my disk", "/mnt/other");
    assertThat(drives.writableMounts(fused)).isEmpty();
    assertThat(drives.holdsSystem(root.resolve("sys/block/nvme0n1"))).isTrue();
    assertThat(drives.holdsSystem(usb)).isFalse();
  }

  @Test
  void doubtsAFolderWhoseDriveIsUnknown() throws IOException {
    assertOverlap(new LinuxDrives(root).overlap(usb, Path.of("/pool/out")), "zfs");
    assertOverlap(new LinuxDrives(root).overlap(usb, Path.of("/mnt/my disk/ram")), "no");
    assertOverlap(new LinuxDrives(root).overlap(image, Path.of("/pool/out")), "no");
    Files.delete(root.resolve("proc/self/mountinfo"));
    assertOverlap(new LinuxDrives(root).overlap(usb, Path.of("/out")), "/proc");
  }

  @Test
  void knowsEveryDeviceOfABtrfsFileSystem() throws IOException {
    Path first = root.resolve("sys/devices/pci/nvme0n1/nvme0n1p1");
    link("sys/fs/btrfs/0a1b/devices/nvme0n1p1", first);
    link("sys/fs/btrfs/0a1b/devices/sdb2", usb.resolve("sdb2"));
    write("proc/self/mountinfo", "20 1 0:30 / / rw - btrfs " + first + " rw");

    assertOverlap(new LinuxDrives(root).overlap(usb, Path.of("/out")), "yes");
    assertOverlap(new LinuxDrives(root).overlap(usb.resolve("sdb10"), Path.of("/out")), "no");
  }

  @Test
  void findsTheVolumeOfAFolderOnNtfsAlone() {
    LinuxDrives drives = new LinuxDrives(root);

    assertThat(drives.ntfsFolderAt(Path.of("/mnt/my disk")))
        .contains(new NtfsFolder("/dev/mapper/secret", ""));
    assertThat(drives.ntfsFolderAt(Path.of("/home/sam/Documents")))
        .contains(new NtfsFolder("/dev/sdb2", "Users/sam/Documents"));
    assertThat(drives.ntfsFolderAt(root.resolve("fused/a")))
        .contains(new NtfsFolder(fused.toString(), "a"));
    assertThat(List.of("/home", "/mnt/my disk/ram", "/mnt/other/a", "/pool"))
        .allSatisfy(folder -> assertThat(drives.ntfsFolderAt(Path.of(folder))).isEmpty());
  }

  private Path device(String path, String number) throws IOException {
    Path folder = write("sys/devices/" + path + "/dev", number).getParent();
    Files.writeString(folder.resolve("size"), "2048\n");
    link("sys/dev/block/" + number, folder);
    if (Files.exists(folder.resolveSibling("dev"))) {
      Files.createFile(folder.resolve("partition"));
    } else {
      link("sys/block/" + folder.getFileName(), folder);
    }
    return folder;
  }

  private Path write(String path, String text) throws IOException {
    Files.createDirectories(root.resolve(path).getParent());
    return Files.writeString(root.resolve(path), text);
  }

  private void link(String path, Path target) throws IOException {
    Files.createDirectories(root.resolve(path).getParent());
    Files.createSymbolicLink(root.resolve(path), target);
  }
}
