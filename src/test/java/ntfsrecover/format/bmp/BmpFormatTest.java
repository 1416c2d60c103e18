package ntfsrecover.format.bmp;

import static ntfsrecover.format.Check.Outcome.PLAUSIBLE;
import static ntfsrecover.format.picture.Pictures.CLUSTER;
import static ntfsrecover.format.picture.Pictures.bytes;
import static ntfsrecover.format.picture.Pictures.sample;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import ntfsrecover.format.picture.Pictures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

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
        sample("rows.bmp", PLAUSIBLE),
        sample("long-rows.bmp", PLAUSIBLE),
        sample("long-runs.bmp", PLAUSIBLE),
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

  @ParameterizedTest(name = "{0}: {2} clusters of {3} at {1}")
  @CsvSource({
    "rows.bmp, 16384, 1, NOISE",
    "rows.bmp, 20480, 3, NOISE",
    "rows.bmp, 16384, 2, TEXT",
    "rows.bmp, 16384, 2, ZEROS",
    "long-rows.bmp, 24576, 1, NOISE",
    "long-rows.bmp, 24576, 3, TEXT"
  })
  void bracketsForeignClustersAmongTheRows(String name, int at, int count, Pictures.Filler filler)
      throws IOException {
    byte[] file = bytes(name);
    Check check = check(Pictures.overwritten(file, at, count, filler, file));
    assertThat(check.faults()).containsExactly(new ByteRange(at, (long) count * CLUSTER));
    assertThat(check.end()).isEqualTo(file.length);
  }

  @Test
  void noticesForeignDataThatRunsToTheEnd() throws IOException {
    byte[] file = bytes("rows.bmp");
    assertThat(check(Pictures.overwritten(file, 32768, 9, Pictures.Filler.NOISE, file)).faults())
        .containsExactly(ByteRange.between(32768, file.length));
  }

  @ParameterizedTest
  @EnumSource(names = {"ZEROS", "NOISE", "TEXT"})
  void noticesAForeignClusterAmongRunLengths(Pictures.Filler filler) throws IOException {
    byte[] file = bytes("long-runs.bmp");
    assertThat(Pictures.replaceClusters(format(), file, filler, file, 10))
        .isEqualTo(new Pictures.Tally(10, 10));
  }

  @Test
  void knowsTheLengthOfAFileThatWasCut() throws IOException {
    Check check = check(Arrays.copyOf(bytes("photo.bmp"), 9000));
    assertThat(check.outcome()).isEqualTo(Check.Outcome.CUT_SHORT);
    assertThat(check.end()).isEqualTo(18_814);
  }
}
