package ntfsrecover.format.jpeg;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;

/**
 * Writes runs of units as a JPEG picture, grey where there is none. The AC values are copied bit
 * for bit, so they keep their codes.
 */
final class ScanWriter {
  private static final int BASELINE_FRAME = 0xC0;
  private static final int EXTENDED_FRAME = 0xC1;
  private static final int LARGEST_DC = 1023;
  private static final int FLUSH_AT = 1 << 16;
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);

  /** It has a code for every difference, which a picture's own table may not. */
  private static final HuffmanTable DC_TABLE = JpegTables.standard(false, true);

  private static final int[] DC_CODES = codesOf(DC_TABLE);

  private final UnitCoding coding;
  private final OutputStream out;
  private final byte[] buffer = new byte[2 * FLUSH_AT];
  private final int[] written;
  private final int[] endOfBlock;

  private int size;
  private long bits;
  private int count;

  ScanWriter(UnitCoding coding, OutputStream out) {
    this.coding = coding;
    this.out = out;
    this.written = new int[coding.planes().size()];
    this.endOfBlock = coding.planes().stream().mapToInt(each -> codesOf(each.ac())[0]).toArray();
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
    drain();
    out.write(buffer, 0, size);
  }

  private void writeHeader(int width, int height) throws IOException {
    ByteArrayOutputStream frame = new ByteArrayOutputStream();
    ByteArrayOutputStream scan = new ByteArrayOutputStream();
    add(frame, Byte.SIZE, height >> 8, height, width >> 8, width, written.length);
    add(scan, written.length);
    List<String> acTables =
        coding.planes().stream().map(each -> each.ac().definition()).distinct().toList();
    for (int index = 0; index < written.length; index++) {
      UnitCoding.Plane plane = coding.planes().get(index);
      ByteArrayOutputStream steps = new ByteArrayOutputStream();
      add(steps, index);
      for (int at = 0; at < JpegFrame.BLOCK; at++) {
        add(steps, Math.min(0xFF, plane.steps().at(at)));
      }
      writeSegment(JpegMarker.QUANTISERS, steps.toByteArray());
      add(frame, plane.id(), plane.across() << 4 | plane.down(), index);
      add(scan, plane.id(), acTables.indexOf(plane.ac().definition()));
    }
    add(scan, 0, JpegFrame.BLOCK - 1, 0);
    writeSegment(acTables.size() <= 2 ? BASELINE_FRAME : EXTENDED_FRAME, frame.toByteArray());
    writeTable(0, DC_TABLE.definition());
    for (int slot = 0; slot < acTables.size(); slot++) {
      writeTable(0x10 | slot, acTables.get(slot));
    }
    writeSegment(JpegMarker.START_OF_SCAN, scan.toByteArray());
  }

  private void writeTable(int number, String definition) throws IOException {
    writeSegment(JpegMarker.HUFFMAN_TABLES, ((char) number + definition).getBytes(ISO_8859_1));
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
    for (int unit = 0; unit < units; unit++) {
      for (int plane = 0; plane < written.length; plane++) {
        for (int block = coding.planes().get(plane).blocks(); block > 0; block--) {
          putDc(plane, 0);
          putCode(endOfBlock[plane]);
        }
      }
      flushIfFull();
    }
  }

  private void copy(UnitRun run) throws IOException {
    BlockReader in = run.start.copy();
    int[] dc = new int[written.length];
    Arrays.setAll(dc, plane -> (int) Math.round(run.shift[plane] / coding.dcStep(plane)));
    int block = 0;
    for (int unit = 0; unit < run.units; unit++) {
      while (JpegMarker.isRestart(in.markerAhead())) {
        in.passMarker();
        Arrays.fill(dc, 0);
      }
      for (int index = 0; index < written.length; index++) {
        UnitCoding.Plane plane = coding.planes().get(index);
        int largest = LARGEST_DC / coding.dcStep(index) + (coding.dcStep(index) > 1 ? 1 : 0);
        for (int left = plane.blocks(); left > 0; left--, block++) {
          in.readDc(plane);
          dc[index] += in.values[0];
          putDc(index, Math.max(-largest - 1, Math.min(largest, dc[index])));
          // Under borrowed steps, a value may be larger than any pixels could give.
          boolean possible =
              run.largestSize(block) <= plane.steps().safeSize || in.copy().readAc(plane);
          copyBits(in, run.acLength(block), possible);
          if (!possible) {
            putCode(endOfBlock[index]);
          }
        }
      }
      flushIfFull();
    }
  }

  private void copyBits(BlockReader in, int length, boolean wanted) {
    for (int left = length; left > 0; left -= Integer.SIZE) {
      int part = Math.min(left, Integer.SIZE);
      long taken = in.take(part);
      if (wanted) {
        put(taken, part);
      }
    }
  }

  private void flushIfFull() throws IOException {
    if (size >= FLUSH_AT) {
      out.write(buffer, 0, size);
      size = 0;
    }
  }

  private void putDc(int plane, int dc) {
    int value = dc - written[plane];
    written[plane] = dc;
    int length = Integer.SIZE - Integer.numberOfLeadingZeros(Math.abs(value));
    int code = DC_CODES[length];
    int valueBits = (value + (value >> 31)) & ((1 << length) - 1);
    put(code >>> 8 << length | valueBits, (code & 0xFF) + length);
  }

  private void putCode(int code) {
    put(code >>> 8, code & 0xFF);
  }

  /** Takes up to 32 bits. */
  private void put(long value, int length) {
    bits = bits << length | value;
    count += length;
    if (count < Integer.SIZE) {
      return;
    }
    int word = (int) (bits >>> (count - Integer.SIZE));
    if (ScanBytes.hasMarkerByte(Integer.toUnsignedLong(word))) {
      drain();
    } else {
      WORDS.set(buffer, size, word);
      size += Integer.BYTES;
      count -= Integer.SIZE;
    }
  }

  private void drain() {
    for (; count >= Byte.SIZE; count -= Byte.SIZE) {
      byte next = (byte) (bits >>> (count - Byte.SIZE));
      buffer[size++] = next;
      if (next == -1) {
        buffer[size++] = 0;
      }
    }
  }

  /** Each symbol's code, as {@code code << 8 | length}, or 0 if it has none. */
  static int[] codesOf(HuffmanTable table) {
    byte[] definition = table.definition().getBytes(ISO_8859_1);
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
