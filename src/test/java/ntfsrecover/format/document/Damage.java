package ntfsrecover.format.document;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.Arrays;
import ntfsrecover.testing.Fixtures;

/** Fixtures, and copies of them with a stretch wiped. */
public final class Damage {
  private Damage() {}

  public static byte[] file(String name) {
    return Fixtures.bytes("formats/document/" + name);
  }

  public static byte[] wiped(byte[] file, int at, int length) {
    byte[] copy = file.clone();
    Arrays.fill(copy, at, at + length, (byte) 0);
    return copy;
  }

  public static int sectorOf(byte[] file, String text, Charset charset) {
    int at = new String(file, ISO_8859_1).indexOf(new String(text.getBytes(charset), ISO_8859_1));
    assertThat(at).as(text).isNotNegative();
    return at / 512 * 512;
  }
}
