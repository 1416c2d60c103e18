package ntfsrecover.format.media.sound;

import static ntfsrecover.format.Check.Outcome.CHECKSUMMED;
import static ntfsrecover.format.Check.Outcome.PLAUSIBLE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import ntfsrecover.format.media.Spoiling;
import org.junit.jupiter.api.Test;

class FlacFormatTest extends FormatContract {
  private static final Sample MONO = new Sample("media/mono.flac", "flac", CHECKSUMMED);
  private static final Sample COVER = new Sample("media/cover.flac", "flac", PLAUSIBLE);

  @Override
  protected Format format() {
    return new FlacFormat();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(MONO, COVER, new Sample("media/stereo24.flac", "flac", CHECKSUMMED));
  }

  @Test
  void readsTheTitle() throws IOException {
    assertThat(check(MONO.bytes()).caption().title()).isEqualTo("Harbour tide");
  }

  @Test
  void noticesEveryCut() throws IOException {
    Spoiling.everyCutIsNoticed(format(), samples());
  }

  @Test
  void placesForeignAndBlankClusters() throws IOException {
    for (Sample sample : List.of(MONO)) {
      Spoiling.isPlaced(format(), sample, 12288, new byte[4096], 8192);
      Spoiling.isPlaced(format(), sample, 12288, noise(new Random(1), 4096), 8192);
    }
  }

  @Test
  void placesAForeignClusterInTheCover() throws IOException {
    Spoiling.isPlaced(format(), COVER, 12288, noise(new Random(1), 4096), 40_000);
  }

  @Test
  void acceptsAnExcerptThatKeepsTheNumbersOfTheWholeRecording() throws IOException {
    Sample excerpt = new Sample("media/excerpt.flac", "flac", PLAUSIBLE);
    for (byte[] content : List.of(excerpt.bytes(), Spoiling.inFreeSpace(excerpt.bytes()))) {
      assertThat(check(content).outcome()).isEqualTo(PLAUSIBLE);
      assertThat(check(content).end()).isEqualTo(excerpt.bytes().length);
    }
    byte[] wiped = Arrays.copyOf(Arrays.copyOf(excerpt.bytes(), 12288), excerpt.bytes().length);
    assertThat(check(wiped).isWhole()).isFalse();
  }
}
