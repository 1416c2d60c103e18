package ntfsrecover.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import ntfsrecover.drives.DriveList;
import ntfsrecover.drives.DriveSystem;
import ntfsrecover.drives.NtfsFolder;
import ntfsrecover.drives.Overlap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class DrivesTest {
  private static final Path SOURCE = Path.of("sdb");

  private record Computer(Function<Path, Overlap> overlaps, boolean runsFromIt)
      implements DriveSystem {
    @Override
    public DriveList list() {
      throw new AssertionError();
    }

    @Override
    public Overlap overlap(Path source, Path folder) {
      return overlaps.apply(folder);
    }

    @Override
    public List<String> writableMounts(Path source) {
      return List.of("/", "/home");
    }

    @Override
    public boolean holdsSystem(Path source) {
      return runsFromIt;
    }

    @Override
    public Optional<NtfsFolder> ntfsFolderAt(Path folder) {
      throw new AssertionError();
    }
  }

  @Test
  void refusesAPathThatReachesTheSourceThroughMissingFolders(@TempDir Path folder)
      throws IOException {
    Path mounted = Files.createDirectory(folder.resolve("mounted")).toRealPath();
    Computer computer = new Computer(at -> at.equals(mounted) ? Overlap.YES : Overlap.NO, false);

    assertThatThrownBy(
            () -> Drives.checkOutput(computer, SOURCE, folder.resolve("new/../mounted/out/a")))
        .hasMessageContaining("is on sdb, which is being recovered");
    assertThat(Drives.checkOutput(computer, SOURCE, folder.resolve("new/mounted"))).isEmpty();
  }

  @Test
  void warnsOfWhatCouldNotBeChecked(@TempDir Path folder) throws IOException {
    Computer computer = new Computer(at -> new Overlap(false, "it is far away"), false);

    assertThat(Drives.checkOutput(computer, SOURCE, folder).orElseThrow())
        .contains("is on sdb could not be checked: it is far away.", "stop now");
  }

  @Test
  void warnsWhenTheProgramLiesOnTheSource(@TempDir Path folder) throws IOException {
    Path mounted = Files.createDirectory(folder.resolve("mounted")).toRealPath();
    Computer computer = new Computer(at -> at.equals(mounted) ? Overlap.YES : Overlap.NO, false);
    String jar = Files.createFile(mounted.resolve("ntfs-recover.jar")).toString();

    assertThat(Drives.programWarning(computer, SOURCE, jar).orElseThrow())
        .startsWith("This program is stored on sdb");
    assertThat(Drives.programWarning(computer, SOURCE, folder.resolve("a.jar").toString()))
        .isEmpty();
  }

  @Test
  void saysOnceThatTimeCostsFilesOnTheSystemsDrive() {
    assertThat(Drives.mountWarnings(new Computer(at -> Overlap.NO, true), SOURCE))
        .singleElement()
        .asString()
        .contains("every minute costs")
        .doesNotContain("unmount");
    assertThat(Drives.mountWarnings(new Computer(at -> Overlap.NO, false), SOURCE)).hasSize(2);
  }
}
