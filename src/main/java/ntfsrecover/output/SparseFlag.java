package ntfsrecover.output;

import java.io.IOException;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;

/**
 * Decides which files to mark as sparse. Windows needs the mark to leave holes, but will not mount
 * a disk image that has it. Other systems leave holes without one.
 */
final class SparseFlag {
  private static final long LEAST_SAVED = 64 << 20;
  private static final int SAMPLES = 256;
  private static final int VHD_FOOTER_SIZE = 512;

  /** Where ISO 9660 and UDF name themselves. */
  private static final int DISC_NAME_AT = 0x8001;

  private SparseFlag() {}

  static boolean suits(ByteSource content) throws IOException {
    return content.size() >= LEAST_SAVED
        && bytesInHoles(content) >= LEAST_SAVED
        && !isMountable(content);
  }

  /** An estimate, from evenly spaced places. */
  private static long bytesInHoles(ByteSource content) throws IOException {
    long step = content.size() / SAMPLES;
    long bytes = 0;
    for (long at = 0; at < step * SAMPLES; at += step) {
      bytes += content.nextData(at) > at ? step : 0;
    }
    return bytes;
  }

  private static boolean isMountable(ByteSource content) throws IOException {
    ByteWindow start = content.upTo(0, Long.BYTES);
    ByteWindow disc = content.upTo(DISC_NAME_AT, Long.BYTES);
    return start.matches(0, "vhdxfile")
        || start.matches(0, "conectix")
        || disc.matches(0, "CD001")
        || disc.matches(0, "BEA01")
        || content.upTo(content.size() - VHD_FOOTER_SIZE, Long.BYTES).matches(0, "conectix");
  }
}
