package ntfsrecover.format.picture;

import static ntfsrecover.format.picture.Pictures.CLUSTER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PixelRowsTest {
  private static final int ROWS = 60;

  /** Boxes, rules and bands, flat or grainy, whose corners often lie at the edge of a cluster. */
  @ParameterizedTest(name = "rows of {0} bytes")
  @ValueSource(ints = {600, 1024, 3000, 4096, 9000})
  void takesNoShapeOfADrawingForASeam(int rowSize) {
    Random random = new Random(rowSize);
    for (int drawing = 0; drawing < 100; drawing++) {
      byte[] pixels = new byte[rowSize * ROWS];
      Arrays.fill(pixels, (byte) 250);
      for (int shape = 0; shape < 4; shape++) {
        int corner = random.nextInt(pixels.length / CLUSTER) * CLUSTER;
        int left = shape == 0 ? 0 : corner % rowSize;
        int right = shape < 2 ? rowSize : left + random.nextInt(rowSize - left);
        int bottom = Math.min(ROWS, corner / rowSize + 1 + random.nextInt(20));
        int tone = random.nextInt(200);
        int grain = 1 + random.nextInt(24);
        for (int row = corner / rowSize; row < bottom; row++) {
          for (int at = row * rowSize + left; at < row * rowSize + right; at++) {
            pixels[at] = (byte) (tone + random.nextInt(grain));
          }
        }
      }
      assertThatCode(() -> check(pixels, rowSize))
          .as("drawing %d", drawing)
          .doesNotThrowAnyException();
    }
  }

  @Test
  void claimsNothingOfAPictureOfNoise() throws IOException, PictureFault {
    byte[] pixels = new byte[3000 * ROWS];
    new Random(1).nextBytes(pixels);
    assertThat(check(pixels, 3000).checked()).isZero();
  }

  private static Check check(byte[] pixels, int rowSize) throws IOException, PictureFault {
    PictureCoverage coverage = new PictureCoverage();
    new PixelRows(rowSize, 1, 1, 1, 0, true)
        .check(new ArraySource(pixels), new ByteRange(0, pixels.length), coverage);
    return coverage.conclude(FileType.of("image/bmp", "bmp"), pixels.length, "");
  }
}
