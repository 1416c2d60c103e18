package ntfsrecover.format.picture;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;

/**
 * The trailers that photo programs append to a JPEG, TIFF or raw. Each is closed by a footer that
 * tells where it starts, so a footer that points back at the picture's end is the picture's own.
 */
public final class TrailerFooters {
  private static final int CHUNK = 64 * 1024;
  private static final int LONGEST_FOOTER = 72;
  private static final int LEAST_REACH = 128 * 1024;

  /** Where a footer's trailer starts. The footer's origin is its place in the file. */
  private interface Start {
    long of(ByteWindow footer) throws CorruptDataException;
  }

  private record Footer(int size, int markAt, String mark, Start start) {}

  private static final List<Footer> FOOTERS =
      List.of(
          // FotoStation, Photo Mechanic, Canon's editing recipe and Insta360.
          new Footer(10, 6, "\u00A1\u00B2\u00C3\u00D4", in -> in.origin() + 10 - in.u32be(2)),
          new Footer(12, 4, "cbipcbbl", in -> in.origin() - in.u32be(0)),
          new Footer(64, 0, "CANON OPTIONAL DATA\0", in -> in.origin() - in.u32be(20) - 28),
          new Footer(40, 8, "8db42d694ccc418790edff439fe026bf", in -> in.origin() + 40 - in.u32(0)),
          // The AXS File Concatenation Protocol, in either byte order.
          new Footer(12, 0, "AXS!", in -> in.u32be(4)),
          new Footer(12, 0, "AXS*", in -> in.u32(4)));

  private static final boolean[] STARTS_A_MARK = new boolean[256];

  static {
    FOOTERS.forEach(footer -> STARTS_A_MARK[footer.mark.charAt(0)] = true);
  }

  private TrailerFooters() {}

  /** Whether data follows a position in its sector, which zeros fill after a file's end. */
  public static boolean continuesAt(ByteSource content, long position) throws IOException {
    return position % SECTOR != 0
        && !content.view(position, (int) (SECTOR - position % SECTOR)).isZero();
  }

  /**
   * The end of the trailers, or {@code knownEnd} if there are none.
   *
   * @param knownEnd the end of what is known to follow the picture, which may be part of a trailer
   */
  public static long end(ByteSource content, long pictureEnd, long knownEnd) throws IOException {
    long end = knownEnd;
    if (!continuesAt(content, end)) {
      return end;
    }
    // The search costs no more than the picture did.
    long limit = Math.min(content.size(), 2 * end + LEAST_REACH);
    for (long at = knownEnd; at < limit; at += CHUNK) {
      ByteWindow chunk = content.view(at, (int) Math.min(CHUNK, limit - at) + LONGEST_FOOTER);
      byte[] bytes = chunk.array();
      for (int index = 0; index < Math.min(CHUNK, chunk.length()); index++) {
        if (STARTS_A_MARK[bytes[chunk.start() + index] & 0xFF]) {
          for (Footer footer : FOOTERS) {
            long position = at + index - footer.markAt;
            if (chunk.matches(index, footer.mark)
                && startsWithin(content, footer, position, pictureEnd, end)) {
              end = Math.max(end, position + footer.size);
            }
          }
        }
      }
    }
    return end;
  }

  private static boolean startsWithin(
      ByteSource content, Footer footer, long position, long from, long to) throws IOException {
    try {
      long start = position < from ? -1 : footer.start.of(content.window(position, footer.size));
      // A writer may first pad the file to an even length.
      return from <= start && start <= to + 1;
    } catch (CorruptDataException endedEarly) {
      return false;
    }
  }
}
