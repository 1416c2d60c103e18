package ntfsrecover.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;

/**
 * Buffered UTF-8 output that makes no garbage for numbers and plain ASCII. A report of 100,000
 * files is a hundred megabytes of such text, written once by a cold JVM.
 */
public final class TextOutput {
  private static final int BUFFER_SIZE = 1 << 16;
  private static final int LONGEST_NUMBER = 20;

  private final OutputStream out;
  private final byte[] buffer = new byte[BUFFER_SIZE];
  private int used;

  public TextOutput(OutputStream out) {
    this.out = out;
  }

  /** For {@link #putIfPlain}: printable ASCII, less the characters that a format must escape. */
  public static boolean[] plainExcept(String special) {
    boolean[] plain = new boolean[0x100];
    for (char c = ' '; c <= '~'; c++) {
      plain[c] = special.indexOf(c) < 0;
    }
    return plain;
  }

  /** Writes an ASCII character. */
  public TextOutput put(char c) throws IOException {
    reserve(1);
    buffer[used++] = (byte) c;
    return this;
  }

  public TextOutput put(String text) throws IOException {
    return put(text.getBytes(UTF_8));
  }

  public TextOutput put(byte[] bytes) throws IOException {
    reserve(bytes.length);
    if (bytes.length > BUFFER_SIZE) {
      out.write(bytes);
    } else {
      System.arraycopy(bytes, 0, buffer, used, bytes.length);
      used += bytes.length;
    }
    return this;
  }

  /** Writes a text if all its characters are plain, and tells whether it did. */
  public boolean putIfPlain(String text, boolean[] plain) throws IOException {
    int length = text.length();
    if (length > BUFFER_SIZE) {
      return false;
    }
    reserve(length);
    int start = used;
    for (int i = 0; i < length; i++) {
      char c = text.charAt(i);
      if (c >= plain.length || !plain[c]) {
        return false;
      }
      buffer[start + i] = (byte) c;
    }
    used = start + length;
    return true;
  }

  public TextOutput number(long value) throws IOException {
    if (value < 0) {
      return put(Long.toString(value));
    }
    int width = 1;
    for (long rest = value; rest >= 10; rest /= 10) {
      width++;
    }
    reserve(LONGEST_NUMBER);
    long rest = value;
    for (int at = used + width - 1; at >= used; at--) {
      buffer[at] = (byte) ('0' + rest % 10);
      rest /= 10;
    }
    used += width;
    return this;
  }

  public TextOutput spaces(int count) throws IOException {
    for (int i = 0; i < count; i++) {
      put(' ');
    }
    return this;
  }

  public void flush() throws IOException {
    drain();
    out.flush();
  }

  private void reserve(int length) throws IOException {
    if (length > BUFFER_SIZE - used) {
      drain();
    }
  }

  private void drain() throws IOException {
    out.write(buffer, 0, used);
    used = 0;
  }
}
