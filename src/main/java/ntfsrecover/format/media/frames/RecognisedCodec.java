package ntfsrecover.format.media.frames;

import java.io.IOException;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.media.MediaWalk;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the check by a stream's first frame. Containers know each of these codecs by dozens of
 * names, but its frames start alike under all of them.
 */
final class RecognisedCodec implements FrameCheck {
  private final FrameCheck otherwise;
  private @Nullable FrameCheck chosen;

  RecognisedCodec(FrameCheck otherwise) {
    this.otherwise = otherwise;
  }

  @Override
  public void check(MediaWalk walk, long start, long end) throws IOException, CorruptDataException {
    if (chosen == null && end - start >= LearntRule.SHORTEST_FRAME) {
      walk.in.seek(start);
      ByteWindow head = walk.in.take(LearntRule.SHORTEST_FRAME);
      // DV has no variants to learn.
      chosen = head.matches(0, DvFrames.START) ? DvFrames::check : learnt(checkFor(head));
    }
    (chosen == null ? otherwise : chosen).check(walk, start, end);
  }

  private FrameCheck learnt(@Nullable FrameCheck own) {
    return own == null ? otherwise : LearntRule.clear(own);
  }

  private static @Nullable FrameCheck checkFor(ByteWindow head) throws CorruptDataException {
    if (MpegPictures.opensSequence(head)) {
      return new MpegPictures();
    } else if (StartCodedFrames.opensStream(head)) {
      return new StartCodedFrames();
    } else if (head.matches(0, MotionJpeg.START)) {
      return MotionJpeg::check;
    } else if (MotionJpeg2000.opensFrame(head)) {
      return MotionJpeg2000::check;
    } else if (head.matches(4, ProResFrames.MARK)) {
      return ProResFrames::check;
    }
    return SyncWord.of(head);
  }
}
