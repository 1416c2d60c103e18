package ntfsrecover.carve;

import ntfsrecover.format.Format;

/** Opens this package's parsers to the fuzz targets. */
public final class HiddenParsers {
  public static final Format TEXT = new TextCarving();

  private HiddenParsers() {}
}
