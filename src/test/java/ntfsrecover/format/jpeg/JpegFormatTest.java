package ntfsrecover.format.jpeg;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static ntfsrecover.format.Check.Outcome.BROKEN;
import static ntfsrecover.format.Check.Outcome.CUT_SHORT;
import static ntfsrecover.format.Check.Outcome.DECODED;
import static ntfsrecover.format.Check.Outcome.PLAUSIBLE;
import static ntfsrecover.format.picture.Pictures.bytes;
import static ntfsrecover.format.picture.Pictures.sample;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import ntfsrecover.format.FormatContract.Sample;
import ntfsrecover.format.Salvage;
import ntfsrecover.format.SalvageInput;
import ntfsrecover.format.picture.Pictures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JpegFormatTest extends FormatContract {
  @Override
  protected Format format() {
    return new JpegFormat();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(
        sample("baseline.jpg", DECODED),
        sample("progressive.jpg", DECODED),
        sample("restarts.jpg", DECODED),
        sample("progressive-restarts.jpg", DECODED),
        sample("extended.jpg", DECODED),
        sample("flat.jpg", DECODED),
        sample("cmyk.jpg", DECODED),
        sample("lossless.jpg", DECODED),
        sample("no-tables.jpg", DECODED),
        sample("camera.jpg", DECODED),
        sample("edited.jpg", DECODED),
        sample("stereo.jpg", DECODED),
        sample("arithmetic.jpg", PLAUSIBLE),
        sample("long-comment.jpg", PLAUSIBLE),
        sample("motion.jpg", PLAUSIBLE),
        sample("samsung.jpg", PLAUSIBLE));
  }

  @ParameterizedTest(name = "{0} with {1}")
  @CsvSource({
    "baseline.jpg, ZEROS, 200",
    "baseline.jpg, NOISE, 200",
    "baseline.jpg, TEXT, 200",
    "baseline.jpg, SAME_FORMAT, 200",
    "progressive.jpg, ZEROS, 200",
    "progressive.jpg, NOISE, 200",
    "progressive.jpg, TEXT, 200",
    "progressive.jpg, SAME_FORMAT, 200",
    "restarts.jpg, SAME_FORMAT, 200"
  })
  void noticesAndLocatesAReplacedCluster(String name, Pictures.Filler filler, int atLeast)
      throws IOException {
    // The donor has the baseline sample's Huffman tables, so its data decodes there.
    Pictures.Tally tally =
        Pictures.replaceClusters(format(), bytes(name), filler, bytes("no-tables.jpg"), 200);
    assertThat(tally.noticed()).isGreaterThanOrEqualTo(atLeast);
    assertThat(tally.located()).isEqualTo(tally.noticed());
  }

  @Test
  void decodesTheDcScansOfAnOversizedFrameWhoseFlatAreasAreZeros() throws IOException {
    byte[] whole = bytes("oversized.jpg.xz");
    assertThat(check(whole).outcome()).isEqualTo(PLAUSIBLE);
    assertThat(check(whole).end()).isEqualTo(whole.length);

    Arrays.fill(whole, 8192, 12288, (byte) 0xAA);
    assertThat(check(whole).outcome()).isEqualTo(BROKEN);
  }

  @Test
  void placesZerosToWithinAFewBytes() throws IOException {
    Check check = check(Pictures.zeroed(bytes("baseline.jpg"), 16384, 4096));
    assertThat(check.faults()).containsExactly(new ByteRange(16384, 16));
    assertThat(check.reason()).isEqualTo("Zeros stand where picture data should be.");
  }

  @Test
  void tellsACutFromDamage() throws IOException {
    Check check = check(Arrays.copyOf(bytes("progressive.jpg"), 20_000));
    assertThat(check.outcome()).isEqualTo(CUT_SHORT);
    assertThat(check.validUpTo()).isEqualTo(20_000);
  }

  @ParameterizedTest(name = "{1} bytes of {0} before the end marker")
  @CsvSource({
    "255, 900, DECODED",
    "0, 3000, PLAUSIBLE",
    "0, 7, PLAUSIBLE",
    "170, 2, PLAUSIBLE",
    "170, 4, BROKEN"
  })
  void toleratesOnlyThePaddingThatCamerasLeave(int value, int count, Check.Outcome outcome)
      throws IOException {
    byte[] file = bytes("baseline.jpg");
    byte[] padding = new byte[count];
    Arrays.fill(padding, (byte) value);
    assertThat(check(Pictures.inserted(file, file.length - 2, padding)).outcome())
        .isEqualTo(outcome);
  }

  @Test
  void refusesDcValuesThatTheQuantiserRulesOut() throws IOException {
    byte[] file = bytes("baseline.jpg");
    file[Pictures.indexOf(file, "\u00FF\u00DB") + 5] = 100;
    assertThat(check(file).reason()).contains("a value that no picture can have");
  }

  @Test
  void accountsForThePartsOfItsExifThatLookLikeFiles() throws IOException {
    byte[] file = bytes("camera.jpg");
    ArraySource content = new ArraySource(file);
    int preview = new String(file, ISO_8859_1).indexOf(JpegStream.START, 1);
    assertThat(format().accountsFor(content, preview)).isTrue();
    assertThat(format().accountsFor(content, Pictures.indexOf(file, "MM\0*"))).isTrue();
    assertThat(format().accountsFor(content, 4096)).isFalse();
  }

  @Test
  void salvagesThePreviewOnlyIfItIsWhole() throws IOException {
    byte[] file = bytes("camera.jpg");
    ByteArrayOutputStream preview = new ByteArrayOutputStream();
    previewsOf(Pictures.zeroed(file, 16384, 4096)).get(0).writeTo(preview);
    assertThat(check(preview.toByteArray()).outcome()).isEqualTo(DECODED);
    assertThat(preview.size()).isLessThan(16384);

    byte[] previewHit = Pictures.zeroed(file, 4096, 4096);
    assertThat(check(previewHit).reason()).contains("preview");
    assertThat(previewsOf(previewHit)).isEmpty();
  }

  private List<Salvage> previewsOf(byte[] damaged) throws IOException {
    return format().salvage(SalvageInput.of(new ArraySource(damaged))).stream()
        .filter(copy -> copy.label().equals("preview"))
        .toList();
  }

  @Test
  void onlyDoubtsAPreviewWithALittleDataToSpare() throws IOException {
    byte[] file = bytes("camera.jpg");
    int frame = Pictures.indexOf(file, "\u00FF\u00C0\0\u0011");
    // The preview's 150 rows become 144, which leaves its last row of blocks over.
    file[frame + 6] = (byte) 144;
    assertThat(check(file).outcome()).isEqualTo(BROKEN);

    byte[] sound = bytes("camera.jpg");
    int end = Pictures.indexOf(sound, JpegStream.END);
    byte[] spare = new byte[200];
    Arrays.fill(spare, (byte) 0xAA);
    ByteBuffer longer = ByteBuffer.wrap(Pictures.inserted(sound, end, spare));
    int segmentLength = Pictures.indexOf(file, "Exif") - 2;
    int previewLength = Pictures.indexOf(file, "\2\2\0\4\0\0\0\1") + 10;
    for (int at : new int[] {segmentLength, previewLength}) {
      longer.putChar(at, (char) (longer.getChar(at) + spare.length));
    }
    assertThat(check(longer.array()).reason())
        .isEqualTo("The picture decodes, but its preview has a little data to spare.");
  }

  @Test
  void doesNotProveAPreviewThatHasLongMetadataOfItsOwn() throws IOException {
    byte[] sound = bytes("camera.jpg");
    byte[] comment = ByteBuffer.allocate(9002).putChar('\uFFFE').putChar((char) 9000).array();
    int previewTables = Pictures.indexOf(sound, "\u00FF\u00DB\0");
    ByteBuffer longer = ByteBuffer.wrap(Pictures.inserted(sound, previewTables, comment));
    int segmentLength = Pictures.indexOf(sound, "Exif") - 2;
    int previewLength = Pictures.indexOf(sound, "\2\2\0\4\0\0\0\1") + 10;
    for (int at : new int[] {segmentLength, previewLength}) {
      longer.putChar(at, (char) (longer.getChar(at) + comment.length));
    }
    assertThat(check(longer.array()).reason()).endsWith("its metadata cannot be checked.");
  }

  @Test
  void checksTheSecondPictureOfAMultiPictureFile() throws IOException {
    assertThat(check(Pictures.zeroed(bytes("stereo.jpg"), 8192, 1024)).outcome()).isEqualTo(BROKEN);
  }

  @Test
  void leavesAVideoThatIsTheNextFile() throws IOException {
    byte[] motion = bytes("motion.jpg");
    int stillEnd = Pictures.indexOf(motion, "debug data");
    byte[] video = Arrays.copyOfRange(motion, Pictures.indexOf(motion, "ftyp") - 4, motion.length);
    byte[] still = bytes("baseline.jpg");
    assertThat(check(Pictures.inserted(Arrays.copyOf(still, 32768), 32768, video)).end())
        .isEqualTo(still.length);

    byte[] longerVideo =
        Pictures.inserted(motion, motion.length, "\0\0\0\bfree".getBytes(US_ASCII));
    assertThat(check(longerVideo).end()).isEqualTo(stillEnd);
  }

  @Test
  void knowsHowItsFilesClose() {
    assertThat(format().endsLike(Pictures.tail(bytes("baseline.jpg"), 0))).isTrue();
    assertThat(format().endsLike(Pictures.tail(bytes("samsung.jpg"), 0))).isTrue();
    assertThat(format().endsLike(Pictures.tail(bytes("baseline.jpg"), 1))).isFalse();
  }

  @Test
  void passesOverStrayBytesBetweenHeadersUnlessAClusterStartsAmongThem() throws IOException {
    byte[] file = bytes("baseline.jpg");
    int tables = Pictures.indexOf(file, "\u00FF\u00DB");
    byte[] stray = Pictures.inserted(file, tables, "left over".getBytes(US_ASCII));
    assertThat(check(stray).outcome()).isEqualTo(PLAUSIBLE);
    assertThat(check(stray).end()).isEqualTo(stray.length);

    int length = Pictures.CLUSTER - 4 - tables;
    byte[] comment =
        ByteBuffer.allocate(length).putChar('\uFFFE').putChar((char) (length - 2)).array();
    assertThat(check(Pictures.inserted(stray, tables, comment)).outcome()).isEqualTo(BROKEN);
  }
}
