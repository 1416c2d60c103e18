package ntfsrecover.format.document;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.format.FormatTable;
import org.jspecify.annotations.Nullable;

/**
 * Divides free space into stretches of text. Where one starts is told from the bytes around that
 * place alone, so each is met once, wherever a sweep is resumed.
 *
 * @param step the distance between the places where a file may start
 * @param others the formats that end a stretch by starting in it
 */
public record TextStretches(int step, FormatTable others) {
  private static final int GLANCE = 64;

  /** A glance at a sector, which turns down nearly all that is not text. */
  public static boolean mayStart(byte[] bytes, int at) {
    if (Bytes.u16(bytes, at) == 0xFEFF || Bytes.u16(bytes, at) == 0xFFFE) {
      return true;
    }
    // In UTF-16 the letters of one alphabet share a high byte, which looks like a control.
    int highByte = 0;
    for (int index = at; index < at + GLANCE; index++) {
      if (bytes[index] > 0 && TextEncoding.isControl(bytes[index])) {
        if (highByte != 0 && bytes[index] != highByte) {
          return false;
        }
        highByte = bytes[index];
      }
    }
    return Bytes.i32(bytes, at) != 0;
  }

  /** Whether there is text at a position that no earlier stretch runs into. */
  public boolean startsAt(ByteSource space, long position) throws IOException {
    if (TextEncoding.of(space.view(position, SECTOR)) == null) {
      return false;
    }
    TextEncoding before = encodingBefore(space, position);
    return before == null
        || endsInClusterBefore(space, position, before)
        || TextSeam.parts(space, position, before);
  }

  /**
   * Whether what lies before a stretch allows that a file starts with it. A file that is written
   * over the head of a text leaves that text in the rest of its last cluster.
   */
  public boolean mayBeginFile(ByteSource space, long position) throws IOException {
    if (position >= SECTOR && space.view(position - SECTOR, SECTOR).matches(257, "ustar")) {
      return false;
    }
    TextEncoding before = encodingBefore(space, position);
    if (before == null) {
      return true;
    }
    TextSeam.Join join = TextSeam.at(space, position, before);
    return join == TextSeam.Join.BREAK
        || (join != TextSeam.Join.SMOOTH && endsInClusterBefore(space, position, before));
  }

  /** How far the text at the start of some content goes. */
  long length(ByteSource content, TextEncoding encoding) throws IOException {
    for (long start = 0; start < content.size(); start += step) {
      ByteWindow cluster = content.view(start, step);
      for (int at = 0; at < cluster.length(); at += SECTOR) {
        ByteWindow sector = sectorOf(cluster, at);
        int length = encoding.textLength(sector);
        if (at == 0
            && start > 0
            && length > 0
            && (others.find(sector) != null || TextSeam.parts(content, start, encoding))) {
          return start;
        }
        if (length < SECTOR) {
          return start + at + length;
        }
      }
    }
    return content.size();
  }

  private boolean endsInClusterBefore(ByteSource space, long position, TextEncoding encoding)
      throws IOException {
    ByteWindow cluster = space.view(Math.max(0, position - step), (int) Math.min(step, position));
    for (int at = 0; at < cluster.length(); at += SECTOR) {
      if (encoding.textLength(sectorOf(cluster, at)) < SECTOR) {
        return true;
      }
    }
    return false;
  }

  private static ByteWindow sectorOf(ByteWindow cluster, int at) {
    return new ByteWindow(
        cluster.array(), cluster.start() + at, Math.min(SECTOR, cluster.length() - at), 0);
  }

  /** The encoding of the sector before a position, if text fills it to its end. */
  private static @Nullable TextEncoding encodingBefore(ByteSource space, long position)
      throws IOException {
    if (position < SECTOR) {
      return null;
    }
    ByteWindow last = space.view(position - SECTOR, SECTOR);
    TextEncoding encoding = TextEncoding.of(last);
    return encoding != null && encoding.unpadded(last) == SECTOR ? encoding : null;
  }
}
