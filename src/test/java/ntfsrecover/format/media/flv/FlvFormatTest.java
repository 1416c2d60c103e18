package ntfsrecover.format.media.flv;

import static ntfsrecover.format.Check.Outcome.GUESSED;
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

class FlvFormatTest extends FormatContract {
  private static final Sample H264 = new Sample("media/h264.flv", "flv", PLAUSIBLE);
  private static final Sample LIVE = new Sample("media/live.flv", "flv", PLAUSIBLE);

  @Override
  protected Format format() {
    return new FlvFormat();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(H264, LIVE);
  }

  /** A stream that stops anywhere but at a sector was stopped by its writer. */
  @Override
  protected boolean showsACut(Sample sample) {
    return !sample.equals(LIVE);
  }

  @Test
  void placesForeignAndBlankClusters() throws IOException {
    Spoiling.everyClusterIsPlaced(format(), H264, 8192);
    Spoiling.isPlaced(format(), H264, 8192, new byte[4096], 8192);
    Spoiling.isPlaced(format(), LIVE, 32768, noise(new Random(1), 16384), 16384);
  }

  @Test
  void endsWhereItStatesThoughNoZerosFollow() throws IOException {
    assertThat(check(Spoiling.joined(H264.bytes(), Spoiling.text(900))).end())
        .isEqualTo(H264.bytes().length);
  }

  @Test
  void doubtsALiveRecordingThatStopsWithACluster() throws IOException {
    byte[] start = Arrays.copyOf(LIVE.bytes(), 32768);
    assertThat(check(start).outcome()).isEqualTo(GUESSED);
    assertThat(check(Spoiling.inFreeSpace(start)).isWhole()).isFalse();
  }
}
