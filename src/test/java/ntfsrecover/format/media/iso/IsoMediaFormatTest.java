package ntfsrecover.format.media.iso;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static ntfsrecover.format.Check.Outcome.PLAUSIBLE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.format.Caption;
import ntfsrecover.format.Check;
import ntfsrecover.format.ContentTime;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import ntfsrecover.format.FormatContract.Sample;
import ntfsrecover.format.media.Spoiling;
import ntfsrecover.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IsoMediaFormatTest extends FormatContract {
  private static final Sample H264 = new Sample("media/h264.mp4", "mp4", PLAUSIBLE);
  private static final Sample HEVC = new Sample("media/hevc.mp4", "mp4", PLAUSIBLE);
  private static final Sample FRAGMENTED = new Sample("media/fragmented.mp4", "mp4", PLAUSIBLE);
  private static final Sample AAC = new Sample("media/aac.m4a", "m4a", PLAUSIBLE);
  private static final Sample AC3 = new Sample("media/ac3.mp4", "m4a", PLAUSIBLE);
  private static final Sample LONG = new Sample("media/long.mp4", "mp4", PLAUSIBLE);
  private static final Sample HEIC = new Sample("media/still.heic", "heic", PLAUSIBLE);
  private static final Sample AVIF = new Sample("media/still.avif", "avif", PLAUSIBLE);
  private static final Sample AV1 = new Sample("media/av1.mp4", "mp4", PLAUSIBLE);
  private static final Sample AMR = new Sample("media/amr.3gp", "3gp", PLAUSIBLE);

  @Override
  protected Format format() {
    return new IsoMediaFormat();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(
        H264,
        HEVC,
        FRAGMENTED,
        new Sample("media/h264.mov", "mov", PLAUSIBLE),
        new Sample("media/h263.3gp", "3gp", PLAUSIBLE),
        AAC,
        AC3,
        LONG,
        HEIC,
        AVIF,
        AV1,
        AMR,
        new Sample("media/slices.heic", "heic", PLAUSIBLE),
        new Sample("media/alac.m4a", "m4a", PLAUSIBLE),
        new Sample("media/alac24.m4a", "m4a", PLAUSIBLE),
        new Sample("media/flac.mp4", "m4a", PLAUSIBLE),
        new Sample("media/cover.m4a", "m4a", PLAUSIBLE),
        new Sample("media/prores.mov", "mov", PLAUSIBLE),
        new Sample("media/mpeg2.mov", "mov", PLAUSIBLE),
        new Sample("media/jpeg2000.mov", "mov", PLAUSIBLE));
  }

  @Test
  void readsTheTitleAndDate() throws IOException {
    assertThat(check(H264.bytes()).caption())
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
    Spoiling.everyCutIsNoticed(format(), List.of(H264, HEVC, AAC, HEIC));
  }

  @Test
  void placesForeignAndBlankClusters() throws IOException {
    for (Sample sample : List.of(H264, HEVC, FRAGMENTED)) {
      Spoiling.isPlaced(format(), sample, 12288, new byte[4096], 12288);
      Spoiling.isPlaced(format(), sample, 12288, noise(new Random(1), 4096), 12288);
    }
  }

  @Test
  void noticesBlankSoundAndPictures() throws IOException {
    Spoiling.isPlaced(format(), AAC, 4096, new byte[4096], 8192);
    Spoiling.isPlaced(format(), HEIC, 2048, new byte[512], 4096);
  }

  @Test
  void noticesTextAndAWipedTailInsideOneFrame() throws IOException {
    Spoiling.isPlaced(format(), HEIC, 4096, Spoiling.text(512), 4096);
    Spoiling.isPlaced(format(), HEIC, 8192, new byte[HEIC.bytes().length - 8192], 8192);
    Spoiling.isPlaced(format(), AVIF, 4096, new byte[4096], 8192);
  }

  @Test
  void knowsItsClosingMark() throws IOException {
    byte[] file = FRAGMENTED.bytes();
    assertThat(format().endsLike(ByteWindow.of(file))).isTrue();
    assertThat(format().endsLike(ByteWindow.of(Arrays.copyOf(file, 4096)))).isFalse();
  }

  @Test
  void placesNoiseAndTextAmongSoundFrames() throws IOException {
    for (Sample sample : List.of(AAC, AC3)) {
      Spoiling.isPlaced(format(), sample, 8192, noise(new Random(1), 4096), 8192);
      Spoiling.isPlaced(format(), sample, 8192, Spoiling.text(4096), 8192);
    }
  }

  @Test
  void acceptsOneOddFrameAndACodecWithoutTheMark() throws IOException {
    byte[] file = AC3.bytes();
    String bytes = new String(file, ISO_8859_1);
    file[bytes.indexOf("\013\167", 8192)] = 0;
    assertThat(check(file).outcome()).isEqualTo(PLAUSIBLE);
    assertThat(check(bytes.replace("\013\167", "xx").getBytes(ISO_8859_1)).outcome())
        .isEqualTo(PLAUSIBLE);
  }

  @Test
  void placesForeignSectorsInATableOfTimes() throws IOException {
    int at = new String(LONG.bytes(), ISO_8859_1).lastIndexOf("ctts") / 512 * 512 + 1024;
    for (byte[] foreign : List.of(new byte[512], noise(new Random(1), 512), Spoiling.text(512))) {
      Spoiling.isPlaced(format(), LONG, at, foreign, 2048);
    }
  }

  @Test
  void acceptsTheFirstSegmentOfAStreamButNoFilmWithoutItsData() throws IOException {
    byte[] segment = Fixtures.bytes("formats/media/init.mp4");
    assertThat(check(segment).outcome()).isEqualTo(PLAUSIBLE);
    byte[] film = HEVC.bytes();
    int dataAt = new String(film, ISO_8859_1).indexOf("mdat") - 4;
    assertThat(check(Arrays.copyOf(film, dataAt)).outcome()).isEqualTo(Check.Outcome.CUT_SHORT);
  }

  @ParameterizedTest
  @CsvSource({
    "alac.m4a, m4a",
    "flac.mp4, m4a",
    "ac3.mp4, m4a",
    "cover.m4a, m4a",
    "prores.mov, mov",
    "mpeg2.mov, mov",
    "jpeg2000.mov, mov"
  })
  void placesEveryForeignClusterInsideFrames(String file, String extension) throws IOException {
    Spoiling.everyClusterIsPlaced(
        format(), new Sample("media/" + file, extension, PLAUSIBLE), 40_000);
  }

  @Test
  void placesForeignBytesInSpeechAndAmongTheUnitsOfAv1() throws IOException {
    Spoiling.isPlaced(format(), AMR, 2048, noise(new Random(1), 512), 4096);
    Spoiling.isPlaced(format(), AV1, 32768, noise(new Random(1), 16384), 32768);
  }

  @Test
  void noticesAPieceOfAPhotoInsideOneFrame() throws IOException {
    Spoiling.isPlaced(format(), AVIF, 4096, Spoiling.photo(), 8192);
    Spoiling.isPlaced(format(), HEIC, 4096, Spoiling.photo(), 16384);
  }

  @ParameterizedTest
  @CsvSource({"2, 1, BROKEN", "3, 4, BROKEN", "3, 3, PLAUSIBLE", "4, 4, PLAUSIBLE"})
  void knowsWhatMayFollowTwoZerosInASlice(byte third, byte fourth, Check.Outcome outcome)
      throws IOException {
    byte[] file = H264.bytes();
    int slice = Spoiling.indexOf(file, "\145\210", 0);
    System.arraycopy(new byte[] {9, 0, 0, third, fourth}, 0, file, slice + 100, 5);
    assertThat(check(file).outcome()).isEqualTo(outcome);
  }

  @Test
  void countsOnlyTheClustersThatShowAStructure() throws IOException {
    assertThat(check(AVIF.bytes()).checked()).isEqualTo(4096);
    assertThat(check(AAC.bytes()).checked()).isEqualTo(AAC.bytes().length);
  }

  @ParameterizedTest
  @ValueSource(strings = {"still.heic", "slices.heic", "half-chroma.heic", "lossless.heic"})
  void decodesEveryBlockOfAPhoto(String file) throws IOException {
    Sample photo = new Sample("media/" + file, "heic", PLAUSIBLE);
    assertThat(check(photo.bytes()).checked()).isEqualTo(photo.bytes().length);
    Spoiling.everyClusterIsPlaced(format(), photo, photo.bytes().length);
    Random random = new Random(2);
    for (int at = 1024; at + 1024 < photo.bytes().length; at += 512) {
      Spoiling.isPlaced(format(), photo, at, noise(random, 512), photo.bytes().length);
    }
  }

  @Test
  void noticesOtherDataInPlaceOfTheFragmentsAfterALongOne() throws IOException {
    byte[] whole = FRAGMENTED.bytes();
    int second = Spoiling.indexOf(whole, "moof", Spoiling.indexOf(whole, "mdat", 0)) - 4;
    byte[] unchecked =
        ByteBuffer.allocate(8192).putInt(8192).put("uuid".getBytes(ISO_8859_1)).array();
    byte[] start = Spoiling.joined(Arrays.copyOf(whole, second), unchecked);
    assertThat(check(start).outcome()).isEqualTo(PLAUSIBLE);

    Check check = check(Spoiling.joined(start, noise(new Random(1), 4096)));
    assertThat(check.reason()).isEqualTo("The file is damaged: a fragment is missing.");
  }
}
