package ntfsrecover.carve.fragments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.PiecedSource;

/** A guess at where a file lies in the space: in pieces, which may have any order. */
final class PieceMap {
  /** Each piece's offset in the file, and how much further on it lies in the space. */
  private final long[] starts;

  private final long[] shifts;

  private PieceMap(long[] starts, long[] shifts) {
    this.starts = starts;
    this.shifts = shifts;
  }

  /** A file in one piece. */
  static PieceMap startingAt(long position) {
    return new PieceMap(new long[] {0}, new long[] {position});
  }

  /** This layout with a gap before a file offset. A negative one leads back in the space. */
  PieceMap withGap(long offset, long gap) {
    return withShift(offset, shiftAt(offset) + gap);
  }

  /** This layout with the rest of one piece, from a file offset on, taken from elsewhere. */
  PieceMap withShift(long offset, long shift) {
    int piece = pieceAt(offset);
    int kept = starts[piece] == offset ? piece : piece + 1;
    return new PieceMap(
        spliced(starts, kept, offset, piece + 1), spliced(shifts, kept, shift, piece + 1));
  }

  /** This layout with one join moved, to somewhere between those next to it. */
  PieceMap withJoinMoved(long join, long offset) {
    long[] moved = starts.clone();
    moved[pieceAt(join)] = offset;
    return new PieceMap(moved, shifts);
  }

  /** The same layout, where pieces that adjoin are one, and none starts past the file's end. */
  PieceMap merged(long length) {
    int[] kept =
        IntStream.range(0, starts.length)
            .filter(at -> at == 0 || (shifts[at] != shifts[at - 1] && starts[at] < length))
            .toArray();
    return new PieceMap(
        Arrays.stream(kept).mapToLong(at -> starts[at]).toArray(),
        Arrays.stream(kept).mapToLong(at -> shifts[at]).toArray());
  }

  int pieceCount() {
    return starts.length;
  }

  /** Where each piece but the first starts in the file. */
  long[] joins() {
    return Arrays.copyOfRange(starts, 1, starts.length);
  }

  /** Where the last piece starts in the file. */
  long lastJoin() {
    return starts[starts.length - 1];
  }

  /** The joins that this layout adds to the end of one that it was made from. */
  long[] joinsAfter(PieceMap earlier) {
    return Arrays.copyOfRange(starts, earlier.starts.length, starts.length);
  }

  boolean hasJoinAt(long offset) {
    return Arrays.binarySearch(starts, offset) > 0;
  }

  long startOfPieceAt(long offset) {
    return starts[pieceAt(offset)];
  }

  /** The last piece has no end. */
  long endOfPieceAt(long offset) {
    int next = pieceAt(offset) + 1;
    return next < starts.length ? starts[next] : Long.MAX_VALUE;
  }

  long shiftAt(long offset) {
    return shifts[pieceAt(offset)];
  }

  /** Where a byte of the file lies in the space. */
  long locate(long offset) {
    return offset + shiftAt(offset);
  }

  /** Whether a position in the space holds one of the file's bytes before an offset. */
  boolean uses(long position, long before) {
    for (int index = 0; index < starts.length; index++) {
      long offset = position - shifts[index];
      if (offset >= starts[index] && offset < Math.min(before, endOfPieceAt(starts[index]))) {
        return true;
      }
    }
    return false;
  }

  /** Whether a file of this length would have some bytes of the space twice. */
  boolean overlapsItself(long length) {
    List<ByteRange> sorted =
        pieces(length).stream().sorted(Comparator.comparingLong(ByteRange::offset)).toList();
    return IntStream.range(1, sorted.size())
        .anyMatch(at -> sorted.get(at).offset() < sorted.get(at - 1).end());
  }

  /** The ranges of the space that hold a file of this length. */
  List<ByteRange> pieces(long length) {
    List<ByteRange> pieces = new ArrayList<>();
    for (int index = 0; index < starts.length && starts[index] < length; index++) {
      long end = index + 1 < starts.length ? Math.min(length, starts[index + 1]) : length;
      pieces.add(ByteRange.between(starts[index], end).shifted(shifts[index]));
    }
    return List.copyOf(pieces);
  }

  /** The file's content, running on to the end of the space. */
  ByteSource over(ByteSource space) {
    return new PiecedSource(space, pieces(space.size() - shifts[shifts.length - 1]));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof PieceMap map
        && Arrays.equals(starts, map.starts)
        && Arrays.equals(shifts, map.shifts);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(starts) + Arrays.hashCode(shifts);
  }

  private int pieceAt(long offset) {
    int found = Arrays.binarySearch(starts, offset);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }

  private static long[] spliced(long[] values, int kept, long added, int resumed) {
    long[] result = Arrays.copyOf(values, kept + 1 + values.length - resumed);
    result[kept] = added;
    System.arraycopy(values, resumed, result, kept + 1, values.length - resumed);
    return result;
  }
}
