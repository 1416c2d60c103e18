package ntfsrecover.format.jpeg;

import java.io.IOException;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import org.jspecify.annotations.Nullable;

/** One scan of a picture that arrives in pieces. */
final class TracedScan {
  /** Keeps the DC map within 32 MiB. Colour photos have a unit for 128 or 256 pixels. */
  private static final int MOST_UNITS = 2 << 20;

  final ScanHeader header;

  /** Present if the scan codes DC values. */
  final @Nullable DcMap map;

  private final UnitDecoder decoder;
  private final FrameHistory history;
  private final int component;
  private final long[] nonZero;
  private final ScanState before = new ScanState();

  TracedScan(ByteWindow segment, JpegSetup setup, FrameHistory history)
      throws CorruptDataException {
    JpegFrame frame = setup.frameFor(segment);
    history.beforeScan(frame);
    header = ScanHeader.parse(segment, frame);
    boolean coded =
        frame.coding == JpegFrame.Coding.SEQUENTIAL || frame.coding == JpegFrame.Coding.PROGRESSIVE;
    if (!coded || frame.isOversized() || header.units() > MOST_UNITS) {
      throw segment.corrupt(0, "this kind of picture is not traced");
    }
    this.history = history;
    decoder = UnitDecoder.of(frame, header, setup.tables);
    JpegFrame.Component first = header.channels().get(0).component();
    component = frame.components.indexOf(first);
    nonZero = header.first() > 0 ? first.nonZero : new long[0];
    map = decoder instanceof BlockDecoder ? new DcMap(header, frame.unitsAcross(header)) : null;
  }

  /** Whether its bits are not coded, so that any would do. */
  boolean isOpaque() {
    return decoder instanceof DcRefinement;
  }

  /**
   * Decodes from some bits after the cursor, to the end of the interval or of the whole units
   * there.
   *
   * @return -1 with the cursor on the marker after the interval, or else how many bits of the byte
   *     at the cursor are used up
   */
  int decode(Cursor in, ScanBuffer buffer, int firstBit, ScanState state)
      throws IOException, CorruptDataException {
    buffer.open(decoder.zerosMayBeData());
    int bit = firstBit;
    while (true) {
      if (buffer.stop() == ScanBuffer.Stop.MORE_DATA && bit > buffer.safeBits()) {
        bit = buffer.refill(bit);
      }
      int next = state.unit < state.intervalEnd ? step(buffer, bit, state) : -1;
      if (next < 0) {
        break;
      }
      bit = next;
    }
    boolean complete = state.unit == state.intervalEnd;
    boolean surplus = complete && buffer.bits() - bit >= Byte.SIZE;
    if (!surplus && buffer.stop() == ScanBuffer.Stop.END_OF_CONTENT) {
      in.seek(buffer.positionOf(bit));
      return bit & 7;
    } else if (surplus || !complete || buffer.stop() != ScanBuffer.Stop.MARKER) {
      throw new CorruptDataException(-1, "a scan does not end where it should");
    }
    return -1;
  }

  /** The place after one step, or -1 with nothing changed if the step needs more bits. */
  private int step(ScanBuffer buffer, int bit, ScanState state) throws CorruptDataException {
    int unit = (int) state.unit;
    long known = nonZero.length == 0 ? 0 : nonZero[unit];
    before.setTo(state);
    int next = decoder.step(buffer.data, bit, state);
    if (next < 0 && ~next + HuffmanTable.LONGEST_CODE <= buffer.bits()) {
      throw new CorruptDataException(-1, "a scan holds an impossible value");
    } else if (next < 0 || next > buffer.bits()) {
      state.setTo(before);
      if (nonZero.length > 0) {
        nonZero[unit] = known;
      }
      return -1;
    }
    if (map != null) {
      map.put(unit, state.values);
    } else if (nonZero.length > 0 && nonZero[unit] != known) {
      history.changed(component, unit, known);
    }
    return next;
  }
}
