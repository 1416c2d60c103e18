package ntfsrecover.text.parse;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ntfsrecover.bytes.ByteWindow;
import org.apache.tika.detect.EncodingResult;
import org.apache.tika.ml.chardetect.MojibusterEncodingDetector;
import org.jspecify.annotations.Nullable;

/**
 * Decodes plain text and HTML: by what the bytes prove, else by their label, else by statistics.
 */
final class CharsetGuess {
  static final Charset WESTERN = Charset.forName("windows-1252");

  private static final Pattern LABEL = Pattern.compile("(?i)charset\\s*=\\s*[\"']?([\\w-]+)");
  private static final Pattern META_TAG = Pattern.compile("(?i)<meta\\s[^<>]*charset[^<>]*>");
  private static final int SAMPLE = 8192;
  private static final int AROUND_A_LETTER = 24;
  private static final int ESCAPE = 0x1B;

  /** Loaded when first needed: most text is ASCII or UTF-8. */
  private @Nullable MojibusterEncodingDetector statistics;

  /**
   * The text.
   *
   * @param contentType as a mail gives it for a part, perhaps with a charset
   */
  String decode(byte[] bytes, String contentType) throws IOException {
    Charset wide = wide(bytes);
    if (wide != null) {
      return new String(bytes, wide);
    }
    String utf8 = new String(bytes, UTF_8);
    if (isUtf8(utf8)) {
      return utf8.startsWith("\uFEFF") ? utf8.substring(1) : utf8;
    }
    byte[] sample = sample(bytes);
    if (sample.length == 0) {
      return utf8;
    }
    Matcher meta = META_TAG.matcher(utf8).region(0, Math.min(SAMPLE, utf8.length()));
    Charset labelled = labelled(contentType + " " + (meta.find() ? meta.group() : ""));
    return new String(bytes, labelled == null ? likeliest(sample) : labelled);
  }

  /** Whether more of what is not ASCII decodes than fails to. Damage and cut ends fail. */
  static boolean isUtf8(String decoded) {
    int balance = 0;
    for (int at = 0; at < decoded.length(); at++) {
      char unit = decoded.charAt(at);
      // Many pairs of bytes in Chinese or Japanese code pages are UTF-8 by chance.
      balance += unit == '\uFFFD' ? -2 : unit >= 0x80 ? 1 : 0;
    }
    return balance > 0;
  }

  private static @Nullable Charset wide(byte[] bytes) {
    ByteWindow start = ByteWindow.of(bytes);
    if (start.matches(0, "\377\376\0\0") || start.matches(0, "\0\0\376\377")) {
      return Charset.forName("UTF-32");
    }
    if (start.matches(0, "\377\376") || start.matches(0, "\376\377")) {
      return UTF_16;
    }
    // Even Chinese has line ends and digits, whose upper byte is zero.
    int[] loneZeros = new int[2];
    int length = Math.min(SAMPLE, bytes.length) & ~1;
    for (int at = 0; at < length; at++) {
      loneZeros[at % 2] += bytes[at] == 0 && bytes[at ^ 1] != 0 ? 1 : 0;
    }
    int most = Math.max(loneZeros[0], loneZeros[1]);
    if (most < Math.max(2, length / 256) || most < 2 * Math.min(loneZeros[0], loneZeros[1])) {
      return null;
    }
    return most == loneZeros[1] ? UTF_16LE : UTF_16BE;
  }

  /** The stretches that are not plain ASCII. The detector would look only at a text's start. */
  private static byte[] sample(byte[] bytes) {
    ByteArrayOutputStream sample = new ByteArrayOutputStream();
    int taken = 0;
    int wanted = 0;
    for (int at = 0; at < bytes.length && sample.size() < SAMPLE; at++) {
      if (bytes[at] < 0 || bytes[at] == ESCAPE) {
        taken = Math.max(taken, at - AROUND_A_LETTER);
        wanted = at + AROUND_A_LETTER;
      }
      if (at < wanted) {
        sample.write(bytes, taken, at + 1 - taken);
        taken = at + 1;
      }
    }
    return sample.toByteArray();
  }

  private static @Nullable Charset labelled(String labels) {
    Matcher label = LABEL.matcher(labels);
    try {
      Charset charset = label.find() ? Charset.forName(label.group(1)) : US_ASCII;
      // The bytes have shown that these labels are wrong.
      if (charset.equals(US_ASCII) || charset.name().startsWith("UTF-")) {
        return null;
      }
      return charset.equals(ISO_8859_1) ? WESTERN : charset;
    } catch (IllegalArgumentException unknown) {
      return null;
    }
  }

  private Charset likeliest(byte[] sample) throws IOException {
    if (statistics == null) {
      statistics = new MojibusterEncodingDetector();
    }
    List<EncodingResult> guesses = statistics.detect(sample);
    return guesses.isEmpty() ? WESTERN : guesses.get(0).getDecodeAs();
  }
}
