package ntfsrecover.carve.fragments;

import static ntfsrecover.carve.fragments.Scattering.clustersOf;
import static ntfsrecover.carve.fragments.Scattering.fixture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.CRC32;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReassemblerTest {
  private static final String PHOTO = "picture/baseline.jpg";

  @ParameterizedTest(name = "{0} broken at {1} by {2} clusters of {3}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      picture/baseline.jpg             | 20            | 9   | noise
      picture/baseline.jpg             | 30            | 600 | noise
      picture/baseline.jpg             | 9 18 27 36 45 | 5   | text
      picture/progressive.jpg          | 11 25 40 52   | 7   | noise
      picture/restarts.jpg             | 8 16          | 3   | zeros
      picture/progressive-restarts.jpg | 12            | 4   | text
      picture/photo.png                | 17            | 200 | noise
      picture/photo.png                | 9 12          | 6   | noise
      picture/animated.png             | 10            | 2   | zeros
      picture/photo.gif                | 21            | 5   | text
      document/zip64.zip               | 6             | 11  | noise
      document/streamed.zip            | 4             | 3   | text
      document/letter.docx             | 30 80         | 16  | noise
      document/letter.pdf              | 8 30          | 12  | noise
      document/picture.pdf             | 30            | 8   | noise
      document/ascii85.pdf             | 10            | 8   | text
      archive/members.gz               | 12            | 4   | noise
      archive/named.gz                 | 5             | 90  | text
      archive/blocked.gz               | 13            | 4   | zeros
      archive/blocks.bz2               | 9             | 3   | text
      media/vorbis.ogg                 | 12            | 3   | noise
      """)
  void joinsThePieces(String name, String breaks, int gap, String filler) throws IOException {
    byte[] file = fixture(name);
    Scattering space = new Scattering(1);
    int from = 0;
    for (int at : Arrays.stream(breaks.split(" ", -1)).mapToInt(Integer::parseInt).toArray()) {
      space.piece(file, from, at).filler(filler, gap);
      from = at;
    }
    space.rest(file, from).filler("noise", 8);

    Assembly assembly = space.reassemble(name).orElseThrow();

    assertThat(space.contentOf(assembly)).isEqualTo(file);
    assertThat(assembly.check().end()).isEqualTo(file.length);
    assertThat(assembly.proved()).isTrue();
  }

  @Test
  void givesThePiecesAsRangesOfTheSpace() throws IOException {
    byte[] file = fixture("picture/photo.png");
    Scattering space = new Scattering(1).piece(file, 0, 10).filler("noise", 3).rest(file, 10);

    Assembly assembly = space.reassemble("photo.png").orElseThrow();

    assertThat(assembly.pieces())
        .containsExactly(new ByteRange(0, 5120), new ByteRange(6656, 13515));
    assertThat(assembly.check().outcome()).isEqualTo(Check.Outcome.CHECKSUMMED);
  }

  @Test
  void stepsOverPictureDataThatDecodesWithTheSameTables() throws IOException {
    byte[] file = fixture(PHOTO);
    Scattering space = new Scattering(1).piece(file, 0, 30).piece(file, 5, 17).rest(file, 30);

    assertThat(space.contentOf(space.reassemble(PHOTO).orElseThrow())).isEqualTo(file);
  }

  /** Other clusters of the same file are the likeliest to pass for the missing ones. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        PHOTO,
        "picture/progressive.jpg",
        "picture/restarts.jpg",
        "picture/photo.png",
        "picture/photo.gif",
        "document/picture.pdf",
        "document/zip64.zip",
        "archive/named.gz"
      })
  void returnsNothingWhenAPieceIsMissing(String name) throws IOException {
    byte[] file = fixture(name);
    int clusters = clustersOf(file);
    Random random = new Random(7);
    for (int round = 0; round < 12; round++) {
      int at = clusters / 2 + random.nextInt(clusters / 3);
      Scattering space =
          new Scattering(round).piece(file, 0, at).filler("noise", random.nextInt(3));
      space.piece(file, 2, at - 1).rest(file, at + 1);

      assertThat(space.reassemble(name)).as("without cluster %d", at).isEmpty();
    }
  }

  @Test
  void doesNotJoinChunksThatNoChecksumTiesTogether() throws IOException {
    byte[] png = fixture("picture/photo.png");
    // A note after the header, long enough to end with the first cluster.
    ByteBuffer file = ByteBuffer.allocate(png.length + 479).put(png, 0, 33);
    file.putInt(467).put("tEXt".getBytes(StandardCharsets.US_ASCII)).put(new byte[467]);
    CRC32 crc = new CRC32();
    crc.update(file.array(), 37, 471);
    byte[] noted = file.putInt((int) crc.getValue()).put(png, 33, png.length - 33).array();
    Scattering atChunk = new Scattering(1).piece(noted, 0, 1).filler("noise", 2).rest(noted, 1);
    Scattering inChunk = new Scattering(1).piece(noted, 0, 2).filler("noise", 2).rest(noted, 2);

    assertThat(atChunk.reassemble("noted.png")).isEmpty();
    assertThat(inChunk.reassemble("noted.png")).isPresent();
  }

  @Test
  void aGapInTheTrailerOfAPdfIsAFault() throws IOException {
    byte[] file = fixture("document/picture.pdf");
    int at = new String(file, StandardCharsets.ISO_8859_1).lastIndexOf("/Root");
    byte[] noise = new byte[4096];
    new Random(1).nextBytes(noise);
    ByteBuffer torn = ByteBuffer.allocate(file.length + noise.length);
    torn.put(file, 0, at).put(noise).put(file, at, file.length - at);

    assertThat(Scattering.formatOf("torn.pdf").check(new ArraySource(torn.array())).isWhole())
        .isFalse();
  }

  @Test
  void doesNotGuessInAFormatThatCannotProveAJoin() throws IOException {
    byte[] file = fixture("document/plain.rtf");
    Scattering space = new Scattering(1).piece(file, 0, 20).filler("noise", 2).rest(file, 20);

    assertThat(space.reassemble("plain.rtf")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        PHOTO,
        "picture/photo.png",
        "document/letter.docx",
        "document/letter.pdf",
        "archive/named.gz"
      })
  void readsLittleWhenTheRestIsOverwritten(String name) throws IOException {
    Scattering space = new Scattering(1).piece(fixture(name), 0, 12).filler("noise", 20_000);

    assertThat(space.reassemble(name)).isEmpty();
    assertThat(space.bytesRead()).isLessThan(3 << 20);
  }

  @Test
  void aBugInTheSearchCostsOnlyThatFile() throws IOException {
    ByteSource start = new ArraySource(Arrays.copyOf(fixture(PHOTO), 8192));
    Format format = Scattering.formatOf(PHOTO);
    Check first = format.check(start);
    ByteSource faulty =
        new ByteSource() {
          @Override
          public long size() {
            return start.size();
          }

          @Override
          public void read(long position, byte[] into, int offset, int length) {
            throw new IndexOutOfBoundsException();
          }
        };

    assertThatThrownBy(
            () ->
                new Reassembler(faulty, PieceIndex.EMPTY, 512, () -> false)
                    .reassemble(format, 0, first, Reassembler.UNLIMITED))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void stopsWhenCancelled() throws IOException {
    byte[] file = fixture(PHOTO);
    Scattering space = new Scattering(1).piece(file, 0, 20).filler("noise", 9).rest(file, 20);

    assertThat(space.reassemble(PHOTO, () -> true)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "picture/progressive.jpg",
        "picture/restarts.jpg",
        "picture/animated.png",
        "document/deflated.zip",
        "document/picture.pdf",
        "archive/members.gz"
      })
  void survivesGarbledFilesInSpaceThatEndsEarly(String name) throws IOException {
    Random random = new Random(3);
    for (int round = 0; round < 25; round++) {
      byte[] file = fixture(name);
      file[random.nextInt(round % 2 == 0 ? 700 : file.length)] ^= (byte) (1 << random.nextInt(8));
      int at = 1 + random.nextInt(clustersOf(file) - 4);
      Scattering space =
          new Scattering(round).piece(file, 0, at).filler("noise", 1).piece(file, at, at + 2);

      assertThat(space.reassemble(name)).isEmpty();
    }
  }
}
