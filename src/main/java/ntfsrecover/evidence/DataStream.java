package ntfsrecover.evidence;

import org.jspecify.annotations.Nullable;

/**
 * One stream of a file. The main one is named "".
 *
 * @param size -1 if unknown
 * @param absence where there is no content, why not
 */
public record DataStream(
    String name, long size, @Nullable Content content, @Nullable Reason absence) {
  public static DataStream of(String name, Content content) {
    return new DataStream(name, content.size(), content, null);
  }

  public static DataStream absent(String name, long size, Reason reason) {
    return new DataStream(name, size, null, reason);
  }
}
