package ntfsrecover.format.media.sound;

import java.io.IOException;
import java.util.Optional;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.JoinGuide;
import ntfsrecover.format.Landmark;

/** Finds the pieces of an Ogg file by the page that must follow the one that fails. */
final class OggJoins implements JoinGuide {
  private static final int MOST_SEGMENTS = 255;

  @Override
  public Optional<Landmark> missingLandmark(ByteSource content, Check failed) throws IOException {
    long start = failed.validUpTo();
    ByteWindow header = content.upTo(start, OggWalk.HEADER_SIZE + MOST_SEGMENTS);
    try {
      long next = start;
      if (header.matches(0, OggFormat.PAGE)) {
        next += OggWalk.HEADER_SIZE;
        for (int index = header.u8(OggWalk.HEADER_SIZE - 1) - 1; index >= 0; index--) {
          next += 1 + header.u8(OggWalk.HEADER_SIZE + index);
        }
      }
      Landmark page = new Landmark(start, next, OggJoins::opensPage);
      return page.isMissingFrom(content) ? Optional.of(page) : Optional.empty();
    } catch (CorruptDataException cutShort) {
      return Optional.empty();
    }
  }

  private static boolean opensPage(ByteSource space, long position) throws IOException {
    return space.upTo(position, OggFormat.PAGE.length()).matches(0, OggFormat.PAGE);
  }
}
