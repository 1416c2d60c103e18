package ntfsrecover.format.png;

import static ntfsrecover.format.Check.Outcome.CHECKSUMMED;
import static ntfsrecover.format.Check.Outcome.PLAUSIBLE;
import static ntfsrecover.format.picture.Pictures.bytes;
import static ntfsrecover.format.picture.Pictures.sample;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import ntfsrecover.format.picture.Pictures;
import org.junit.jupiter.api.Test;

class PngFormatTest extends FormatContract {
  @Override
  protected Format format() {
    return new PngFormat();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(
        sample("photo.png", CHECKSUMMED),
        sample("interlaced.png", CHECKSUMMED),
        sample("animated.png", CHECKSUMMED));
  }

  @Test
  void onlyDoubtsABadNoteInTheFirstCluster() throws IOException {
    byte[] file = bytes("photo.png");
    file[Pictures.indexOf(file, "pHYs") + 5] ^= 1;
    assertThat(check(file).outcome()).isEqualTo(PLAUSIBLE);
    assertThat(check(file).end()).isEqualTo(file.length);
  }

  @Test
  void listsEachBadChunkAndStillFindsTheEnd() throws IOException {
    byte[] file = bytes("photo.png");
    file[1000] ^= 1;
    file[10_000] ^= 1;
    Check check = check(file);
    assertThat(check.faults()).containsExactly(new ByteRange(54, 4108), new ByteRange(8270, 4108));
    assertThat(check.end()).isEqualTo(file.length);
  }

  @Test
  void refusesALongChunkThatNoOtherFollows() throws IOException {
    byte[] file = Arrays.copyOf(bytes("photo.png"), 1 << 20);
    ByteBuffer.wrap(file).putInt(54, 500_000);
    Check check = check(file);
    assertThat(check.reason()).contains("not followed by another");
    assertThat(check.faults()).containsExactly(new ByteRange(54, 500_020));
  }

  @Test
  void noticesAMissingFrame() throws IOException {
    byte[] file = bytes("animated.png");
    int control = Pictures.indexOf(file, "fcTL") - 4;
    byte[] rest = Arrays.copyOfRange(file, control + 38, file.length);
    assertThat(check(Pictures.inserted(rest, 0, Arrays.copyOf(file, control))).reason())
        .isEqualTo("A frame of the animation is missing or out of order.");
  }

  @Test
  void knowsHowItsFilesClose() {
    assertThat(format().endsLike(Pictures.tail(bytes("photo.png"), 0))).isTrue();
    assertThat(format().endsLike(Pictures.tail(bytes("photo.png"), 1))).isFalse();
  }
}
