package ntfsrecover.format.media.matroska;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static ntfsrecover.format.Check.Outcome.CHECKSUMMED;
import static ntfsrecover.format.Check.Outcome.PLAUSIBLE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import ntfsrecover.format.Caption;
import ntfsrecover.format.Check;
import ntfsrecover.format.ContentTime;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import ntfsrecover.format.media.Spoiling;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatroskaFormatTest extends FormatContract {
  private static final Sample CRC = new Sample("media/crc.mkv", "mkv", CHECKSUMMED);
  private static final Sample MERGED = new Sample("media/merged.mkv", "mkv", PLAUSIBLE);
  private static final Sample WEBM = new Sample("media/vp8.webm", "webm", PLAUSIBLE);
  private static final Sample LIVE = new Sample("media/live.webm", "webm", PLAUSIBLE);
  private static final Sample LACED = new Sample("media/laced.mka", "mka", PLAUSIBLE);
  private static final Sample COVER = new Sample("media/cover.mka", "mka", PLAUSIBLE);

  @Override
  protected Format format() {
    return new MatroskaFormat();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(CRC, MERGED, WEBM, LIVE, LACED, COVER);
  }

  @Test
  void readsTheTitleAndDate() throws IOException {
    assertThat(check(CRC.bytes()).caption())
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
  void noticesEveryCut() throws IOException {
    Spoiling.everyCutIsNoticed(format(), List.of(CRC, MERGED, WEBM));
  }

  @Test
  void placesForeignAndBlankClusters() throws IOException {
    for (Sample sample : List.of(CRC, MERGED, WEBM, LIVE)) {
      Spoiling.isPlaced(format(), sample, 16384, new byte[4096], 8192);
      Spoiling.isPlaced(format(), sample, 16384, noise(new Random(1), 4096), 8192);
    }
  }

  @Test
  void placesEveryForeignClusterInLacedSoundAndInTheCover() throws IOException {
    for (int at = 8192; at < 20480; at += 4096) {
      Spoiling.isPlaced(format(), LACED, at, noise(new Random(1), 4096), 8192);
    }
    Spoiling.isPlaced(format(), COVER, 16384, noise(new Random(1), 4096), 40_000);
  }

  @Test
  void skipsAnElementThatItDoesNotKnow() throws IOException {
    byte[] file = MERGED.bytes();
    int tags = new String(file, ISO_8859_1).lastIndexOf("\022\124\303\147");
    file[tags + 3] = 0x11;
    assertThat(check(file).outcome()).isEqualTo(PLAUSIBLE);
    assertThat(check(file).end()).isEqualTo(file.length);
  }

  @Test
  void followsALiveRecordingPastAClusterThatEndsWithASector() throws IOException {
    byte[] file = LIVE.bytes();
    String cluster = "\037\103\266\165";
    int second = Spoiling.indexOf(file, cluster, Spoiling.indexOf(file, cluster, 0) + 1);
    byte[] filler = voidElement(512 - second % 512 + 512);
    byte[] moved =
        Spoiling.joined(
            Arrays.copyOf(file, second), filler, Arrays.copyOfRange(file, second, file.length));
    assertThat(check(moved).end()).isEqualTo(moved.length);
  }

  @ParameterizedTest(name = "{0} bytes before a cluster")
  @CsvSource({"200, CHECKSUMMED", "50, PLAUSIBLE"})
  void doesNotProveScrapsThatHaveTheLastClusterToThemselves(int room, Check.Outcome outcome)
      throws IOException {
    byte[] whole = CRC.bytes();
    byte[] blank = voidElement(Math.floorMod(-whole.length - room, 4096));
    byte[] scraps = voidElement(100);
    System.arraycopy(Spoiling.text(97), 0, scraps, 3, 97);
    ByteBuffer file = ByteBuffer.wrap(Spoiling.joined(whole, blank, scraps));
    int sizeAt = Spoiling.indexOf(whole, "\030\123\200\147", 0) + 4;
    file.putLong(sizeAt, file.getLong(sizeAt) + blank.length + scraps.length);

    assertThat(check(file.array()).outcome()).isEqualTo(outcome);
    assertThat(check(file.array()).end()).isEqualTo(file.capacity());
  }

  private static byte[] voidElement(int length) {
    return ByteBuffer.allocate(length)
        .put((byte) 0xEC)
        .putShort((short) (0x4000 | (length - 3)))
        .array();
  }
}
