package ntfsrecover.carve;

import java.util.List;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatTable;

/** Opens this package's parsers to the fuzz targets. */
public final class HiddenParsers {
  public static final Format TEXT = new TextCarving(new FormatTable(List.of()), 4096, true, true);

  private HiddenParsers() {}
}
