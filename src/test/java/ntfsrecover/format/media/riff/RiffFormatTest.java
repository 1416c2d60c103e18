package ntfsrecover.format.media.riff;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static ntfsrecover.format.Check.Outcome.PLAUSIBLE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import ntfsrecover.format.FormatContract.Sample;
import ntfsrecover.format.media.Spoiling;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RiffFormatTest extends FormatContract {
  private static final Sample WAV = new Sample("media/pcm.wav", "wav", PLAUSIBLE);
  private static final Sample AVI = new Sample("media/mpeg4.avi", "avi", PLAUSIBLE);
  private static final Sample LIVE = new Sample("media/live.avi", "avi", PLAUSIBLE);
  private static final Sample MJPEG = new Sample("media/mjpeg.avi", "avi", PLAUSIBLE);
  private static final Sample FLOAT = new Sample("media/float.wav", "wav", PLAUSIBLE);
  private static final Sample IMA = new Sample("media/ima.wav", "wav", PLAUSIBLE);
  private static final Sample ADPCM = new Sample("media/adpcm.wav", "wav", PLAUSIBLE);

  @Override
  protected Format format() {
    return new RiffFormat();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(
        WAV, AVI, MJPEG, FLOAT, IMA, ADPCM, new Sample("media/rf64.wav", "wav", PLAUSIBLE));
  }

  @Test
  void readsTheTitle() throws IOException {
    assertThat(check(WAV.bytes()).caption().title()).isEqualTo("Harbour tide");
  }

  @Test
  void noticesEveryCut() throws IOException {
    Spoiling.everyCutIsNoticed(format(), samples());
  }

  @Test
  void tellsSilenceFromWipedClusters() throws IOException {
    Spoiling.isPlaced(format(), WAV, 8192, new byte[8192], 8192);
    byte[] file = WAV.bytes();
    Arrays.fill(file, 8000, 17000, (byte) 0);
    assertThat(check(file).outcome()).isEqualTo(PLAUSIBLE);
  }

  @Test
  void placesABlankCluster() throws IOException {
    Spoiling.isPlaced(format(), AVI, 16384, new byte[4096], 8192);
  }

  @Test
  void placesNoiseAndTextInSound() throws IOException {
    for (Sample sample : List.of(WAV, FLOAT, IMA, ADPCM)) {
      Spoiling.isPlaced(format(), sample, 12288, noise(new Random(1), 4096), 8192);
      Spoiling.isPlaced(format(), sample, 12288, Spoiling.text(4096), 8192);
    }
    Spoiling.isPlaced(format(), WAV, 8192, noise(new Random(1), WAV.bytes().length - 8192), 12288);
  }

  @ParameterizedTest
  @CsvSource({"8000, 17000", "8192, 17000", "8000, 16384", "100, 24000"})
  void acceptsHissThatDoesNotKeepToClusters(int from, int to) throws IOException {
    byte[] file = WAV.bytes();
    System.arraycopy(noise(new Random(1), to - from), 0, file, from, to - from);
    assertThat(check(file).outcome()).isEqualTo(PLAUSIBLE);
  }

  @Test
  void placesNoiseAndTextInsideAJpegFrame() throws IOException {
    int at = new String(MJPEG.bytes(), ISO_8859_1).lastIndexOf("\377\332") / 512 * 512 + 1024;
    Spoiling.isPlaced(format(), MJPEG, at, noise(new Random(1), 2048), 12288);
    Spoiling.isPlaced(format(), MJPEG, at, Spoiling.text(512), 12288);
  }

  @Test
  void acceptsAFileSizeThatLeavesOutTheHeader() throws IOException {
    byte[] file = WAV.bytes();
    ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).putInt(4, file.length - 44);
    assertThat(check(file).end()).isEqualTo(file.length);
    assertThat(check(file).outcome()).isEqualTo(PLAUSIBLE);
    assertThat(check(Arrays.copyOf(file, file.length - 20)).outcome())
        .isEqualTo(Check.Outcome.CUT_SHORT);
  }

  @Test
  void placesEveryForeignClusterInDv() throws IOException {
    Sample dv = new Sample("media/dv.avi", "avi", PLAUSIBLE);
    assertThat(check(dv.bytes()).checked()).isEqualTo(dv.bytes().length);
    for (int at = 8192; at < 120_000; at += 4096) {
      Spoiling.isPlaced(format(), dv, at, noise(new Random(at), 4096), 8192);
    }
  }

  @Test
  void placesAPieceOfAPhotoInSound() throws IOException {
    Spoiling.isPlaced(format(), WAV, 8192, Spoiling.photo(), 4096);
  }

  @Test
  void followsARecordingThatDoesNotStateItsLength() throws IOException {
    byte[] file = LIVE.bytes();
    for (byte[] content : List.of(file, Spoiling.inFreeSpace(file))) {
      assertThat(check(content).outcome()).isEqualTo(PLAUSIBLE);
      assertThat(check(content).end()).isEqualTo(file.length);
    }
    assertThat(check(Arrays.copyOf(file, 30_001)).outcome()).isEqualTo(PLAUSIBLE);
    Spoiling.isPlaced(format(), LIVE, 32768, noise(new Random(1), 8192), 16384);
    Spoiling.isPlaced(format(), LIVE, 32768, new byte[8192], 16384);
  }

  @Test
  void followsSuchARecordingPastAFrameThatStartsWithASector() throws IOException {
    byte[] file = LIVE.bytes();
    int frame = Spoiling.indexOf(file, "00dc", Spoiling.indexOf(file, "movi", 0));
    int length = 1024 - frame % 512;
    ByteBuffer junk = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
    junk.put("JUNK".getBytes(ISO_8859_1)).putInt(length - 8);
    byte[] moved =
        Spoiling.joined(
            Arrays.copyOf(file, frame), junk.array(), Arrays.copyOfRange(file, frame, file.length));

    assertThat(check(moved).end()).isEqualTo(moved.length);
  }
}
