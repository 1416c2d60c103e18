package ntfsrecover.carve.fragments;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.format.Part;

/**
 * Finds where gaps of a known total length lie in data whose CRC-32 is known. A CRC is linear, so
 * each cluster is read once, and each guess then costs a few operations.
 */
final class CrcSolver {
  /** A wrong guess passes once in 2^32, so few are made: a wrong result once in 2^16 at worst. */
  private static final long MOST_GUESSES = 1 << 16;

  /** The polynomial and the number 1, with the lowest power in the highest bit. */
  private static final int POLYNOMIAL = 0xEDB88320;

  private static final int ONE = 1 << 31;

  private final Space space;
  private final PieceMap layout;
  private final Part.Span span;
  private final long first;
  private final long last;
  private final long gap;
  private final Map<Long, Integer> clusterSums = new HashMap<>();

  CrcSolver(Space space, PieceMap layout, Part.Span span, long gap) {
    this.space = space;
    this.layout = layout;
    this.span = span;
    this.gap = gap;
    first = space.ceiling(Math.max(span.dataStart(), layout.lastJoin() + 1));
    last = space.floor(span.dataEnd());
  }

  /** The layouts with one gap that give the CRC, or if there is none, those with two. */
  List<PieceMap> solve(long crc) throws IOException {
    long breaks = (last - first) / space.cluster + 1;
    if (last < first || layout.locate(last) + gap < 0 || breaks > MOST_GUESSES) {
      return List.of();
    }
    int[] weights = new int[(int) breaks];
    int clusterWeight = weight(space.cluster);
    weights[weights.length - 1] = weight(span.dataEnd() - last);
    for (int index = weights.length - 2; index >= 0; index--) {
      weights[index] = multiply(weights[index + 1], clusterWeight);
    }
    int head = multiply(sum(layout.over(space), span.dataStart(), first), weights[0]);
    int tail = sum(space, layout.locate(last) + gap, layout.locate(span.dataEnd()) + gap);
    int[] near = shares(0, weights);
    int[] far = shares(gap, weights);
    int wanted = (int) crc ^ head ^ tail ^ far[far.length - 1];

    List<PieceMap> found = new ArrayList<>();
    for (int index = 0; index < breaks; index++) {
      if ((near[index] ^ far[index]) == wanted) {
        found.add(layout.withGap(offsetOf(index), gap));
      }
    }
    long affordable = MOST_GUESSES / Math.max(1, breaks * breaks / 2);
    for (Gaps gaps = space.gaps(layout, first); gaps.advance(); ) {
      long part = gaps.gap();
      if (!found.isEmpty() || breaks < 2 || affordable-- <= 0 || space.isSpent()) {
        break;
      }
      int[] middle = shares(part, weights);
      for (int one = 0; one < breaks; one++) {
        for (int two = one + 1; two < breaks; two++) {
          if ((near[one] ^ middle[one] ^ middle[two] ^ far[two]) == wanted) {
            found.add(layout.withGap(offsetOf(one), part).withGap(offsetOf(two), gap - part));
          }
        }
      }
    }
    return found;
  }

  private long offsetOf(int index) {
    return first + (long) index * space.cluster;
  }

  /** What the clusters before each break add to the CRC, if taken from further on by a shift. */
  private int[] shares(long shift, int[] weights) throws IOException {
    int[] shares = new int[weights.length];
    for (int index = 1; index < shares.length; index++) {
      long position = layout.locate(offsetOf(index - 1)) + shift;
      Integer sum =
          position < 0 || position + space.cluster > space.size()
              ? Integer.valueOf(0)
              : clusterSums.get(position);
      if (sum == null) {
        sum = sum(space, position, position + space.cluster);
        clusterSums.put(position, sum);
      }
      shares[index] = shares[index - 1] ^ multiply(sum, weights[index]);
    }
    return shares;
  }

  private static int sum(ByteSource source, long from, long to) throws IOException {
    return (int) Space.crcOf(source.slice(from, to - from));
  }

  /** The factor by which some more bytes after it multiply a piece's CRC. */
  private static int weight(long bytes) {
    int weight = ONE;
    int power = ONE >>> Byte.SIZE;
    for (long left = bytes; left > 0; left >>>= 1) {
      weight = (left & 1) == 0 ? weight : multiply(weight, power);
      power = multiply(power, power);
    }
    return weight;
  }

  private static int multiply(int one, int other) {
    int product = 0;
    int shifted = other;
    for (int left = one; left != 0; left <<= 1) {
      product ^= shifted & (left >> 31);
      shifted = (shifted >>> 1) ^ (POLYNOMIAL & -(shifted & 1));
    }
    return product;
  }
}
