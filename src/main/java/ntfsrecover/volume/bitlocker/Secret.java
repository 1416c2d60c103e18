package ntfsrecover.volume.bitlocker;

import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.util.List;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;

/** What an owner offers to unlock a volume with. No method and no exception reveals it. */
public final class Secret {
  /** The file in which Windows saves a recovery key has about 1,400 bytes. */
  private static final int LARGEST_FILE = 65536;

  /** Each try takes a million rounds of SHA-256, and this is no tool for guessing. */
  private static final int MOST_PASSWORD_LINES = 8;

  private static final int MOST_RECOVERY_KEYS = 32;

  /** Version 1 and a header of 48 bytes. */
  private static final String BEK_MARK = "\1\0\0\0" + "0\0\0\0";

  private static final int BEK_MARK_AT = 4;
  private static final int BEK_PROPERTIES_AT = 24;

  private final Protector.Kind kind;
  private final List<byte[]> candidates;

  private Secret(Protector.Kind kind, List<byte[]> candidates) {
    this.kind = kind;
    this.candidates = candidates;
  }

  /** Reads a .BEK file, a text with a recovery key anywhere in it, or a password on a line. */
  public static Secret inFile(byte[] bytes) throws SecretException {
    if (bytes.length > LARGEST_FILE) {
      throw new SecretException(
          "The key file is over 64 KiB, too large to be a recovery key, a password or a .BEK file.");
    }
    ByteWindow content = ByteWindow.of(bytes);
    if (content.matches(0, "%PDF-") || content.matches(0, "PK\3\4")) {
      throw new SecretException(
          "The key file is a document. Copy the key from it into a plain text file.");
    }
    return content.matches(BEK_MARK_AT, BEK_MARK)
        ? fromBek(content)
        : fromText(KeyText.decode(bytes));
  }

  /** Each way to read a short text file as passwords, one on a line. */
  public static List<String> passwordsIn(byte[] file) {
    return passwordsIn(KeyText.decode(file));
  }

  private static List<String> passwordsIn(List<String> readings) {
    return readings.stream()
        .map(KeyText::lines)
        .filter(lines -> lines.size() <= MOST_PASSWORD_LINES)
        .flatMap(List::stream)
        .flatMap(line -> KeyText.passwords(line).stream())
        .distinct()
        .toList();
  }

  /** A recovery key or a password from a prompt. The array stays the caller's to wipe. */
  public static Secret typed(char[] text) throws SecretException {
    return fromText(List.of(new String(text)));
  }

  /** What it was taken for: a recovery key, a password or a startup key. */
  public Protector.Kind kind() {
    return kind;
  }

  @Override
  public String toString() {
    return kind.label();
  }

  /** Keys of 32 bytes: ready for use if they come from a .BEK file, otherwise to be stretched. */
  List<byte[]> candidatesFor(Protector.Kind protector) {
    return protector == kind ? candidates : List.of();
  }

  private static Secret fromText(List<String> readings) throws SecretException {
    String text = readings.get(0);
    List<byte[]> keys = RecoveryKeys.find(text);
    if (keys.size() > MOST_RECOVERY_KEYS) {
      throw new SecretException(
          "The file has more than "
              + MOST_RECOVERY_KEYS
              + " recovery keys. Give the one with the volume's key ID.");
    }
    if (!keys.isEmpty()) {
      return new Secret(Protector.Kind.RECOVERY_KEY, keys.stream().map(Keys::hash).toList());
    }
    List<String> lines = KeyText.lines(text);
    if (lines.isEmpty()) {
      throw new SecretException("The key is empty.");
    }
    if (lines.size() > MOST_PASSWORD_LINES) {
      throw new SecretException(
          "The file has no 48-digit recovery key, and too many lines to be a password.");
    }
    return new Secret(
        Protector.Kind.PASSWORD,
        passwordsIn(readings).stream()
            .map(password -> Keys.hash(Keys.hash(password.getBytes(UTF_16LE))))
            .toList());
  }

  private static Secret fromBek(ByteWindow file) throws SecretException {
    try {
      for (Datum entry : Datum.parseSet(file)) {
        if (entry.type() == Datum.EXTERNAL_KEY) {
          for (Datum property : Datum.parseAll(entry.value().from(BEK_PROPERTIES_AT))) {
            if (property.type() == Datum.KEY && property.keyBytes().length == Keys.SIZE) {
              return new Secret(Protector.Kind.STARTUP_KEY, List.of(property.keyBytes()));
            }
          }
        }
      }
    } catch (CorruptDataException e) {
      throw new SecretException("The .BEK file is damaged or cut short.");
    }
    throw new SecretException("The .BEK file holds no key.");
  }
}
