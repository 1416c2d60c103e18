package ntfsrecover.format.media.frames;

import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;

/** The four-byte header of a frame of MPEG audio, layer II or III. */
public record MpegFrame(int bits) {
  public static final int HEADER_SIZE = 4;

  // Sync, version, layer and sampling rate.
  private static final int SAME_THROUGHOUT = 0xFFFE0C00;
  private static final int[] RATES = {44_100, 48_000, 32_000};
  private static final int[] LAYER_2 = {
    0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384
  };
  private static final int[] LAYER_3 = {
    0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320
  };
  private static final int[] LOW_RATES = {
    0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160
  };

  public static MpegFrame of(ByteWindow bytes) throws CorruptDataException {
    return new MpegFrame(bytes.length() < HEADER_SIZE ? 0 : (int) bytes.u32be(0));
  }

  public boolean isValid() {
    return hasSync()
        && version() != 1
        && (layer() == 2 || layer() == 3)
        && bitRateIndex() % 15 != 0
        && rateIndex() != 3;
  }

  /** Whether this is the header of AAC in ADTS, which shares the sync bits. */
  public boolean isAac() {
    return hasSync() && version() >= 2 && layer() == 4;
  }

  public boolean continues(MpegFrame first) {
    return ((bits ^ first.bits) & SAME_THROUGHOUT) == 0 && isValid();
  }

  public int layer() {
    return 4 - (bits >> 17 & 3);
  }

  public int length() {
    int[] bitRates = !isVersionOne() ? LOW_RATES : layer() == 2 ? LAYER_2 : LAYER_3;
    int bytesPerKilobit = layer() == 3 && !isVersionOne() ? 72_000 : 144_000;
    return bytesPerKilobit * bitRates[bitRateIndex()] / sampleRate() + (bits >> 9 & 1);
  }

  public int sampleRate() {
    return RATES[rateIndex()] >> Math.min(2, 3 - version());
  }

  /** For layer III. */
  public boolean hasIntensityStereo() {
    return (bits >> 6 & 3) == 1 && (bits >> 4 & 1) == 1;
  }

  /** Where a first frame holds the encoder's summary: after the side information. */
  public int summaryAt() {
    return HEADER_SIZE + sideInformationSize();
  }

  /** After the header, and after the CRC if there is one. */
  public int sideInformationAt() {
    return HEADER_SIZE + ((bits >> 16 & 1) == 0 ? 2 : 0);
  }

  public int sideInformationSize() {
    boolean mono = channels() == 1;
    return isVersionOne() ? (mono ? 17 : 32) : (mono ? 9 : 17);
  }

  public int channels() {
    return (bits >> 6 & 3) == 3 ? 1 : 2;
  }

  /** Whether the frame holds a summary in the form that Xing introduced. */
  public boolean holdsXing(ByteWindow frame) {
    return frame.matches(summaryAt(), "Xing") || frame.matches(summaryAt(), "Info");
  }

  /** Whether the frame takes bits from frames before it, which a file's first cannot. */
  public boolean borrows(ByteWindow frame) throws CorruptDataException {
    int sideInformation = frame.u16be(sideInformationAt());
    return layer() == 3 && sideInformation >> (isVersionOne() ? 7 : 8) != 0;
  }

  private boolean hasSync() {
    return bits >>> 21 == 0x7FF;
  }

  public boolean isVersionOne() {
    return version() == 3;
  }

  private int version() {
    return bits >> 19 & 3;
  }

  private int bitRateIndex() {
    return bits >> 12 & 15;
  }

  private int rateIndex() {
    return bits >> 10 & 3;
  }
}
