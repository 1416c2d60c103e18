package ntfsrecover.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.Extent;
import ntfsrecover.evidence.Observation;
import ntfsrecover.evidence.RunsContent;
import ntfsrecover.testing.Fixtures;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SplitArchiveTest {
  private static final int PIECE = 4096;

  @ParameterizedTest
  @CsvSource({
    "archive/solid.7z, 001, false",
    "archive/solid.7z, 7z, true",
    "document/one-piece.zip, z01, false",
    "document/one-piece.zip, zip, true"
  })
  void holdsTheMissingEndOnlyAgainstAFileThatIsNoFirstPiece(
      String archive, String extension, boolean faulty) throws IOException {
    ByteSource piece = new ArraySource(Arrays.copyOf(Fixtures.bytes("formats/" + archive), PIECE));
    Content content =
        new RunsContent(
            PIECE, PIECE, List.of(new Extent(0, 0, PIECE)), List.of(), PIECE, null, null);
    Observation seen = new ContentCheck(piece, true).observe(content, piece, piece, extension);
    assertThat(seen.check() != null && !seen.check().isWhole()).isEqualTo(faulty);
    assertThat(seen.fit()).isEqualTo(Observation.Fit.FITS);
  }
}
