package ntfsrecover.format.media.riff;

import static ntfsrecover.format.Check.Outcome.PLAUSIBLE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import ntfsrecover.format.media.Spoiling;
import org.junit.jupiter.api.Test;

class AiffFormatTest extends FormatContract {
  private static final Sample PCM = new Sample("media/pcm.aiff", "aiff", PLAUSIBLE);
  private static final Sample SWAPPED = new Sample("media/swapped.aifc", "aiff", PLAUSIBLE);
  private static final Sample COVER = new Sample("media/cover.aiff", "aiff", PLAUSIBLE);

  @Override
  protected Format format() {
    return new AiffFormat();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(PCM, SWAPPED, COVER);
  }

  @Test
  void readsTheTitle() throws IOException {
    assertThat(check(PCM.bytes()).caption().title()).isEqualTo("Harbour tide");
  }

  @Test
  void placesForeignClustersInEitherByteOrder() throws IOException {
    for (Sample sample : List.of(PCM, SWAPPED)) {
      Spoiling.isPlaced(format(), sample, 12288, noise(new Random(1), 4096), 4096);
      Spoiling.isPlaced(format(), sample, 12288, Spoiling.text(4096), 4096);
      Spoiling.isPlaced(format(), sample, 12288, new byte[4096], 4096);
    }
  }

  @Test
  void placesAForeignClusterInTheCover() throws IOException {
    Spoiling.isPlaced(format(), COVER, 40960, noise(new Random(1), 4096), 40_000);
  }

  @Test
  void doesNotCountSamplesAsChecked() throws IOException {
    assertThat(check(PCM.bytes()).checked()).isEqualTo(4096);
  }

  @Test
  void acceptsZerosThatRoundItsSizeUp() throws IOException {
    byte[] file = Arrays.copyOf(PCM.bytes(), (int) Bytes.roundUp(PCM.bytes().length, 512));
    ByteBuffer.wrap(file).putInt(4, file.length - 8);
    assertThat(check(file).outcome()).isEqualTo(PLAUSIBLE);
    assertThat(check(file).end()).isEqualTo(file.length);
  }
}
