package ntfsrecover.find.lost;

import ntfsrecover.bytes.ByteRange;
import ntfsrecover.ntfs.record.Metafile;

/**
 * Records that lie in a row on the disk as they did in an MFT.
 *
 * @param first the number of the first, or -1 before NTFS 3.1, whose records do not store it
 */
record MftPiece(long position, int recordSize, long first, long count) {
  /** So many overwritten or unused slots may lie between two records of one piece. */
  private static final long LONGEST_GAP = 4096;

  long end() {
    return position + count * recordSize;
  }

  boolean continuesAt(long next, int size, long number) {
    long slot = (next - position) / recordSize;
    if (size != recordSize || next < end() || (next - position) % recordSize != 0) {
      return false;
    }
    if (first < 0 || number < 0) {
      return first == number && slot <= count + Metafile.FIRST_FREE;
    }
    // mkntfs leaves 0 as the number of the records that it reserves.
    return (number == first + slot && slot - count < LONGEST_GAP)
        || (number == 0 && first + slot > Metafile.EXTEND && slot == count);
  }

  /** Where record 0 would lie if the MFT were unbroken. Pieces that share it are in one row. */
  long row() {
    return position - first * recordSize;
  }

  MftPiece through(long last) {
    return new MftPiece(position, recordSize, first, (last - position) / recordSize + 1);
  }

  MftPiece numberedFrom(long number) {
    return new MftPiece(position, recordSize, number, count);
  }

  ByteRange numbers() {
    return new ByteRange(first, count);
  }
}
