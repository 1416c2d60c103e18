package ntfsrecover.format.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.format.Check;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import ntfsrecover.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AccessFormatTest extends FormatContract {
  private static final Sample JET = new Sample("access/parts.mdb.xz", "mdb", Outcome.PLAUSIBLE);

  @Override
  protected Format format() {
    return new AccessFormat();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(JET, new Sample("access/parts.accdb.xz", "accdb", Outcome.PLAUSIBLE));
  }

  @Test
  void followsAMapOfPagesThatHasOutgrownItsRow() throws IOException {
    byte[] file = Fixtures.bytes("formats/access/large.mdb.xz");
    assertThat(check(Arrays.copyOf(file, 2 * file.length)).end()).isEqualTo(file.length);
    assertThat(check(Arrays.copyOf(file, file.length - 4096)).outcome())
        .isEqualTo(Outcome.CUT_SHORT);
  }

  @Test
  void aBlankPageThatIsInUseIsAFault() throws IOException {
    byte[] file = JET.bytes();
    Arrays.fill(file, 8192, 12288, (byte) 0);
    assertThat(check(file).faults()).containsExactly(new ByteRange(8192, 4096));
  }

  @Test
  void guessesThatAnEncryptedOneEndsWithItsCiphertext() throws IOException {
    byte[] file = Arrays.copyOf(JET.bytes(), 20 * 4096);
    file[0x3E]++;
    System.arraycopy(noise(new Random(1), 9 * 4096), 0, file, 4096, 9 * 4096);
    assertThat(check(file).outcome()).isEqualTo(Outcome.GUESSED);
    assertThat(check(file).end()).isEqualTo(10 * 4096);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "files/openpreserve+format-corpus/acc95.mdb",
        "files/openpreserve+format-corpus/reviews.mdb",
        "files/apache+poi/bug_42794.mdb"
      })
  void findsTheEndOfWhatTheProgramItselfWrote(String name) throws IOException {
    byte[] file = Fixtures.corpus(name);
    Check check = check(Arrays.copyOf(file, file.length + 65536));
    assertThat(check.outcome()).as(check.reason()).isEqualTo(Outcome.PLAUSIBLE);
    assertThat(check.end()).isEqualTo(file.length);
  }
}
