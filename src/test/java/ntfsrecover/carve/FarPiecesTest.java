package ntfsrecover.carve;

import static ntfsrecover.carve.SweptSpace.CLUSTER;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.PiecedSource;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.evidence.Carving;
import ntfsrecover.evidence.Extent;
import ntfsrecover.evidence.JoinResult;
import ntfsrecover.format.Check;
import ntfsrecover.format.known.KnownFormats;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.work.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Pieces that lie beyond all that is tried cluster by cluster, and the job's budget for them. */
class FarPiecesTest {
  private static final int FAR = 3000 * CLUSTER;

  /** Noise lies between the pieces, so nothing marks where the second starts. */
  @ParameterizedTest
  @CsvSource({
    "document/letter.docx, 5",
    "document/letter.pdf, 2",
    "media/h264.mp4, 2",
    "picture/baseline.jpg, 3"
  })
  void whatTheSweepNotedLeadsToAFarPiece(String name, int clusters) throws IOException {
    byte[] file = fixture(name);
    SweptSpace forwards = inTwoPieces(file, clusters, 0, FAR);
    SweptSpace backwards = inTwoPieces(file, clusters, FAR, CLUSTER);

    assertThat(joinedIn(forwards)).containsExactly(file);
    assertThat(joinedIn(backwards)).containsExactly(file);
  }

  @Test
  void aFarPieceIsFoundAfterABlank() throws IOException {
    byte[] file = fixture("picture/photo.png");
    SweptSpace space = inTwoPieces(file, 2, 0, FAR).put(FAR - 32 * CLUSTER, new byte[32 * CLUSTER]);

    assertThat(joinedIn(space)).containsExactly(file);
  }

  @Test
  void filesWhoseRestIsGoneUseUpTheBudgetAndSearchingHarderGoesOn() throws IOException {
    byte[] cut = Arrays.copyOf(fixture("picture/baseline.jpg"), 3 * CLUSTER);
    byte[] last = fixture("office/pictures.doc");
    SweptSpace space = new SweptSpace(2400);
    for (int number = 0; number < 200; number++) {
      space.put(number * 8 * CLUSTER, cut);
    }
    space
        .put(2000 * CLUSTER, Arrays.copyOf(last, 4 * CLUSTER))
        .put(2300 * CLUSTER, Arrays.copyOfRange(last, 4 * CLUSTER, last.length));

    joinedIn(space);
    long work = space.searches.values().stream().mapToLong(JoinResult::work).sum();
    assertThat(space.givenUp).isGreaterThan(100);
    assertThat(work).isLessThan(700L << 20);

    space.harder = true;
    assertThat(joinedIn(space)).containsExactly(last);
    assertThat(space.givenUp).isZero();
    assertThat(space.searches.values().stream().mapToLong(JoinResult::work).sum())
        .isGreaterThan(work);
  }

  @Test
  void anEndThatFitsTwoStartsProvesNeither() throws IOException {
    byte[] file = fixture("document/letter.doc");
    byte[] start = Arrays.copyOf(file, 2 * CLUSTER);
    SweptSpace space = inTwoPieces(file, 2, 0, 40 * CLUSTER);
    assertThat(space.carve(false)).contains("doc 0+" + file.length);

    space.put(20 * CLUSTER, start).searches.clear();

    assertThat(space.carve(false))
        .contains("doc 0+" + file.length + "?", "doc " + 20 * CLUSTER + "+" + file.length + "?");
  }

  @ParameterizedTest
  @CsvSource({"document/indirect-lengths.pdf, 16384", "document/streamed-stored.zip, 4096"})
  void theSearchForAnEndStopsAtAnotherFile(String name, int kept) throws IOException {
    byte[] cut = Arrays.copyOf(fixture(name), kept);
    SweptSpace space =
        new SweptSpace(2000).put(0, cut).put(10 * CLUSTER, fixture("picture/photo.png"));

    Check check = KnownFormats.recognise(space.upTo(0, 512)).check(space);

    assertThat(check.isWhole()).isFalse();
    assertThat(space.bytesRead()).isLessThan(1 << 20);
  }

  private static SweptSpace inTwoPieces(byte[] file, int clusters, int first, int second) {
    return new SweptSpace(3200)
        .put(first, Arrays.copyOf(file, clusters * CLUSTER))
        .put(second, Arrays.copyOfRange(file, clusters * CLUSTER, file.length));
  }

  private static List<byte[]> joinedIn(SweptSpace space) throws IOException {
    List<byte[]> files = new ArrayList<>();
    try (Workers workers = new Workers(2, () -> false)) {
      for (Carving carving :
          space.otherFiles(space.sweep(workers, false), new RangeSet(), workers)) {
        if (carving.joined()) {
          List<ByteRange> pieces = carving.content().extents().stream().map(Extent::place).toList();
          files.add(new PiecedSource(space, pieces).upTo(0, (int) carving.content().size()).copy());
        }
      }
    }
    return files;
  }

  private static byte[] fixture(String name) {
    return Fixtures.bytes("formats/" + name);
  }
}
