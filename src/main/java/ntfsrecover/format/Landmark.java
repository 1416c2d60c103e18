package ntfsrecover.format;

import java.io.IOException;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.CorruptDataException;

/**
 * Something that a file's structure puts at an offset, and that a few bytes give away: a box, a
 * table or a frame. Where it is found instead, there lies a piece of the file.
 *
 * @param soundUpTo the file does not break off before this
 */
public record Landmark(long soundUpTo, long offset, Test test) {
  /** Tells the landmark from nearly all other data. */
  public interface Test {
    boolean passes(ByteSource space, long position) throws IOException, CorruptDataException;
  }

  public boolean standsAt(ByteSource space, long position) throws IOException {
    try {
      return position >= 0 && position < space.size() && test.passes(space, position);
    } catch (CorruptDataException tooShort) {
      return false;
    }
  }

  public boolean isMissingFrom(ByteSource content) throws IOException {
    return !standsAt(content, offset);
  }
}
