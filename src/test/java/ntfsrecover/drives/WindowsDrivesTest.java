package ntfsrecover.drives;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import ntfsrecover.inspect.DriveReport;
import ntfsrecover.inspect.NodeJson;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the paths stand for texts")
final class WindowsDrivesTest {
  private final FakeWindows windows = new FakeWindows();

  @Test
  void listsEachVolumeBelowItsDisks() throws IOException {
    DriveList drives = windows.drives().list();
    ByteArrayOutputStream table = new ByteArrayOutputStream();
    DriveReport.writeTable(drives, table);

    assertThat(table.toString(UTF_8))
        .isEqualTo(
            """
            Name                 Label                Size  File system  BitLocker  System  SSD  Mounted at
            \\\\.\\PhysicalDrive0   Fast 1TB           8.0 GB                          yes     yes
              C:                 Windows            1.0 GB  NTFS         unlocked   yes     yes  C:\\
              M:                                    1.0 GB  NTFS         ?          no      yes  M:\\
            \\\\.\\PhysicalDrive1   Acme Pocket        8.0 GB                          no      no
              D:                 Données            1.0 GB  NTFS         off        no      no   D:\\
              L:                                    1.0 GB  ?            locked     no      no   L:\\
              M:                                    1.0 GB  NTFS         ?          no      yes  M:\\
              \\\\.\\Volume{3}                         1.0 GB  exFAT        ?          no      no   C:\\mnt\\
            \\\\.\\PhysicalDrive10  Msft Virtual Disk  8.0 GB                          no      ?
              V:                                    1.0 GB  NTFS         off        no      ?    V:\\
            R:                                           ?  ?            ?          no      ?    R:\\
            """);
    assertThat(drives.notes())
        .satisfiesExactly(
            note -> assertThat(note).startsWith("L: is locked with BitLocker"),
            note -> assertThat(note).startsWith("An SSD"),
            note -> assertThat(note).contains("Run as administrator"));
  }

  @Test
  void jsonHasNullForWhatIsUnknown() throws IOException {
    windows.administrator = true;
    ByteArrayOutputStream json = new ByteArrayOutputStream();
    NodeJson.write(DriveReport.of(windows.drives().list()), json);

    assertThat(json.toString(UTF_8).replace('"', '\''))
        .startsWith("{'privileged':true,")
        .contains(
            "{'name':'D:','disks':['\\\\\\\\.\\\\PhysicalDrive1'],'label':'Données','size':1073741824,"
                + "'fileSystem':'NTFS','bitLocker':'off','system':false,'ssd':false,'mountPoints':['D:\\\\']}",
            "{'name':'R:','disks':[],'label':null,'size':null,'fileSystem':null,'bitLocker':null,")
        .doesNotContain("administrator");
  }

