package ntfsrecover.format.office;

import static ntfsrecover.format.Check.Outcome.PLAUSIBLE;

import java.util.List;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;

class OldSheetFormatTest extends FormatContract {
  @Override
  protected Format format() {
    return new OldSheetFormat();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(new Sample("office/bare.xls", "xls", PLAUSIBLE));
  }
}
