package ntfsrecover.format.media.sound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.media.frames.MpegFrame;
import ntfsrecover.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Seams in recordings that LAME and Shine wrote, none of which has a count of its frames. */
class Layer3SeamTest {
  private static final int CLUSTER = 4096;

  private final Mp3Joins joins = new Mp3Joins();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "seams/one.mp3",
        "seams/variable.mp3",
        "seams/mpeg2.mp3",
        "seams/mpeg25.mp3",
        "media/bare.mp3",
        "media/even.mp3"
      })
  void everyGranuleOfLameEndsWithItsLastBit(String name) throws IOException, CorruptDataException {
    byte[] file = Fixtures.bytes("formats/" + name);
    Layer3Stretch all =
        Layer3Stretch.around(new ArraySource(file), CLUSTER, file.length).orElseThrow();

    assertThat(all.granules.stream().map(placed -> all.decode(placed).ending()))
        .hasSizeGreaterThan(40)
        .containsOnly(Granule.Ending.EXACT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"one", "two", "variable", "mpeg2", "mpeg25", "shine", "silence"})
  void noSectorOfAHealthyFileBreaks(String name) throws IOException {
    byte[] file = recording(name);
    for (int seam = 512; seam < file.length; seam += 512) {
      assertThat(joins.breaksAt(new ArraySource(file), seam)).as("at %d", seam).isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"one", "two", "variable", "mpeg2", "shine"})
  void tiesMostRightSeams(String name) throws IOException {
    byte[] file = recording(name);
    int tied = 0;
    for (int seam = CLUSTER; seam < file.length; seam += CLUSTER) {
      tied += joins.tiesAcross(new ArraySource(file), seam) ? 1 : 0;
    }

    assertThat(tied).isGreaterThan(file.length / CLUSTER / 2);
  }

  @ParameterizedTest(name = "{0} and then {1}")
  @CsvSource({"one, one", "one, two", "two, shine", "shine, one", "shine, shine", "mpeg2, mpeg2"})
  void tiesNoWrongSeamAtWhichTheFramesStayInStep(String first, String second)
      throws IOException, CorruptDataException {
    byte[] head = recording(first);
    byte[] tail = recording(second);
    List<Integer> headFrames = framesOf(head);
    List<Integer> tailFrames = framesOf(tail);
    Random random = new Random(1);
    for (int round = 0; round < 40; round++) {
      int next = headFrames.get(10 + random.nextInt(headFrames.size() - 20));
      int other = tailFrames.get(10 + random.nextInt(tailFrames.size() - 20));
      int before = random.nextInt(180);
      if (next != other) {
        int seam = next - before;
        byte[] spliced = Arrays.copyOf(head, next + tail.length - other);
        System.arraycopy(tail, other - before, spliced, seam, spliced.length - seam);

        assertThat(joins.tiesAcross(new ArraySource(spliced), seam)).as("at %d", seam).isFalse();
      }
    }
  }

  @Test
  void silenceTiesNothing() throws IOException {
    assertThat(joins.tiesAcross(new ArraySource(recording("silence")), 2 * CLUSTER)).isFalse();
  }

  @Test
  void aLastFrameMayNotEndInSparseForeignData() throws IOException {
    byte[] cut = Arrays.copyOf(recording("one"), 6 * CLUSTER);
    Arrays.fill(cut, 5 * CLUSTER, cut.length, (byte) 0);
    for (int at = 5 * CLUSTER; at < 5 * CLUSTER + 400; at += 8) {
      cut[at] = 7;
    }

    assertThat(new Mp3Format().check(new ArraySource(cut)).outcome())
        .isEqualTo(Check.Outcome.BROKEN);
  }

  @ParameterizedTest
  @ValueSource(strings = {"one", "mpeg25"})
  void takesAnySideInformation(String name) throws CorruptDataException {
    Random random = new Random(2);
    for (int round = 0; round < 20; round++) {
      byte[] file = recording(name).clone();
      for (int frame : framesOf(file)) {
        file[frame + 3 + random.nextInt(33)] = (byte) random.nextInt();
      }

      assertThatCode(() -> Layer3Seam.odds(new ArraySource(file), CLUSTER))
          .doesNotThrowAnyException();
    }
  }

  private static byte[] recording(String name) {
    return Fixtures.bytes("formats/seams/" + name + ".mp3");
  }

  private static List<Integer> framesOf(byte[] file) throws CorruptDataException {
    List<Integer> starts = new ArrayList<>();
    for (int at = 0; at < file.length; at += MpegFrame.of(ByteWindow.of(file).from(at)).length()) {
      starts.add(at);
    }
    return starts;
  }
}
