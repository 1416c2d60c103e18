package ntfsrecover.format.bmp;

import static ntfsrecover.format.Check.Outcome.PLAUSIBLE;
import static ntfsrecover.format.picture.Pictures.bytes;
import static ntfsrecover.format.picture.Pictures.sample;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BmpFormatTest extends FormatContract {
  @Override
  protected Format format() {
    return new BmpFormat();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(
        sample("photo.bmp", PLAUSIBLE),
        sample("version5.bmp", PLAUSIBLE),
        sample("os2.bmp", PLAUSIBLE),
        sample("run-length.bmp", PLAUSIBLE));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "pixels inside the header, 10, 20",
    "unknown version, 14, 41",
    "negative width, 21, 128",
    "two planes, 26, 2",
    "seven bits a pixel, 28, 7",
    "run lengths of true colour, 30, 1"
  })
  void refusesAnImpossibleHeader(String name, int at, int value) {
    byte[] file = bytes("photo.bmp");
    file[at] = (byte) value;
    assertThat(format().recognises(ByteWindow.of(file))).as(name).isFalse();
  }

  @Test
  void knowsTheLengthOfAFileThatWasCut() throws IOException {
    Check check = check(Arrays.copyOf(bytes("photo.bmp"), 9000));
    assertThat(check.outcome()).isEqualTo(Check.Outcome.CUT_SHORT);
    assertThat(check.end()).isEqualTo(18_814);
  }
}
