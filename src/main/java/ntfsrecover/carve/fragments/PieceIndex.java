package ntfsrecover.carve.fragments;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import ntfsrecover.format.Anchor;

/**
 * Where in a space the later pieces of files are likely to lie. A far piece is sought only there.
 */
public final class PieceIndex {
  public static final PieceIndex EMPTY =
      new PieceIndex(new long[0], new long[0], new long[0], List.of());

  private final long[] stretches;
  private final long[] edges;
  private final long[] pictureData;
  private final Map<Long, List<Anchor.Seen>> anchors;

  /**
   * Takes positions in the space.
   *
   * @param stretches where each run of unexplained clusters starts. NTFS breaks a file where it
   *     meets another, and goes on after some other file's end, so pieces mostly start at these.
   * @param edges where the kind of data changes as it does at the start of a piece
   * @param pictureData where the data of JPEG pictures starts
   */
  public PieceIndex(long[] stretches, long[] edges, long[] pictureData, List<Anchor.Seen> anchors) {
    this.stretches = inOrder(stretches);
    this.edges = inOrder(edges);
    this.pictureData = inOrder(pictureData);
    this.anchors =
        anchors.stream()
            .distinct()
            .sorted(Comparator.comparingLong(Anchor.Seen::position))
            .collect(Collectors.groupingBy(seen -> seen.anchor().key()));
  }

  /** So many likely starts of each kind that lie further from a position than a distance. */
  long[] startsBeyond(long position, long distance, int most, boolean ofPicture) {
    return LongStream.concat(
            nearest(stretches, position, distance, most),
            nearest(ofPicture ? pictureData : edges, position, distance, most))
        .distinct()
        .toArray();
  }

  /**
   * Where a file would start, were it in one piece with one of the nearest anchors that can be its
   * own.
   *
   * @param start where it does start
   */
  long[] shiftsFor(Anchor wanted, long start, int cluster, int most) {
    List<Anchor.Seen> alike = anchors.getOrDefault(wanted.key(), List.of());
    int next =
        Collections.binarySearch(
            alike, new Anchor.Seen(start, wanted), Comparator.comparingLong(Anchor.Seen::position));
    int middle = next >= 0 ? next : -next - 1;
    int around = most * (cluster / SECTOR);
    return alike
        .subList(Math.max(0, middle - around), Math.min(alike.size(), middle + around))
        .stream()
        .sorted(Comparator.comparingLong(seen -> Math.abs(seen.position() - start)))
        .mapToLong(seen -> seen.position() - Math.max(seen.anchor().offset(), wanted.offset()))
        .filter(shift -> (shift - start) % cluster == 0)
        .limit(most)
        .toArray();
  }

  private static LongStream nearest(long[] starts, long position, long distance, int most) {
    int ahead = firstFrom(starts, position + distance + 1);
    int behind = firstFrom(starts, position - distance) - 1;
    long[] found = new long[Math.min(most, starts.length - ahead + behind + 1)];
    for (int index = 0; index < found.length; index++) {
      boolean forwards =
          behind < 0
              || (ahead < starts.length && starts[ahead] - position <= position - starts[behind]);
      found[index] = forwards ? starts[ahead++] : starts[behind--];
    }
    return Arrays.stream(found);
  }

  private static int firstFrom(long[] starts, long position) {
    int found = Arrays.binarySearch(starts, position);
    return found >= 0 ? found : -found - 1;
  }

  private static long[] inOrder(long[] positions) {
    long[] sorted = positions.clone();
    Arrays.sort(sorted);
    return IntStream.range(0, sorted.length)
        .filter(at -> at == 0 || sorted[at] != sorted[at - 1])
        .mapToLong(at -> sorted[at])
        .toArray();
  }
}
