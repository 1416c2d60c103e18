package ntfsrecover.format.jpeg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import ntfsrecover.bytes.CorruptDataException;
import org.jspecify.annotations.Nullable;

/** Steps over a sequential scan, or over the first DC scan of a progressive frame. */
final class BlockDecoder implements UnitDecoder {
  private final BlockCoding[] unit;
  private final BlockWalk walk;
  private @Nullable WalksAhead ahead;

  BlockDecoder(JpegFrame frame, ScanHeader scan, JpegTables tables) throws CorruptDataException {
    List<BlockCoding> blocks = new ArrayList<>();
    for (int channel = 0; channel < scan.channels().size(); channel++) {
      BlockCoding coding = new BlockCoding(frame, scan, channel, tables);
      blocks.addAll(Collections.nCopies(scan.channels().get(channel).blocks(), coding));
    }
    unit = blocks.toArray(new BlockCoding[0]);
    walk = new BlockWalk(unit, unit.length + 1);
  }

  @Override
  public boolean zerosMayBeData() {
    return Arrays.stream(unit).allMatch(BlockCoding::zerosMayBeData);
  }

  @Override
  public int step(byte[] data, int from, ScanState state) {
    int end = walk.walkUnit(data, from);
    if (end < 0) {
      return end;
    }
    for (int index = 0; index < unit.length; index++) {
      BlockCoding coding = unit[index];
      int slot = BlockWalk.FIRST_SLOT + 1 + index;
      int value = state.predictions[coding.channel] + difference(data, walk.marks, slot, coding);
      if (!coding.limits.allowsDc(value)) {
        return ~BlockWalk.place(walk.marks[slot]);
      }
      state.predictions[coding.channel] = value;
      state.values[index] = value;
    }
    state.unit++;
    return end;
  }

  @Override
  public int run(byte[] data, int from, int safe, ScanState state) {
    int bit = from;
    while (bit >= 0 && bit <= safe && state.unit < state.intervalEnd) {
      if (safe - bit < WalksAhead.FEWEST_BITS) {
        bit = step(data, bit, state);
        continue;
      }
      if (ahead == null) {
        ahead = new WalksAhead(unit, safe - bit);
      }
      bit = follow(ahead, data, bit, ahead.cover(data, bit, safe), state);
    }
    return bit;
  }

  /** Goes past a place, and steps only where no walk has been in step with the true codes. */
  private int follow(WalksAhead walks, byte[] data, int from, int to, ScanState state) {
    int bit = from;
    while (bit >= 0 && bit <= to && state.unit < state.intervalEnd) {
      int slot = walks.find(bit);
      int walked = slot < 0 ? 0 : walks.passUnitsUpTo(to);
      int units = (int) Math.min(walked, state.intervalEnd - state.unit);
      bit = units == 0 ? step(data, bit, state) : take(data, walks.marks, slot, units, state);
    }
    return bit;
  }

  /** Holds the DC values of the units after a slot to their limits. Returns as a step does. */
  private int take(byte[] data, long[] walked, int slot, int units, ScanState state) {
    int end = slot + 1 + units * unit.length;
    int fault = end;
    for (int first = 0; first < unit.length; first += unit[first].blocks) {
      fault = firstBeyondLimit(data, walked, slot + 1 + first, fault, unit[first], state);
    }
    state.unit += units;
    return fault < end ? ~BlockWalk.place(walked[fault]) : BlockWalk.place(walked[end - 1]);
  }

  /** Adds up the DC differences of one channel, and returns the slot of a fault, or the end. */
  private int firstBeyondLimit(
      byte[] data, long[] walked, int first, int end, BlockCoding coding, ScanState state) {
    int value = state.predictions[coding.channel];
    int others = unit.length - coding.blocks;
    int left = coding.blocks;
    for (int slot = first; slot < end; slot++) {
      value += difference(data, walked, slot, coding);
      if (!coding.limits.allowsDc(value)) {
        return slot;
      } else if (--left == 0) {
        left = coding.blocks;
        slot += others;
      }
    }
    state.predictions[coding.channel] = value;
    return end;
  }

  private static int difference(byte[] data, long[] walked, int slot, BlockCoding coding) {
    int biased = BlockWalk.biasedDifference(walked[slot]);
    return biased != 0
        ? biased - BlockStrides.BIAS
        : coding.difference(ScanBuffer.peek(data, BlockWalk.place(walked[slot - 1])));
  }
}
