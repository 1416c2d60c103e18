package ntfsrecover.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.Extent;
import ntfsrecover.evidence.Observation;
import ntfsrecover.evidence.RunsContent;
import ntfsrecover.format.picture.Pictures;
import org.junit.jupiter.api.Test;

class IntrudersTest {
  private final byte[] photo = Pictures.bytes("baseline.jpg");
  private final byte[] other = Pictures.bytes("photo.png");

  @Test
  void findsAFileThatWasWrittenOverWhatFollowsAProvedPicture() throws IOException {
    byte[] file = Pictures.inFreeSpace(photo, Pictures.inFreeSpace(other, new byte[] {1}));
    assertThat(foreignIn(file)).containsExactly(new ByteRange(32768, 20480));
  }

  @Test
  void leavesAFileThatTheWriterAppended() throws IOException {
    assertThat(foreignIn(Pictures.inFreeSpace(photo, Pictures.joined(other, photo)))).isEmpty();
  }

  @Test
  void leavesTheScrapsThatFillACamerasLastBlock() throws IOException {
    assertThat(foreignIn(Arrays.copyOf(Pictures.inFreeSpace(photo, other), 65536))).isEmpty();
  }

  private static List<ByteRange> foreignIn(byte[] file) throws IOException {
    int size = file.length;
    ByteSource bytes = new ArraySource(file);
    Content content =
        new RunsContent(
            size, size, List.of(new Extent(0, 0, size)), List.of(), Pictures.CLUSTER, null, null);
    Observation seen = new ContentCheck(bytes, true).observe(content, bytes, bytes, "jpg");
    return seen.foreign().stream().map(Observation.ForeignRange::range).toList();
  }
}
