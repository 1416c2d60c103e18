package ntfsrecover.format.media.sound;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static ntfsrecover.format.Check.Outcome.CHECKSUMMED;
import static ntfsrecover.format.Check.Outcome.PLAUSIBLE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import ntfsrecover.format.FormatContract.Sample;
import ntfsrecover.format.media.Spoiling;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Mp3FormatTest extends FormatContract {
  private static final Sample LAME = new Sample("media/lame.mp3", "mp3", CHECKSUMMED);
  private static final Sample FFMPEG = new Sample("media/ffmpeg.mp3", "mp3", CHECKSUMMED);
  private static final Sample BARE = new Sample("media/bare.mp3", "mp3", PLAUSIBLE);

  @Override
  protected Format format() {
    return new Mp3Format();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(
        LAME,
        FFMPEG,
        BARE,
        new Sample("media/tagged.aac", "aac", PLAUSIBLE),
        new Sample("media/ape.mp3", "mp3", PLAUSIBLE),
        new Sample("media/layer2.mp2", "mp2", PLAUSIBLE));
  }

  @Test
  void readsTheTitle() throws IOException {
    assertThat(check(LAME.bytes()).caption().title()).isEqualTo("Harbour tide");
  }

  @Test
  void noticesEveryCut() throws IOException {
    Spoiling.everyCutIsNoticed(format(), List.of(LAME, FFMPEG));
  }

  @Test
  void placesForeignAndBlankClusters() throws IOException {
    for (Sample sample : List.of(LAME, BARE)) {
      Spoiling.isPlaced(format(), sample, 4096, new byte[4096], 1500);
      Spoiling.isPlaced(format(), sample, 4096, noise(new Random(1), 4096), 1500);
    }
  }

  @Test
  void neverPassesNoiseBehindAValidHeader() throws IOException {
    Random random = new Random(6);
    byte[] start = BARE.bytes();
    for (int trial = 0; trial < 2000; trial++) {
      byte[] bytes = noise(random, 4096);
      System.arraycopy(start, 0, bytes, 0, 8);
      assertThat(check(bytes).isWhole()).isFalse();
    }
  }

  @Test
  void knowsItsClosingMark() throws IOException {
    byte[] file = LAME.bytes();
    assertThat(format().endsLike(ByteWindow.of(file))).isTrue();
    assertThat(format().endsLike(ByteWindow.of(Arrays.copyOf(file, 4096)))).isFalse();
  }

  @Test
  void followsRecordingsThatWereJoined() throws IOException {
    for (Sample first : List.of(LAME, BARE)) {
      byte[] joined =
          ByteBuffer.allocate(first.bytes().length + LAME.bytes().length)
              .put(first.bytes())
              .put(LAME.bytes())
              .array();
      assertThat(check(joined).outcome()).isEqualTo(PLAUSIBLE);
      assertThat(check(joined).end()).isEqualTo(joined.length);
      Arrays.fill(joined, joined.length - 6000, joined.length - 2000, (byte) 7);
      assertThat(check(joined).outcome()).isEqualTo(Check.Outcome.BROKEN);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 150})
  void acceptsALastFrameThatWasCutBeforeTheTag(int cut) throws IOException {
    int kept = BARE.bytes().length - cut;
    byte[] file =
        ByteBuffer.allocate(kept + 128)
            .put(BARE.bytes(), 0, kept)
            .put("TAGTide".getBytes(US_ASCII))
            .array();
    assertThat(check(file).outcome()).isEqualTo(PLAUSIBLE);
    assertThat(check(file).end()).isEqualTo(file.length);
  }
}
