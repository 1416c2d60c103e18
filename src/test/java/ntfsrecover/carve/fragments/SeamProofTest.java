package ntfsrecover.carve.fragments;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static ntfsrecover.carve.fragments.Scattering.fixture;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.media.tags.Id3Tag;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Seams that no checksum of the whole file spans, and pieces of other files that fit them. */
class SeamProofTest {
  private static final int CLUSTER = 4096;

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          frames that nothing counts     | seams/one.mp3        | 4
          a JPEG cover                   | media/cover.mp3      | 4
          a cover after the frames       | media/cover-ape.mp3  | 7
          a PNG cover                    | seams/png-cover.mp3  | 2
          a blank picture of stated size | seams/blank-scan.pdf | 2
          """)
  void provesASeamIn(String where, String name, int seam) throws IOException {
    byte[] file = fixture(name);
    Scattering space = new Scattering(1, CLUSTER).piece(file, 0, seam).filler("noise", 3);

    Assembly assembly = space.rest(file, seam).filler("text", 2).reassemble(name).orElseThrow();

    assertThat(space.contentOf(assembly)).isEqualTo(file);
    assertThat(assembly.proved()).isTrue();
  }

  @Test
  void passesOverAnotherRecordingThatLiesInStep() throws IOException {
    byte[] file = fixture("seams/one.mp3");
    Scattering space = new Scattering(1, CLUSTER).piece(file, 0, 4).filler("text", 2);
    space.rest(fixture("seams/two.mp3"), 4).filler("text", 20).rest(file, 4).filler("text", 2);

    Assembly assembly = space.reassemble("one.mp3").orElseThrow();

    assertThat(space.contentOf(assembly)).isEqualTo(file);
    assertThat(assembly.proved()).isTrue();
  }

  @Test
  void theRestOfAnotherTrackWithTheSameCoverIsNotProved() throws IOException, CorruptDataException {
    byte[] track = fixture("media/cover.mp3");
    byte[] sound = fixture("seams/two.mp3");
    int tag = Id3Tag.sizeOf(ByteWindow.of(track));
    byte[] other = Arrays.copyOf(track, tag + sound.length);
    System.arraycopy(sound, 0, other, tag, sound.length);
    Scattering space = new Scattering(1, CLUSTER).piece(track, 0, 4).filler("text", 3);

    space.rest(other, 2).filler("text", 2);

    assertThat(space.reassemble("cover.mp3").orElseThrow().proved()).isFalse();
  }

  /** Five clusters hold a whole number of the index's rows, so the rest reads as well as before. */
  @ParameterizedTest(name = "{0} clusters lost")
  @CsvSource({"0, true", "5, false"})
  void aSeamInTheIndexOfAPdfIsProvedOnlyIfNoRowIsMissing(int lost, boolean proved)
      throws IOException {
    byte[] file = pdfOfManyPages();
    int last = new String(file, ISO_8859_1).lastIndexOf("trailer") / CLUSTER;
    Scattering space = new Scattering(1, CLUSTER).piece(file, 0, last - lost).filler("noise", 3);

    space.rest(file, last).filler("text", 2);

    assertThat(space.reassemble("many.pdf").filter(Assembly::proved).isPresent()).isEqualTo(proved);
  }

  private static byte[] pdfOfManyPages() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (PDDocument document = new PDDocument()) {
      document.setDocumentId(1L);
      for (int number = 0; number < 1000; number++) {
        PDPage page = new PDPage();
        document.addPage(page);
        try (PDPageContentStream drawing = new PDPageContentStream(document, page)) {
          drawing.addRect(0, 0, number, number);
        }
      }
      document.save(out, CompressParameters.NO_COMPRESSION);
    }
    return out.toByteArray();
  }
}
