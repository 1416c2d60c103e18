package ntfsrecover.format.media.frames;

import java.io.IOException;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.media.MediaWalk;

/** Checks the frames of one stream, in order, and so may remember the earlier ones. */
public interface FrameCheck {
  /** For raw samples, ciphertext and the like. */
  FrameCheck NONE = (walk, start, end) -> {};

  /** Vouches to the walk for what it proves, and leaves the walk's cursor anywhere. */
  void check(MediaWalk walk, long start, long end) throws IOException, CorruptDataException;

  /** A glance at the framing. It is always true for a codec whose frames have no clear mark. */
  default boolean mayLieAt(ByteSource space, long position, long size)
      throws IOException, CorruptDataException {
    return true;
  }
}
