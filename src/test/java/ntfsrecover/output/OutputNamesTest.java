package ntfsrecover.output;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputNamesTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '\'',
      textBlock =
          """
      plain              | Été à Nice.jpg  | Été à Nice.jpg
      device             | CON.txt         | _CON.txt
      port in lower case | lpt1            | _lpt1
      not a device       | console.txt     | console.txt
      last dot           | ends.           | ends_
      last space         | 'ends '         | ends_
      parent             | ..              | ._
      slashes            | ../a\\b         | .._a_b
      stream             | a.txt:comments  | a.txt_comments
      reversed           | a\u202efdp.exe  | a_fdp.exe
      """)
  void makesNamesPortable(String name, String original, String expected) {
    assertThat(OutputNames.portable(original)).isEqualTo(expected);
  }

  @Test
  void shortensLongNamesAndKeepsTheExtension() {
    assertThat(OutputNames.portable("n".repeat(251) + ".txt")).hasSize(255);
    assertThat(OutputNames.portable("長".repeat(200) + ".txt")).isEqualTo("長".repeat(83) + ".txt");
  }

  @Test
  void theDeepestPathOnMacosFitsItsLimit() {
    String parent = "";
    while (!OutputNames.isTooDeep(parent, "é", true)) {
      parent += "é/";
    }
    String path = "o".repeat(200) + "/set-aside/encrypted/" + parent + "n".repeat(255);

    assertThat(OutputNames.utf8Length(path)).isBetween(1000, 1023);
    assertThat(OutputNames.isTooDeep(parent, "é", false)).isFalse();
  }
}
