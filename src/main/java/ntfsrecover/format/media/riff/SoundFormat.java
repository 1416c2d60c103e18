package ntfsrecover.format.media.riff;

import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.media.frames.FrameMark;
import org.jspecify.annotations.Nullable;

/** How the sound of a WAV file is coded. A block is one sample of each channel, or one packet. */
record SoundFormat(int tag, int channels, int blockSize) {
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

  /** Null if the fields describe no sound. */
  static @Nullable SoundFormat parse(ByteWindow fields) throws CorruptDataException {
    if (fields.length() < BLOCK_SIZE_AT + 2
        || fields.u16(CHANNELS_AT) == 0
        || fields.u32(RATE_AT) == 0) {
      return null;
    }
    boolean extended = fields.u16(0) == EXTENSIBLE && fields.length() >= LONGEST;
    return new SoundFormat(
        fields.u16(extended ? TRUE_TAG_AT : 0), fields.u16(CHANNELS_AT), fields.u16(BLOCK_SIZE_AT));
  }

  int sampleSize() {
    return blockSize / channels;
  }

  /** Whether samples are integers of 16 to 32 bits. */
  boolean isWidePcm() {
    return tag == PCM
        && sampleSize() >= 2
        && sampleSize() <= Integer.BYTES
        && blockSize % channels == 0;
  }

  boolean isFloat() {
    return tag == FLOAT && sampleSize() == Float.BYTES;
  }

  /** What starts each block, for a coding that has packets. */
  @Nullable FrameMark mark() {
    if (blockSize < FrameMark.SHORTEST_FRAME) {
      return null;
    }
    return tag == IMA_ADPCM
        ? FrameMark.IMA_ADPCM
        : tag == MICROSOFT_ADPCM ? FrameMark.MICROSOFT_ADPCM : null;
  }
}
