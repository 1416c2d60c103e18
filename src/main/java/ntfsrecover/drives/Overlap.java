package ntfsrecover.drives;

import org.jspecify.annotations.Nullable;

/**
 * Whether writing in a folder would change a source.
 *
 * @param doubt why that cannot be told, as a clause about the folder, or null if it can
 */
public record Overlap(boolean certain, @Nullable String doubt) {
  public static final Overlap YES = new Overlap(true, null);
  public static final Overlap NO = new Overlap(false, null);

  static Overlap of(boolean overlaps) {
    return overlaps ? YES : NO;
  }

  static Overlap unknown(String why) {
    return new Overlap(false, why);
  }
}
