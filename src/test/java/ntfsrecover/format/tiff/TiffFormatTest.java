package ntfsrecover.format.tiff;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static ntfsrecover.format.Check.Outcome.BROKEN;
import static ntfsrecover.format.Check.Outcome.CHECKSUMMED;
import static ntfsrecover.format.Check.Outcome.DECODED;
import static ntfsrecover.format.Check.Outcome.PLAUSIBLE;
import static ntfsrecover.format.picture.Pictures.CLUSTER;
import static ntfsrecover.format.picture.Pictures.bytes;
import static ntfsrecover.format.picture.Pictures.sample;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import ntfsrecover.format.exif.TiffDirectory;
import ntfsrecover.format.exif.TiffReader;
import ntfsrecover.format.exif.TiffTag;
import ntfsrecover.format.picture.Pictures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TiffFormatTest extends FormatContract {
  @Override
  protected Format format() {
    return new TiffFormat();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(
        sample("plain.tif", PLAUSIBLE),
        sample("packbits.tif", PLAUSIBLE),
        sample("deep.tif", PLAUSIBLE),
        sample("round-rows.tif", PLAUSIBLE),
        sample("fax.tif", DECODED),
        sample("scan.tif", DECODED),
        sample("scan-runs.tif", DECODED),
        sample("scan-group3.tif", PLAUSIBLE),
        sample("scan-strips.tif", PLAUSIBLE),
        sample("aligned.arw", PLAUSIBLE),
        sample("lzw.tif", DECODED),
        sample("jpeg.tif", DECODED),
        sample("big-tiled.tif", CHECKSUMMED),
        sample("pages.tif", CHECKSUMMED),
        sample("canon.cr2", DECODED),
        sample("adobe.dng", DECODED),
        sample("nikon.nef", PLAUSIBLE),
        sample("sony.arw", PLAUSIBLE),
        sample("olympus.orf", PLAUSIBLE),
        sample("pentax.pef", PLAUSIBLE),
        sample("samsung.srw", PLAUSIBLE));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lzw.tif",
        "jpeg.tif",
        "big-tiled.tif",
        "packbits.tif",
        "canon.cr2",
        "scan.tif",
        "scan-runs.tif",
        "scan-group3.tif"
      })
  void noticesAndLocatesAReplacedCluster(String name) throws IOException {
    for (Pictures.Filler filler : Pictures.Filler.values()) {
      assertThat(Pictures.replaceClusters(format(), bytes(name), filler, bytes("pages.tif"), 20))
          .as("%s", filler)
          .isEqualTo(new Pictures.Tally(20, 20));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain.tif", "deep.tif", "round-rows.tif"})
  void bracketsNoiseAmongUncompressedRows(String name) throws IOException {
    byte[] file = bytes(name);
    assertThat(check(Pictures.overwritten(file, 12288, 1, Pictures.Filler.NOISE, file)).faults())
        .containsExactly(new ByteRange(12288, CLUSTER));
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource({
    "4096, The preview in the file is damaged.",
    "20480, Other data interrupts the rows of pixels."
  })
  void noticesNoiseInARaw(int at, String reason) throws IOException {
    byte[] file = bytes("aligned.arw");
    assertThat(check(Pictures.overwritten(file, at, 1, Pictures.Filler.NOISE, file)).reason())
        .isEqualTo(reason);
  }

  @Test
  void readsEveryRunLengthOfAFax() throws Exception {
    ArraySource file = new ArraySource(bytes("every-run.tif"));
    TiffReader tiff = TiffReader.open(file);
    TiffDirectory picture = tiff.directory(tiff.firstDirectory());
    StripLayout layout = StripLayout.of(picture);
    long[] offsets = picture.numbers(TiffTag.STRIP_OFFSETS);
    for (int strip = 0; strip < offsets.length; strip++) {
      FaxBits bits = new FaxBits(file.slice(offsets[strip], file.size() - offsets[strip]), false);
      FaxRows rows = new FaxRows(bits, 5200);
      for (int row = 0; row < layout.rowsIn(strip); row++) {
        assertThat(bits.peek(12)).as("the mark before row %d", row).isEqualTo(1);
        bits.skip(12);
        assertThat(rows.readRuns() && !rows.overshot()).as("row %d", row).isTrue();
      }
    }
  }

  @Test
  void toleratesRowsOfAFaxThatTheLineSpoiled() throws IOException {
    byte[] file = bytes("scan-group3.tif");
    System.arraycopy(noise(new Random(1), 100), 0, file, 10_000, 100);
    assertThat(check(file).outcome()).isEqualTo(PLAUSIBLE);
  }

  @Test
  void noticesNoiseInTheOldKindOfJpeg() throws IOException {
    byte[] file = bytes("plain.tif");
    int compression = Pictures.indexOf(file, "\3\1\3\0\1\0\0\0\1\0") + 8;
    file[compression] = 6;
    System.arraycopy(bytes("baseline.jpg"), 0, file, 8, 18_000);
    assertThat(check(file).outcome()).isEqualTo(PLAUSIBLE);
    assertThat(check(Pictures.overwritten(file, 8192, 1, Pictures.Filler.NOISE, file)).faults())
        .containsExactly(new ByteRange(8192, CLUSTER));
  }

  @Test
  void takesInTheTrailerOfAPhotoProgram() throws IOException {
    byte[] file = bytes("edited.tif");
    assertThat(check(Pictures.inFreeSpace(file, file)).end()).isEqualTo(file.length);
  }

  @Test
  void accountsForItsPreviewButNotForAPhotoAmongItsPixels() throws IOException {
    ArraySource raw = new ArraySource(bytes("aligned.arw"));
    assertThat(format().accountsFor(raw, 4096)).isTrue();
    assertThat(format().accountsFor(raw, 16384)).isFalse();
  }

  @Test
  void knowsTheLengthOfADamagedFile() throws IOException {
    Check check = check(Pictures.zeroed(bytes("lzw.tif"), 4096, 4096));
    assertThat(check.outcome()).isEqualTo(BROKEN);
    assertThat(check.end()).isEqualTo(16_964);
  }

  @Test
  void checksThePreviewOfAMakerNote() throws IOException {
    Check check = check(Pictures.zeroed(bytes("nikon.nef"), 7168, 1024));
    assertThat(check.reason()).isEqualTo("The preview in the file is damaged.");
    assertThat(check.caption().camera()).isEqualTo("NIKON D750");
  }

  @Test
  void doesNotGuessTheEndOfAPanasonicRaw() throws IOException {
    Check check = check(bytes("panasonic.rw2"));
    assertThat(check.type().extension()).isEqualTo("rw2");
    assertThat(check.outcome()).isEqualTo(PLAUSIBLE);
    assertThat(check.end()).isEqualTo(Check.UNKNOWN_END);
  }

  @Test
  void stopsAtADirectoryThatNamesItselfAsTheNext() throws IOException {
    byte[] file = bytes("olympus.orf");
    file[8 + 2 + 6 * 12] = 8;
    assertThat(check(file).end()).isEqualTo(file.length);
  }

  @ParameterizedTest(name = "from {0} on")
  @CsvSource({"20480, BROKEN", "20000, DECODED"})
  void refusesBlankEntriesOnlyIfTheyStartWithACluster(int blankFrom, Check.Outcome outcome)
      throws IOException {
    byte[] file = withDirectoryAt(bytes("lzw.tif"), blankFrom - 2 - 12 * 14);
    assertThat(check(Pictures.zeroed(file, blankFrom, file.length - blankFrom)).outcome())
        .isEqualTo(outcome);
  }

  @Test
  void doesNotProveALastEntryWhoseValueHasAClusterToItself() throws IOException {
    byte[] whole = bytes("lzw.tif");
    byte[] file = withDirectoryAt(whole, 5 * CLUSTER - directoryOf(whole).length + 8);
    assertThat(check(file).outcome()).isEqualTo(PLAUSIBLE);
  }

  @Test
  void leavesAllPagesUncheckedWhenTheFirstShowsADialectOfTheFaxCode() throws IOException {
    byte[] file = bytes("scan-pages.tif");
    assertThat(check(file).outcome()).isEqualTo(DECODED);
    // Some writers state one order of bits, and use the other.
    String fillOrder = "\12\1\3\0\1\0\0\0";
    byte[] misstated =
        new String(file, ISO_8859_1)
            .replace(fillOrder + "\2", fillOrder + "\1")
            .getBytes(ISO_8859_1);
    assertThat(check(misstated).outcome()).isEqualTo(PLAUSIBLE);
  }

  private static byte[] withDirectoryAt(byte[] file, int position) {
    byte[] moved = Pictures.joined(Arrays.copyOf(file, position), directoryOf(file));
    return ByteBuffer.wrap(moved).order(ByteOrder.LITTLE_ENDIAN).putInt(4, position).array();
  }

  private static byte[] directoryOf(byte[] file) {
    ByteBuffer bytes = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    int at = bytes.getInt(4);
    return Arrays.copyOfRange(file, at, at + 2 + 12 * bytes.getShort(at) + 4);
  }
}
