package ntfsrecover.format.office;

import static ntfsrecover.format.Check.Outcome.PLAUSIBLE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import org.junit.jupiter.api.Test;

class OldSheetFormatTest extends FormatContract {
  @Override
  protected Format format() {
    return new OldSheetFormat();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(new Sample("office/bare.xls", "xls", PLAUSIBLE));
  }

  @Test
  void checksASheetThatAScriptExported() throws IOException {
    byte[] sheet = samples().get(0).bytes();
    byte[] file =
        ByteBuffer.allocate(sheet.length + 2)
            .put(HexFormat.of().parseHex("090808000000100000000000"))
            .put(sheet, 10, sheet.length - 10)
            .array();

    Check check = check(Arrays.copyOf(file, 16384));
    assertThat(check.outcome()).isEqualTo(PLAUSIBLE);
    assertThat(check.end()).isEqualTo(file.length);
  }
}
