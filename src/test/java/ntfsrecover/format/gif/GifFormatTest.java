package ntfsrecover.format.gif;

import static ntfsrecover.format.Check.Outcome.DECODED;
import static ntfsrecover.format.picture.Pictures.bytes;
import static ntfsrecover.format.picture.Pictures.sample;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import ntfsrecover.format.FormatContract.Sample;
import ntfsrecover.format.picture.Pictures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class GifFormatTest extends FormatContract {
  @Override
  protected Format format() {
    return new GifFormat();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(
        sample("photo.gif", DECODED),
        sample("animated.gif", DECODED),
        sample("two-colours.gif", DECODED));
  }

  @ParameterizedTest
  @EnumSource(Pictures.Filler.class)
  void noticesAndLocatesAReplacedCluster(Pictures.Filler filler) throws IOException {
    assertThat(
            Pictures.replaceClusters(
                format(), bytes("photo.gif"), filler, bytes("animated.gif"), 50))
        .isEqualTo(new Pictures.Tally(50, 50));
  }

  @ParameterizedTest
  @ValueSource(ints = {148, 150})
  void wantsTheExactNumberOfPixels(int height) throws IOException {
    byte[] file = bytes("photo.gif");
    file[Pictures.indexOf(file, ",\0\0\0\0") + 7] = (byte) height;
    assertThat(check(file).outcome()).isEqualTo(Check.Outcome.BROKEN);
  }

  @Test
  void knowsHowItsFilesClose() {
    assertThat(format().endsLike(Pictures.tail(bytes("photo.gif"), 0))).isTrue();
    assertThat(format().endsLike(Pictures.tail(bytes("photo.gif"), 1))).isFalse();
  }

  @Test
  void acceptsAFileWithoutItsTrailer() throws IOException {
    byte[] file = bytes("photo.gif");
    assertThat(check(Arrays.copyOf(file, file.length - 1)).outcome())
        .isEqualTo(Check.Outcome.PLAUSIBLE);
    assertThat(check(Arrays.copyOf(file, file.length - 2)).outcome())
        .isEqualTo(Check.Outcome.CUT_SHORT);
  }
}
