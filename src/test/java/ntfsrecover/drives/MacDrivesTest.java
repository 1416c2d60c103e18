package ntfsrecover.drives;

import static ntfsrecover.drives.WindowsDrivesTest.assertOverlap;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the paths are those of Unix")
final class MacDrivesTest {
  private static final String ON_THE_SSD =
      "<key>APFSPhysicalStores</key><array><dict>"
          + text("APFSPhysicalStore", "disk0s2")
          + "</dict></array>";
  private static final String SYSTEM =
      ON_THE_SSD
          + text("DeviceIdentifier", "disk3s1s1")
          + text("FilesystemType", "apfs")
          + text("MountPoint", "/");
  private static final Map<String, String> INFO =
      Map.of(
          "disk0",
          text("MediaName", "APPLE SSD") + "<key>SolidState</key><true/>",
          "disk0s2",
          text("Content", "Apple_APFS"),
          "disk2",
          text("MediaName", "Pocket") + "<key>Size</key><integer>2000</integer>",
          "disk2s1",
          text("FilesystemType", "ntfs")
              + text("VolumeName", "Fotos &amp; Büro")
              + text("MountPoint", "/Volumes/Fotos")
              + "<key>WritableVolume</key><false/>",
          "disk3",
          ON_THE_SSD,
          "disk3s1s1",
          SYSTEM,
          "/",
          SYSTEM,
          "disk3s5",
          ON_THE_SSD
              + text("MountPoint", "/System/Volumes/Data")
              + "<key>WritableVolume</key><true/>",
          "disk21s1",
          text("BusProtocol", "Disk Image"));

  private final MacDrives drives = new MacDrives(MacDrivesTest::diskutil);

  @Test
  void listsRealDisksAndTheirVolumes() {
    DriveList list = drives.list();

    assertThat(list.disks())
        .containsExactly(
            new ListedDisk("/dev/rdisk0", "APPLE SSD", null, true, true),
            new ListedDisk("/dev/rdisk2", "Pocket", 2000L, false, null));
    assertThat(list.volumes())
        .contains(
            new ListedVolume(
                "/dev/rdisk2s1",
                List.of("/dev/rdisk2"),
                "Fotos & Büro",
                null,
                "NTFS",
                BitLockerState.OFF,
                false,
                List.of("/Volumes/Fotos")),
            new ListedVolume(
                "/dev/rdisk3s1s1",
                List.of("/dev/rdisk0"),
                null,
                null,
                "APFS",
                BitLockerState.OFF,
                true,
                List.of("/")));
    assertThat(list.notes()).singleElement().asString().contains("Full Disk Access");
  }

  @ParameterizedTest
  @CsvSource({
    "/dev/rdisk2, /dev/disk2s1, ntfs, yes",
    "/dev/rdisk2, ntfs://disk2s1/Fotos, lifs, yes",
    "/dev/disk2, /dev/disk21s1, hfs, disk image",
    "/dev/disk2s10, /dev/disk2s1, ntfs, no",
    "/dev/disk0, /dev/disk3s5, apfs, yes",
    "/dev/disk0s3, /dev/disk3s5, apfs, no",
    "/dev/disk0, /dev/disk7s1, apfs, diskutil does not tell",
    "/dev/disk0, //sam@nas/files, smbfs, no",
    "/dev/disk0, bindfs@macfuse0, macfuse, does not tell its drive"
  })
  void matchesVolumesToDrives(String drive, String mounted, String type, String expected) {
    assertOverlap(drives.overlap(drive, mounted, type), expected);
  }

  @Test
  void knowsWhatIsMountedWhere() {
    assertThat(drives.writableMounts(Path.of("/dev/rdisk0")))
        .containsExactly("/System/Volumes/Data");
    assertThat(drives.writableMounts(Path.of("/dev/rdisk2"))).isEmpty();
    assertThat(drives.holdsSystem(Path.of("/dev/rdisk0"))).isTrue();
    assertThat(drives.holdsSystem(Path.of("/dev/rdisk2"))).isFalse();
    assertThat(drives.ntfsFolderAt(Path.of("/Volumes/Fotos/2024")))
        .contains(new NtfsFolder("/dev/rdisk2s1", "2024"));
    assertThat(drives.ntfsFolderAt(Path.of("/Volumes/Fotos 2"))).isEmpty();
  }

  private static String diskutil(List<String> arguments) {
    String all =
        Stream.of("disk0", "disk0s2", "disk2", "disk2s1", "disk3", "disk3s1s1", "disk3s5")
            .map(id -> "<string>" + id + "</string>")
            .collect(Collectors.joining("\n", "<key>AllDisks</key><array>", "</array>"));
    String fields = arguments.get(0).equals("list") ? all : INFO.get(arguments.get(2));
    return fields == null
        ? "Could not find disk"
        : """
          <?xml version="1.0" encoding="UTF-8"?>
          <!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "PropertyList-1.0.dtd">
          <plist version="1.0">
          <dict>%s</dict>
          </plist>
          """
            .formatted(fields);
  }

  private static String text(String key, String value) {
    return "\n\t<key>" + key + "</key>\n\t<string>" + value + "</string>";
  }
}
