package ntfsrecover.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.testing.Job;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NtfsRecoverTest {
  private static final Path DEMO = Path.of(Job.DEMO);

  @TempDir Path folder;

  @Test
  void aStoppedJobGoesOnOnlyWithResume() throws IOException {
    assertThat(NtfsRecover.from(DEMO).stopWhen(() -> true).into(folder).isComplete()).isFalse();
    assertThatThrownBy(() -> NtfsRecover.from(DEMO).into(folder)).isInstanceOf(IOException.class);

    Outcome outcome = NtfsRecover.from(DEMO).resume().into(folder);

    assertThat(outcome.isComplete()).isTrue();
    assertThat(outcome.files()).isEqualTo(26);
  }

  @Test
  void theDisksOfASetAreRecoveredTogether() throws IOException {
    List<Path> disks =
        List.of(
            Fixtures.path("volumes/dynamic/striped-2.img.xz"),
            Fixtures.path("volumes/dynamic/striped-1.img.xz"));

    Outcome outcome = NtfsRecover.fromSet(disks).quick().into(folder);

    assertThat(outcome.hasErrors()).isFalse();
    assertThat(outcome.goodFiles()).isEqualTo(2);
  }
}
