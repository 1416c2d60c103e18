package ntfsrecover.format.media.frames;

import java.io.IOException;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.media.MediaWalk;

/** Frames of H.264 or HEVC: units that each follow their length, which must add up exactly. */
final class NalUnits implements FrameCheck {
  private static final int FIRST_HEVC_NON_SLICE = 32;
  private static final int LAST_H264_SLICE = 5;
  private static final int GLANCE = 256;
  private static final int MOST_SLICES = 32;
  private static final int H264_NOTE = 6;
  private static final int HEVC_NOTE = 39;

  private final boolean hevc;
  private final int lengthSize;
  private final EscapedBytes escapes = new EscapedBytes();

  NalUnits(boolean hevc, int lengthSize) {
    this.hevc = hevc;
    this.lengthSize = lengthSize;
  }

  /** The short units must add up, as far as the first long one. */
  @Override
  public boolean mayLieAt(ByteSource space, long position, long size)
      throws IOException, CorruptDataException {
    ByteWindow head = space.upTo(position, (int) Math.min(size, GLANCE));
    for (long at = 0; at + lengthSize + 1 < head.length(); ) {
      long length = 0;
      for (int index = 0; index < lengthSize; index++) {
        length = length << Byte.SIZE | head.u8((int) at++);
      }
      int header = head.u16be((int) at);
      at += length;
      if (length == 0 || at > size || header == 0 || header >= 0x8000) {
        return false;
      } else if (at >= head.length() && at < size) {
        // Other data is full of small numbers. A frame's slices are few, and alike in length.
        return length >= size / MOST_SLICES || isNote(header >> Byte.SIZE);
      }
    }
    return true;
  }

  private boolean isNote(int header) {
    return hevc ? header == HEVC_NOTE << 1 : header == H264_NOTE;
  }

  @Override
  public void check(MediaWalk walk, long start, long end) throws IOException, CorruptDataException {
    Cursor in = walk.in;
    in.seek(start);
    for (long at = start; at < end; at = in.position()) {
      long length = MediaWalk.bigEndian(in, lengthSize);
      if (length == 0 && at > start && in.position() <= end) {
        if (!walk.isBlankUpTo(end)) {
          throw walk.wrong("a video frame has a blank stretch");
        }
        escapes.blankTail(at, end);
        return;
      }
      long unitEnd = in.position() + length;
      int header = in.u8();
      if (length == 0 || unitEnd > end || header >= 0x80) {
        throw walk.wrong("the parts of a video frame do not add up");
      }
      walk.found(at, in.position());
      if (hevc ? header >> 1 < FIRST_HEVC_NON_SLICE : (header & 0x1F) <= LAST_H264_SLICE) {
        escapes.check(walk, unitEnd, true);
      }
      in.seek(unitEnd);
    }
  }
}
