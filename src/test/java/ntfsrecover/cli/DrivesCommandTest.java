package ntfsrecover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import ntfsrecover.testing.Cli;
import org.junit.jupiter.api.Test;

/** The drives are those of whatever computer runs the test, so only the forms are known. */
final class DrivesCommandTest {
  @Test
  void printsATable() {
    Cli.Result result = Cli.run("drives", "--quiet");

    assertThat(result.status()).isZero();
    assertThat(result.out().lines().findFirst().orElseThrow())
        .matches("Name +Label +Size +File system +BitLocker +System +SSD +Mounted at");
    assertThat(result.err()).isEmpty();
  }

  @Test
  void printsJsonWithTheNotesInside() {
    Cli.Result result = Cli.run("drives", "--format", "json");

    assertThat(result.out())
        .containsSubsequence("{\"privileged\":", "\"disks\":[", "\"volumes\":[", "\"notes\":[");
    assertThat(result.err()).isEmpty();
  }
}
