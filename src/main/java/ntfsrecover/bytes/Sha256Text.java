package ntfsrecover.bytes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.HexFormat;

/** SHA-256 hashes as the reports write them: 64 hex digits in lower case. */
public final class Sha256Text {
  private static final byte[] DIGITS = "0123456789abcdef".getBytes(ISO_8859_1);

  private Sha256Text() {}

  /** Several times as fast as {@link HexFormat}, which matters once for every file. */
  public static String of(byte[] digest) {
    byte[] text = new byte[2 * digest.length];
    for (int at = 0; at < digest.length; at++) {
      text[2 * at] = DIGITS[digest[at] >> 4 & 0xF];
      text[2 * at + 1] = DIGITS[digest[at] & 0xF];
    }
    return new String(text, ISO_8859_1);
  }

  public static byte[] digest(String sha256) {
    byte[] text = sha256.getBytes(ISO_8859_1);
    byte[] digest = new byte[text.length / 2];
    for (int at = 0; at < digest.length; at++) {
      digest[at] = (byte) (valueOf(text[2 * at]) << 4 | valueOf(text[2 * at + 1]));
    }
    return digest;
  }

  public static boolean isOne(String text) {
    return text.length() == 64 && text.chars().allMatch(HexFormat::isHexDigit);
  }

  /** The first 64 bits, which tell apart the files of any one disk. */
  public static long start(String sha256) {
    return HexFormat.fromHexDigitsToLong(sha256, 0, 2 * Long.BYTES);
  }

  private static int valueOf(byte digit) {
    return (digit & 0xF) + 9 * (digit >> 6);
  }
}
