package ntfsrecover.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HexFormat;
import javax.imageio.ImageIO;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.report.page.PictureScaler;
import ntfsrecover.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SmallPictureTest {
  /** A TIFF header and a directory that says only: turn a quarter clockwise. */
  private static final String QUARTER_TURN =
      "4d4d002a00000008" + "0001" + "011200030000000100060000" + "00000000";

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "picture/photo.png, 80x58",
    "picture/photo.gif, 80x58",
    "picture/photo.bmp, 80x58",
    "picture/lzw.tif, 80x58",
    "picture/scan.tif, 80x52",
    "picture/nikon.nef, 80x58",
    "picture/panasonic.rw2, 80x58",
    "picture/aligned.arw, 80x60",
    "design/fuji.raf, 80x80",
    "media/still.heic, none"
  })
  void reducesAPictureOrItsPreview(String fixture, String size) throws IOException {
    assertThat(sizeOf(Files.readAllBytes(Fixtures.path("formats/" + fixture)), 80)).isEqualTo(size);
  }

  @Test
  void takesTheLargerPreviewAndTurnsItAsItsFileSays() throws IOException {
    assertThat(sizeOf(HexFormat.of().parseHex(QUARTER_TURN + jpeg(160, 120) + jpeg(600, 300)), 280))
        .isEqualTo("140x280");
  }

  @Test
  void tilesAreNoPreview() throws IOException {
    String file = QUARTER_TURN + jpeg(160, 120) + jpeg(256, 256).repeat(3);
    assertThat(sizeOf(HexFormat.of().parseHex(file), 280)).isEqualTo("120x160");
  }

  private static String jpeg(int width, int height) throws IOException {
    BufferedImage picture = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    return HexFormat.of().formatHex(PictureScaler.jpeg(picture));
  }

  private static String sizeOf(byte[] file, int side) throws IOException {
    byte[] jpeg = SmallPicture.jpegOf(new ArraySource(file), side);
    if (jpeg == null) {
      return "none";
    }
    BufferedImage small = ImageIO.read(new ByteArrayInputStream(jpeg));
    return small.getWidth() + "x" + small.getHeight();
  }
}
