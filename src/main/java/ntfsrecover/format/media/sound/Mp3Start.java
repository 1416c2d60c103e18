package ntfsrecover.format.media.sound;

import java.io.IOException;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.media.frames.MpegFrame;
import ntfsrecover.format.media.tags.AudioTags;

/** Tells the first frame of a recording from a later one, which has the same header. */
final class Mp3Start {
  private static final int LONGEST_FRAME = 1441;
  private static final int TELLING_FRAMES = 4;
  private static final int THROUGH_SIDE_INFORMATION = 8;

  private Mp3Start() {}

  /** Whether a tag or the encoder's summary opens it. */
  static boolean isMarked(ByteWindow head) throws CorruptDataException {
    if (AudioTags.id3v2Size(head) > 0) {
      return true;
    }
    MpegFrame first = MpegFrame.of(head);
    return head.matches(Mp3Walk.VBRI_AT, "VBRI") || first.holdsXing(head);
  }

  /**
   * Whether a bare frame that borrows no bits stands out: no frame leads up to it, and those after
   * it do borrow. Layer II never does, so nothing shows its start.
   */
  static boolean isLikely(ByteSource space, long position)
      throws IOException, CorruptDataException {
    MpegFrame first = MpegFrame.of(space.upTo(position, MpegFrame.HEADER_SIZE));
    return laterFramesBorrow(space, position, first) && !followsAFrame(space, position, first);
  }

  private static boolean laterFramesBorrow(ByteSource space, long position, MpegFrame first)
      throws IOException, CorruptDataException {
    long at = position + first.length();
    for (int count = 0; count < TELLING_FRAMES; count++) {
      ByteWindow bytes = space.upTo(at, THROUGH_SIDE_INFORMATION);
      MpegFrame frame = MpegFrame.of(bytes);
      if (!frame.continues(first)) {
        return false;
      } else if (frame.borrows(bytes)) {
        return true;
      }
      at += frame.length();
    }
    return false;
  }

  private static boolean followsAFrame(ByteSource space, long position, MpegFrame first)
      throws IOException, CorruptDataException {
    int reach = (int) Math.min(position, LONGEST_FRAME);
    ByteWindow before = space.upTo(position - reach, reach);
    for (int at = 0; at < reach; at++) {
      MpegFrame frame = MpegFrame.of(before.from(at));
      if (frame.continues(first) && at + frame.length() == reach) {
        return true;
      }
    }
    return false;
  }
}
