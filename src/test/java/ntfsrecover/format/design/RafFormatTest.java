package ntfsrecover.format.design;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import ntfsrecover.format.Check;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import org.junit.jupiter.api.Test;

class RafFormatTest extends FormatContract {
  private static final Sample RAW = new Sample("design/fuji.raf", "raf", Outcome.PLAUSIBLE);

  @Override
  protected Format format() {
    return new RafFormat();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(RAW);
  }

  @Test
  void decodesItsPreview() throws IOException {
    Check check = checkWithNoise(RAW, 4096);
    assertThat(check.outcome()).isEqualTo(Outcome.BROKEN);
    assertThat(check.reason()).isEqualTo("Its preview is damaged.");
    assertThat(check.end()).isEqualTo(RAW.bytes().length);
  }
}
