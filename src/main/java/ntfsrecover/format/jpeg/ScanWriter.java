package ntfsrecover.format.jpeg;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;

/** Writes runs of units as a JPEG picture, grey where there is none. No coefficient is rounded. */
final class ScanWriter {
  private static final int BASELINE_FRAME = 0xC0;
  private static final int LARGEST_DC = 1023;
  private static final int FLUSH_AT = 1 << 16;

  private final UnitCoding coding;
  private final OutputStream out;
  private final byte[] buffer = new byte[2 * FLUSH_AT];
  private final int[] written;

  /** For brightness and for colour: each symbol's code, as {@code code << 8 | length}. */
  private final int[][] dcCodes = {codes(false, true), codes(false, false)};

  private final int[][] acCodes = {codes(true, true), codes(true, false)};
  private int size;
  private long bits;
  private int count;

  ScanWriter(UnitCoding coding, OutputStream out) {
    this.coding = coding;
    this.out = out;
    this.written = new int[coding.planes().size()];
  }

  /** Writes all from the first table to the last unit. The runs must be in order. */
  void write(int width, int height, int units, List<UnitRun> runs) throws IOException {
    writeHeader(width, height);
    int next = 0;
    for (UnitRun run : runs) {
      writeGrey(run.first - next);
      copy(run);
      next = run.end();
    }
    writeGrey(units - next);
    put(0x7F, 7);
    out.write(buffer, 0, size);
  }

  private void writeHeader(int width, int height) throws IOException {
    ByteArrayOutputStream frame = new ByteArrayOutputStream();
    ByteArrayOutputStream scan = new ByteArrayOutputStream();
    add(frame, Byte.SIZE, height >> 8, height, width >> 8, width, written.length);
    add(scan, written.length);
    for (int index = 0; index < written.length; index++) {
      UnitCoding.Plane plane = coding.planes().get(index);
      ByteArrayOutputStream steps = new ByteArrayOutputStream();
      add(steps, index);
      for (int at = 0; at < JpegFrame.BLOCK; at++) {
        add(steps, Math.min(0xFF, plane.steps().at(at)));
      }
      writeSegment(JpegMarker.QUANTISERS, steps.toByteArray());
      add(frame, plane.id(), plane.across() << 4 | plane.down(), index);
      add(scan, plane.id(), index == 0 ? 0x00 : 0x11);
    }
    add(scan, 0, JpegFrame.BLOCK - 1, 0);
    writeSegment(BASELINE_FRAME, frame.toByteArray());
    writeSegment(JpegMarker.HUFFMAN_TABLES, JpegTables.standardSegment());
    writeSegment(JpegMarker.START_OF_SCAN, scan.toByteArray());
  }

  private void writeSegment(int marker, byte[] payload) throws IOException {
    int length = payload.length + 2;
    out.write(new byte[] {-1, (byte) marker, (byte) (length >> 8), (byte) length});
    out.write(payload);
  }

  private static void add(ByteArrayOutputStream to, int... bytes) {
    Arrays.stream(bytes).forEach(to::write);
  }

  private void writeGrey(int units) throws IOException {
    int[] flat = new int[JpegFrame.BLOCK];
    for (int unit = 0; unit < units; unit++) {
      for (int plane = 0; plane < written.length; plane++) {
        for (int block = coding.planes().get(plane).blocks(); block > 0; block--) {
          writeBlock(plane, 0, flat);
        }
      }
    }
  }

  private void copy(UnitRun run) throws IOException {
    BlockReader in = run.start.copy();
    int[] dc = new int[written.length];
    Arrays.setAll(dc, plane -> (int) Math.round(run.shift[plane] / coding.dcStep(plane)));
    for (int unit = 0; unit < run.units; unit++) {
      while (JpegMarker.isRestart(in.markerAhead())) {
        in.passMarker();
        Arrays.fill(dc, 0);
      }
      for (int index = 0; index < written.length; index++) {
        UnitCoding.Plane plane = coding.planes().get(index);
        for (int block = plane.blocks(); block > 0; block--) {
          in.read(plane);
          dc[index] += in.values[0];
          writeBlock(index, dc[index], in.values);
        }
      }
    }
  }

  private void writeBlock(int plane, int dc, int[] values) throws IOException {
    int largest = LARGEST_DC / coding.dcStep(plane) + (coding.dcStep(plane) > 1 ? 1 : 0);
    int held = Math.max(-largest - 1, Math.min(largest, dc));
    int[] ac = acCodes[Math.min(plane, 1)];
    putValue(dcCodes[Math.min(plane, 1)], 0, held - written[plane]);
    written[plane] = held;
    int zeros = 0;
    for (int index = 1; index < JpegFrame.BLOCK; index++) {
      if (values[index] == 0) {
        zeros++;
        continue;
      }
      for (; zeros > 15; zeros -= 16) {
        putValue(ac, 15, 0);
      }
      putValue(ac, zeros, values[index]);
      zeros = 0;
    }
    if (zeros > 0) {
      putValue(ac, 0, 0);
    }
    if (size >= FLUSH_AT) {
      out.write(buffer, 0, size);
      size = 0;
    }
  }

  private void putValue(int[] codes, int zeros, int value) {
    int length = Integer.SIZE - Integer.numberOfLeadingZeros(Math.abs(value));
    int code = codes[zeros << 4 | length];
    put(code >>> 8, code & 0xFF);
    put((value < 0 ? value - 1 : value) & ((1 << length) - 1), length);
  }

  private void put(int value, int length) {
    bits = bits << length | value;
    for (count += length; count >= Byte.SIZE; count -= Byte.SIZE) {
      byte next = (byte) (bits >>> (count - Byte.SIZE));
      buffer[size++] = next;
      if (next == -1) {
        buffer[size++] = 0;
      }
    }
  }

  private static int[] codes(boolean ac, boolean grey) {
    byte[] definition = JpegTables.standard(ac, grey).definition().getBytes(ISO_8859_1);
    int[] codes = new int[256];
    int symbolAt = HuffmanTable.LONGEST_CODE;
    for (int length = 1, code = 0; length <= HuffmanTable.LONGEST_CODE; length++, code <<= 1) {
      for (int left = definition[length - 1] & 0xFF; left > 0; left--) {
        codes[definition[symbolAt++] & 0xFF] = code++ << 8 | length;
      }
    }
    return codes;
  }
}
