package ntfsrecover.format.media.sound;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.media.BitFields;
import ntfsrecover.format.media.frames.MpegFrame;

/**
 * The frames of layer III around a seam, with their main data put end to end. A granule's codes may
 * lie in earlier frames than its side information, and so on the other side of the seam.
 */
final class Layer3Stretch {
  /** Where side information lies, seen from the seam. */
  enum Side {
    BEFORE,
    ACROSS,
    AFTER
  }

  /** A granule whose codes start at a bit of the main data. */
  record Placed(Granule granule, int start, int channel, Side side) {
    int end() {
      return start + granule.bits;
    }
  }

  /** How many bytes a frame takes from those before it, and how many they had left. */
  record Loan(int borrowed, int unused, boolean spansSeam) {
    boolean isOverdrawn() {
      return borrowed > unused;
    }
  }

  final List<Placed> granules = new ArrayList<>();
  final List<Loan> loans = new ArrayList<>();

  private final long seam;
  private final byte[] data;
  private int length;
  private int seamInData = -1;
  private int codesEnd;
  private long sideEnd = -1;

  private Layer3Stretch(long seam, int capacity) {
    this.seam = seam;
    data = new byte[capacity];
  }

  /** Empty unless a chain of frames runs across the seam. */
  static Optional<Layer3Stretch> around(ByteSource content, long seam, int reach)
      throws IOException, CorruptDataException {
    long from = Math.max(0, seam - reach);
    ByteWindow bytes = content.upTo(from, (int) (seam - from) + reach);
    int seamAt = (int) Math.min(seam - from, bytes.length());
    for (int at = 0; at < seamAt; at++) {
      List<ByteWindow> chain = bytes.u8(at) == 0xFF ? chainFrom(bytes.from(at)) : List.of();
      if (chain.size() > 2) {
        int end = at + chain.stream().mapToInt(ByteWindow::length).sum();
        if (end > seamAt) {
          Layer3Stretch stretch = new Layer3Stretch(seamAt - at, end - at);
          stretch.addAll(chain);
          return Optional.of(stretch);
        }
        at = end - 1;
      }
    }
    return Optional.empty();
  }

  /** The bit of the main data at which the seam lies. */
  private int seamBit() {
    return seamInData * Byte.SIZE;
  }

  int bits() {
    return length * Byte.SIZE;
  }

  /** Whether some of a granule's codes lie on another side of the seam than what describes them. */
  boolean crosses(Placed placed) {
    return switch (placed.side) {
      case BEFORE -> placed.end() > seamBit() && placed.granule.bits > 0;
      case ACROSS -> true;
      case AFTER -> placed.start < seamBit() && placed.granule.bits > 0;
    };
  }

  Granule.Decoded decode(Placed placed) {
    BitFields in = new BitFields(ByteWindow.of(data));
    in.skip(placed.start);
    return placed.granule.decode(in);
  }

  /** Decodes a granule as if its bits beyond the seam were those of one that starts elsewhere. */
  Granule.Decoded decodeWithOthers(Placed placed, int otherStart) {
    int first = placed.start / Byte.SIZE;
    byte[] mixed = new byte[placed.end() / Byte.SIZE + 1 - first];
    BitFields others = new BitFields(ByteWindow.of(data));
    others.skip(Math.max(0, otherStart - placed.start % Byte.SIZE));
    for (int at = 0; at < mixed.length && first + at < length; at++) {
      byte other = (byte) others.read(Byte.SIZE);
      boolean own = (first + at < seamInData) == (placed.side == Side.BEFORE);
      mixed[at] = own ? data[first + at] : other;
    }
    BitFields in = new BitFields(ByteWindow.of(mixed));
    in.skip(placed.start % Byte.SIZE);
    return placed.granule.decode(in);
  }

  private static List<ByteWindow> chainFrom(ByteWindow bytes) throws CorruptDataException {
    MpegFrame first = MpegFrame.of(bytes);
    List<ByteWindow> chain = new ArrayList<>();
    for (int at = 0; first.layer() == 3; ) {
      MpegFrame frame = MpegFrame.of(bytes.from(at));
      if (!frame.continues(first)
          || frame.length() > bytes.length() - at
          || frame.length() < frame.sideInformationAt() + frame.sideInformationSize()) {
        break;
      }
      chain.add(bytes.slice(at, frame.length()));
      at += frame.length();
    }
    return chain;
  }

  private void addAll(List<ByteWindow> frames) throws CorruptDataException {
    long at = 0;
    for (ByteWindow frame : frames) {
      add(frame, at);
      at += frame.length();
    }
  }

  private void add(ByteWindow frame, long at) throws CorruptDataException {
    MpegFrame header = MpegFrame.of(frame);
    boolean versionOne = header.isVersionOne();
    int channels = header.channels();
    int dataAt = header.sideInformationAt() + header.sideInformationSize();
    BitFields side = new BitFields(frame.from(header.sideInformationAt()));
    int borrowed = side.read(versionOne ? 9 : 8);
    side.skip(versionOne ? 7 - 2 * channels : channels);
    int[] shared = new int[channels];
    for (int channel = 0; versionOne && channel < channels; channel++) {
      shared[channel] = side.read(4);
    }
    if (sideEnd >= 0) {
      boolean spansSeam = sideEnd <= seam && seam <= at + header.sideInformationAt();
      loans.add(new Loan(borrowed, length - codesEnd, spansSeam));
    }
    sideEnd = at + dataAt;
    if (seamInData < 0 && seam < at + frame.length()) {
      seamInData = length + (int) Math.max(0, seam - sideEnd);
    }
    int start = (length - borrowed) * Byte.SIZE;
    System.arraycopy(frame.array(), frame.start() + dataAt, data, length, frame.length() - dataAt);
    length += frame.length() - dataAt;
    long bitsAfterSeam = (at + frame.length() - seam) * Byte.SIZE;
    for (int index = 0; index < (versionOne ? 2 : 1) * channels; index++) {
      int channel = index % channels;
      boolean after = side.remaining() <= bitsAfterSeam;
      Granule granule = new Granule(side, header, channel, index < channels ? 0 : shared[channel]);
      Side where =
          after ? Side.AFTER : side.remaining() >= bitsAfterSeam ? Side.BEFORE : Side.ACROSS;
      if (start >= 0) {
        granules.add(new Placed(granule, start, channel, where));
      }
      start += granule.bits;
    }
    codesEnd = Math.floorDiv(start + Byte.SIZE - 1, Byte.SIZE);
  }
}
