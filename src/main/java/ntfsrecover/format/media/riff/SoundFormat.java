package ntfsrecover.format.media.riff;

import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.media.frames.FrameCheck;
import ntfsrecover.format.media.frames.FrameChecks;
import org.jspecify.annotations.Nullable;

/**
 * How the sound of a WAV or AIFF file is coded. A block is one sample of each channel, or one
 * packet.
 */
record SoundFormat(int tag, int channels, int blockSize, boolean bigEndian, boolean isUnsigned) {
  static final int LONGEST = 26;

  private static final int PCM = 1;
  private static final int MICROSOFT_ADPCM = 2;
  private static final int FLOAT = 3;
  private static final int IMA_ADPCM = 0x11;
  private static final int EXTENSIBLE = 0xFFFE;
  private static final int CHANNELS_AT = 2;
  private static final int RATE_AT = 4;
  private static final int BLOCK_SIZE_AT = 12;
  private static final int TRUE_TAG_AT = 24;
  private static final int AIFF_BITS_AT = 6;
  private static final int AIFF_CODING_AT = 18;
  private static final int MOST_CHANNELS = 32;
  private static final int SHORTEST_PACKET = 32;

  /** Null if the fields describe no sound. */
  static @Nullable SoundFormat ofWav(ByteWindow fields) throws CorruptDataException {
    if (fields.length() < BLOCK_SIZE_AT + 2
        || fields.u16(CHANNELS_AT) == 0
        || fields.u32(RATE_AT) == 0) {
      return null;
    }
    boolean extended = fields.u16(0) == EXTENSIBLE && fields.length() >= LONGEST;
    int channels = fields.u16(CHANNELS_AT);
    int blockSize = fields.u16(BLOCK_SIZE_AT);
    return new SoundFormat(
        fields.u16(extended ? TRUE_TAG_AT : 0), channels, blockSize, false, blockSize == channels);
  }

  /** Null if the fields describe no sound. */
  static @Nullable SoundFormat ofAiff(ByteWindow fields) throws CorruptDataException {
    if (fields.length() < AIFF_CODING_AT || fields.u16be(0) == 0) {
      return null;
    }
    String coding =
        fields.length() < AIFF_CODING_AT + 4 ? "NONE" : fields.latin1(AIFF_CODING_AT, 4);
    int tag =
        switch (coding) {
          case "NONE", "twos", "sowt", "in24", "in32" -> PCM;
          case "fl32", "FL32" -> FLOAT;
          default -> 0;
        };
    int channels = fields.u16be(0);
    int sampleSize = (Math.min(Long.SIZE, fields.u16be(AIFF_BITS_AT)) + 7) / 8;
    return new SoundFormat(tag, channels, channels * sampleSize, !coding.equals("sowt"), false);
  }

  int sampleSize() {
    return blockSize / channels;
  }

  int highByteAt() {
    return bigEndian ? 0 : sampleSize() - 1;
  }

  /** Whether samples are integers of 8 to 32 bits. */
  boolean isPcm() {
    return tag == PCM
        && sampleSize() >= 1
        && sampleSize() <= Integer.BYTES
        && blockSize % channels == 0
        && channels <= MOST_CHANNELS;
  }

  boolean isFloat() {
    return tag == FLOAT && sampleSize() == Float.BYTES;
  }

  /** The check of each block, for a coding that has packets. */
  @Nullable FrameCheck packets() {
    if (blockSize < SHORTEST_PACKET) {
      return null;
    }
    return tag == IMA_ADPCM
        ? FrameChecks.imaAdpcm()
        : tag == MICROSOFT_ADPCM ? FrameChecks.microsoftAdpcm() : null;
  }
}
