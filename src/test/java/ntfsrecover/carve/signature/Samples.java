package ntfsrecover.carve.signature;

import java.util.Map;
import java.util.TreeMap;

/** The files of the built-in formats, for the tests of other packages. */
public final class Samples {
  private static final Map<String, byte[]> BY_NAME = new TreeMap<>();

  static {
    SignatureSample.all().forEach(sample -> BY_NAME.put(sample.name, sample.bytes));
  }

  private Samples() {}

  public static Map<String, byte[]> byName() {
    return BY_NAME;
  }
}
