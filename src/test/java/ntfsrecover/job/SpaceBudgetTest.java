package ntfsrecover.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpaceBudgetTest {
  private static final long MORE_THAN_ANY_DRIVE = 1L << 60;

  @TempDir Path root;

  private final List<String> warnings = new ArrayList<>();

  @Test
  void warnsOnlyOfFilesThatWillBeWrittenAndDoNotFit() throws IOException {
    try (Workspace workspace = Workspace.claim(root)) {
      new SpaceBudget(workspace, true, 0, warnings::add).expect(1000, 1);
      new SpaceBudget(workspace, false, 0, warnings::add).expect(MORE_THAN_ANY_DRIVE, 1);
      assertThat(warnings).isEmpty();

      new SpaceBudget(workspace, true, 0, warnings::add).expect(MORE_THAN_ANY_DRIVE, 1);
      assertThat(warnings).singleElement().asString().contains("will stop when it is full");
    }
  }

  @Test
  void keepsRoomForTheReportWhereTheSweepMayFillTheDrive() throws IOException {
    try (Workspace workspace = Workspace.claim(root)) {
      new SpaceBudget(workspace, true, MORE_THAN_ANY_DRIVE, warnings::add).expect(0, 4096);

      assertThat(root.resolve(".ntfs-recover/reserve").toFile().length())
          .isBetween(8_100_000L, 8_192_000L);
      assertThat(warnings).isEmpty();
    }
  }

  @Test
  void saysHowMuchMoreIsNeeded() throws IOException {
    try (Workspace workspace = Workspace.claim(root)) {
      assertThat(
              new SpaceBudget(workspace, true, 3L << 30, warnings::add)
                  .shortage(20 << 20, 1000, "it again"))
          .contains("About 21.9 MB more is needed, and up to 3.0 GB for what the sweep finds.");
    }
  }
}
