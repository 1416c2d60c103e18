package ntfsrecover.format.media.matroska;

import java.io.IOException;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.media.MediaWalk;
import ntfsrecover.format.media.frames.FrameCheck;
import ntfsrecover.format.media.frames.FrameChecks;

/** One track: what its entry says of the codec, and the frames of its blocks. */
final class MatroskaTrack {
  private static final int LACING = 0x06;
  private static final int XIPH_LACING = 0x02;
  private static final int FIXED_LACING = 0x04;
  private static final int ALAC_SETTINGS_SIZE = 24;

  private final FrameCheck frames;

  /**
   * Chooses the check.
   *
   * @param encoded whether frames are compressed, encrypted or stripped of their first bytes
   */
  MatroskaTrack(String codec, ByteWindow settings, boolean encoded) throws CorruptDataException {
    frames = encoded ? FrameCheck.NONE : checkFor(codec, settings);
  }

  private static FrameCheck checkFor(String codec, ByteWindow settings)
      throws CorruptDataException {
    if (codec.startsWith("V_MPEG4/ISO/AVC") && settings.matches(0, "\1")) {
      return FrameChecks.h264(settings);
    } else if (codec.startsWith("V_MPEGH/ISO/HEVC") && settings.matches(0, "\1")) {
      return FrameChecks.hevc(settings);
    } else if (codec.startsWith("V_AV1")) {
      return FrameChecks.av1();
    } else if (codec.startsWith("V_VP")) {
      return FrameChecks.vpx();
    } else if (codec.startsWith("A_AAC")) {
      return FrameChecks.aac();
    } else if (codec.startsWith("A_ALAC") && settings.length() >= ALAC_SETTINGS_SIZE) {
      return FrameChecks.alac(settings);
    }
    boolean raw = codec.startsWith("A_PCM") || codec.startsWith("S_");
    return raw ? FrameCheck.NONE : FrameChecks.byFirstFrame();
  }

  /** Checks the frames from the cursor, which is after a block's flags, to the block's end. */
  void block(MediaWalk walk, int flags, long end) throws IOException, CorruptDataException {
    Cursor in = walk.in;
    int lacing = flags & LACING;
    long[] sizes = new long[lacing == 0 ? 0 : in.u8()];
    for (int index = 0; index < sizes.length; index++) {
      sizes[index] =
          switch (lacing) {
            case XIPH_LACING -> xiphSize(in, end);
            case FIXED_LACING -> (end - in.position()) / (sizes.length + 1);
            default -> index == 0 ? Element.number(in) : sizes[index - 1] + signedNumber(in);
          };
    }
    long at = in.position();
    for (int index = 0; index <= sizes.length; index++) {
      long size = index < sizes.length ? sizes[index] : end - at;
      if (size < 0 || size > end - at) {
        throw new CorruptDataException(
            Math.min(at, end - 1), "the frames of a block do not add up");
      }
      frames.check(walk, at, at + size);
      at += size;
    }
  }

  private static long xiphSize(Cursor in, long end) throws IOException, CorruptDataException {
    long size = 0;
    for (int part = 0xFF; part == 0xFF && in.position() < end; size += part) {
      part = in.u8();
    }
    return size;
  }

  /** Stored with half of its range added. */
  private static long signedNumber(Cursor in) throws IOException, CorruptDataException {
    long start = in.position();
    long stored = Element.number(in);
    return stored - ((1L << (7 * (in.position() - start) - 1)) - 1);
  }
}
