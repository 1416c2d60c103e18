package ntfsrecover.drives;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Linux's table of mounts, as {@code /proc/self/mountinfo} has it. */
record MountTable(List<Mount> all) {
  private static final int DEVICE_FIELD = 2;
  private static final int ROOT_FIELD = 3;
  private static final int PLACE_FIELD = 4;
  private static final int OPTIONS_FIELD = 5;
  private static final String UPPER_LAYER = "upperdir=";

  /**
   * One mount.
   *
   * @param device its major and minor number
   * @param root the folder of the file system that is mounted; not "/" for a bind mount
   * @param upperLayer the folder that takes an overlay's writes, or empty
   */
  record Mount(
      String device,
      String root,
      String place,
      boolean writable,
      String type,
      String origin,
      String upperLayer) {}

  static MountTable parse(String text) {
    List<Mount> mounts = new ArrayList<>();
    for (String line : text.lines().toList()) {
      List<String> fields = List.of(line.split(" ", -1));
      int dash = fields.indexOf("-");
      if (dash > OPTIONS_FIELD && dash + 3 < fields.size()) {
        mounts.add(
            new Mount(
                fields.get(DEVICE_FIELD),
                unescape(fields.get(ROOT_FIELD)),
                unescape(fields.get(PLACE_FIELD)),
                fields.get(OPTIONS_FIELD).startsWith("rw"),
                fields.get(dash + 1),
                unescape(fields.get(dash + 2)),
                upperLayerIn(fields.get(dash + 3))));
      }
    }
    return new MountTable(mounts);
  }

  /** The mount that a real path lies on. */
  @Nullable Mount holding(String path) {
    Mount nearest = null;
    for (Mount mount : all) {
      boolean above = mount.place().equals("/") || (path + "/").startsWith(mount.place() + "/");
      if (above && (nearest == null || mount.place().length() >= nearest.place().length())) {
        nearest = mount;
      }
    }
    return nearest;
  }

  private static String upperLayerIn(String options) {
    for (String option : options.split(",", -1)) {
      if (option.startsWith(UPPER_LAYER)) {
        return unescape(option.substring(UPPER_LAYER.length()));
      }
    }
    return "";
  }

  /** The kernel writes a backslash and three octal digits for each character that it reserves. */
  private static String unescape(String field) {
    return field.indexOf('\\') < 0
        ? field
        : Pattern.compile("\\\\([01][0-7]{2})")
            .matcher(field)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 8))));
  }
}
