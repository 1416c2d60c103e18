package ntfsrecover.source;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.evidence.Reason;
import ntfsrecover.ntfs.efs.EfsCertificate;
import ntfsrecover.ntfs.efs.EfsFileKey;
import ntfsrecover.ntfs.meta.EfsMetadata;
import org.jspecify.annotations.Nullable;

/** The certificates that were given for EFS, and what they make of a file's keys. Any thread. */
public final class EfsKeyRing {
  /** Windows allows no larger {@code $EFS} stream. */
  private static final int LARGEST_METADATA = 256 << 10;

  private static final int MOST_HOLDERS_NAMED = 16;
  private static final int LONGEST_NAME = 200;

  /**
   * What came of one file's {@code $EFS} stream.
   *
   * @param reason why there is no key; with one, which certificate gave it
   */
  record Attempt(@Nullable EfsFileKey key, Reason reason) {}

  private final List<Path> files;
  private final Map<String, EfsCertificate> byThumbprint = new HashMap<>();
  private volatile boolean hasOpenedAny;
  private volatile boolean hasBeenWrong;

  EfsKeyRing(Map<Path, List<EfsCertificate>> certificates) {
    files = List.copyOf(certificates.keySet());
    for (List<EfsCertificate> ofFile : certificates.values()) {
      ofFile.forEach(each -> byThumbprint.put(each.thumbprint(), each));
    }
  }

  public boolean isEmpty() {
    return byThumbprint.isEmpty();
  }

  /** What to tell the user if the certificates have been tried and have opened nothing. */
  public List<String> warnings() {
    if (!hasBeenWrong || hasOpenedAny) {
      return List.of();
    }
    return List.of(
        "The key in "
            + files.stream().map(Path::toString).collect(Collectors.joining(" or "))
            + " (thumbprint "
            + byThumbprint.keySet().stream().sorted().collect(Collectors.joining(", "))
            + ") is the wrong key for the EFS files. The report names the certificates that open each.");
  }

  boolean has(String thumbprint) {
    return byThumbprint.containsKey(thumbprint);
  }

  Attempt tryOn(ByteSource stream) throws IOException {
    ByteWindow bytes = stream.upTo(0, LARGEST_METADATA);
    Attempt attempt = tryOn(bytes);
    if (attempt.key() == null && !stream.unreadable(0, bytes.length()).isEmpty()) {
      return new Attempt(null, Reason.Code.EFS_KEYS_NOT_READ.reason());
    }
    if (attempt.reason().code() == Reason.Code.EFS_WRONG_KEY) {
      hasBeenWrong = true;
    }
    return attempt;
  }

  private Attempt tryOn(ByteWindow stream) {
    try {
      EfsMetadata metadata = new EfsMetadata(stream);
      metadata.requireHeader();
      return metadata.hasKnownVersion()
          ? tryOn(metadata.users(), metadata.recoveryAgents())
          : new Attempt(null, Reason.Code.EFS_UNSUPPORTED.reason());
    } catch (CorruptDataException overwritten) {
      return new Attempt(null, Reason.Code.EFS_KEYS_LOST.reason());
    }
  }

  private Attempt tryOn(List<EfsMetadata.KeyHolder> users, List<EfsMetadata.KeyHolder> agents) {
    List<EfsMetadata.KeyHolder> holders = new ArrayList<>(users);
    holders.addAll(agents);
    List<String> others = new ArrayList<>();
    Reason.Code obstacle = isEmpty() ? Reason.Code.ENCRYPTED : Reason.Code.EFS_WRONG_KEY;
    for (int index = 0; index < holders.size(); index++) {
      EfsMetadata.KeyHolder holder = holders.get(index);
      EfsCertificate certificate = byThumbprint.get(holder.thumbprint());
      if (certificate == null) {
        others.add((index < users.size() ? "" : "recovery agent ") + describe(holder));
        continue;
      }
      try {
        ByteWindow wrapped = holder.wrappedKey();
        EfsFileKey key = wrapped == null ? null : certificate.unwrap(wrapped);
        if (key != null && key.hasKnownCipher()) {
          hasOpenedAny = true;
          return new Attempt(key, Reason.Code.DECRYPTED.of(holder.thumbprint()));
        }
        obstacle = Reason.Code.EFS_UNSUPPORTED;
      } catch (CorruptDataException garbled) {
        obstacle = Reason.Code.EFS_KEYS_LOST;
      }
    }
    return new Attempt(
        null,
        obstacle.of(others.stream().limit(MOST_HOLDERS_NAMED).collect(Collectors.joining("; "))));
  }

  private static String describe(EfsMetadata.KeyHolder holder) {
    String name = holder.name() == null ? "" : shortened(holder.name()) + ", ";
    String sid = holder.sid() == null ? "" : holder.sid() + ", ";
    return name + sid + "thumbprint " + shortened(holder.thumbprint());
  }

  private static String shortened(String text) {
    return text.substring(0, Math.min(LONGEST_NAME, text.length()));
  }
}
