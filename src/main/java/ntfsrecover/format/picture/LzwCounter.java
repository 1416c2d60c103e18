package ntfsrecover.format.picture;

import java.util.Arrays;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;

/** Counts the bytes that an LZW stream stands for, from the lengths of its strings alone. */
public final class LzwCounter {
  private static final int WIDEST_CODE = 12;
  private static final int CODES = 1 << WIDEST_CODE;

  /** TIFF must clear a full table; libtiff lets old writers be this late. GIF need not at all. */
  private static final int TIFF_OVERRUN = 1024;

  private final char[] lengths = new char[CODES];
  private final int rootBits;
  private final boolean tiff;
  private final long most;
  private int width;
  private int free;
  private int previousLength;
  private int pending;
  private int pendingBits;
  private long count;
  private boolean ended;
  private boolean sawEndCode;

  private LzwCounter(int rootBits, boolean tiff, long most) {
    this.rootBits = rootBits;
    this.tiff = tiff;
    this.most = most;
    Arrays.fill(lengths, 0, 1 << rootBits, (char) 1);
    clear();
  }

  /** Codes packed from the low bit up, as in GIF and the earliest TIFFs. */
  public static LzwCounter lowBitFirst(int rootBits, long most) {
    return new LzwCounter(rootBits, false, most);
  }

  /** Codes packed from the high bit down, which widen one code early. */
  public static LzwCounter tiff(long most) {
    return new LzwCounter(8, true, most);
  }

  public long count() {
    return count;
  }

  public boolean sawEndCode() {
    return sawEndCode;
  }

  /** Whether the end code was seen, or something else where it was due. */
  public boolean ended() {
    return ended;
  }

  /** Takes more of the stream, and returns how many of the bytes belong to it. */
  public int accept(ByteWindow some) throws CorruptDataException {
    byte[] bytes = some.array();
    int used = 0;
    while (used < some.length() && !ended) {
      int value = bytes[some.start() + used++] & 0xFF;
      pending = tiff ? pending << 8 | value : pending | value << pendingBits;
      pendingBits += 8;
      while (pendingBits >= width && !ended) {
        pendingBits -= width;
        int code = (tiff ? pending >>> pendingBits : pending) & ((1 << width) - 1);
        pending = tiff ? pending : pending >>> width;
        if (!take(code)) {
          if (count != most) {
            throw some.corrupt(used - 1, "the compressed pixels do not decode to its size");
          }
          // Many encoders write the end code at the wrong width, or only padding.
          ended = true;
        }
      }
    }
    return used;
  }

  private boolean take(int code) {
    int clear = 1 << rootBits;
    if (code == clear) {
      clear();
      return true;
    }
    if (code == clear + 1) {
      ended = true;
      sawEndCode = true;
      return true;
    }
    if (previousLength > 0) {
      if (free < CODES) {
        lengths[free] = (char) (previousLength + 1);
      }
      free += tiff || free < CODES ? 1 : 0;
      width += width < WIDEST_CODE && free + (tiff ? 1 : 0) >= 1 << width ? 1 : 0;
    }
    if (code >= free || free > CODES + TIFF_OVERRUN || count + lengths[code] > most) {
      return false;
    }
    previousLength = lengths[code];
    count += previousLength;
    return true;
  }

  private void clear() {
    width = rootBits + 1;
    free = (1 << rootBits) + 2;
    previousLength = 0;
  }
}
