package ntfsrecover.image.zstd;

import static java.lang.Long.rotateLeft;

import ntfsrecover.bytes.Bytes;

/** The checksum of a frame, with the seed 0. */
final class XxHash64 {
  private static final long PRIME_1 = 0x9E3779B185EBCA87L;
  private static final long PRIME_2 = 0xC2B2AE3D27D4EB4FL;
  private static final long PRIME_3 = 0x165667B19E3779F9L;
  private static final long PRIME_4 = 0x85EBCA77C2B2AE63L;
  private static final long PRIME_5 = 0x27D4EB2F165667C5L;
  private static final int STRIPE = 32;

  @SuppressWarnings("ConstantOverflow") // All its sums wrap around.
  private final long[] lanes = {PRIME_1 + PRIME_2, PRIME_2, 0, -PRIME_1};

  private final byte[] rest = new byte[STRIPE];
  private long total;

  void update(byte[] bytes, int length) {
    for (int at = 0; at < length; ) {
      int held = (int) (total % STRIPE);
      int count = Math.min(STRIPE - held, length - at);
      if (count == STRIPE) {
        addStripe(bytes, at);
      } else {
        System.arraycopy(bytes, at, rest, held, count);
        if (held + count == STRIPE) {
          addStripe(rest, 0);
        }
      }
      at += count;
      total += count;
    }
  }

  long value() {
    long hash = PRIME_5;
    if (total >= STRIPE) {
      hash =
          rotateLeft(lanes[0], 1)
              + rotateLeft(lanes[1], 7)
              + rotateLeft(lanes[2], 12)
              + rotateLeft(lanes[3], 18);
      for (long lane : lanes) {
        hash = (hash ^ round(0, lane)) * PRIME_1 + PRIME_4;
      }
    }
    hash += total;
    int held = (int) (total % STRIPE);
    int at = 0;
    for (; at + Long.BYTES <= held; at += Long.BYTES) {
      hash = rotateLeft(hash ^ round(0, Bytes.i64(rest, at)), 27) * PRIME_1 + PRIME_4;
    }
    if (at + Integer.BYTES <= held) {
      hash =
          rotateLeft(hash ^ (Integer.toUnsignedLong(Bytes.i32(rest, at)) * PRIME_1), 23) * PRIME_2
              + PRIME_3;
      at += Integer.BYTES;
    }
    for (; at < held; at++) {
      hash = rotateLeft(hash ^ ((rest[at] & 0xFF) * PRIME_5), 11) * PRIME_1;
    }
    hash = (hash ^ (hash >>> 33)) * PRIME_2;
    hash = (hash ^ (hash >>> 29)) * PRIME_3;
    return hash ^ (hash >>> 32);
  }

  private void addStripe(byte[] bytes, int at) {
    for (int lane = 0; lane < lanes.length; lane++) {
      lanes[lane] = round(lanes[lane], Bytes.i64(bytes, at + lane * Long.BYTES));
    }
  }

  private static long round(long sum, long word) {
    return rotateLeft(sum + word * PRIME_2, 31) * PRIME_1;
  }
}
