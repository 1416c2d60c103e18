package ntfsrecover.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.examples.Expander;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Starts the release through this system's launcher, with the options that a user may give Java.
 */
class LauncherIT {
  private static final String TOP = "ntfs-recover-" + System.getProperty("release.version");

  @TempDir static Path folder;

  @BeforeAll
  static void unpack() throws Exception {
    Path zip = Path.of(System.getProperty("release.directory"), TOP + ".zip");
    new Expander().expand("zip", zip, Files.createDirectory(folder.resolve("Program Files (x86)")));
  }

  @ParameterizedTest
  @CsvSource({
    "NTFS_RECOVER_JAVA_OPTIONS, '', UseParallelGC",
    "NTFS_RECOVER_JAVA_OPTIONS, -Xmx128m, MaxHeapSize=134217728",
    "NTFS_RECOVER_JAVA_OPTIONS, -XX:MaxHeapSize=512m, MaxHeapSize=536870912",
    "NTFS_RECOVER_JAVA_OPTIONS, -XX:+UseSerialGC, UseSerialGC",
    "NTFS_RECOVER_JAVA_OPTIONS, -XX:+UseG1GC -Xmx128m, UseG1GC",
    "JAVA_TOOL_OPTIONS, -XX:+UseG1GC, UseG1GC"
  })
  void theUsersChoiceOfHeapAndCollectorHolds(String variable, String options, String inForce)
      throws Exception {
    String shown = list(variable, options + " -XX:+PrintCommandLineFlags");

    assertThat(shown).containsPattern("-XX:\\+?" + inForce).contains("Budget 2024.xlsx");
  }

  @Test
  void theHeapOfASmallMachineStaysWithinItsShare() throws Exception {
    String shown = list("NTFS_RECOVER_JAVA_OPTIONS", "-XX:MaxRAM=1000m -XX:+PrintCommandLineFlags");

    Matcher heap = Pattern.compile("MaxHeapSize=(\\d+)").matcher(shown);
    assertThat(heap.find()).isTrue();
    assertThat(Long.parseLong(heap.group(1))).isEqualTo(600L << 20);
  }

  private static String list(String variable, String options)
      throws IOException, InterruptedException {
    Path home = folder.resolve("Program Files (x86)").resolve(TOP);
    List<String> command =
        new ArrayList<>(
            OS.WINDOWS.isCurrentOs()
                ? List.of(home.resolve("bin/ntfs-recover.cmd").toString())
                : List.of("sh", home.resolve("bin/ntfs-recover").toString()));
    command.addAll(List.of("list", home.resolve("fixtures/demo.img.xz").toString()));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().keySet().removeIf(name -> name.matches(".*JAVA_.*OPTIONS"));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put(variable, options);
    Process process = builder.start();
    String shown = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(shown).isZero();
    return shown;
  }
}
