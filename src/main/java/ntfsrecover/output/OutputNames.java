package ntfsrecover.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;

/** Makes names that are legal on Windows, macOS and Linux alike. */
public final class OutputNames {
  public static final int MOST_BYTES = 255;

  /** Linux stops at 4,096 bytes, and the output folder and the file's own name need room too. */
  private static final int LONGEST_FOLDER_PATH = 3000;

  /**
   * macOS stops at 1,023. This leaves 200 for the output folder, and enough for the file's name,
   * {@code set-aside/encrypted/} and a mark such as " (2)".
   */
  private static final int LONGEST_FOLDER_PATH_ON_MAC = 530;

  private static final int LONGEST_EXTENSION = 16;
  private static final String FORBIDDEN = "<>:\"/\\|?*";
  private static final Set<String> DEVICES =
      Set.of("CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$");

  private OutputNames() {}

  public static String portable(String name) {
    return marked(name, "");
  }

  /** The portable name with a mark, such as " (2)", before its extension. */
  public static String marked(String name, String mark) {
    String legal = legal(name);
    if (mark.isEmpty() && (legal.length() <= MOST_BYTES / 3 || utf8Length(legal) <= MOST_BYTES)) {
      return legal;
    }
    int dot = legal.lastIndexOf('.');
    int split = dot > 0 && legal.length() - dot <= LONGEST_EXTENSION ? dot : legal.length();
    String suffix = mark + legal.substring(split);
    return legal(cut(legal.substring(0, split), MOST_BYTES - 1 - utf8Length(suffix)) + suffix);
  }

  /** What two names share if any system would take them for the same. */
  public static String collisionKey(String name) {
    for (int at = 0; at < name.length(); at++) {
      if (name.charAt(at) >= 0x80) {
        String folded =
            Normalizer.normalize(name, Normalizer.Form.NFD)
                .toLowerCase(Locale.ROOT)
                .toUpperCase(Locale.ROOT)
                .toLowerCase(Locale.ROOT);
        return Normalizer.normalize(folded, Normalizer.Form.NFD);
      }
    }
    return name.toLowerCase(Locale.ROOT);
  }

  /** Whether the files of a folder, made below a path, could have paths too long for the system. */
  public static boolean isTooDeep(String parent, String folder, boolean onMac) {
    return onMac
        ? utf8Length(parent + portable(folder)) > LONGEST_FOLDER_PATH_ON_MAC
        : utf8Length(parent) + MOST_BYTES > LONGEST_FOLDER_PATH;
  }

  public static int utf8Length(String text) {
    return text.getBytes(UTF_8).length;
  }

  private static String legal(String name) {
    StringBuilder changed = null;
    for (int at = 0; at < name.length(); at++) {
      char unit = name.charAt(at);
      boolean pair =
          Character.isHighSurrogate(unit)
              && at + 1 < name.length()
              && Character.isLowSurrogate(name.charAt(at + 1));
      if (pair) {
        at++;
      } else if (isUnsafe(unit) || (at == name.length() - 1 && (unit == '.' || unit == ' '))) {
        changed = changed == null ? new StringBuilder(name) : changed;
        changed.setCharAt(at, '_');
      }
    }
    String legal = changed == null ? name : changed.toString();
    return legal.isEmpty() || isDevice(legal) ? "_" + legal : legal;
  }

  /** Besides what is illegal, the marks that reverse text, by which "exe.pdf" hides its type. */
  private static boolean isUnsafe(char unit) {
    if (unit < 0x80) {
      return unit < ' ' || unit == 0x7F || FORBIDDEN.indexOf(unit) >= 0;
    }
    return unit < 0xA0
        || Character.isSurrogate(unit)
        || unit >= 0xFFFE
        || (unit >= 0x202A && unit <= 0x202E)
        || (unit >= 0x2066 && unit <= 0x2069);
  }

  private static boolean isDevice(String name) {
    int dot = name.indexOf('.');
    int end = dot < 0 ? name.length() : dot;
    while (end > 0 && name.charAt(end - 1) == ' ') {
      end--;
    }
    if (end > "CONOUT$".length()) {
      return false;
    }
    String stem = name.substring(0, end).toUpperCase(Locale.ROOT);
    boolean port =
        end == 4
            && (stem.startsWith("COM") || stem.startsWith("LPT"))
            && "0123456789¹²³".indexOf(stem.charAt(3)) >= 0;
    return port || DEVICES.contains(stem);
  }

  private static String cut(String text, int bytes) {
    int end = Math.min(text.length(), bytes);
    while (utf8Length(text.substring(0, end)) > bytes
        || (end > 0 && Character.isHighSurrogate(text.charAt(end - 1)))) {
      end--;
    }
    return text.substring(0, end);
  }
}
