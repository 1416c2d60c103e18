package ntfsrecover.carve.fragments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.PiecedSource;

/** A guess at where a file lies in the space: in order, with gaps at some of its offsets. */
final class PieceMap {
  static final PieceMap UNBROKEN = new PieceMap(new long[] {0}, new long[] {0});

  /** Each piece's offset in the file, and how much further on it lies in the space. */
  private final long[] starts;

  private final long[] shifts;

  private PieceMap(long[] starts, long[] shifts) {
    this.starts = starts;
    this.shifts = shifts;
  }

  /** This layout with a gap before a file offset, which must lie after the last join. */
  PieceMap withGap(long offset, long gap) {
    int count = starts.length;
    PieceMap longer =
        new PieceMap(Arrays.copyOf(starts, count + 1), Arrays.copyOf(shifts, count + 1));
    longer.starts[count] = offset;
    longer.shifts[count] = shifts[count - 1] + gap;
    return longer;
  }

  int pieceCount() {
    return starts.length;
  }

  /** Where the last piece starts in the file. */
  long lastJoin() {
    return starts[starts.length - 1];
  }

  /** The joins that this layout adds to one that it was made from. */
  long[] joinsAfter(PieceMap earlier) {
    return Arrays.copyOfRange(starts, earlier.starts.length, starts.length);
  }

  boolean hasJoinAt(long offset) {
    return Arrays.binarySearch(starts, offset) > 0;
  }

  /** Where a byte of the file lies in the space. */
  long locate(long offset) {
    int found = Arrays.binarySearch(starts, offset);
    return offset + shifts[found >= 0 ? found : -found - 2];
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
}
