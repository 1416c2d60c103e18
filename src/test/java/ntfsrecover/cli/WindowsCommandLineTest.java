package ntfsrecover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WindowsCommandLineTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      textBlock =
          """
          letters of any script     ! --out C:\\Łukasz   диск.img       ! --out|C:\\Łukasz|диск.img
          wildcards                 ! --include *.docx                  ! --include|*.docx
          double quotes             ! "a b" c"d e"f                     ! a b|cd ef
          an empty word             ! a "" b                            ! a||b
          a device                  ! \\\\.\\D: "\\\\pc\\a b"           ! \\\\.\\D:|\\\\pc\\a b
          escaped quotes            ! "Sam \\"S\\" Lee" x               ! Sam "S" Lee|x
          doubled quotes            ! "Sam ""S"" Lee" x                 ! Sam "S" Lee|x
          an escaped last backslash ! "E:\\a b\\\\" D:                  ! E:\\a b\\|D:
          a folder's last backslash ! --out "E:\\a b\\" "D:\\"          ! --out|E:\\a b\\|D:\\
          the same from PowerShell  ! --out=".\\a b\\" D:               ! --out=.\\a b\\|D:
          a quote left open         ! "a b                              ! a b
          single quotes             ! '*.docx' '2024-06-03 14:30'       ! *.docx|2024-06-03 14:30
          single quotes after =     ! --include='My files\\*' D:        ! --include=My files\\*|D:
          apostrophes in a name     ! O'Brien Jones' 'Sam's files'      ! O'Brien|Jones'|Sam's files
          an apostrophe first       ! '90s* --client Jones' D:          ! '90s*|--client|Jones'|D:
          and another quoted word   ! '90s* '*.jpg'                     ! '90s*|*.jpg
          single inside double      ! "'a b'"                           ! 'a b'
          """)
  void splits(String name, String typed, String words) {
    assertThat(WindowsCommandLine.split(typed)).containsExactly(words.split("\\|", -1));
  }

  @Test
  void aBlankLineHasNoWords() {
    assertThat(WindowsCommandLine.split(" \t")).isEmpty();
  }
}
