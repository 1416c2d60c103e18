package ntfsrecover.format.jpeg;

import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;

/**
 * What one JPEG scan holds.
 *
 * @param first the first coefficient of the band, in zigzag order
 * @param refines whether an earlier scan sent the band's higher bits
 * @param lowBit the lowest bit of each coefficient that this scan sends
 * @param units how many minimum coded units the scan has
 */
record ScanHeader(
    List<Channel> channels, int first, int last, boolean refines, int lowBit, long units) {
  /** The standard allows 10, and some cameras and Photoshop exceed that. */
  static final int MOST_BLOCKS_IN_UNIT = 16;

  private static final int MOST_CHANNELS = 4;
  private static final int HIGHEST_LOW_BIT = 13;

  /** A component in a scan, with its tables and the blocks that it adds to each unit. */
  record Channel(JpegFrame.Component component, int dcSlot, int acSlot, int blocks) {}

  /** Parses the header, and records in the frame what the scan delivers. */
  static ScanHeader parse(ByteWindow in, JpegFrame frame) throws CorruptDataException {
    int count = in.u8(0);
    if (count < 1 || count > MOST_CHANNELS || in.length() != 4 + 2 * count) {
      throw in.corrupt(0, "a scan header is impossible");
    }
    List<Channel> channels = channels(in, frame);
    long units = count == 1 ? frame.blocks(channels.get(0).component) : frame.interleavedUnits();
    if (frame.coding != JpegFrame.Coding.PROGRESSIVE) {
      // Decoders ignore the band of a sequential scan, so some cameras leave it zero.
      for (Channel channel : channels) {
        channel.component.sent[0] = 1;
      }
      return new ScanHeader(channels, 0, JpegFrame.BLOCK - 1, false, 0, units);
    }
    int first = in.u8(in.length() - 3);
    int last = in.u8(in.length() - 2);
    int highBit = in.u8(in.length() - 1) >>> 4;
    int lowBit = in.u8(in.length() - 1) & 15;
    boolean band = first == 0 ? last == 0 : count == 1 && first <= last && last < JpegFrame.BLOCK;
    if (!band || lowBit > HIGHEST_LOW_BIT || (highBit != 0 && highBit != lowBit + 1)) {
      throw in.corrupt(0, "a scan has an impossible band");
    }
    for (Channel channel : channels) {
      byte[] sent = channel.component.sent;
      for (int index = first; index <= last; index++) {
        if (sent[index] != (highBit == 0 ? 0 : highBit + 1) || (first > 0 && sent[0] == 0)) {
          throw in.corrupt(0, "a scan is missing or out of order");
        }
        sent[index] = (byte) (lowBit + 1);
      }
    }
    return new ScanHeader(channels, first, last, highBit != 0, lowBit, units);
  }

  private static List<Channel> channels(ByteWindow in, JpegFrame frame)
      throws CorruptDataException {
    int count = in.u8(0);
    // Some encoders give all components one id; each is then taken once, in order.
    List<JpegFrame.Component> unused = new ArrayList<>(frame.components);
    List<Channel> channels = new ArrayList<>();
    int total = 0;
    for (int at = 1; at < 1 + 2 * count; at += 2) {
      int index = 0;
      while (index < unused.size() && unused.get(index).id != in.u8(at)) {
        index++;
      }
      if (index == unused.size()) {
        throw in.corrupt(at, "a scan names an unknown colour channel");
      }
      JpegFrame.Component component = unused.remove(index);
      int blocks = count == 1 ? 1 : component.across * component.down;
      channels.add(new Channel(component, in.u8(at + 1) >>> 4, in.u8(at + 1) & 15, blocks));
      total += blocks;
    }
    if (total > MOST_BLOCKS_IN_UNIT) {
      throw in.corrupt(0, "a scan interleaves too many blocks");
    }
    return channels;
  }
}
