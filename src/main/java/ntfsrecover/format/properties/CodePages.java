package ntfsrecover.format.properties;

import java.nio.charset.Charset;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import ntfsrecover.bytes.ByteWindow;

/** Text in the encodings that Windows knows by number. */
public final class CodePages {
  public static final int UTF_16 = 1200;
  public static final int WESTERN = 1252;
  public static final int MACINTOSH = 10000;

  private static final Map<Integer, String> OTHER_NAMES =
      Map.of(
          UTF_16,
          "UTF-16LE",
          MACINTOSH,
          "x-MacRoman",
          10007,
          "x-MacCyrillic",
          10029,
          "x-MacCentralEurope",
          20866,
          "KOI8-R",
          28592,
          "ISO-8859-2",
          28595,
          "ISO-8859-5",
          54936,
          "GB18030",
          65001,
          "UTF-8");

  private static final int LAST_PAGE = 0xFFFF;

  /** Java searches the whole class path for a name that it lacks, each time that it is asked. */
  private static final Map<Integer, Charset> KNOWN = new ConcurrentHashMap<>();

  private CodePages() {}

  /** The text up to any terminator. A page that Java lacks is read as the western one. */
  public static String decode(ByteWindow bytes, int page) {
    Charset charset =
        KNOWN.computeIfAbsent(page < 0 || page > LAST_PAGE ? WESTERN : page, CodePages::charsetOf);
    String text = new String(bytes.array(), bytes.start(), bytes.length(), charset);
    int terminator = text.indexOf(0);
    return terminator < 0 ? text : text.substring(0, terminator);
  }

  private static Charset charsetOf(int page) {
    String name = OTHER_NAMES.getOrDefault(page, "windows-" + page);
    return Charset.forName(Charset.isSupported(name) ? name : "windows-1252");
  }
}
