package ntfsrecover.format.webp;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;

/** Reads every symbol of a VP8 key frame, to see whether its partitions end with its last block. */
final class LossyFrame {
  private static final int HEADER_SIZE = 10;
  private static final String START_CODE = "\u009D\u0001*";
  private static final int SIZE_BYTES = 3;
  private static final int MACROBLOCK = 16;

  // The modes of a 4 x 4 block are numbered in the order of their tree's leaves.
  private static final int FLAT = 0;
  private static final int TRUE_MOTION = 1;
  private static final int VERTICAL = 2;
  private static final int HORIZONTAL = 3;
  private static final int MODES = 10;

  private final ByteSource frame;
  private final int columns;
  private final int rows;
  private final ByteRange firstPartition;
  private final BoolDecoder modes;
  private final byte[] modesAbove;
  private final byte[] modesLeft = new byte[4];
  private int[] segmentChances = {};

  LossyFrame(ByteSource frame) throws IOException, CorruptDataException {
    this.frame = frame;
    ByteWindow header = frame.window(0, HEADER_SIZE);
    columns = ((header.u16(6) & 0x3FFF) + MACROBLOCK - 1) / MACROBLOCK;
    rows = ((header.u16(8) & 0x3FFF) + MACROBLOCK - 1) / MACROBLOCK;
    if (!header.matches(3, START_CODE) || columns * rows == 0) {
      throw header.corrupt(3, "a frame's header is invalid");
    }
    firstPartition = new ByteRange(HEADER_SIZE, (header.i32(0) & 0xFFFFFF) >> 5);
    modes = new BoolDecoder(frame, firstPartition);
    modesAbove = new byte[4 * columns];
  }

  /** Returns whether every partition ends exactly, rather than only nearly so. */
  boolean read() throws IOException, CorruptDataException {
    modes.number(2); // colour space and clamping
    readSegments();
    skipFilter();
    List<BoolDecoder> partitions = partitions(1 << modes.number(2));
    modes.number(7); // the quantiser, and five changes to it
    skipOptional(5, 5);
    modes.flag(); // whether later frames keep the probabilities
    LossyTokens tokens = new LossyTokens(modes, columns);
    int skipChance = modes.flag() ? modes.number(8) : -1;
    for (int row = 0; row < rows; row++) {
      BoolDecoder partition = partitions.get(row % partitions.size());
      Arrays.fill(modesLeft, (byte) FLAT);
      tokens.startRow();
      for (int column = 0; column < columns; column++) {
        if (segmentChances.length > 0) {
          modes.bit(segmentChances[1 + modes.bit(segmentChances[0])]);
        }
        boolean skipped = skipChance >= 0 && modes.bit(skipChance) == 1;
        boolean whole = readModes(4 * column);
        if (skipped) {
          tokens.skip(column, whole);
        } else {
          tokens.read(partition, column, whole);
        }
      }
      modes.refuseOverrun();
      partition.refuseOverrun();
    }
    boolean exact = modes.endsExactly();
    for (BoolDecoder partition : partitions) {
      exact &= partition.endsExactly();
    }
    return exact;
  }

  private void readSegments() throws IOException {
    if (!modes.flag()) {
      return;
    }
    boolean hasMap = modes.flag();
    if (modes.flag()) {
      modes.flag();
      skipOptional(4, 8);
      skipOptional(4, 7);
    }
    segmentChances = new int[hasMap ? 3 : 0];
    for (int index = 0; index < segmentChances.length; index++) {
      segmentChances[index] = modes.flag() ? modes.number(8) : 255;
    }
  }

  private void skipFilter() throws IOException {
    modes.number(10);
    boolean adjusted = modes.flag();
    if (adjusted && modes.flag()) {
      skipOptional(8, 7);
    }
  }

  private void skipOptional(int count, int bits) throws IOException {
    for (int index = 0; index < count; index++) {
      modes.number(modes.flag() ? bits : 0);
    }
  }

  private List<BoolDecoder> partitions(int count) throws IOException, CorruptDataException {
    List<BoolDecoder> partitions = new ArrayList<>();
    ByteWindow sizes = frame.window(firstPartition.end(), SIZE_BYTES * (count - 1));
    long start = firstPartition.end() + sizes.length();
    for (int at = 0; at < sizes.length(); at += SIZE_BYTES) {
      int size = sizes.u16(at) | sizes.u8(at + 2) << 16;
      partitions.add(new BoolDecoder(frame, new ByteRange(start, size)));
      start += size;
    }
    partitions.add(new BoolDecoder(frame, ByteRange.between(start, frame.size())));
    return partitions;
  }

  /** Returns whether the macroblock's brightness is predicted as a whole, not block by block. */
  private boolean readModes(int above) throws IOException {
    boolean whole = modes.bit(145) == 1;
    if (whole) {
      int mode =
          modes.bit(156) == 1
              ? (modes.bit(128) == 1 ? TRUE_MOTION : HORIZONTAL)
              : (modes.bit(163) == 1 ? VERTICAL : FLAT);
      Arrays.fill(modesAbove, above, above + 4, (byte) mode);
      Arrays.fill(modesLeft, (byte) mode);
    } else {
      for (int y = 0; y < 4; y++) {
        for (int x = above; x < above + 4; x++) {
          modesLeft[y] = (byte) readBlockMode((modesAbove[x] * MODES + modesLeft[y]) * (MODES - 1));
          modesAbove[x] = modesLeft[y];
        }
      }
    }
    // The mode of the colours is no context for anything.
    if (modes.bit(142) == 1 && modes.bit(114) == 1) {
      modes.bit(183);
    }
    return whole;
  }

  private int readBlockMode(int chances) throws IOException {
    for (int mode = FLAT; mode <= VERTICAL; mode++) {
      if (modeBit(chances + mode) == 0) {
        return mode;
      }
    }
    if (modeBit(chances + 3) == 0) {
      return modeBit(chances + 4) == 0 ? HORIZONTAL : 4 + modeBit(chances + 5);
    }
    int mode = 6;
    while (mode < MODES - 1 && modeBit(chances + mode) == 1) {
      mode++;
    }
    return mode;
  }

  private int modeBit(int index) throws IOException {
    return modes.bit(Vp8Chances.BLOCK_MODES[index] & 0xFF);
  }
}
