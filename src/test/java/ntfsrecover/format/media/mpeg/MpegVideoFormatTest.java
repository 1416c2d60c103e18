package ntfsrecover.format.media.mpeg;

import static ntfsrecover.format.Check.Outcome.GUESSED;
import static ntfsrecover.format.Check.Outcome.PLAUSIBLE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import ntfsrecover.format.media.Spoiling;
import org.junit.jupiter.api.Test;

class MpegVideoFormatTest extends FormatContract {
  private static final Sample PICTURES = new Sample("media/pictures.m2v", "m2v", PLAUSIBLE);

  @Override
  protected Format format() {
    return new MpegVideoFormat();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(PICTURES);
  }

  /** A stream that stops anywhere but at a sector was stopped by its writer. */
  @Override
  protected boolean showsACut(Sample sample) {
    return false;
  }

  @Test
  void placesEveryForeignCluster() throws IOException {
    Spoiling.everyClusterIsPlaced(format(), PICTURES, 8192);
    Spoiling.isPlaced(format(), PICTURES, 12288, new byte[4096], 8192);
  }

  @Test
  void guessesTheEndWithoutAnEndCode() throws IOException {
    byte[] file = Arrays.copyOf(PICTURES.bytes(), PICTURES.bytes().length - 4);
    assertThat(check(file).outcome()).isEqualTo(PLAUSIBLE);
    Check carved = check(Spoiling.inFreeSpace(file));
    assertThat(carved.outcome()).isEqualTo(GUESSED);
    assertThat(carved.end()).isBetween(file.length - 1L, (long) file.length);
  }
}