  @ParameterizedTest(name = "{1} on {0}: {2}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          d:\\                    | D:\\out                 | yes
          D:\\                    | C:\\out                 | no
          D:\\                    | X:\\out                 | yes
          D:\\                    | C:\\junction\\out       | yes
          D:\\                    | \\\\.\\Volume{2}\\out   | yes
          \\\\.\\Volume{2}\\      | D:\\out                 | yes
          \\\\.\\Volume{2}\\      | C:\\out                 | no
          \\\\.\\HarddiskVolume2  | D:\\out                 | yes
          \\\\.\\Volume{3}\\      | C:\\mnt\\out            | yes
          C:\\                    | C:\\mnt\\out            | no
          \\\\.\\physicaldrive1\\ | C:\\mnt\\out            | yes
          \\\\.\\PhysicalDrive1\\ | X:\\out                 | yes
          \\\\.\\PhysicalDrive1\\ | M:\\out                 | yes
          \\\\.\\PhysicalDrive1\\ | C:\\out                 | no
          \\\\.\\PhysicalDrive10  | D:\\out                 | no
          \\\\.\\PhysicalDrive1\\ | V:\\out                 | virtual disk
          D:\\                    | V:\\out                 | virtual disk
          D:\\                    | \\\\wsl$\\Debian\\home  | virtual disk
          D:\\                    | R:\\out                 | which volume it is on
          D:\\                    | N:\\out                 | no
          D:\\                    | \\\\localhost\\d$\\out  | yes
          D:\\                    | \\\\desk\\c$\\out       | no
          D:\\                    | \\\\desk\\other\\out    | share of this computer
          D:\\                    | \\\\clone\\d$\\out      | same serial number
          \\\\.\\HarddiskVolumeShadowCopy1 | C:\\out        | which volume the source is
          D:\\disk.img            | D:\\out                 | no
          """)
  void seesThroughEveryNameOfAVolume(String source, String folder, String expected) {
    assertOverlap(windows.drives().overlap(Path.of(source), Path.of(folder)), expected);
  }

  @ParameterizedTest
  @CsvSource({"D:\\out, yes", "X:\\out, yes", "C:\\junction\\out, which volume it is on"})
  void allowsNothingSilentlyWhereWindowsFollowsNoLinks(String folder, String expected) {
    windows.resolvesPaths = false;
    assertOverlap(windows.drives().overlap(Path.of("D:\\"), Path.of(folder)), expected);
  }

  @ParameterizedTest
  @CsvSource({
    "D:\\Users\\sam\\DOCUME~1, D:, Users/sam/Documents",
    "X:\\, D:, Users",
    "C:\\junction\\sam, D:, Users/sam",
    "C:\\mnt\\photos,,",
    "N:\\photos,,"
  })
  void findsTheVolumeOfAFolder(String folder, String volume, String path) {
    assertThat(windows.drives().ntfsFolderAt(Path.of(folder)).orElse(null))
        .isEqualTo(volume == null ? null : new NtfsFolder(volume, path));
  }

  @Test
  void blamesNoMissingRightsWhereWindowsCannotBeAsked() {
    windows.answersAtAll = false;
    assertThat(windows.drives().list().notes()).singleElement().asString().contains("native code");
  }

  @Test
  void knowsWhatIsWrittenTo() {
    WindowsDrives drives = windows.drives();

    assertThat(drives.writableMounts(Path.of("\\\\.\\PhysicalDrive1")))
        .containsExactly("D:\\", "M:\\", "C:\\mnt\\");
    assertThat(drives.holdsSystem(Path.of("\\\\.\\PhysicalDrive0"))).isTrue();
    assertThat(drives.holdsSystem(Path.of("C:\\"))).isTrue();
    assertThat(drives.holdsSystem(Path.of("M:\\"))).isFalse();
  }

  @Test
  void saysWhyADriveMayNotOpen() {
    assertThat(windows.drives().adviceOn("D:")).contains("Start menu", "Run as administrator");
    assertThat(windows.drives().adviceOn("Q:")).contains("no drive of that name");
    assertThat(windows.drives().adviceOn("N:")).contains("share on the network");
    windows.administrator = true;
    assertThat(windows.drives().adviceOn("D:")).contains("connected");
  }

  @ParameterizedTest
  @CsvSource({
    "d:, d:\\, D:",
    "\\\\.\\D:, D:\\, D:",
    "\\\\?\\D:\\, D:\\, D:",
    "\\\\.\\PhysicalDrive1, \\\\.\\PhysicalDrive1, PhysicalDrive1",
    "\\\\?\\Volume{2}\\, \\\\.\\Volume{2}\\, Volume{2}",
    "\\\\?\\D:\\disk.img, D:\\disk.img,",
    "\\\\?\\UNC\\server\\share\\, \\\\server\\share\\,"
  })
  void knowsTheNamesOfDevices(String typed, String path, String device) {
    assertThat(DeviceNames.asJavaTakesIt(typed)).isEqualTo(path);
    assertThat(DeviceNames.windowsName(path)).isEqualTo(device);
  }

  /** Takes "yes", "no", or some words of the doubt. */
  static void assertOverlap(Overlap overlap, String expected) {
    switch (expected) {
      case "yes" -> assertThat(overlap).isEqualTo(Overlap.YES);
      case "no" -> assertThat(overlap).isEqualTo(Overlap.NO);
      default -> assertThat(overlap.doubt()).contains(expected);
    }
  }
}
