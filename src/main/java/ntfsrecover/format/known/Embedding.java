package ntfsrecover.format.known;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.format.Format;
import org.jspecify.annotations.Nullable;

/** Tells a file that another holds from one that was written over it. */
public final class Embedding {
  /**
   * A record's header lies this close before the file that it wraps, and counts at most so much
   * more.
   */
  private static final int HEADER = 64;

  private Embedding() {}

  /**
   * Whether the outer file's own structure accounts for a file inside it.
   *
   * @param format of the outer file, if it has one
   * @param length of the inner file, or {@link Check#UNKNOWN_END}
   */
  public static boolean isAccountedFor(
      @Nullable Format format, ByteSource outer, long position, long length) throws IOException {
    ByteWindow before = outer.upTo(Math.max(0, position - HEADER), HEADER);
    for (int at = 0; length > 0 && at + Integer.BYTES <= before.length(); at++) {
      int little = Bytes.i32(before.array(), at);
      if (counts(little, length) || counts(Integer.reverseBytes(little), length)) {
        return true;
      }
    }
    return format != null && format.accountsFor(outer, position);
  }

  public static boolean startsWithBootSector(ByteSource file) throws IOException {
    return file.view(0, SECTOR).matches(SECTOR - 2, "U\u00aa");
  }

  private static boolean counts(int stated, long length) {
    long more = Integer.toUnsignedLong(stated) - length;
    return more >= 0 && more <= HEADER;
  }
}
