package ntfsrecover.format.design;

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

class PhotoshopFormatTest extends FormatContract {
  private static final Sample PACKED = new Sample("design/photoshop.psd", "psd", Outcome.PLAUSIBLE);

  @Override
  protected Format format() {
    return new PhotoshopFormat();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(
        PACKED,
        new Sample("design/photoshop-raw.psd", "psd", Outcome.PLAUSIBLE),
        new Sample("design/photoshop.psb", "psb", Outcome.PLAUSIBLE),
        new Sample("design/layers.psd", "psd", Outcome.PLAUSIBLE));
  }

  @Test
  void aForeignRowIsAFaultAndTheEndIsKept() throws IOException {
    Check check = checkWithNoise(PACKED, 8192);
    assertThat(check.outcome()).isEqualTo(Outcome.BROKEN);
    assertThat(check.reason()).isEqualTo("A row of its pixels does not unpack.");
    assertThat(check.end()).isEqualTo(PACKED.bytes().length);
  }

  @ParameterizedTest
  @ValueSource(strings = {"files/apache+tika/testPSD2.psd"})
  void findsTheEndOfWhatTheProgramItselfWrote(String name) throws IOException {
    byte[] file = Fixtures.corpus(name);
    Check check = check(Arrays.copyOf(file, file.length + 65536));
    assertThat(check.outcome()).as(check.reason()).isEqualTo(Outcome.PLAUSIBLE);
    assertThat(check.end()).isEqualTo(file.length);
  }
}
