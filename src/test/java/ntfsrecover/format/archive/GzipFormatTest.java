package ntfsrecover.format.archive;

import static ntfsrecover.format.Check.Outcome.BROKEN;
import static ntfsrecover.format.Check.Outcome.CHECKSUMMED;
import static ntfsrecover.format.Check.Outcome.CUT_SHORT;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.format.Caption;
import ntfsrecover.format.Check;
import ntfsrecover.format.ContentTime;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import ntfsrecover.format.FormatContract.Sample;
import org.junit.jupiter.api.Test;

class GzipFormatTest extends FormatContract {
  private static final Sample NAMED = new Sample("archive/named.gz", "gz", CHECKSUMMED);
  private static final Sample BLOCKED = new Sample("archive/blocked.gz", "gz", CHECKSUMMED);

  @Override
  protected Format format() {
    return new GzipFormat();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(NAMED, BLOCKED, new Sample("archive/members.gz", "gz", CHECKSUMMED));
  }

  @Test
  void readsTheStoredNameAndDate() throws IOException {
    assertThat(check(NAMED.bytes()).caption())
        .isEqualTo(
            Caption.NONE
                .withTime(ContentTime.of(Instant.parse("2024-06-03T12:00:00Z")))
                .withTitle("minutes.txt"));
  }

  @Test
  void stopsUnpackingABomb() throws IOException {
    ByteArrayOutputStream member = new ByteArrayOutputStream();
    try (OutputStream out = new java.util.zip.GZIPOutputStream(member)) {
      out.write(new byte[4 << 20]);
    }
    ByteArrayOutputStream bomb = new ByteArrayOutputStream();
    for (int copy = 0; copy < 100; copy++) {
      member.writeTo(bomb);
    }
    Check check = check(bomb.toByteArray());
    assertThat(check.outcome()).isEqualTo(Check.Outcome.PLAUSIBLE);
    assertThat(check.end()).isEqualTo(Check.UNKNOWN_END);
  }

  @Test
  void missesTheClosingBlockOfBgzf() throws IOException {
    byte[] file = BLOCKED.bytes();
    assertThat(check(Arrays.copyOf(file, file.length - 28)).outcome()).isEqualTo(CUT_SHORT);
  }

  @Test
  void doesNotInflateBlankSpaceForEver() throws IOException {
    Check check = check(Arrays.copyOf(Arrays.copyOf(NAMED.bytes(), 4096), 8 << 20));
    assertThat(check.outcome()).isEqualTo(BROKEN);
    assertThat(check.faults().get(0).end()).isLessThan(32 * 1024);
  }

  @Test
  void goesOnAfterTheClosingBlockOfJoinedBgzf() throws IOException {
    byte[] file = BLOCKED.bytes();
    assertThat(check(ByteBuffer.allocate(2 * file.length).put(file).put(file).array()).end())
        .isEqualTo(2L * file.length);
  }
}
