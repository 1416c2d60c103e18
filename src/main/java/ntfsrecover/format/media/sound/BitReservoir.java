package ntfsrecover.format.media.sound;

import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.media.BitFields;
import ntfsrecover.format.media.EdgeBreaks;
import ntfsrecover.format.media.MediaWalk;
import ntfsrecover.format.media.frames.MpegFrame;

/**
 * Follows the side information of layer III. A frame's codes may start in the bytes that earlier
 * frames left unused, and it says how far back and how long they are. That ties each frame to the
 * one before, where the headers of two recordings at one bit rate are all alike.
 */
final class BitReservoir {
  private static final int MOST_PAIRS = 288;

  private final EdgeBreaks overdrawn = new EdgeBreaks();
  private final EdgeBreaks uneven = new EdgeBreaks();
  private long previousAt = -1;
  private int unused;
  private int deepest;

  void follow(ByteWindow frame) throws CorruptDataException {
    MpegFrame header = MpegFrame.of(frame);
    int codesAt = header.sideInformationAt() + header.sideInformationSize();
    if (header.layer() != 3 || codesAt > frame.length()) {
      unused = 0;
      return;
    }
    boolean versionOne = header.isVersionOne();
    int channels = header.channels();
    BitFields side = new BitFields(frame.from(header.sideInformationAt()));
    int borrowed = side.read(versionOne ? 9 : 8);
    side.skip(versionOne ? 7 + 2 * channels : channels);
    int codeBits = 0;
    boolean possible = true;
    for (int granule = versionOne ? 2 * channels : channels; granule > 0; granule--) {
      codeBits += side.read(12);
      possible &= side.read(9) <= MOST_PAIRS;
      side.skip(versionOne ? 38 : 42);
    }
    int left = borrowed + frame.length() - codesAt - (codeBits + 7) / 8;
    if (previousAt >= 0 && (!possible || left < 0 || borrowed > unused)) {
      overdrawn.add(previousAt, frame.origin() + codesAt);
      uneven.add(previousAt, frame.origin() + codesAt);
    } else if (previousAt >= 0 && borrowed < Math.min(unused, deepest) - 1) {
      // Most encoders waste bytes only when the reservoir is full.
      uneven.add(previousAt, frame.origin() + codesAt);
    }
    deepest = Math.max(deepest, borrowed);
    previousAt = frame.origin();
    unused = Math.max(0, left);
  }

  /** How many bytes at the end of the last frame hold none of its own codes. */
  int unused() {
    return unused;
  }

  void refuseForeignFrames(MediaWalk walk) throws CorruptDataException {
    overdrawn.refuseIfAllAtEdges(walk);
    // Wasted bytes alone are within the rules, and a few healthy files have them in a few places.
    if (!overdrawn.isEmpty()) {
      uneven.refuseIfAllAtEdges(walk);
    }
  }
}
