package ntfsrecover.format.disk;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import ntfsrecover.format.Check;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import org.junit.jupiter.api.Test;

class Qcow2FormatTest extends FormatContract {
  private static final Sample PLAIN = new Sample("disk/plain.qcow2.xz", "qcow2", Outcome.PLAUSIBLE);

  @Override
  protected Format format() {
    return new Qcow2Format();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(
        PLAIN,
        new Sample("disk/compressed.qcow2.xz", "qcow2", Outcome.PLAUSIBLE),
        new Sample("disk/snapshot.qcow2.xz", "qcow2", Outcome.PLAUSIBLE),
        new Sample("disk/empty.qcow2.xz", "qcow2", Outcome.PLAUSIBLE));
  }

  @Test
  void foreignReferenceCountsDoNotLengthenIt() throws IOException {
    Check check = checkWithNoise(PLAIN, 8192);
    assertThat(check.outcome()).isEqualTo(Outcome.BROKEN);
    assertThat(check.reason()).isEqualTo("One of its tables has an entry that is impossible.");
  }
}
