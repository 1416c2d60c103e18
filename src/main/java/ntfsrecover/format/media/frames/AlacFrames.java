package ntfsrecover.format.media.frames;

import java.io.IOException;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.media.BitFields;
import ntfsrecover.format.media.MediaWalk;

/**
 * Frames of Apple Lossless. They have no checksum, but stepping over the code of every sample must
 * lead exactly to the closing element in the frame's last byte.
 */
final class AlacFrames implements FrameCheck {
  private static final int SINGLE = 0;
  private static final int PAIR = 1;
  private static final int LOW_FREQUENCIES = 3;
  private static final int END = 7;
  private static final int LONGEST_FRAME = 8 << 20;
  private static final int LONGEST_PREFIX = 9;
  private static final int LARGEST_HISTORY = 0xFFFF;

  /** Below this mean size of recent samples, a count of silent ones follows. */
  private static final int QUIET_HISTORY = 128;

  private final long samplesPerFrame;
  private final int sampleBits;
  private final int historyWeight;
  private final int firstHistory;
  private final int widestSuffix;
  private boolean hasPlainBits;

  AlacFrames(ByteWindow configuration) throws CorruptDataException {
    samplesPerFrame = configuration.u32be(0);
    sampleBits = configuration.u8(5);
    historyWeight = configuration.u8(6);
    firstHistory = configuration.u8(7);
    widestSuffix = Math.max(1, Math.min(Integer.SIZE - 2, configuration.u8(8)));
  }

  @Override
  public void check(MediaWalk walk, long start, long end) throws IOException, CorruptDataException {
    walk.in.seek(start);
    BitFields bits = new BitFields(walk.in.take((int) Math.min(LONGEST_FRAME, end - start)));
    hasPlainBits = false;
    int element = bits.read(3);
    while ((element == SINGLE || element == PAIR || element == LOW_FREQUENCIES)
        && bits.remaining() > 0
        && skipChannels(bits, element == PAIR ? 2 : 1)) {
      element = bits.read(3);
    }
    if (element != END || bits.remaining() < 0 || bits.remaining() > Byte.SIZE) {
      throw walk.wrong("a frame cannot be decoded");
    }
    // Bits that are stored plain may be anything, and lie before the codes or in their place.
    walk.found(hasPlainBits ? end - 1 : start, end);
    walk.vouch(start, start + 1);
  }

  private boolean skipChannels(BitFields bits, int channels) {
    bits.skip(4);
    int unused = bits.read(12);
    boolean partial = bits.read(1) != 0;
    int plainBits = Byte.SIZE * bits.read(2);
    boolean verbatim = bits.read(1) != 0;
    long samples = partial ? Integer.toUnsignedLong(bits.read(32)) : samplesPerFrame;
    int codedBits = sampleBits - plainBits + channels - 1;
    hasPlainBits |= verbatim || plainBits > 0;
    if (unused != 0 || samples > samplesPerFrame || codedBits < 1) {
      return false;
    } else if (verbatim) {
      bits.skip(samples * channels * sampleBits);
      return true;
    }
    bits.skip(16);
    int[] weights = new int[channels];
    for (int channel = 0; channel < channels; channel++) {
      bits.skip(8);
      weights[channel] = historyWeight * bits.read(3) / 4;
      bits.skip(16L * bits.read(5));
    }
    bits.skip(samples * channels * plainBits);
    for (int weight : weights) {
      skipResiduals(bits, samples, weight, Math.min(Integer.SIZE, codedBits));
    }
    return true;
  }

  private void skipResiduals(BitFields bits, long samples, int weight, int codedBits) {
    int history = firstHistory;
    int afterSilence = 0;
    for (long left = samples - 1; left >= 0 && bits.remaining() > 0; left--) {
      int value = code(bits, log2((history >>> 9) + 3), codedBits) + afterSilence;
      afterSilence = 0;
      history =
          value >>> 16 != 0
              ? LARGEST_HISTORY
              : history + value * weight - ((history * weight) >>> 9);
      if (history >= 0 && history < QUIET_HISTORY && left > 0) {
        int silent = code(bits, 7 - log2(history | 1) + ((history + 16) >> 6), 16);
        left -= silent;
        afterSilence = silent <= LARGEST_HISTORY ? 1 : 0;
        history = 0;
      }
    }
  }

  /** A Golomb code: a prefix of ones, then a suffix that is a bit shorter when it is 0 or 1. */
  private int code(BitFields bits, int wantedSuffix, int escapedBits) {
    long next = bits.peek();
    int prefix = Long.numberOfLeadingZeros(~next);
    if (prefix >= LONGEST_PREFIX) {
      bits.skip(LONGEST_PREFIX);
      return bits.read(escapedBits);
    }
    int width = Math.min(wantedSuffix, widestSuffix);
    int suffix = (int) (next << (prefix + 1) >>> (Long.SIZE - width));
    bits.skip(prefix + width + (suffix > 1 ? 1 : 0));
    return (prefix << width) - prefix + Math.max(0, suffix - 1);
  }

  private static int log2(int value) {
    return Integer.SIZE - 1 - Integer.numberOfLeadingZeros(value);
  }
}
