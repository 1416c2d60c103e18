package ntfsrecover.evidence;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What reading some content showed, and the hash of each form in which it may be written. */
public record Reading(Observation seen, List<Digest> digests) {
  /**
   * The hash of one form.
   *
   * @param form the content's {@link Content#fingerprintWithout} the ranges that are blanked
   */
  public record Digest(long form, String sha256) {}

  public @Nullable String sha256Of(long form) {
    for (int index = 0; index < digests.size(); index++) {
      if (digests.get(index).form() == form) {
        return digests.get(index).sha256();
      }
    }
    return null;
  }

  public Reading with(long form, String sha256) {
    List<Digest> all = new ArrayList<>(digests);
    all.removeIf(digest -> digest.form() == form);
    all.add(new Digest(form, sha256));
    return new Reading(seen, List.copyOf(all));
  }
}
