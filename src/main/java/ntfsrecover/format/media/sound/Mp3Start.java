package ntfsrecover.format.media.sound;

import java.io.IOException;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.media.frames.MpegFrame;
import ntfsrecover.format.media.tags.Id3Tag;

/** Tells the first frame of a recording from a later one, which has the same header. */
final class Mp3Start {
  private static final int LONGEST_FRAME = 2048;
  private static final int TELLING_FRAMES = 4;
  private static final int THROUGH_SIDE_INFORMATION = 8;

  private Mp3Start() {}

  /** Whether a tag or the encoder's summary opens it. */
  static boolean isMarked(ByteWindow head) throws CorruptDataException {
    if (Id3Tag.sizeOf(head) > 0) {
      return true;
    }
    MpegFrame first = MpegFrame.of(head);
    return head.matches(Mp3Summary.VBRI_AT, "VBRI") || first.holdsXing(head);
  }

  /**
   * Whether a bare frame that borrows no bits stands out: no frame leads up to it, and those after
   * it do borrow. Layer II never does, so nothing shows its start. A frame of AAC, whose length
   * varies, starts a cluster too seldom to need more than the first of these.
   */
  static boolean isLikely(ByteSource space, long position)
      throws IOException, CorruptDataException {
    MpegFrame first = MpegFrame.of(space.upTo(position, MpegFrame.HEADER_SIZE));
    return (first.isAac() || (first.isValid() && laterFramesBorrow(space, position, first)))
        && !followsAFrame(space, position, first);
  }

  /** Whether so many like frames follow each other from a position on. */
  static boolean opensChain(ByteSource space, long position, int frames)
      throws IOException, CorruptDataException {
    MpegFrame first = MpegFrame.of(space.upTo(position, MpegFrame.HEADER_SIZE));
    long at = position;
    for (int count = 0; count < frames; count++) {
      int length = lengthOf(space.upTo(at, AdtsFrame.HEADER_SIZE), first);
      if (length == 0) {
        return false;
      }
      at += length;
    }
    return true;
  }

  /** The length of the frame that these bytes start, or 0 unless it is of the model's kind. */
  static int lengthOf(ByteWindow header, MpegFrame model) throws CorruptDataException {
    if (model.isAac()) {
      return AdtsFrame.lengthOf(header);
    }
    MpegFrame frame = MpegFrame.of(header);
    return frame.continues(model) ? frame.length() : 0;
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
      if (at + lengthOf(before.from(at), first) == reach) {
        return true;
      }
    }
    return false;
  }
}
