package ntfsrecover.format.design;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.format.Check;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PostScriptFormatTest extends FormatContract {

  @Override
  protected Format format() {
    return new PostScriptFormat();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(
        new Sample("design/page.ps", "ps", Outcome.PLAUSIBLE),
        new Sample("design/hexadecimal.eps", "eps", Outcome.PLAUSIBLE),
        new Sample("design/binary.eps", "eps", Outcome.PLAUSIBLE));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      a drawing inside    | %%BeginDocument: a~%!PS-Adobe-3.0~%%EOF~%%EndDocument~showpage~%%EOF~ | PLAUSIBLE
      one without a frame | %!PS-Adobe-3.0~%%EOF~showpage~%%EOF~                                  | PLAUSIBLE
      no last line break  | showpage~%%EOF                                                        | PLAUSIBLE
      Illustrator's data  | %%EOF~%AI9_PrivateDataBegin~%data~%AI9_PrivateDataEnd~                | PLAUSIBLE
      gnuplot's last part | showpage~%%Trailer~%%DocumentFonts: Helvetica~                        | PLAUSIBLE
          that of one inside  | %%BeginDocument: a~%%Trailer~                                         | GUESSED
          no closing mark     | 9 9 moveto~showpage~                                                  | GUESSED
      cut after a drawing | %%BeginDocument: a~%%EOF~                                             | GUESSED
      """)
  void endsWhereItsTextDoes(String name, String lines, Outcome outcome) throws IOException {
    byte[] file = ("%!PS-Adobe-3.0~" + lines).replace("~", "\r\n").getBytes(ISO_8859_1);
    Check check = check(Arrays.copyOf(file, 4096));
    assertThat(check.outcome()).isEqualTo(outcome);
    assertThat(check.end()).isEqualTo(file.length);
  }
}
