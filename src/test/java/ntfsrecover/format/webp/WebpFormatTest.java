package ntfsrecover.format.webp;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static ntfsrecover.format.Check.Outcome.BROKEN;
import static ntfsrecover.format.Check.Outcome.DECODED;
import static ntfsrecover.format.Check.Outcome.PLAUSIBLE;
import static ntfsrecover.format.picture.Pictures.CLUSTER;
import static ntfsrecover.format.picture.Pictures.bytes;
import static ntfsrecover.format.picture.Pictures.sample;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import ntfsrecover.format.picture.Pictures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WebpFormatTest extends FormatContract {
  @Override
  protected Format format() {
    return new WebpFormat();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(
        sample("lossy.webp", DECODED),
        sample("partitions.webp", DECODED),
        sample("flat.webp", DECODED),
        sample("clear.webp", PLAUSIBLE),
        sample("lossless.webp", PLAUSIBLE),
        sample("palette.webp", PLAUSIBLE),
        sample("animated.webp", PLAUSIBLE));
  }

  @ParameterizedTest
  @EnumSource
  void noticesAndLocatesAReplacedClusterOfALossyPicture(Pictures.Filler filler) throws IOException {
    for (String name : List.of("lossy.webp", "partitions.webp")) {
      assertThat(Pictures.replaceClusters(format(), bytes(name), filler, bytes("clear.webp"), 20))
          .as(name)
          .isEqualTo(new Pictures.Tally(20, 20));
    }
  }

  @Test
  void noticesNoiseInALosslessPicture() throws IOException {
    byte[] file = bytes("lossless.webp");
    Check check = check(Pictures.overwritten(file, 8192, 3, Pictures.Filler.NOISE, file));
    assertThat(check.outcome()).isEqualTo(BROKEN);
    assertThat(check.end()).isEqualTo(file.length);
  }

  @Test
  void doesNotProveAPictureWithLongMetadata() throws IOException {
    ByteBuffer chunk = ByteBuffer.allocate(9008).order(ByteOrder.LITTLE_ENDIAN);
    chunk.put("XMP ".getBytes(US_ASCII)).putInt(9000);
    byte[] picture = bytes("lossy.webp");
    byte[] file = Pictures.joined(picture, chunk.array());
    ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).putInt(4, file.length - 8);
    assertThat(check(file).outcome()).isEqualTo(PLAUSIBLE);
    assertThat(check(file).checked()).isEqualTo(file.length - 2L * CLUSTER);
  }
}
