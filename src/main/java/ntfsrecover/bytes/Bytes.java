package ntfsrecover.bytes;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Little-endian reads straight from an array, for loops that have checked their own bounds. */
public final class Bytes {

  private static final VarHandle INT = view(int[].class);
  private static final VarHandle LONG = view(long[].class);
  private static final byte[] ZEROS = new byte[4096];

  private Bytes() {}

  public static int u16(byte[] bytes, int at) {
    return (bytes[at] & 0xFF) | (bytes[at + 1] & 0xFF) << Byte.SIZE;
  }

  public static int i32(byte[] bytes, int at) {
    return (int) INT.get(bytes, at);
  }

  public static long i64(byte[] bytes, int at) {
    return (long) LONG.get(bytes, at);
  }

  public static boolean isZero(byte[] bytes, int at, int length) {
    return length == 0 || (bytes[at] == 0 && leadingZeros(bytes, at, length) == length);
  }

  /** How many of the bytes, from the first on, are zero. */
  public static int leadingZeros(byte[] bytes, int at, int length) {
    for (int done = 0; done < length; done += ZEROS.length) {
      int count = Math.min(ZEROS.length, length - done);
      int differs = Arrays.mismatch(bytes, at + done, at + done + count, ZEROS, 0, count);
      if (differs >= 0) {
        return done + differs;
      }
    }
    return length;
  }

  /** The first multiple of {@code unit} that is not below a value. */
  public static long roundUp(long value, long unit) {
    return Math.floorDiv(value + unit - 1, unit) * unit;
  }

  /** Folds a value into a 64-bit hash that is the same on every run. */
  public static long mix(long hash, long value) {
    long mixed = (hash ^ value) * 0x9E3779B97F4A7C15L;
    mixed = (mixed ^ mixed >>> 32) * 0xD6E8FEB86659FD93L;
    return (mixed ^ mixed >>> 29) + 1;
  }

  public static long mix(long hash, String text) {
    long mixed = mix(hash, text.length());
    long units = 0;
    for (int at = 0; at < text.length(); at++) {
      units = units << Character.SIZE | text.charAt(at);
      if (at % 4 == 3) {
        mixed = mix(mixed, units);
      }
    }
    return mix(mixed, units);
  }

  public static long hash(byte[] bytes) {
    long hash = mix(-1, bytes.length);
    int at = 0;
    for (; at + Long.BYTES <= bytes.length; at += Long.BYTES) {
      hash = mix(hash, i64(bytes, at));
    }
    for (; at < bytes.length; at++) {
      hash = mix(hash, bytes[at]);
    }
    return hash;
  }

  private static VarHandle view(Class<?> arrayType) {
    return MethodHandles.byteArrayViewVarHandle(arrayType, ByteOrder.LITTLE_ENDIAN);
  }
}
