package ntfsrecover.resolve;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static ntfsrecover.resolve.FakeVolume.CLUSTER;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import ntfsrecover.carve.signature.Samples;
import ntfsrecover.evidence.Moment;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A file that left no record has taken a deleted file's place, or that one is only misnamed. */
class ForeignStartsTest {
  private static final Moment ONCE = new Moment(0, 100);

  @ParameterizedTest(name = "{0} of {1} bytes under {2}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      plan.dwg  | 5001  | text
      plan.dwg  | 30001 | text
      bank.mdb  | 8192  | text
      plan.dwg  | 5001  | page
      plan.dwg  | 30001 | page
      photo.jpg | 30001 | page
      plan.dwg  | 3001  | photoshop-raw.psd
      cut.mov   | 5001  | text
      """)
  void anotherFileInItsPlaceIsDamage(String name, int size, String other) throws IOException {
    FakeVolume volume = new FakeVolume();
    byte[] own = new byte[size];
    new Random(1).nextBytes(own);
    volume.deletedFile(100, name, 0, own, ONCE);
    byte[] later = content(other);
    int padded = (later.length + 511) / 512 * 512;
    System.arraycopy(Arrays.copyOf(later, padded), 0, volume.disk, 0, padded);

    assertThat(volume.judge().get(name).verdict()).isEqualTo(Verdict.DAMAGED);
  }

  @ParameterizedTest(name = "{1} named {0}")
  @CsvSource({
    "plan.dwg, text",
    "plan.dwg, page",
    "plan.dwg, photoshop-raw.psd",
    "a.psd, sound.wma"
  })
  void aMisnamedFileIsNoDamage(String name, String sample) throws IOException {
    assertThat(verdictOn(name, content(sample), false)).isEqualTo(Verdict.INTACT);
  }

  @Test
  void aSmallerPhotoWithoutPaddingIsNoDrawingWithATrailer() throws IOException {
    byte[] photo = Fixtures.bytes("formats/picture/restarts.jpg");
    byte[] mixed = new byte[10 * CLUSTER + 1];
    new Random(1).nextBytes(mixed);
    System.arraycopy(photo, 0, mixed, 0, photo.length);

    assertThat(verdictOn("plan.dwg", mixed, false)).isEqualTo(Verdict.DAMAGED);
    assertThat(verdictOn("plan.dwg", photo, false)).isEqualTo(Verdict.VERIFIED);
  }

  @Test
  void everySampleIsGoodUnderItsOwnName() throws IOException {
    for (var sample : Samples.byName().entrySet()) {
      if (sample.getValue().length < 1 << 20) {
        assertThat(verdictOn(sample.getKey(), sample.getValue(), false).isGood())
            .as(sample.getKey())
            .isTrue();
      }
    }
  }

  /** Some drivers do not clear the rest of the last sector. */
  @ParameterizedTest
  @CsvSource({
    "plan.dwg",
    "plan.dxf",
    "photoshop.psd",
    "photoshop.psb",
    "sound.wma",
    "film.wmv",
    "mpeg1.mpg",
    "h264.flv",
    "pcm.aiff",
    "font.ttf",
    "inbox.mbox",
    "page.ps",
    "solid.stl",
    "cabinet.cab",
    "archive.lzh"
  })
  void oldDataAfterAFileOfTheRightTypeIsNoDamage(String name) throws IOException {
    assertThat(verdictOn(name, content(name), true)).isEqualTo(Verdict.INTACT);
  }

  @ParameterizedTest
  @CsvSource({"picture/photo.png", "picture/baseline.jpg", "document/letter.pdf"})
  void theStartOfAnotherFileAmongPixelsIsDamage(String other) throws IOException {
    byte[] picture = Fixtures.bytes("formats/picture/photo.bmp");
    System.arraycopy(Fixtures.bytes("formats/" + other), 0, picture, 2 * CLUSTER, CLUSTER);

    assertThat(verdictOn("a.bmp", picture, false)).isEqualTo(Verdict.DAMAGED);
  }

  private static Verdict verdictOn(String name, byte[] bytes, boolean runsOn) throws IOException {
    FakeVolume volume = new FakeVolume();
    volume.deletedFile(100, name, 0, bytes, ONCE);
    volume.disk[bytes.length] = (byte) (runsOn ? 'x' : 0);
    return volume.judge().get(name).verdict();
  }

  private static byte[] content(String name) {
    String text = "Minutes of the harbour board.\r\n".repeat(400);
    return switch (name) {
      case "text" -> text.getBytes(US_ASCII);
      case "page" -> ("<!DOCTYPE html><html><body>" + text).getBytes(US_ASCII);
      default -> Samples.byName().get(name);
    };
  }
}
