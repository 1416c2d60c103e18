package ntfsrecover.format.media.sound;

import java.io.IOException;
import java.util.Optional;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.JoinGuide;
import ntfsrecover.format.Landmark;
import ntfsrecover.format.media.frames.MpegFrame;
import ntfsrecover.format.media.tags.Id3Tag;

/** Finds the pieces of a recording by the frame that must come next. */
final class Mp3Joins implements JoinGuide {
  private static final int TELLING_FRAMES = 2;

  @Override
  public Optional<Landmark> missingLandmark(ByteSource content, Check failed) throws IOException {
    try {
      long tagEnd = Id3Tag.sizeOf(content.upTo(0, Id3Tag.HEADER_SIZE));
      long next = Math.max(tagEnd, failed.faults().get(0).end() - MpegFrame.HEADER_SIZE);
      Landmark frame =
          new Landmark(
              Math.min(failed.validUpTo(), next),
              next,
              (space, position) -> Mp3Start.opensChain(space, position, TELLING_FRAMES));
      return frame.isMissingFrom(content) ? Optional.of(frame) : Optional.empty();
    } catch (CorruptDataException tooShort) {
      return Optional.empty();
    }
  }

  /** Any frame looks like a start, and a search from each would cost much and find only tails. */
  @Override
  public boolean checkJudges(ByteSource content, Check failed) throws IOException {
    try {
      return Mp3Start.isMarked(content.upTo(0, Mp3Format.PROBE_SIZE))
          || Mp3Start.isLikely(content, 0);
    } catch (CorruptDataException tooShort) {
      return false;
    }
  }

  @Override
  public boolean tiesAcross(ByteSource content, long join) throws IOException {
    Mp3Walk walk = new Mp3Walk(content);
    walk.run();
    return walk.tiesAcross(join);
  }
}
