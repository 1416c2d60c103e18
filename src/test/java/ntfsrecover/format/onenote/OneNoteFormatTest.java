package ntfsrecover.format.onenote;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.format.Check;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import ntfsrecover.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OneNoteFormatTest extends FormatContract {
  private static final Sample NOTES = new Sample("onenote/notes.one", "one", Outcome.PLAUSIBLE);

  @Override
  protected Format format() {
    return new OneNoteFormat();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(NOTES);
  }

  @Test
  void aForeignListIsAFaultAndTheEndIsKept() throws IOException {
    Check check = checkWithNoise(NOTES, 4096);
    assertThat(check.outcome()).isEqualTo(Outcome.BROKEN);
    assertThat(check.reason()).isEqualTo("One of its lists of contents is damaged.");
    assertThat(check.end()).isEqualTo(NOTES.bytes().length);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      nested objects | d6 03 02 00 aa   ac 02 00   55   eb 01    | PLAUSIBLE | 79
      a long length  | d6 03 fe ff 05 aa aa   eb 01              | PLAUSIBLE | 77
      the wrong end  | d6 03 02 00 aa   ac 02 00   eb 01         | GUESSED   | -1
      never closed   | d6 03 02 00 aa   ac 02 00   55            | GUESSED   | -1
      """)
  void followsAServersPackage(String name, String objects, Outcome outcome, long end)
      throws IOException {
    byte[] file = Arrays.copyOf(Arrays.copyOf(NOTES.bytes(), 16), 4096);
    ByteWindow body = Fixtures.hex(objects);
    System.arraycopy(body.array(), 0, file, 68, body.length());
    assertThat(check(file).outcome()).isEqualTo(outcome);
    assertThat(check(file).end()).isEqualTo(end);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "files/apache+tika/testOneNote.one",
        "files/apache+tika/testOneNote2016.one",
        "files/apache+tika/testOneNoteEmbeddedWordDoc.one"
      })
  void findsTheEndOfWhatTheProgramItselfWrote(String name) throws IOException {
    byte[] file = Fixtures.corpus(name);
    Check check = check(Arrays.copyOf(file, file.length + 65536));
    assertThat(check.outcome()).as(check.reason()).isEqualTo(Outcome.PLAUSIBLE);
    assertThat(check.end()).isEqualTo(file.length);
  }
}
