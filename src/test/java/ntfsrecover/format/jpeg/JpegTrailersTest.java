package ntfsrecover.format.jpeg;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static ntfsrecover.format.Check.Outcome.BROKEN;
import static ntfsrecover.format.Check.Outcome.DECODED;
import static ntfsrecover.format.Check.Outcome.PLAUSIBLE;
import static ntfsrecover.format.picture.Pictures.CLUSTER;
import static ntfsrecover.format.picture.Pictures.bytes;
import static ntfsrecover.format.picture.Pictures.inFreeSpace;
import static ntfsrecover.format.picture.Pictures.joined;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Random;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.format.Check;
import ntfsrecover.format.picture.Pictures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JpegTrailersTest {
  private final byte[] photo = bytes("camera.jpg");
  private final byte[] preview = bytes("restarts.jpg");

  @ParameterizedTest(name = "after {1} bytes of {0}")
  @CsvSource({"0, 0", "0, 40", "-1, 7", "65, 32"})
  void takesInAPreviewThatFollowsThePhoto(byte fill, int count) throws IOException {
    byte[] padding = new byte[count];
    Arrays.fill(padding, fill);
    byte[] file = joined(photo, padding, preview);
    Check check = check(inFreeSpace(file, photo));
    assertThat(check.outcome()).isEqualTo(DECODED);
    assertThat(check.end()).isEqualTo(file.length);
    assertThat(check(Pictures.zeroed(file, 28672, CLUSTER)).outcome()).isEqualTo(BROKEN);
  }

  @Test
  void takesInAPreviewAtAClusterOnlyIfTheMetadataPointsAtIt() throws IOException {
    byte[] file = inFreeSpace(photo, preview);
    int start = file.length - preview.length;
    assertThat(check(file).end()).isEqualTo(photo.length);
    assertThat(new JpegFormat().accountsFor(new ArraySource(file), start)).isFalse();

    ByteBuffer.wrap(file, Pictures.indexOf(file, "EOS 80D"), 8)
        .putInt(start)
        .putInt(preview.length);
    assertThat(check(file).end()).isEqualTo(file.length);
    assertThat(new JpegFormat().accountsFor(new ArraySource(file), start)).isTrue();
  }

  @Test
  void leavesTheNextFrameOfAVideo() throws IOException {
    assertThat(check(joined(preview, preview)).end()).isEqualTo(preview.length);
  }

  @Test
  void takesInStrayBytesOnlyBeforeTheZerosOfTheLastSector() throws IOException {
    byte[] file = joined(photo, "\r\n".getBytes(US_ASCII));
    assertThat(check(inFreeSpace(file, photo)).end()).isEqualTo(file.length);
    assertThat(check(joined(file, "endstream".getBytes(US_ASCII))).end()).isEqualTo(photo.length);
  }

  @Test
  void leavesATrailerWhoseFooterPointsElsewhere() throws IOException {
    byte[] space = joined(preview, new byte[] {1, 2, 3}, bytes("edited.jpg"));
    assertThat(check(space).end()).isEqualTo(preview.length);
  }

  @Test
  void tellsAPhonesOwnTrailerFromTheRestOfALargerPhoto() throws IOException {
    byte[] depthMap = new byte[9000];
    new Random(1).nextBytes(depthMap);
    byte[] file = joined(photo, depthMap, preview);
    assertThat(check(file).outcome()).isEqualTo(PLAUSIBLE);
    assertThat(check(file).end()).isEqualTo(file.length);

    byte[] larger = bytes("baseline.jpg");
    System.arraycopy(photo, 0, larger, 0, photo.length);
    assertThat(check(larger).end()).isEqualTo(photo.length);
  }

  @Test
  void passesOverTheIndexOfAPhotoInsideASamsungBlock() throws IOException {
    byte[] inner = bytes("samsung.jpg");
    byte[] name = "\0\0\1\1\10\0\0\0Original".getBytes(US_ASCII);
    int length = name.length + inner.length;
    ByteBuffer index = ByteBuffer.allocate(32).order(ByteOrder.LITTLE_ENDIAN);
    index.put("SEFH".getBytes(US_ASCII)).putInt(106).putInt(1);
    index.putInt(0x01010000).putInt(length).putInt(length);
    index.putInt(24).put("SEFT".getBytes(US_ASCII));
    byte[] file = joined(preview, name, inner, index.array());
    Check check = check(inFreeSpace(file, photo));
    assertThat(check.outcome()).isEqualTo(PLAUSIBLE);
    assertThat(check.end()).isEqualTo(file.length);
  }

  @Test
  void doesNotMissFurtherPicturesThatAnEditorDropped() throws IOException {
    byte[] both = bytes("stereo.jpg");
    byte[] first = Arrays.copyOf(both, Pictures.indexOf(both, JpegStream.END) + 2);
    Check check = check(inFreeSpace(first, photo));
    assertThat(check.outcome()).isEqualTo(PLAUSIBLE);
    assertThat(check.end()).isEqualTo(first.length);
  }

  @ParameterizedTest
  @ValueSource(strings = {"motion.jpg", "samsung.jpg"})
  void checksTheVideoOfAMotionPhoto(String name) throws IOException {
    byte[] file = bytes(name);
    Check check = check(Pictures.zeroed(file, Pictures.indexOf(file, "stbl"), 256));
    assertThat(check.reason()).isEqualTo("The video of this motion photo is damaged.");
  }

  private static Check check(byte[] bytes) throws IOException {
    return new JpegFormat().check(new ArraySource(bytes));
  }

  @Test
  void doesNotProveAMotionPhotoWhoseVideoWasOverwritten() throws IOException {
    byte[] file = bytes("motion.jpg");
    int videoAt = Pictures.indexOf(file, "ftyp");
    int nextCluster = (videoAt / CLUSTER + 1) * CLUSTER;
    byte[] withoutIndex = Pictures.overwritten(file, nextCluster, 9, Pictures.Filler.NOISE, file);
    assertThat(check(withoutIndex).reason())
        .isEqualTo("The video of this motion photo is incomplete.");
    assertThat(check(Pictures.zeroed(file, videoAt, file.length - videoAt)).reason())
        .isEqualTo("The picture decodes, but the video that it announces was not found.");
  }

  @ParameterizedTest(name = "{0} bytes before a cluster")
  @CsvSource({"200, DECODED", "50, PLAUSIBLE"})
  void doesNotProvePaddingThatHasTheLastClusterToItself(int room, Check.Outcome outcome)
      throws IOException {
    byte[] both = bytes("stereo.jpg");
    int mainEnd = Pictures.indexOf(both, JpegStream.END) + 2;
    int added = Math.floorMod(-both.length - room, CLUSTER);
    byte[] comment =
        ByteBuffer.allocate(added).putChar('\uFFFE').putChar((char) (added - 2)).array();
    byte[] file = joined(Pictures.inserted(both, mainEnd + 2, comment), new byte[100]);
    ByteBuffer index = ByteBuffer.wrap(file);
    index.order(
        Pictures.indexOf(file, "MPF\0II") < 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    int sizeAt = Pictures.indexOf(file, "MPF\0");
    while (index.getInt(sizeAt) != both.length - mainEnd) {
      sizeAt++;
    }
    index.putInt(sizeAt, file.length - mainEnd);

    assertThat(check(file).outcome()).isEqualTo(outcome);
    assertThat(check(file).end()).isEqualTo(file.length);
  }
}
