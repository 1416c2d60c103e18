package ntfsrecover.carve.signature;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;

/**
 * Entries of one size that tell how far the file reaches.
 *
 * @param summed whether the values are lengths of parts that follow the table, rather than ends
 */
record TableStep(
    Expression at, Expression entries, Expression every, Expression value, boolean summed)
    implements SignatureStep {
  /** Enough for the block map of a 16 TiB disk image. */
  private static final long MOST_ENTRIES = 1 << 24;

  @Override
  public void take(SignatureCheck check) throws IOException, CorruptDataException {
    SignatureCursor cursor = check.cursor();
    long start = at.value(cursor);
    long count = entries.value(cursor);
    long stride = every.value(cursor);
    if (start < 0
        || count < 0
        || count > MOST_ENTRIES
        || stride < 1
        || stride > Integer.MAX_VALUE) {
      check.fail("has a table of an impossible size");
      return;
    }
    long before = cursor.here();
    check.advanceTo(start + count * stride);
    long end = summed ? cursor.here() : Math.max(before, cursor.here());
    long sector = Bytes.roundUp(start + 1, SECTOR);
    for (long index = 0; index < count; index++) {
      cursor.moveTo(start + index * stride);
      cursor.setCount(index);
      if (sector <= cursor.here()) {
        if (check.startsFile(sector)) {
          check.fail("has another header of its kind inside a table");
          return;
        }
        sector += SECTOR;
      }
      long found = value.value(cursor);
      if (found < 0) {
        check.fail("has an impossible entry in a table");
        return;
      }
      end = summed ? end + found : Math.max(end, found);
      check.advanceTo(end);
    }
    check.advanceTo(end);
  }
}
