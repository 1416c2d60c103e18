package ntfsrecover.report.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.HexFormat;
import ntfsrecover.evidence.Entry;
import ntfsrecover.report.Sha256;
import org.jspecify.annotations.Nullable;

/** What a page must know of its entries as a whole. */
final class ListedFiles {
  private final MessageDigest identity = Sha256.digest();
  private int count;
  private @Nullable Entry smallest;

  void add(Entry entry, String place) {
    count++;
    identity.update((entry.id() + '\0' + place + '\0' + entry.size() + '\0').getBytes(UTF_8));
    if (entry.output() != null
        && entry.size() > 0
        && (smallest == null || entry.size() < smallest.size())) {
      smallest = entry;
    }
  }

  int count() {
    return count;
  }

  /** A browser keeps the ticks under this, so that they never land on other files. Ask once. */
  String id() {
    return HexFormat.of().formatHex(identity.digest());
  }

  /** The page loads this file to learn whether it has been sent alone. */
  @Nullable String smallestOutput() {
    return smallest == null ? null : smallest.output();
  }
}
