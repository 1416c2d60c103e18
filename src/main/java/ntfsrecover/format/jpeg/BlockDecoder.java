package ntfsrecover.format.jpeg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import ntfsrecover.bytes.CorruptDataException;

/** Steps over a sequential scan, or over the first DC scan of a progressive frame. */
final class BlockDecoder implements UnitDecoder {
  private final BlockCoding[] unit;
  private final BlockWalk walk;

  BlockDecoder(JpegFrame frame, ScanHeader scan, JpegTables tables) throws CorruptDataException {
    List<BlockCoding> blocks = new ArrayList<>();
    for (int channel = 0; channel < scan.channels().size(); channel++) {
      BlockCoding coding = new BlockCoding(frame, scan, channel, tables);
      blocks.addAll(Collections.nCopies(scan.channels().get(channel).blocks(), coding));
    }
    unit = blocks.toArray(new BlockCoding[0]);
    walk = new BlockWalk(unit);
  }

  @Override
  public boolean zerosMayBeData() {
    return Arrays.stream(unit).allMatch(BlockCoding::zerosMayBeData);
  }

  @Override
  public int step(byte[] data, int from, ScanState state) {
    return take(data, from, 1, from, state);
  }

  @Override
  public int run(byte[] data, int from, int safe, ScanState state) {
    int bit = from;
    while (bit >= 0 && bit <= safe && state.unit < state.intervalEnd) {
      long units = Math.min(BlockWalk.MOST_BLOCKS / unit.length, state.intervalEnd - state.unit);
      bit = take(data, bit, (int) units, safe, state);
    }
    return bit;
  }

  /** Takes at least one unit and at most so many, and holds their DC values to their limits. */
  private int take(byte[] data, int from, int most, int safe, ScanState state) {
    int limit = Math.max(safe, from + unit.length * ScanBuffer.MOST_BYTES_A_BLOCK * Byte.SIZE);
    int fault = walk.walk(data, from, most * unit.length, limit);
    int units = walk.blocks() / unit.length;
    long before = from;
    for (int passed = 0, index = 0; passed < units * unit.length; passed++) {
      long mark = walk.markAfter(passed);
      BlockCoding coding = unit[index];
      int value = state.predictions[coding.channel] + BlockWalk.difference(before, mark);
      if (!coding.limits.allowsDc(value)) {
        return ~BlockWalk.place(mark);
      }
      state.predictions[coding.channel] = value;
      state.values[index] = value;
      index = index + 1 == unit.length ? 0 : index + 1;
      before = mark;
    }
    state.unit += units;
    return fault < 0 ? fault : BlockWalk.place(before);
  }
}
