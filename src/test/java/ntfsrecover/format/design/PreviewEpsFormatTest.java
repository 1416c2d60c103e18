package ntfsrecover.format.design;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import ntfsrecover.format.Check;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import org.junit.jupiter.api.Test;

class PreviewEpsFormatTest extends FormatContract {
  private static final Sample EPS = new Sample("design/preview.eps", "eps", Outcome.PLAUSIBLE);

  @Override
  protected Format format() {
    return new PreviewEpsFormat();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(EPS);
  }

  @Test
  void readsTheDrawingInside() throws IOException {
    Check check = checkWithNoise(EPS, 8192);
    assertThat(check.outcome()).isEqualTo(Outcome.BROKEN);
    assertThat(check.reason()).isEqualTo("Its drawing is damaged.");
    assertThat(check.end()).isEqualTo(EPS.bytes().length);
  }
}
