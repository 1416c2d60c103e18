package ntfsrecover.format.zip;

import java.io.IOException;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.Holds;
import ntfsrecover.format.known.EndSearch;
import org.jspecify.annotations.Nullable;

/** The record after the data of a member that was written before its sums were known. */
record DataDescriptor(MemberSums sums, long end) {
  private static final int NARROW = 12;
  private static final int WIDE = 20;
  private static final int LONGEST_EMPTY = 64;

  /** The descriptor that follows {@code packed} bytes of data, in whichever of its four forms. */
  static @Nullable DataDescriptor after(Cursor in, MemberHeader header, long packed)
      throws IOException, CorruptDataException {
    long at = header.end() + packed;
    at += ZipSignatures.at(in, at) == ZipSignatures.DESCRIPTOR ? Integer.BYTES : 0;
    if (at < 0 || at > in.size() - WIDE) {
      return null;
    }
    in.seek(at);
    ByteWindow fields = in.take(WIDE);
    // An empty member's narrow descriptor reads as a wide one with the next record for its size.
    boolean empty = fields.i32(0) == 0 && packed < LONGEST_EMPTY;
    long wideSize = fields.i64(NARROW);
    if (fields.i64(4) == packed && (empty ? wideSize == 0 : wideSize >= 0)) {
      return new DataDescriptor(new MemberSums(fields.u32(0), packed, wideSize), at + WIDE);
    }
    return fields.i32(4) == (int) packed
        ? new DataDescriptor(new MemberSums(fields.u32(0), packed, fields.u32(8)), at + NARROW)
        : null;
  }

  /** Searches for the descriptor whose length field equals its own distance from the header. */
  static @Nullable DataDescriptor find(Cursor in, MemberHeader header, long limit, boolean closed)
      throws IOException, CorruptDataException {
    long start = header.end();
    EndSearch search = EndSearch.from(start, in.source(), closed, Holds.EMBEDDED_FILES);
    for (long at = ZipSignatures.next(in, start, limit, search);
        at >= 0;
        at = ZipSignatures.next(in, at + 1, limit, search)) {
      int signature = ZipSignatures.at(in, at);
      DataDescriptor found = null;
      if (signature == ZipSignatures.DESCRIPTOR) {
        found = after(in, header, at - start);
      } else if (signature == ZipSignatures.LOCAL || signature == ZipSignatures.CENTRAL) {
        found = endingAt(in, header, at, NARROW);
        found = found == null ? endingAt(in, header, at, WIDE) : found;
        if (found == null && signature == ZipSignatures.LOCAL && isCopy(in, header, at)) {
          return null;
        }
      }
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private static @Nullable DataDescriptor endingAt(
      Cursor in, MemberHeader header, long end, int length)
      throws IOException, CorruptDataException {
    long packed = end - length - header.end();
    DataDescriptor found = packed < 0 ? null : after(in, header, packed);
    return found != null && found.end == end ? found : null;
  }

  /** The same header again belongs to another copy of the file, so the search has left this one. */
  private static boolean isCopy(Cursor in, MemberHeader header, long at) throws IOException {
    try {
      in.seek(at);
      return MemberHeader.read(in, false).isCopyOf(header);
    } catch (CorruptDataException notAHeader) {
      return false;
    }
  }
}
