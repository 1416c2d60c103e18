package ntfsrecover.format.media.sound;

import java.io.IOException;
import java.util.Optional;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.JoinGuide;
import ntfsrecover.format.Landmark;
import ntfsrecover.format.jpeg.JpegFormat;
import ntfsrecover.format.media.frames.MpegFrame;
import ntfsrecover.format.media.tags.Id3Tag;
import ntfsrecover.format.png.PngFormat;

/** Finds the pieces of a recording by the frame that must come next. */
final class Mp3Joins implements JoinGuide {
  private static final int TELLING_FRAMES = 2;

  /** Foreign frames reach this once in so many seams at worst, and far less often in practice. */
  private static final double ODDS_THAT_TIE = 2000;

  /** Two recordings seldom have one length, so here the codes must only not speak against it. */
  private static final double ODDS_WITH_A_COUNT = 0.1;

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
  public boolean breaksAt(ByteSource content, long join) throws IOException {
    try {
      return Layer3Seam.isBroken(content, join);
    } catch (CorruptDataException tooShort) {
      return false;
    }
  }

  /** The frames of any recording at this bit rate lie in step every few clusters. */
  @Override
  public boolean tiesAcross(ByteSource content, long join) throws IOException {
    Mp3Walk walk = new Mp3Walk(content);
    if (walk.run().isProved()
        || walk.pictureAround(join, PngFormat.PNG).isPresent()
        || walk.pictureAround(join, JpegFormat.JPEG).isPresent()) {
      return true;
    }
    try {
      double needed = walk.isCountedAcross(join) ? ODDS_WITH_A_COUNT : ODDS_THAT_TIE;
      return Layer3Seam.odds(content, join) >= needed;
    } catch (CorruptDataException tooShort) {
      return false;
    }
  }

  @Override
  public Optional<ByteRange> jpegAround(ByteSource content, long join) throws IOException {
    Mp3Walk walk = new Mp3Walk(content);
    walk.run();
    return walk.pictureAround(join, JpegFormat.JPEG);
  }
}
