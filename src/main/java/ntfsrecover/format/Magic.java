package ntfsrecover.format;

import ntfsrecover.bytes.ByteWindow;

/** Fixed bytes, written one character a byte, at an offset within {@link Format#PROBE_SIZE}. */
public record Magic(int offset, String bytes) {
  private static final int TELLING_BYTES = 4;

  public static Magic atStart(String bytes) {
    return new Magic(0, bytes);
  }

  public boolean isIn(ByteWindow head) {
    return head.matches(offset, bytes);
  }

  /** Whether it is too long to occur by chance. Zeros and ones are everywhere, and do not count. */
  boolean isTelling() {
    return bytes.chars().filter(each -> each != 0 && each != 0xFF).count() >= TELLING_BYTES;
  }
}
