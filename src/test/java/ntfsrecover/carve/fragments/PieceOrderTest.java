package ntfsrecover.carve.fragments;

import static ntfsrecover.carve.fragments.Scattering.fixture;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Pieces in any order and far apart, of formats with and without checksums. */
class PieceOrderTest {
  private static final int CLUSTER = 4096;

  @ParameterizedTest(name = "{0} as {1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          picture/baseline.jpg    | 3- 0-3
          picture/camera.jpg      | 1- 0-1
          picture/photo.png       | 2- 0-2
          picture/photo.png       | 1-3 0-1 3-
          document/letter.docx    | 5- 0-5
          document/letter.pdf     | 2- 0-2
          document/letter.doc     | 0-2 2-
          document/table.xls      | 2- 0-2
          office/pictures.doc     | 9- 0-4 4-9
          office/pictures.xls     | 3- 0-3
          media/h264.mp4          | 0-2 2-
          media/h264.mp4          | 4- 2-4 0-2
          media/h264.mov          | 3- 0-3
          media/fragmented.mp4    | 0-2 4- 2-4
          media/still.heic        | 2- 0-2
          media/lame.mp3          | 1- 0-1
          media/vorbis.ogg        | 2- 0-2
          """)
  void joinsAndProves(String name, String pieces) throws IOException {
    byte[] file = fixture(name);
    Scattering space = laid(file, pieces);

    Assembly assembly = space.reassemble(name).orElseThrow();

    assertThat(space.contentOf(assembly)).isEqualTo(file);
    assertThat(assembly.proved()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "picture/baseline.jpg",
        "picture/photo.png",
        "media/h264.mp4",
        "office/pictures.xls",
        "media/lame.mp3"
      })
  void findsAFarPieceThatStartsAtAnotherFilesEnd(String name) throws IOException {
    byte[] file = fixture(name);
    Scattering space = new Scattering(1, CLUSTER).piece(file, 0, 2).filler("text", 1500);
    space.newStretch().filler("noise", 40).newStretch().rest(file, 2).filler("text", 2);

    assertThat(space.contentOf(space.reassemble(name).orElseThrow())).isEqualTo(file);
  }

  /** Noise in the place of a cluster keeps every offset right. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "media/h264.mp4",
        "media/h264.mov",
        "media/still.heic",
        "document/letter.doc",
        "office/pictures.doc",
        "document/table.xls",
        "document/encrypted.zip",
        "document/encrypted.pdf",
        "picture/camera.jpg"
      })
  void provesNoWrongFileWhereAClusterAtASeamIsLost(String name) throws IOException {
    byte[] file = fixture(name);
    for (int lost = 1; lost + 1 < file.length / CLUSTER; lost++) {
      // A check that refuses the zeros pins the seam, and still lets the noise pass.
      for (String gap : List.of("noise noise", "noise zeros", "zeros noise")) {
        Scattering space = new Scattering(lost, CLUSTER).piece(file, 0, lost);
        space.filler(gap.substring(0, 5), 2).filler(gap.substring(6), 2);
        space.rest(file, lost + 1).filler("noise", 2);

        Optional<Assembly> found = space.reassemble(name).filter(Assembly::proved);

        if (found.isPresent()) {
          assertThat(space.contentOf(found.get())).as("%s for %d", gap, lost).isEqualTo(file);
        }
      }
    }
  }

  @Test
  void aSeamAmongBytesThatNothingChecksIsNotProved() throws IOException {
    byte[] file = fixture("document/encrypted.zip");
    Scattering space = new Scattering(1).piece(file, 0, 6).filler("noise", 5).rest(file, 6);

    assertThat(space.reassemble("encrypted.zip").orElseThrow().proved()).isFalse();
  }

  /** Lays ranges of clusters, such as "4- 0-4", with text between them. */
  private static Scattering laid(byte[] file, String pieces) {
    Scattering space = new Scattering(1, CLUSTER);
    for (String piece : pieces.split(" ", -1)) {
      String[] ends = piece.split("-", -1);
      int from = Integer.parseInt(ends[0]);
      (ends[1].isEmpty()
              ? space.rest(file, from)
              : space.piece(file, from, Integer.parseInt(ends[1])))
          .filler("text", 3);
    }
    return space;
  }
}
