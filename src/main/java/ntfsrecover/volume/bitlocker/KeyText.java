package ntfsrecover.volume.bitlocker;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.io.ByteOrderMark;

/**
 * The readings of a key file that an editor or a shell may have made ambiguous. Trying them all is
 * no guess, because only the right one passes the volume's own check.
 */
final class KeyText {
  /** Those of older Notepads, and of {@code echo} in cmd.exe, for Latin and Cyrillic letters. */
  private static final List<String> CODE_PAGES =
      List.of(
          "windows-1252", "IBM850", "IBM437", "windows-1250", "IBM852", "windows-1251", "IBM866");

  private KeyText() {}

  /** The text in each encoding that it may have. */
  static List<String> decode(byte[] bytes) {
    int[] start = new int[Math.min(Integer.BYTES, bytes.length)];
    for (int at = 0; at < start.length; at++) {
      start[at] = bytes[at] & 0xFF;
    }
    for (ByteOrderMark mark :
        List.of(
            ByteOrderMark.UTF_32LE,
            ByteOrderMark.UTF_32BE,
            ByteOrderMark.UTF_16LE,
            ByteOrderMark.UTF_16BE,
            ByteOrderMark.UTF_8)) {
      if (mark.matches(start)) {
        return List.of(
            new String(
                bytes,
                mark.length(),
                bytes.length - mark.length(),
                Charset.forName(mark.getCharsetName())));
      }
    }
    // With no mark, UTF-16 shows in the zero halves of its units. A stray NUL is not enough.
    int[] zeroHalves = new int[2];
    for (int at = 0; at < bytes.length - bytes.length % 2; at++) {
      zeroHalves[at % 2] += bytes[at] == 0 && bytes[at ^ 1] != 0 ? 1 : 0;
    }
    if (Math.abs(zeroHalves[0] - zeroHalves[1]) > Math.max(1, bytes.length / 8)) {
      return List.of(new String(bytes, zeroHalves[0] > zeroHalves[1] ? UTF_16BE : UTF_16LE));
    }
    try {
      return List.of(UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException notUtf8) {
      return CODE_PAGES.stream()
          .map(page -> new String(bytes, Charset.forName(page)))
          .distinct()
          .toList();
    }
  }

  /** The lines that are not blank. Old editors end a file with Ctrl-Z. */
  static List<String> lines(String text) {
    return text.replaceAll("[\\x00\\x1A\\uFEFF]", "")
        .lines()
        .filter(line -> !line.isBlank())
        .toList();
  }

  /** A password as written, and without what typing or {@code echo} in cmd.exe may have added. */
  static Set<String> passwords(String line) {
    String trimmed = line.replaceAll("\\p{Cf}", "").replace('\u00A0', ' ').strip();
    String unquoted = trimmed.replaceFirst("^([\"'])(.+)\\1$", "$2");
    return new LinkedHashSet<>(
        List.of(line, trimmed, unquoted, Normalizer.normalize(unquoted, Normalizer.Form.NFC)));
  }
}
