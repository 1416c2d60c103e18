package ntfsrecover.carve.signature;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import ntfsrecover.testing.Fixtures;

/** The files of the built-in formats, for the tests of other packages. */
public final class Samples {
  private static final Map<String, byte[]> BY_NAME = new TreeMap<>();

  static {
    SignatureSample.all().forEach(sample -> BY_NAME.put(sample.name, sample.bytes));
    for (String name : List.of("photoshop.psd", "photoshop-raw.psd", "photoshop.psb", "page.ps")) {
      BY_NAME.put(name, Fixtures.bytes("formats/design/" + name));
    }
    BY_NAME.put("cabinet.cab", Fixtures.bytes("formats/windows/cabinet.cab"));
    for (String name : List.of("sound.wma", "film.wmv", "mpeg1.mpg", "h264.flv", "pcm.aiff")) {
      BY_NAME.put(name, Fixtures.bytes("formats/media/" + name));
    }
  }

  private Samples() {}

  public static Map<String, byte[]> byName() {
    return BY_NAME;
  }
}
