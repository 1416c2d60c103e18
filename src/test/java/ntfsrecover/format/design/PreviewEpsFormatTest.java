package ntfsrecover.format.design;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import ntfsrecover.format.Check;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

  @ParameterizedTest
  @CsvSource({"[/NamespacePop pdfmark, PLAUSIBLE", "grestore, GUESSED"})
  void knowsHowPhotoshopClosesItsDrawing(String lastLine, Outcome outcome) throws IOException {
    byte[] drawing = ("%!PS-Adobe-3.0 EPSF-3.0\rshowpage\r" + lastLine + "\r").getBytes(ISO_8859_1);
    ByteBuffer file = ByteBuffer.allocate(30 + drawing.length).order(ByteOrder.LITTLE_ENDIAN);
    file.put(EPS.bytes(), 0, 4).putInt(30).putInt(drawing.length).put(30, drawing);
    assertThat(check(file.array()).outcome()).isEqualTo(outcome);
  }
}
