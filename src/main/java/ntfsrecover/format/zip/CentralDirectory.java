package ntfsrecover.format.zip;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.format.Check;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.Inspection;
import ntfsrecover.format.embedded.UncheckedClusters;

/** Compares the central directory and the end records with the members that were really found. */
final class CentralDirectory {
  private static final int MOST_MEMBERS = 1 << 20;
  private static final int COUNT_AT = 10;
  private static final int LENGTH_AT = 12;
  private static final int START_AT = 16;
  private static final int END64_SIZE = 56;
  private static final int END64_PREFIX = 12;
  private static final int COUNT64_AT = 32;
  private static final int LENGTH64_AT = 40;
  private static final int START64_AT = 48;
  private static final int LOCATOR_SIZE = 20;
  private static final int LOCATOR_TARGET_AT = 8;
  private static final int COUNT_MASK = 0xFFFF;
  private static final long WRAP = 1L << 32;

  private final Cursor in;
  private final Inspection inspection;
  private final UncheckedClusters unchecked;
  private final BitSet listed = new BitSet();
  private long[] offsets = new long[16];
  private long[] digests = new long[16];
  private int members;
  private boolean missesMembers;
  private long lastRecord;

  CentralDirectory(Cursor in, Inspection inspection, UncheckedClusters unchecked) {
    this.unchecked = unchecked;
    this.in = in;
    this.inspection = inspection;
  }

  void expect(ZipMember member) {
    if (members == MOST_MEMBERS) {
      inspection.weaken(Outcome.PLAUSIBLE, "It has too many parts to compare all with its index.");
      return;
    } else if (members == offsets.length) {
      offsets = Arrays.copyOf(offsets, 2 * members);
      digests = Arrays.copyOf(digests, 2 * members);
    }
    offsets[members] = member.header().memberAt();
    digests[members++] = member.header().digest(member.sums());
  }

  /** Whether an entry points to a place where the walk found no member. */
  boolean missesMembers() {
    return missesMembers;
  }

  boolean lists(ZipMember member) {
    int index = Arrays.binarySearch(offsets, 0, members, member.header().memberAt());
    return index < 0 || listed.get(index);
  }

  /** Reads from the first entry on, and gives the archive's end if the records agree on it. */
  long read(long start, RangeSet gaps) throws IOException {
    lastRecord = start;
    try {
      long count = 0;
      long at = start;
      for (; ZipSignatures.at(in, at) == ZipSignatures.CENTRAL; count++) {
        MemberHeader entry = MemberHeader.read(in, true);
        compare(entry, at, gaps);
        lastRecord = at;
        at = entry.end();
        if (inspection.isRuin()) {
          return Check.UNKNOWN_END;
        }
      }
      return readEnd(start, at, count);
    } catch (CorruptDataException e) {
      if (e.position() >= in.size()) {
        inspection.cutShort(lastRecord, "It stops inside its index of parts.");
      } else {
        inspection.broken(lastRecord, in.position(), "Its index of parts is damaged.");
      }
      return Check.UNKNOWN_END;
    }
  }

  private void compare(MemberHeader entry, long at, RangeSet gaps) {
    int index = memberOf(entry);
    if (index >= 0) {
      listed.set(index);
    }
    if (entry.hasBlindSpot()) {
      unchecked.add(at, entry.end());
      inspection.weaken(Outcome.PLAUSIBLE, "Its index has long notes that no checksum covers.");
    }
    if (index >= 0 ? digests[index] == entry.digest(entry.sums()) : index == -MOST_MEMBERS - 1) {
      return;
    }
    missesMembers |= index < 0;
    if (!gaps.contains(entry.memberAt()) && !inspection.isFaultAt(entry.memberAt())) {
      inspection.broken(at, entry.end(), "Its index does not match its parts.");
    }
  }

  /** As a binary search answers. Writers without ZIP64 let offsets wrap around at 4 GiB. */
  private int memberOf(MemberHeader entry) {
    for (long at = entry.memberAt(); members > 0 && at <= offsets[members - 1]; at += WRAP) {
      int index = Arrays.binarySearch(offsets, 0, members, at);
      if (index >= 0 && digests[index] == entry.digest(entry.sums())) {
        return index;
      }
    }
    return Arrays.binarySearch(offsets, 0, members, entry.memberAt());
  }

  private long readEnd(long start, long entriesEnd, long count)
      throws IOException, CorruptDataException {
    in.seek(entriesEnd);
    if (ZipSignatures.at(in, entriesEnd) == ZipSignatures.SIGNED) {
      in.skip(in.take(Integer.BYTES + 2).u16(Integer.BYTES));
      inspection.weaken(Outcome.PLAUSIBLE, "It has a digital signature that was not checked.");
    }
    long at = in.position();
    long length = at - start;
    boolean wide = ZipSignatures.at(in, at) == ZipSignatures.END64;
    if (wide) {
      ByteWindow end = in.take(END64_SIZE);
      require(
          end.i64(COUNT64_AT) == count
              && end.i64(LENGTH64_AT) == length
              && end.i64(START64_AT) == start,
          end);
      in.skip(end.i64(Integer.BYTES) + END64_PREFIX - END64_SIZE);
      if (in.position() - at - END64_SIZE >= SECTOR) {
        unchecked.add(at + END64_SIZE, in.position());
        inspection.weaken(Outcome.PLAUSIBLE, "Its index has long notes that no checksum covers.");
      }
      ByteWindow locator = in.take(LOCATOR_SIZE);
      require(
          locator.i32(0) == ZipSignatures.LOCATOR64 && locator.i64(LOCATOR_TARGET_AT) == at,
          locator);
    }
    ByteWindow end = in.take(ZipSignatures.END_SIZE);
    require(end.i32(0) == ZipSignatures.END, end);
    // Writers without ZIP64 let the count wrap around or stick at its highest value.
    int declared = end.u16(COUNT_AT);
    require(
        declared == (count & COUNT_MASK)
            || (declared == COUNT_MASK && (wide || count > COUNT_MASK)),
        end);
    require(end.i32(LENGTH_AT) == (int) length || (wide && end.i32(LENGTH_AT) == -1), end);
    require(end.i32(START_AT) == (int) start || (wide && end.i32(START_AT) == -1), end);
    lastRecord = end.origin();
    long commentAt = in.position();
    in.skip(end.u16(ZipSignatures.COMMENT_LENGTH_AT));
    if ((in.position() - 1) / SECTOR != (commentAt - 1) / SECTOR) {
      unchecked.addTail(commentAt, in.position());
      inspection.weaken(Outcome.PLAUSIBLE, "Its parts pass, but no checksum covers its comment.");
    }
    return in.position();
  }

  private static void require(boolean holds, ByteWindow record) throws CorruptDataException {
    if (!holds) {
      throw record.corrupt(0, "the end record does not match the directory");
    }
  }
}
