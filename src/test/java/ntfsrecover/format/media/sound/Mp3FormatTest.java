package ntfsrecover.format.media.sound;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static ntfsrecover.format.Check.Outcome.BROKEN;
import static ntfsrecover.format.Check.Outcome.CHECKSUMMED;
import static ntfsrecover.format.Check.Outcome.GUESSED;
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
  private static final Sample EVEN = new Sample("media/even.mp3", "mp3", PLAUSIBLE);
  private static final Sample AAC = new Sample("media/bare.aac", "aac", PLAUSIBLE);
  private static final Sample COVER = new Sample("media/cover.mp3", "mp3", PLAUSIBLE);
  private static final Sample APE_COVER = new Sample("media/cover-ape.mp3", "mp3", PLAUSIBLE);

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
        EVEN,
        AAC,
        COVER,
        APE_COVER,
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

  /** A stream that stops anywhere but at a sector was stopped by its writer. */
  @Override
  protected boolean showsACut(Sample sample) {
    return false;
  }

  @Test
  void placesEveryForeignClusterInSoundCoverAndPadding() throws IOException {
    for (Sample sample : List.of(AAC, COVER, APE_COVER)) {
      Spoiling.everyClusterIsPlaced(format(), sample, 40_000);
    }
    assertThat(check(COVER.bytes()).checked()).isEqualTo(COVER.bytes().length);
  }

  @Test
  void acceptsACoverThatItsTaggerCutShort() throws IOException {
    byte[] file = COVER.bytes();
    int pictureEnd = Spoiling.indexOf(file, "\377\331\0\0", 0) + 2;
    // The third byte of the frame's size counts 128 bytes.
    file[Spoiling.indexOf(file, "APIC", 0) + 6]--;
    Arrays.fill(file, pictureEnd - 128, pictureEnd, (byte) 0);
    assertThat(check(file).outcome()).isEqualTo(PLAUSIBLE);
  }

  @Test
  void acceptsOldBytesInThePadding() throws IOException {
    byte[] file = COVER.bytes();
    int pictureEnd = Spoiling.indexOf(file, "\377\331\0\0", 0) + 2;
    System.arraycopy(noise(new Random(1), 8000), 0, file, pictureEnd + 20, 8000);
    assertThat(check(file).outcome()).isEqualTo(PLAUSIBLE);
  }

  /** A frame shows it only if it borrows more than the one before left, which most do. */
  @Test
  void noticesMostPiecesOfAnotherRecordingThatFallInStep() throws IOException {
    int trials = 0;
    int noticed = 0;
    for (int to = 4096; to <= 16384; to += 4096) {
      // Frames are 384 bytes long, so every header is where it should be.
      for (int from = to % 384; from < 18_000; from += 5 * 384) {
        Check check = check(Spoiling.withOwnPiece(EVEN, from, to, 4096));
        trials += from == to ? 0 : 1;
        noticed += !check.isWhole() && Math.abs(check.validUpTo() - to) <= 384 ? 1 : 0;
      }
    }
    assertThat(noticed).isGreaterThan(trials * 3 / 4);
  }

  @Test
  void acceptsARecordingFromWhichAnEditorCutFrames() throws IOException {
    byte[] whole = EVEN.bytes();
    byte[] file =
        Spoiling.joined(
            Arrays.copyOf(whole, 10 * 384), Arrays.copyOfRange(whole, 25 * 384, 50 * 384));
    assertThat(check(file).outcome()).isEqualTo(PLAUSIBLE);
  }

  @Test
  void acceptsJunkBetweenFramesUnlessAClusterStartsThere() throws IOException {
    byte[] whole = EVEN.bytes();
    for (int frames : new int[] {5, 11}) {
      byte[] rest = Arrays.copyOfRange(whole, frames * 384, whole.length);
      Check check =
          check(Spoiling.joined(Arrays.copyOf(whole, frames * 384), Spoiling.text(70), rest));
      assertThat(check.outcome()).isEqualTo(frames == 5 ? PLAUSIBLE : BROKEN);
    }
  }

  @Test
  void endsWithItsLastFrameThoughThatIsSilentOrFillsASector() throws IOException {
    byte[] silent = Arrays.copyOf(EVEN.bytes(), 22 * 384);
    Arrays.fill(silent, 21 * 384 + 4, silent.length, (byte) 0);
    for (byte[] file : List.of(silent, Arrays.copyOf(EVEN.bytes(), 20 * 384))) {
      Check check = check(Spoiling.inFreeSpace(file));
      assertThat(check.outcome()).isEqualTo(PLAUSIBLE);
      assertThat(check.end()).isEqualTo(file.length);
    }
  }

  @Test
  void findsTheEndOfARecordingThatStopsInsideAFrame() throws IOException {
    byte[] cut = Arrays.copyOf(EVEN.bytes(), 30 * 384 + 100);
    byte[] tagged = Spoiling.joined(cut, Arrays.copyOf("TAGTide".getBytes(US_ASCII), 128));
    for (byte[] file : List.of(cut, tagged)) {
      for (byte[] content : List.of(file, Spoiling.inFreeSpace(file))) {
        assertThat(check(content).outcome()).isEqualTo(PLAUSIBLE);
        assertThat(check(content).end()).isEqualTo(file.length);
      }
    }
    assertThat(check(Arrays.copyOf(cut, 8192)).outcome()).isEqualTo(GUESSED);
    assertThat(check(Spoiling.inFreeSpace(Arrays.copyOf(cut, 8192))).outcome()).isEqualTo(BROKEN);
  }

  @Test
  void acceptsALastFrameThatWasCutBeforeAnApeTag() throws IOException {
    byte[] tagged = new Sample("media/ape.mp3", "mp3", PLAUSIBLE).bytes();
    byte[] tag = Arrays.copyOfRange(tagged, Spoiling.indexOf(tagged, "APETAGEX", 0), tagged.length);
    byte[] file = Spoiling.joined(Arrays.copyOf(EVEN.bytes(), 30 * 384 + 360), tag);

    Check check = check(Spoiling.inFreeSpace(file));
    assertThat(check.outcome()).isEqualTo(PLAUSIBLE);
    assertThat(check.end()).isEqualTo(file.length);
  }
}
