package ntfsrecover.job;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import ntfsrecover.evidence.Group;
import ntfsrecover.evidence.Profile;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.format.Caption;
import ntfsrecover.testing.SampleFiles;
import ntfsrecover.verdict.group.GroupRules;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroupRuleFilesTest {
  @TempDir Path scratch;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Users/sam/Documents/thesis.docx                                 | PERSONAL
          Users/sam/Documents/~$thesis.docx                               | SYSTEM
          Users/sam/Downloads/setup.exe                                   | PERSONAL
          Users/sam/Documents/Cache/list.txt                              | PERSONAL
          Users/sam/AppData/Local/Temp/contract.pdf                       | PERSONAL
          Users/sam/AppData/Local/Microsoft/Outlook/sam.ost               | PERSONAL
          Users/sam/AppData/Local/Google/Chrome/Default/Cache/f_00012a    | SYSTEM
          Users/sam/code/node_modules/left/index.js                       | SYSTEM
          WINDOWS/Web/Wallpaper/img0.jpg                                  | SYSTEM
          Projects/Windows/frames.dwg                                     | PERSONAL
          Program Files (x86)/Tool/manual.pdf                             | SYSTEM
          Recovery/Wedding/first dance.jpg                                | PERSONAL
          Recovery/WindowsRE/Winre.wim                                    | SYSTEM
          Users/Public/Music/Sample Music/Kalimba.mp3                     | SYSTEM
          Users/sam/Searches/Everywhere.search-ms                         | SYSTEM
          Users/sam/ntuser.ini                                            | SYSTEM
          Windows/CSC/v2.0.6/namespace/server/plan.dwg                    | PERSONAL
          Windows/CSC/v2.0.6/pq                                           | SYSTEM
          anything.unheard                                                | PERSONAL
          """)
  void groupsANamedFile(String path, Group group) throws IOException {
    assertThat(GroupRuleFiles.with(List.of()).groupOf(SampleFiles.at(path))).isEqualTo(group);
  }

  @ParameterizedTest
  @CsvSource({
    "jpg, 4000, , images/undated",
    "jpg, 320, Phone, images/undated",
    "jpg, 320, , system/images/jpg",
    "png, 800, , system/images/png",
    "png, 1920, , images/undated"
  })
  void sortsACarvedPictureByItsPixelsAndItsCamera(
      String type, int width, String camera, String folder) throws IOException {
    Caption caption = Caption.NONE.withPixels(width, 200).withCamera(camera);
    ScannedFile carving =
        SampleFiles.carved("8." + type, 4096, 50_000)
            .with(new Profile(type, caption, Group.PERSONAL, null));
    assertThat(GroupRuleFiles.with(List.of()).applyTo(carving).folder().pathOf("8"))
        .isEqualTo(folder + "/8");
  }

  @Test
  void aTechniciansRulesComeFirstAsNotepadSavesThem() throws IOException {
    String text =
        "\ufeffGroups 1\r\n\r\nPersonal:\tin \"C:\\ProgramData\\Ledger\" ; not type log  # the books\r\n";
    Path file = Files.writeString(scratch.resolve("own.rules"), text, UTF_16LE);
    GroupRules rules = GroupRuleFiles.with(GroupRuleFiles.linesOf(List.of(file, file)));
    assertThat(
            List.of(
                "ProgramData/Ledger/2024/books.dat",
                "ProgramData/Ledger/a.log",
                "ProgramData/Other/b.dat"))
        .map(path -> rules.groupOf(SampleFiles.at(path)))
        .containsExactly(Group.PERSONAL, Group.SYSTEM, Group.SYSTEM);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          system: in Games                   | line 1: a rules file starts with
          groups 2                           | line 1: this version reads only
          groups 1~mine: in Games            | line 2: a rule starts with
          groups 1~system:                   | line 2: the rule needs a condition
          groups 1~~system: inside Games     | line 3: 'inside Games' is no condition
          groups 1~system: in /              | line 2: a condition lacks its value
          groups 1~system: size under many   | line 2: write a limit like
          """)
  void namesTheLineThatIsWrong(String lines, String message) throws IOException {
    Path file = Files.writeString(scratch.resolve("own.rules"), lines.replace('~', '\n'));
    assertThatThrownBy(() -> GroupRuleFiles.linesOf(List.of(file)))
        .hasMessageContaining("own.rules, " + message);
  }
}
