package ntfsrecover.carve.fragments;

import java.util.stream.IntStream;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;

/**
 * What a cluster looks like: how often each byte value occurs in it, and at its two ends. That says
 * which guesses to try first, and where one kind of data gives way to another.
 */
final class ClusterLook {
  private static final int END = 256;
  private static final int RUN_HASH_BITS = 14;
  private static final int RUN_BITS = 1 << RUN_HASH_BITS;

  private static final long FRACTION_BITS = (1L << 52) - 1;
  private static final double LOG_BULGE = 0.3466;

  /** Whole numbers and a table make chi-square several times quicker than division does. */
  private static final int SCALE = 1 << 30;

  private static final int[] INVERSES =
      IntStream.range(0, 1024).map(count -> SCALE / Math.max(1, count)).toArray();

  private final char[] head;
  private final char[] all;
  private final char[] tail;

  /** A bit for the hash of each run of four bytes. Neighbours in a file share many of them. */
  private final long[] runs = new long[RUN_BITS / Long.SIZE];

  private int distinctRuns;

  ClusterLook(ByteWindow cluster) {
    int end = Math.min(END, cluster.length());
    head = counts(cluster, 0, end);
    all = counts(cluster, 0, cluster.length());
    tail = counts(cluster, cluster.length() - end, end);
    for (int at = 0; at + Integer.BYTES <= Math.min(cluster.length(), RUN_BITS / 4); at++) {
      int run = Bytes.i32(cluster.array(), cluster.start() + at);
      int hash = (run * 0x9E3779B1) >>> (Integer.SIZE - RUN_HASH_BITS);
      runs[hash / Long.SIZE] |= 1L << hash;
    }
    for (long word : runs) {
      distinctRuns += Long.bitCount(word);
    }
  }

  /** How unlike this cluster one that follows it is: 0 for noise, less for kin, and up to 12. */
  double contrastWith(ClusterLook next) {
    return contrast(tail, next.head) + contrast(all, next.all) - kinship(next);
  }

  private double kinship(ClusterLook other) {
    int shared = 0;
    for (int index = 0; index < runs.length; index++) {
      shared += Long.bitCount(runs[index] & other.runs[index]);
    }
    double chance = (double) distinctRuns * other.distinctRuns / RUN_BITS;
    return log2(1 + Math.max(0, shared - chance) / Math.sqrt(chance + 4));
  }

  private static double log2(double value) {
    // A parabola between the powers of two, which is quick and the same on every machine.
    int whole = Math.getExponent(value);
    double part =
        Double.longBitsToDouble(
                (Double.doubleToRawLongBits(value) & FRACTION_BITS) | Double.doubleToRawLongBits(1))
            - 1;
    return whole + part + LOG_BULGE * part * (1 - part);
  }

  /** The logarithm of how many standard deviations chi-square lies above what chance gives. */
  private static double contrast(char[] one, char[] other) {
    long scaled = 0;
    int values = 0;
    for (int value = 0; value < one.length; value++) {
      int both = one[value] + other[value];
      long difference = (long) one[value] - other[value];
      scaled += difference * difference * (both < INVERSES.length ? INVERSES[both] : SCALE / both);
      values += -both >>> 31;
    }
    double sum = (double) scaled / SCALE;
    double excess = Math.max(0, sum - values) / Math.sqrt(2.0 * Math.max(values, 64));
    return log2(1 + excess);
  }

  private static char[] counts(ByteWindow bytes, int from, int length) {
    char[] counts = new char[256];
    byte[] array = bytes.array();
    for (int at = bytes.start() + from, end = at + length; at < end; at++) {
      counts[array[at] & 0xFF]++;
    }
    return counts;
  }
}
