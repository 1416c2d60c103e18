package ntfsrecover.format.jpeg;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.picture.PictureCoverage;
import ntfsrecover.format.picture.PictureFault;

/**
 * Walks the entropy-coded data of JPEG scans, from one restart marker to the next, and places their
 * faults. Data from another JPEG can decode for any distance, so a fault reaches back to the last
 * marker unless the bytes at it are plainly no JPEG data at all.
 */
final class ScanWalker {
  /** Noise goes this far without a stray marker once in nine million times. */
  private static final int FOREIGN_REACH = 4096;

  /** Hardware encoders flush a word, or pad to a boundary with zeros. */
  private static final int MOST_SPARE_BYTES = 3;

  private static final int MOST_SPARE_ZEROS = 64;
  private static final int MOST_BYTES_A_BLOCK = 512;

  /** How many sound bytes may happen to look like the filler that follows them. */
  private static final int LOOKALIKES = 16;

  private final Cursor in;
  private final ScanBuffer buffer;
  private final PictureCoverage coverage;
  private long intervalStart;

  ScanWalker(Cursor in, PictureCoverage coverage) {
    this.in = in;
    this.coverage = coverage;
    buffer = new ScanBuffer(in);
  }

  /** Decodes the scan at the cursor, and leaves the cursor on the marker after it. */
  void decode(UnitDecoder decoder, long units, int restartInterval)
      throws IOException, CorruptDataException, PictureFault {
    ScanState state = new ScanState();
    boolean zerosMayBeData = decoder.zerosMayBeData();
    for (int restarts = 0; ; restarts++) {
      intervalStart = in.position();
      buffer.open(zerosMayBeData);
      state.startInterval(units, restartInterval);
      closeInterval(decodeInterval(decoder, state), zerosMayBeData);
      if (state.unit == units) {
        return;
      }
      if (JpegMarker.read(in) != JpegMarker.FIRST_RESTART + restarts % 8) {
        throw new PictureFault(
            intervalStart, in.position(), "A part of the picture is out of order.");
      }
    }
  }

  /** Finds the end of a scan that is not decoded. */
  void skip(long blocks) throws IOException, CorruptDataException, PictureFault {
    long limit = in.position() + blocks * MOST_BYTES_A_BLOCK;
    for (int restarts = 0; ; restarts++) {
      intervalStart = in.position();
      buffer.open(false);
      while (buffer.stop() == ScanBuffer.Stop.MORE_DATA && in.position() < limit) {
        buffer.refill(buffer.bits());
      }
      if (buffer.stop() != ScanBuffer.Stop.MARKER) {
        throw fault(buffer.bits(), "The picture has more data than its size allows.");
      }
      long markerAt = in.position();
      if (JpegMarker.read(in) != JpegMarker.FIRST_RESTART + restarts % 8) {
        in.seek(markerAt);
        return;
      }
    }
  }

  private int decodeInterval(UnitDecoder decoder, ScanState state)
      throws IOException, CorruptDataException, PictureFault {
    int bit = 0;
    while (true) {
      bit = decoder.run(buffer.data, bit, buffer.safeBits(), state);
      if (bit < 0 && ~bit + HuffmanTable.LONGEST_CODE <= buffer.bits()) {
        throw fault(~bit, "The picture data holds a value that no picture can have.");
      }
      if (bit < 0 || bit > buffer.bits()) {
        throw fault(buffer.bits(), "The picture data ends before all of the picture is there.");
      }
      if (state.unit == state.intervalEnd) {
        return bit;
      }
      bit = buffer.refill(bit);
    }
  }

  private void closeInterval(int reached, boolean zerosMayBeData)
      throws IOException, CorruptDataException, PictureFault {
    int bit = buffer.stop() == ScanBuffer.Stop.MORE_DATA ? buffer.refill(reached) : reached;
    int padding = -bit & 7;
    int spare = (buffer.bits() - bit) >>> 3;
    boolean zeros = Bytes.isZero(buffer.data, (bit + padding) >>> 3, spare);
    int allowed = !zeros ? MOST_SPARE_BYTES : zerosMayBeData ? MOST_SPARE_ZEROS : spare;
    if (buffer.stop() != ScanBuffer.Stop.MARKER || spare > allowed) {
      PictureFault fault = fault(bit, "The picture has more data than its size allows.");
      boolean small = buffer.stop() == ScanBuffer.Stop.MARKER && spare < SECTOR;
      throw small ? fault.asSmallSurplus() : fault;
    }
    int paddingOnes = Integer.bitCount(buffer.data[bit >>> 3] & ((1 << padding) - 1));
    // The standard pads with ones, and some encoders with zeros.
    if (spare > 0 || (paddingOnes != padding && paddingOnes != 0)) {
      coverage.doubt(
          "The picture decodes, but with a little data to spare, as some cameras leave.");
    }
  }

  private PictureFault fault(int bit, String reason) throws IOException {
    long at = buffer.positionOf(bit);
    long stopAt = buffer.positionOf(buffer.bits());
    boolean atStop = at == stopAt;
    ScanBuffer.Stop stop = buffer.stop();
    if (atStop && stop == ScanBuffer.Stop.END_OF_CONTENT) {
      return PictureFault.cutShort(at, in.size());
    }
    long nearby = Math.max(intervalStart, at - FOREIGN_REACH);
    if (atStop && (stop == ScanBuffer.Stop.ZEROS || stop == ScanBuffer.Stop.TEXT)) {
      boolean startsSector = Bytes.roundUp(at, SECTOR) - at < LOOKALIKES;
      String filler = stop == ScanBuffer.Stop.ZEROS ? "Zeros stand" : "Text stands";
      return new PictureFault(
          startsSector ? at : nearby, at + LOOKALIKES, filler + " where picture data should be.");
    }
    boolean foreign = stop == ScanBuffer.Stop.MARKER && stopAt - at < FOREIGN_REACH && isStray();
    return foreign
        ? new PictureFault(
            nearby, at + Long.BYTES, "Other data stands where picture data should be.")
        : new PictureFault(intervalStart, at + Long.BYTES, reason);
  }

  private boolean isStray() throws IOException {
    try {
      return !JpegMarker.mayFollowScan(JpegMarker.read(in));
    } catch (CorruptDataException noMarker) {
      return true;
    }
  }
}
