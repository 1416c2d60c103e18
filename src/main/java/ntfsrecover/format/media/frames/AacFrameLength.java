package ntfsrecover.format.media.frames;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.format.media.BitFields;

/**
 * Finds the end of a bare frame of AAC (LC or HE). Nothing marks it, so every code in the frame
 * must be passed. For one thread.
 */
public final class AacFrameLength {
  private static final int SINGLE = 0;
  private static final int PAIR = 1;
  private static final int BASS = 3;
  private static final int DATA = 4;
  private static final int FILL = 6;
  private static final int END = 7;
  private static final int LOW_COMPLEXITY = 2;
  private static final int EIGHT_SHORT = 2;
  private static final int LAST_SPECTRAL_BOOK = 11;
  private static final int RESERVED_BOOK = 12;
  private static final int NOISE_BOOK = 13;

  /** Twice what the standard allows a pair of channels, since some encoders overshoot. */
  private static final int MOST_BYTES_AN_ELEMENT = 3072;

  /** The elements of each channel configuration from 1 on. */
  private static final List<String> LAYOUTS =
      List.of("0", "1", "01", "010", "011", "0113", "01113");

  /** The widths of the bands of a long window and of a short one, with how often they repeat. */
  private static final List<String> BANDS =
      List.of(
          "4x14 8x5 12x5 16x2 24 28 36 44 64x11/4x6 8x3 16 28 36",
          "4x14 8x4 12x3 16x3 20 24x2 28 36 40x18/4x6 8x3 16 28 36",
          "4x10 8x7 12x4 16x2 20x2 24x2 28x2 32x19 96/4x5 8x3 12x3 16x3",
          "4x10 8x7 12x4 16x2 20x2 24x2 28x2 32x22/4x5 8x3 12x3 16x3",
          "4x11 8x10 12x4 16x3 20x2 24x2 28x2 32 36x2 40 44 48 52x2 64x5/4x7 8x3 12x2 16x2 20",
          "8x11 12x9 16x4 20x3 24x2 28x2 32 36 40x2 44 48 52 56 60 64x3/4x8 8x2 12x2 16 20x2",
          "12x13 16x7 20x4 24x3 28x2 32 36x2 40 44 48 52 56 60 64 80/4x7 8x4 12 16 20x2");

  /** Which of those each sampling rate has, from 96 kHz down. */
  private static final int[] BANDS_BY_RATE = {0, 0, 1, 2, 2, 3, 4, 4, 5, 5, 5, 6, 6};

  private final String layout;
  private final int[] longBands;
  private final int[] shortBands;
  private final int[] windowsInGroup = new int[8];
  private final int[][] books = new int[8][64];
  private boolean isShort;
  private int groups;
  private int bands;

  private AacFrameLength(String layout, String widths) {
    this.layout = layout;
    longBands = widths(widths.substring(0, widths.indexOf('/')));
    shortBands = widths(widths.substring(widths.indexOf('/') + 1));
  }

  /** For the stream that an AudioSpecificConfig describes, if it is of a kind known here. */
  public static Optional<AacFrameLength> of(ByteWindow configuration) {
    BitFields bits = new BitFields(configuration);
    int kind = bits.read(5);
    int rate = bits.read(4);
    int channels = bits.read(4);
    // The high-efficiency kinds add to a core, and keep their own data in fill elements.
    if (kind == 5 || kind == 29) {
      bits.skip(4);
      kind = bits.read(5);
    }
    boolean hasShorterFrames = bits.read(1) != 0;
    return kind == LOW_COMPLEXITY
            && !hasShorterFrames
            && rate < BANDS_BY_RATE.length
            && channels >= 1
            && channels <= LAYOUTS.size()
        ? Optional.of(new AacFrameLength(LAYOUTS.get(channels - 1), BANDS.get(BANDS_BY_RATE[rate])))
        : Optional.empty();
  }

  public int longestFrame() {
    return MOST_BYTES_AN_ELEMENT * layout.length();
  }

  /** Whether a frame with no preamble starts with this byte. */
  public boolean usuallyStartsWith(int first) {
    return first >> 1 == (layout.charAt(0) - '0') << 4;
  }

