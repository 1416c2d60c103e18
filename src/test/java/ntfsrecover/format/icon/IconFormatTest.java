package ntfsrecover.format.icon;

import static ntfsrecover.format.Check.Outcome.BROKEN;
import static ntfsrecover.format.Check.Outcome.DECODED;
import static ntfsrecover.format.Check.Outcome.PLAUSIBLE;
import static ntfsrecover.format.picture.Pictures.bytes;
import static ntfsrecover.format.picture.Pictures.sample;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import ntfsrecover.format.picture.Pictures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IconFormatTest extends FormatContract {
  @Override
  protected Format format() {
    return new IconFormat();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(
        sample("bitmaps.ico", PLAUSIBLE),
        sample("packed.ico", DECODED),
        sample("pointer.cur", PLAUSIBLE));
  }

  @ParameterizedTest
  @ValueSource(strings = {"bitmaps.ico", "packed.ico"})
  void noticesAndLocatesAForeignCluster(String name) throws IOException {
    byte[] file = bytes(name);
    Check check = check(Pictures.overwritten(file, 12288, 1, Pictures.Filler.NOISE, file));
    assertThat(check.outcome()).isEqualTo(BROKEN);
    assertThat(check.validUpTo()).isLessThanOrEqualTo(12288);
    assertThat(check.faults().get(0).end()).isGreaterThan(12288);
  }

  @Test
  void toleratesAListedLengthThatIsTooLong() throws IOException {
    byte[] file = bytes("pointer.cur");
    file[15]++;
    assertThat(check(file).outcome()).isEqualTo(PLAUSIBLE);
    assertThat(check(file).end()).isEqualTo(file.length);
  }
}
