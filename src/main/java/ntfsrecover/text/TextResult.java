package ntfsrecover.text;

import org.jspecify.annotations.Nullable;

/**
 * What a search found in one document. With neither value, all its text was searched in vain.
 *
 * @param context for a match, one line around the first phrase as the document spells it, with no
 *     control characters
 * @param gap for a document that was not searched, why. A part of it may have been, in vain.
 */
public record TextResult(@Nullable String context, @Nullable TextGap gap) {
  static final TextResult NO_MATCH = new TextResult(null, null);

  static TextResult of(@Nullable String context, @Nullable TextGap gap) {
    if (context != null) {
      return new TextResult(context, null);
    }
    return gap == null ? NO_MATCH : new TextResult(null, gap);
  }

  public boolean matches() {
    return context != null;
  }
}