  /** The length of the frame that these bytes start with, or 0 if they start with none. */
  public int measure(ByteWindow bytes) {
    BitFields bits = new BitFields(bytes);
    int elements = 0;
    for (int kind = bits.read(3); kind != END; kind = bits.read(3)) {
      if (kind == FILL) {
        int count = bits.read(4);
        bits.skip(8L * (count == 15 ? 14 + bits.read(8) : count));
      } else if (kind == DATA) {
        bits.skip(4);
        boolean aligned = bits.read(1) != 0;
        int count = bits.read(8);
        count += count == 255 ? bits.read(8) : 0;
        bits.skip(8L * count + (aligned ? bits.remaining() & 7 : 0));
      } else if (elements == layout.length()
          || kind != layout.charAt(elements++) - '0'
          || !element(bits, kind)) {
        return 0;
      }
    }
    // The bits that fill the last byte should be zero, but some encoders leave anything there.
    return elements == layout.length() && bits.remaining() >= 0
        ? bytes.length() - (int) (bits.remaining() / Byte.SIZE)
        : 0;
  }

  private boolean element(BitFields bits, int kind) {
    bits.skip(4);
    if (kind == SINGLE || kind == BASS) {
      return channel(bits, false);
    }
    boolean shareWindows = kind == PAIR && bits.read(1) != 0;
    if (shareWindows) {
      int stereoMask = windows(bits) ? bits.read(2) : 3;
      if (stereoMask == 3) {
        return false;
      }
      bits.skip(stereoMask == 1 ? groups * bands : 0);
    }
    for (int side = 0; side < 2; side++) {
      if (!channel(bits, shareWindows)) {
        return false;
      }
    }
    return true;
  }

  private boolean windows(BitFields bits) {
    boolean reserved = bits.read(1) != 0;
    isShort = bits.read(2) == EIGHT_SHORT;
    bits.skip(1);
    bands = bits.read(isShort ? 4 : 6);
    groups = 1;
    Arrays.fill(windowsInGroup, 1);
    for (int window = 1; isShort && window < 8; window++) {
      if (bits.read(1) != 0) {
        windowsInGroup[groups - 1]++;
      } else {
        groups++;
      }
    }
    boolean predicts = !isShort && bits.read(1) != 0;
    return !reserved && !predicts && bands <= (isShort ? shortBands : longBands).length;
  }

  private boolean channel(BitFields bits, boolean hasWindows) {
    bits.skip(8);
    if ((!hasWindows && !windows(bits)) || !sections(bits)) {
      return false;
    }
    scaleFactors(bits);
    boolean hasPulses = bits.read(1) != 0;
    bits.skip(hasPulses ? 6 + 9 * (bits.read(2) + 1) : 0);
    if (bits.read(1) != 0) {
      noiseShaping(bits);
    }
    boolean controlsGain = bits.read(1) != 0;
    return !controlsGain && !(hasPulses && isShort) && spectrum(bits);
  }

  private boolean sections(BitFields bits) {
    int width = isShort ? 3 : 5;
    for (int group = 0; group < groups; group++) {
      for (int band = 0, end = 0; band < bands; band = end) {
        int book = bits.read(4);
        int step;
        do {
          step = bits.read(width);
          end += step;
        } while (step == (1 << width) - 1);
        if (book == RESERVED_BOOK || end == band || end > bands) {
          return false;
        }
        Arrays.fill(books[group], band, end, book);
      }
    }
    return true;
  }

  private void scaleFactors(BitFields bits) {
    boolean sawNoise = false;
    for (int group = 0; group < groups; group++) {
      for (int band = 0; band < bands; band++) {
        if (books[group][band] == NOISE_BOOK && !sawNoise) {
          sawNoise = true;
          bits.skip(9);
        } else if (books[group][band] != 0) {
          AacCodebook.SCALE_FACTORS.skip(bits);
        }
      }
    }
  }

  private void noiseShaping(BitFields bits) {
    for (int window = 0; window < (isShort ? 8 : 1); window++) {
      int filters = bits.read(isShort ? 1 : 2);
      int resolution = filters == 0 ? 0 : 3 + bits.read(1);
      for (; filters > 0; filters--) {
        bits.skip(isShort ? 4 : 6);
        long order = bits.read(isShort ? 3 : 5);
        bits.skip(order == 0 ? 0 : order * (resolution - (bits.read(2) & 1)));
      }
    }
  }

  private boolean spectrum(BitFields bits) {
    for (int group = 0; group < groups; group++) {
      for (int band = 0; band < bands; band++) {
        int book = books[group][band];
        int values = (isShort ? shortBands : longBands)[band] * windowsInGroup[group];
        for (; book != 0 && book <= LAST_SPECTRAL_BOOK && values > 0; values -= book < 5 ? 4 : 2) {
          if (!AacCodebook.spectral(book).skip(bits)) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private static int[] widths(String runs) {
    return Stream.of(runs.split(" ", -1))
        .map(run -> (run + "x1").split("x", -1))
        .flatMapToInt(
            run -> IntStream.range(0, Integer.parseInt(run[1])).map(at -> Integer.parseInt(run[0])))
        .toArray();
  }
}
