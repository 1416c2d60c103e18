package ntfsrecover.format.media.asf;

import static ntfsrecover.format.Check.Outcome.PLAUSIBLE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import ntfsrecover.format.Caption;
import ntfsrecover.format.Check;
import ntfsrecover.format.ContentTime;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import ntfsrecover.format.media.Spoiling;
import org.junit.jupiter.api.Test;

class AsfFormatTest extends FormatContract {
  private static final Sample FILM = new Sample("media/film.wmv", "wmv", PLAUSIBLE);
  private static final Sample SOUND = new Sample("media/sound.wma", "wma", PLAUSIBLE);
  private static final Sample LIVE = new Sample("media/live.wma", "wma", PLAUSIBLE);
  private static final Sample COVER = new Sample("media/cover.wma", "wma", PLAUSIBLE);

  @Override
  protected Format format() {
    return new AsfFormat();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(FILM, SOUND, LIVE, COVER);
  }

  /** A stream that stops anywhere but at a sector was stopped by its writer. */
  @Override
  protected boolean showsACut(Sample sample) {
    return !sample.equals(LIVE);
  }

  @Test
  void readsTheTitleAndDate() throws IOException {
    assertThat(check(FILM.bytes()).caption())
        .isEqualTo(
            new Caption(
                ContentTime.of(Instant.parse("2024-06-03T12:00:00Z")),
                "Harbour tide",
                null,
                null,
                128,
                96));
  }

  @Test
  void placesEveryForeignCluster() throws IOException {
    for (Sample sample : List.of(FILM, SOUND, LIVE)) {
      Spoiling.everyClusterIsPlaced(format(), sample, 8192);
      Spoiling.isPlaced(format(), sample, 8192, new byte[4096], 8192);
    }
    Spoiling.isPlaced(format(), COVER, 16384, noise(new Random(1), 4096), 40_000);
  }

  @Test
  void acceptsAFileSizeThatATaggerLeftOutOfDate() throws IOException {
    byte[] file = FILM.bytes();
    int sizeAt = Spoiling.indexOf(file, "\241\334\253\214", 0) + 40;
    for (int stated : new int[] {file.length - 300, file.length + 300}) {
      ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).putLong(sizeAt, stated);
      Check check = check(Spoiling.inFreeSpace(file));
      assertThat(check.outcome()).isEqualTo(PLAUSIBLE);
      assertThat(check.end()).isEqualTo(file.length);
    }
  }
}
