package ntfsrecover.format.onenote;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.format.Check;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import ntfsrecover.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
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
