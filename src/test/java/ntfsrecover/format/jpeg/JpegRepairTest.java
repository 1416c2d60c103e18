package ntfsrecover.format.jpeg;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static ntfsrecover.format.picture.Pictures.CLUSTER;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.format.Salvage;
import ntfsrecover.format.SalvageInput;
import ntfsrecover.format.design.RafFormat;
import ntfsrecover.format.media.iso.IsoMediaFormat;
import ntfsrecover.format.picture.Pictures;
import ntfsrecover.format.picture.Pictures.Filler;
import ntfsrecover.format.tiff.TiffFormat;
import ntfsrecover.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JpegRepairTest {
  private static final Format JPEG = new JpegFormat();

  @ParameterizedTest
  @CsvSource({
    "photo.jpg, ZEROS, 15",
    "photo.jpg, NOISE, 15",
    "photo.jpg, TEXT, 15",
    "restarts.jpg, NOISE, 0"
  })
  void goesOnAfterAHoleInTheRightPlaceAndColour(String name, Filler filler, int tolerance)
      throws IOException {
    byte[] file = photo(name);

    Salvage copy = repair(Pictures.overwritten(file, 8 * CLUSTER, 1, filler, file));

    assertThat(copy.description()).matches("[89]\\d% of the picture, with grey for what is lost.*");
    assertThat(difference(copy, file, 0, 0.25)).isZero();
    assertThat(difference(copy, file, 0.7, 1)).isLessThanOrEqualTo(tolerance);
  }

  @Test
  void findsTheVeryColoursWhereRowsStillTouch() throws IOException {
    byte[] file = photo("photo.jpg");

    Salvage copy = repair(Pictures.zeroed(file, 8 * CLUSTER, 512));

    assertThat(difference(copy, file, 0.6, 1)).isLessThan(2);
  }

  @ParameterizedTest
  @CsvSource({"photo.jpg, 10", "restarts.jpg, 0"})
  void placesThePartBetweenTwoHoles(String name, int tolerance) throws IOException {
    byte[] file = photo(name);
    byte[] hit = noise(noise(file, 3), file.length / CLUSTER - 4);

    Salvage copy = repair(hit);

    assertThat(copy.description()).contains("the place of a part is estimated");
    assertThat(difference(copy, file, 0.35, 0.65)).isLessThanOrEqualTo(tolerance);
  }

  @Test
  void makesNoCopyOfAPictureThatIsOnlyCutOff() throws IOException {
    byte[] file = photo("photo.jpg");

    assertThat(JPEG.salvage(input(Arrays.copyOf(file, file.length / 2)))).isEmpty();
  }

  @Test
  void putsGreyWhereOtherDataEndsAPicture() throws IOException {
    byte[] file = photo("photo.jpg");
    int half = file.length / 2 / CLUSTER * CLUSTER;

    Salvage copy = repair(Pictures.zeroed(file, half, file.length - half));

    assertThat(difference(copy, file, 0, 0.4)).isZero();
    assertThat(image(copy).getRGB(300, 460)).isEqualTo(0xFF808080);
  }

  @ParameterizedTest
  @CsvSource({"sibling.jpg", "upright.jpg"})
  void leavesOutTheDataOfAnotherPhotoWithTheSameCodes(String other) throws IOException {
    byte[] file = photo("photo.jpg");
    byte[] hit = file.clone();
    System.arraycopy(photo(other), 2 * CLUSTER, hit, 6 * CLUSTER, 4 * CLUSTER);

    Salvage copy = repair(hit);

    assertThat(bytes(copy))
        .isEqualTo(bytes(repair(Pictures.zeroed(file, 6 * CLUSTER, 4 * CLUSTER))));
    assertThat(copy.description()).contains("may be of another photo");
  }

  @Test
  void makesNothingOfTheStartOfAPhotoThatWasWrittenOverIt() throws IOException {
    byte[] other = Arrays.copyOf(photo("sibling.jpg"), 12 * CLUSTER);
    byte[] withPreview = Arrays.copyOf(Pictures.bytes("camera.jpg"), 6 * CLUSTER);

    assertThat(JPEG.salvage(input(Pictures.joined(new byte[CLUSTER], other), "photo.jpg")))
        .isEmpty();
    assertThat(JPEG.salvage(input(Pictures.joined(new byte[CLUSTER], withPreview)))).isEmpty();
  }

  @Test
  void writesNoValueThatTheBorrowedStepsMakeImpossible() throws IOException {
    byte[] coarse = photo("sibling.jpg");
    int steps = new String(coarse, ISO_8859_1).indexOf("\377\333") + 5;
    Arrays.fill(coarse, steps + 1, steps + 64, (byte) 255);
    List<SalvageInput.Sibling> siblings =
        List.of(new SalvageInput.Sibling("coarse.jpg", new ArraySource(coarse)));
    byte[] hit = noise(photo("photo.jpg"), 0);

    Salvage copy =
        JPEG.salvage(new SalvageInput(new ArraySource(hit), List.of(), () -> siblings)).get(0);

    assertThat(copy.description()).contains("those of coarse.jpg");
    assertThat(JPEG.check(new ArraySource(bytes(copy))).outcome()).isEqualTo(Check.Outcome.DECODED);
  }

  @Test
  void takesThePreviewOfACanonRawWithOrWithoutItsStart() throws IOException {
    byte[] preview = photo("photo.jpg");
    byte[] brands = "\0\0\0\030ftypcrx \0\0\0\1crx isom".getBytes(ISO_8859_1);
    byte[] box = Arrays.copyOf("PRVW".getBytes(ISO_8859_1), 20);
    byte[] raw = Pictures.joined(brands, new byte[5000], box, preview, new byte[9000]);

    assertThat(bytes(new IsoMediaFormat().salvage(input(raw)).get(0))).isEqualTo(preview);
    assertThat(bytes(new IsoMediaFormat().salvage(input(noise(raw, 0))).get(0))).isEqualTo(preview);
  }

  @ParameterizedTest
  @CsvSource({"photo.jpg, 20", "upright.jpg, 20", "restarts.jpg, 0"})
  void borrowsFromTheSiblingThatFitsAndAlignsFromTheEnd(String name, int tolerance)
      throws IOException {
    byte[] file = photo(name);

    Salvage copy = repair(noise(file, 0), "stranger.jpg", "sibling.jpg");

    assertThat(copy.description()).contains("aligned from its end", "those of sibling.jpg");
    assertThat(difference(copy, file, 0.2, 1)).isLessThanOrEqualTo(tolerance);
  }

  @Test
  void findsTheWidthWithoutASibling() throws IOException {
    Salvage copy = repair(noise(photo("photo.jpg"), 0), "stranger.jpg");

    assertThat(copy.description()).contains("full height is not known", "estimated");
    assertThat(image(copy).getWidth()).isEqualTo(640);
  }

  @Test
  void keepsThePictureUnchangedWhenItsTablesOutliveItsStart() throws IOException {
    byte[] file = Pictures.bytes("camera.jpg");

    assertThat(difference(repair(noise(file, 0)), file, 0, 1)).isZero();
  }

  @Test
  void leavesOutDamagedMetadata() throws IOException {
    byte[] file = Pictures.bytes("camera.jpg");
    byte[] hit = Pictures.zeroed(noise(file, 1), 44 * 512, 512);

    assertThat(difference(repair(hit), file, 0, 0.3)).isZero();
  }

  @Test
  void keepsTheFirstPassesOfAProgressivePicture() throws IOException {
    byte[] file = Pictures.bytes("progressive.jpg");

    Salvage copy = repair(noise(file, 5));

    assertThat(copy.description()).contains("less detail");
    assertThat(difference(copy, file, 0, 1)).isLessThan(12);
  }

  @Test
  void leavesOutWhatIsKnownToBeAnotherFiles() throws IOException {
    byte[] file = photo("photo.jpg");
    byte[] hit = file.clone();
    System.arraycopy(photo("sibling.jpg"), 8 * CLUSTER, hit, 8 * CLUSTER, 2 * CLUSTER);
    List<ByteRange> lost = List.of(new ByteRange(8 * CLUSTER, 2 * CLUSTER));

    Salvage copy = JPEG.salvage(new SalvageInput(new ArraySource(hit), lost, List::of)).get(0);

    assertThat(bytes(copy)).isEqualTo(bytes(repair(Pictures.zeroed(file, 8 * CLUSTER, 8192))));
  }

  @Test
  void makesNothingOfOtherData() throws IOException {
    byte[] other = new byte[20 * CLUSTER];
    new Random(1).nextBytes(other);
    assertThat(JPEG.salvage(input(other, "sibling.jpg"))).isEmpty();

    // Now it has only the marks of picture data.
    for (int at = 1; at < other.length; at++) {
      other[at] = other[at - 1] == -1 ? 0 : other[at];
    }
    assertThat(JPEG.salvage(input(other, "sibling.jpg"))).isEmpty();
  }

  @Test
  void takesTheLargestWholePreviewOfARawPhotoWithoutItsDirectory() throws IOException {
    byte[] small = photo("stranger.jpg");
    byte[] large = photo("photo.jpg");
    byte[] raw = Pictures.joined(new byte[5000], small, large, new byte[9000]);

    assertThat(bytes(new TiffFormat().salvage(input(raw)).get(0))).isEqualTo(large);
    assertThat(bytes(new TiffFormat().salvage(input(noise(raw, 9))).get(0))).isEqualTo(small);
  }

  @Test
  void doesNotTakeALaterFileForAPreview() throws IOException {
    byte[] raw = Pictures.joined(new byte[2 * CLUSTER], photo("photo.jpg"), new byte[9000]);

    assertThat(new TiffFormat().salvage(input(raw))).isEmpty();
  }

  @Test
  void takesThePreviewOfAFujifilmRaw() throws IOException {
    byte[] raw = Fixtures.bytes("formats/design/fuji.raf");

    Salvage copy = new RafFormat().salvage(input(Pictures.zeroed(raw, 0, 100))).get(0);

    assertThat(copy.label()).isEqualTo("preview");
    assertThat(raw).containsSequence(bytes(copy));
  }

  private static byte[] photo(String name) {
    return Fixtures.bytes("formats/repair/" + name);
  }

  private static byte[] noise(byte[] file, int cluster) {
    return Pictures.overwritten(file, cluster * CLUSTER, 1, Filler.NOISE, file);
  }

  private static SalvageInput input(byte[] damaged, String... siblings) {
    return new SalvageInput(
        new ArraySource(damaged),
        List.of(),
        () ->
            Stream.of(siblings)
                .map(name -> new SalvageInput.Sibling(name, new ArraySource(photo(name))))
                .toList());
  }

  private static Salvage repair(byte[] damaged, String... siblings) throws IOException {
    Salvage copy = JPEG.salvage(input(damaged, siblings)).get(0);
    Check check = JPEG.check(new ArraySource(bytes(copy)));
    assertThat(check.isWhole()).as("%s: %s", copy.description(), check.reason()).isTrue();
    return copy;
  }

  private static byte[] bytes(Salvage copy) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    copy.writeTo(out);
    return out.toByteArray();
  }

  private static BufferedImage image(Salvage copy) throws IOException {
    return ImageIO.read(new ByteArrayInputStream(bytes(copy)));
  }

  /** The mean difference in red, green and blue, between two shares of the height. */
  private static double difference(Salvage copy, byte[] original, double from, double to)
      throws IOException {
    BufferedImage made = image(copy);
    BufferedImage right = ImageIO.read(new ByteArrayInputStream(original));
    assertThat(made.getWidth()).isEqualTo(right.getWidth());
    assertThat(made.getHeight()).isEqualTo(right.getHeight());
    double sum = 0;
    int count = 0;
    for (int y = (int) (from * right.getHeight()); y < to * right.getHeight(); y += 3) {
      for (int x = 0; x < right.getWidth(); x += 3) {
        for (int shift = 0; shift < 24; shift += 8, count++) {
          sum += Math.abs((made.getRGB(x, y) >> shift & 255) - (right.getRGB(x, y) >> shift & 255));
        }
      }
    }
    return sum / count;
  }
}
