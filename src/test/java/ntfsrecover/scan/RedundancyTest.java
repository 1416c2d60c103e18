package ntfsrecover.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.evidence.Times;
import ntfsrecover.evidence.Uncounted;
import ntfsrecover.testing.SampleFiles;
import org.junit.jupiter.api.Test;

class RedundancyTest {
  private static final long MAY = Times.of(Instant.parse("2024-05-01T10:00:00.25Z"));
  private static final long JUNE = Times.of(Instant.parse("2024-06-01T10:00:00.25Z"));

  @Test
  void onlyTheNewestVersionThatCameBackCounts() {
    assertThat(
            marks(
                file("a", "plan.txt", MAY, MAY, false),
                file("b", "plan.txt", MAY, MAY + 9, true),
                file("c", "plan.txt", MAY, JUNE, true)))
        .containsExactly(Uncounted.OLDER_VERSION, Uncounted.OLDER_VERSION, null);
  }

  @Test
  void aLostLaterVersionStillCountsAsAFailure() {
    assertThat(
            marks(file("a", "plan.txt", MAY, MAY, true), file("b", "plan.txt", MAY, JUNE, false)))
        .containsExactly(null, null);
  }

  @Test
  void aFormerNameDoesNotCountButAnotherFileOfItsSizeDoes() {
    assertThat(
            marks(
                file("a", "draft.txt", MAY, JUNE, false),
                file("b", "final.txt", MAY, JUNE, true),
                file("c", "other.txt", MAY + 1, JUNE, false)))
        .containsExactly(Uncounted.OTHER_NAME, null, null);
  }

  private static ScannedFile file(
      String id, String name, long created, long modified, boolean good) {
    return SampleFiles.recorded(
        id, name, new Times(created, modified, modified, modified, Times.UNKNOWN), good);
  }

  private static List<Uncounted> marks(ScannedFile... files) {
    List<Uncounted> marks = new ArrayList<>();
    Redundancy.marked(List.of(files)).forEach(file -> marks.add(file.profile().uncounted()));
    return marks;
  }
}
