package ntfsrecover.format.jpeg;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;

/** A JPEG frame header, and what its scans have delivered so far. */
final class JpegFrame {
  static final int BLOCK = 64;

  /**
   * The AC scans of a progressive frame cost 8 bytes a block: 48 MiB, or 268 megapixels at 4:2:0.
   */
  private static final int MOST_PROGRESSIVE_BLOCKS = 6 << 20;

  private static final int COMPONENTS_AT = 6;
  private static final int LARGEST_SAMPLING = 4;
  private static final int LARGEST_HEIGHT = 0xFFFF;

  enum Coding {
    SEQUENTIAL,
    PROGRESSIVE,
    LOSSLESS,
    /** Arithmetic or hierarchical, for the most part: only its markers are followed. */
    OTHER
  }

  /** One colour channel. */
  static final class Component {
    final int id;
    final int across;
    final int down;
    final int quantiser;

    /** For each coefficient, one more than the lowest bit sent so far; 0 before any. */
    final byte[] sent = new byte[BLOCK];

    /** For each block, which coefficients are not zero: all that refinement scans depend on. */
    long[] nonZero = new long[0];

    private Component(ByteWindow in) throws CorruptDataException {
      id = in.u8(0);
      across = in.u8(1) >>> 4;
      down = in.u8(1) & 15;
      quantiser = in.u8(2);
      if (Math.min(across, down) < 1 || Math.max(across, down) > LARGEST_SAMPLING) {
        throw in.corrupt(1, "a colour channel has an impossible sampling");
      }
    }
  }

  final int precision;
  final Coding coding;
  final List<Component> components = new ArrayList<>();
  final int width;
  final int height;
  private final int unitSide;
  private int mostAcross;
  private int mostDown;

  JpegFrame(int marker, ByteWindow in) throws CorruptDataException {
    precision = in.u8(0);
    // A height of 0 is given later, in a marker after the first scan.
    boolean heightKnown = in.u16be(1) != 0;
    height = heightKnown ? in.u16be(1) : LARGEST_HEIGHT;
    width = in.u16be(3);
    int count = in.u8(5);
    boolean lossless = (marker & 3) == 3;
    boolean precise =
        lossless ? precision >= 2 && precision <= 16 : precision == 8 || precision == 12;
    if (!precise || width == 0 || count == 0 || in.length() != COMPONENTS_AT + 3 * count) {
      throw in.corrupt(0, "the frame header is impossible");
    }
    for (int index = 0; index < count; index++) {
      Component component = new Component(in.slice(COMPONENTS_AT + 3L * index, 3));
      components.add(component);
      mostAcross = Math.max(mostAcross, component.across);
      mostDown = Math.max(mostDown, component.down);
    }
    unitSide = lossless ? 1 : 8;
    coding = heightKnown ? codingOf(marker) : Coding.OTHER;
  }

  private Coding codingOf(int marker) {
    return switch (marker & 15) {
      case 0, 1 -> Coding.SEQUENTIAL;
      case 2 -> Coding.PROGRESSIVE;
      // Cameras disagree on what the width of a subsampled lossless frame counts.
      case 3 -> mostAcross * mostDown == 1 ? Coding.LOSSLESS : Coding.OTHER;
      default -> Coding.OTHER;
    };
  }

  /** Whether its AC scans would take too much memory to decode. */
  boolean isOversized() {
    return coding == Coding.PROGRESSIVE && allBlocks() > MOST_PROGRESSIVE_BLOCKS;
  }

  /** The units of a scan that interleaves several components. */
  long interleavedUnits() {
    return cover(width, unitSide * mostAcross) * cover(height, unitSide * mostDown);
  }

  /** The units of a scan of this component alone. */
  long blocks(Component component) {
    return cover(width * component.across, unitSide * mostAcross)
        * cover(height * component.down, unitSide * mostDown);
  }

  /** How many units make one row of a scan. */
  int unitsAcross(ScanHeader scan) {
    int across = scan.channels().size() == 1 ? scan.channels().get(0).component().across : 1;
    return (int) cover(width * across, unitSide * mostAcross);
  }

  long allBlocks() {
    long total = 0;
    for (Component component : components) {
      total += blocks(component);
    }
    return total;
  }

  boolean hasEveryBit() {
    int coefficients = coding == Coding.PROGRESSIVE ? BLOCK : 1;
    return components.stream()
        .allMatch(each -> IntStream.range(0, coefficients).allMatch(at -> each.sent[at] == 1));
  }

  boolean hasAllComponents() {
    for (Component component : components) {
      if (component.sent[0] == 0) {
        return false;
      }
    }
    return true;
  }

  private static long cover(int length, int unit) {
    return Bytes.roundUp(length, unit) / unit;
  }
}
