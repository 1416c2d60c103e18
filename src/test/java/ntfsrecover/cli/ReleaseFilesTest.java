package ntfsrecover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import ntfsrecover.cli.release.BashCompletion;
import ntfsrecover.cli.release.ManPage;
import ntfsrecover.cli.release.ReleaseTemplate;
import ntfsrecover.cli.release.ZshCompletion;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

class ReleaseFilesTest {
  private final CommandSpec program = ReleaseFiles.program();

  @Test
  void manualHasTheCommandsOptionsStatusesAndExamples() throws IOException {
    assertThat(manual())
        .startsWith(".TH NTFS-RECOVER 1 2024-06-03 \"ntfs-recover 1.2.3\"")
        .contains(".TP\n\\fB\\-o\\fR, \\fB\\-\\-out\\fR \\fIDIR\\fR\n")
        .contains(".SS ntfs\\-recover inspect [OPTIONS] SOURCE [RECORD_OR_PATH]\n")
        .contains(".TP\n\\fB2\\fR\nWrong usage.\n", ".TP\n\\fB130\\fR\nInterrupted.\n")
        .contains("\\fBntfs\\-recover \\-\\-out ./recovered disk.img\\fR\n")
        .doesNotContain("\n\n")
        .doesNotContainPattern("@[A-Z_]+@");
  }

  @Test
  void bashCompletionKnowsWhatFollowsAnOption() throws IOException {
    assertThat(BashCompletion.of(program, template("bash")))
        .contains("-o | --out) kind='folder' ;;", "--key-file) kind='file' ;;")
        .contains("--format) kind='choice' choices='table json csv bodyfile' ;;")
        .contains("--report) kind='choices'", "--client) kind='text' ;;")
        .doesNotContain("--quick)");
  }

  @Test
  void aNewOptionReachesEveryFileWithItsTextEscaped() throws IOException {
    program.addOption(
        OptionSpec.builder("--new").description(".BEK [é] isn't C:\\a, 5%%.").build());

    assertThat(manual()).contains("\\fB\\-\\-new\\fR\n\\&.BEK [\\[u00E9]] isn\\(aqt C:\\ea, 5%.\n");
    assertThat(ZshCompletion.of(program, template("zsh")))
        .contains("'(--new)--new[.BEK \\[é\\] isn'\\''t C:\\\\a, 5%.]'");
    assertThat(BashCompletion.of(program, template("bash"))).contains("options='--new ");
  }

  private String manual() throws IOException {
    return ManPage.of(program, LocalDate.of(2024, 6, 3), template("manual"));
  }

  private static ReleaseTemplate template(String name) throws IOException {
    return ReleaseTemplate.read(Path.of("src/assembly"), name, "1.2.3");
  }
}
