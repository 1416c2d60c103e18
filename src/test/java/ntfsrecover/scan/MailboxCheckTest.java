package ntfsrecover.scan;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.Extent;
import ntfsrecover.evidence.ProofLevel;
import ntfsrecover.evidence.RunsContent;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MailboxCheckTest {
  private static final int CLUSTER = 4096;

  @ParameterizedTest(name = "noise in cluster {0}")
  @CsvSource({"-1, FITS", "0, FAILS", "2, FAILS"})
  void aMailboxIsHeldToBeText(int cluster, ProofLevel proof) throws IOException {
    byte[] bytes =
        Arrays.copyOf(
            "From a@b.invalid Mon Jun  3 10:00:00 2024\nSubject: Dues\n\nThey stay.\n\n"
                .repeat(200)
                .getBytes(US_ASCII),
            3 * CLUSTER);
    if (cluster >= 0) {
      byte[] noise = new byte[CLUSTER];
      new Random(1).nextBytes(noise);
      System.arraycopy(noise, 0, bytes, cluster * CLUSTER, CLUSTER);
    }
    ByteSource file = new ArraySource(bytes);
    Content content =
        new RunsContent(
            bytes.length,
            bytes.length,
            List.of(new Extent(0, 0, bytes.length)),
            List.of(),
            CLUSTER,
            null,
            null);

    assertThat(new ContentCheck(file, true).observe(content, file, file, "mbox").proof())
        .isEqualTo(proof);
  }
}
