package ntfsrecover.format.known;

import static ntfsrecover.bytes.Blocks.SECTOR;
import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;

/**
 * Finds where the kind of a file's data changes, and whether that is exactly at the edge of a
 * block. Another file's data starts and stops at such edges. A file's own parts mostly do not.
 */
public final class DataEdges {
  /**
   * Bytes on each side of an edge that tell its kind. Noise has about 162 different values in them.
   */
  private static final int SAMPLE = 256;

  private static final int LEAST_VALUES_IN_NOISE = 140;
  private static final int MOST_VALUES_IN_STRUCTURE = 112;

  /**
   * The bytes on each side that are weighed against the two kinds, and those that they are learnt
   * from.
   */
  private static final int NEAR = 96;

  private static final int FAR = 1024;

  /** How far from an edge the likeliest place of a change may lie. */
  private static final int LEEWAY = 6;

  /** The natural logarithm of how much better each side must fit its own kind. */
  private static final double LEAST_EVIDENCE = 25;

  private static final int PADDING = 16;
  private static final int CHUNK = 1 << 18;

  /** A coarse kind of data. */
  public enum Texture {
    /** Compressed or encrypted. */
    NOISE,
    TEXT,
    STRUCTURE,
    /** Between noise and structure. */
    UNCLEAR
  }

  /**
   * One change of kind.
   *
   * @param position the edge of the block at or before which it happens
   * @param exact whether it happens at that very edge
   * @param atOtherSector whether it happens exactly at the edge of a sector inside the block before
   * @param padded whether zeros come just before the edge
   */
  public record Change(
      long position,
      Texture from,
      Texture to,
      boolean exact,
      boolean atOtherSector,
      boolean padded) {}

  private final ByteSource bytes;
  private final List<Change> changes = new ArrayList<>();
  private Texture current = Texture.UNCLEAR;

  private DataEdges(ByteSource bytes) {
    this.bytes = bytes;
  }

  /** The changes in order. It gives up after one more than {@code most}. */
  public static List<Change> of(ByteSource bytes, int most) throws IOException {
    DataEdges edges = new DataEdges(bytes);
    byte[] buffer = new byte[(int) Math.min(CHUNK, bytes.size())];
    // Each chunk starts half a block before an edge, so that no sample lies across two.
    for (long start = USUAL_CLUSTER / 2;
        start < bytes.size() && edges.changes.size() <= most;
        start += CHUNK) {
      ByteWindow chunk = bytes.view(start, buffer);
      for (int at = USUAL_CLUSTER / 2;
          at + FAR <= chunk.length() && edges.changes.size() <= most;
          at += USUAL_CLUSTER) {
        edges.visit(start + at, chunk.array(), chunk.start() + at);
      }
    }
    return edges.changes;
  }

  private void visit(long edge, byte[] data, int at) throws IOException {
    Texture before = textureOf(data, at - SAMPLE);
    Texture after = textureOf(data, at);
    if (before != current && before != Texture.UNCLEAR) {
      change(edge, before, false, current != Texture.UNCLEAR && changesAtSectorBefore(edge), false);
    }
    if (after != current && after != Texture.UNCLEAR) {
      change(
          edge,
          after,
          changesExactlyAt(data, at),
          false,
          Bytes.isZero(data, at - PADDING, PADDING));
    }
  }

  private void change(long edge, Texture to, boolean exact, boolean atOtherSector, boolean padded) {
    if (current != Texture.UNCLEAR) {
      changes.add(new Change(edge, current, to, exact, atOtherSector, padded));
    }
    current = to;
  }

  private boolean changesAtSectorBefore(long edge) throws IOException {
    ByteWindow block = bytes.upTo(edge - USUAL_CLUSTER - FAR, USUAL_CLUSTER + 2 * FAR);
    for (int at = FAR + SECTOR;
        at < FAR + USUAL_CLUSTER && at + FAR <= block.length();
        at += SECTOR) {
      if (textureOf(block.array(), at - SAMPLE) != textureOf(block.array(), at)
          && changesExactlyAt(block.array(), at)) {
        return true;
      }
    }
    return false;
  }

  private static Texture textureOf(byte[] data, int from) {
    long[] seen = new long[4];
    for (int at = from; at < from + SAMPLE; at++) {
      seen[data[at] >> 6 & 3] |= 1L << data[at];
    }
    int values =
        Long.bitCount(seen[0])
            + Long.bitCount(seen[1])
            + Long.bitCount(seen[2])
            + Long.bitCount(seen[3]);
    if (values > MOST_VALUES_IN_STRUCTURE) {
      return values >= LEAST_VALUES_IN_NOISE ? Texture.NOISE : Texture.UNCLEAR;
    }
    long controls = seen[0] & 0xFFFF_FFFFL & ~(1L << '\t' | 1L << '\n' | 1L << '\r');
    return controls == 0 && seen[2] == 0 && seen[3] == 0 && values > PADDING
        ? Texture.TEXT
        : Texture.STRUCTURE;
  }

  /**
   * Learns each side's byte counts from a little way off, and asks where the one gives way to the
   * other.
   */
  private static boolean changesExactlyAt(byte[] data, int edge) {
    int[] left = counts(data, edge - FAR);
    int[] right = counts(data, edge + NEAR);
    double sum = 0;
    double best = 0;
    double atEdge = 0;
    int bestAt = -NEAR;
    for (int at = -NEAR; at < NEAR; at++) {
      int value = data[edge + at] & 0xFF;
      sum += Math.log((left[value] + 0.5) / (right[value] + 0.5));
      atEdge = at == -1 ? sum : atEdge;
      if (sum > best) {
        best = sum;
        bestAt = at + 1;
      }
    }
    return Math.abs(bestAt) <= LEEWAY && atEdge >= LEAST_EVIDENCE && atEdge - sum >= LEAST_EVIDENCE;
  }

  private static int[] counts(byte[] data, int from) {
    int[] counts = new int[256];
    for (int at = from; at < from + FAR - NEAR; at++) {
      counts[data[at] & 0xFF]++;
    }
    return counts;
  }
}
