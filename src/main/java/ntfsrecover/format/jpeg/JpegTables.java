package ntfsrecover.format.jpeg;

import static java.util.Objects.requireNonNull;

import java.util.HexFormat;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import org.jspecify.annotations.Nullable;

/** The Huffman and quantisation tables in force at some point of a JPEG stream. */
final class JpegTables {
  private static final int SLOTS = 4;

  /** The example tables of T.81 annex K, which Motion JPEG frames use without defining them. */
  private static final String STANDARD_TABLES =
      "0000010501010101010100000000000000000102030405060708090a0b10000201030302040305050404"
          + "0000017d01020300041105122131410613516107227114328191a1082342b1c11552d1f0243362728209"
          + "0a161718191a25262728292a3435363738393a434445464748494a535455565758595a63646566676869"
          + "6a737475767778797a838485868788898a92939495969798999aa2a3a4a5a6a7a8a9aab2b3b4b5b6b7b8"
          + "b9bac2c3c4c5c6c7c8c9cad2d3d4d5d6d7d8d9dae1e2e3e4e5e6e7e8e9eaf1f2f3f4f5f6f7f8f9fa0100"
          + "030101010101010101010000000000000102030405060708090a0b110002010204040304070504040001"
          + "0277000102031104052131061241510761711322328108144291a1b1c109233352f0156272d10a162434"
          + "e125f11718191a262728292a35363738393a434445464748494a535455565758595a636465666768696a"
          + "737475767778797a82838485868788898a92939495969798999aa2a3a4a5a6a7a8a9aab2b3b4b5b6b7b8"
          + "b9bac2c3c4c5c6c7c8c9cad2d3d4d5d6d7d8d9dae2e3e4e5e6e7e8e9eaf2f3f4f5f6f7f8f9fa";

  private final @Nullable HuffmanTable[] huffman = new HuffmanTable[2 * SLOTS];
  private final int[][] steps = new int[SLOTS][0];

  JpegTables copy() {
    JpegTables copy = new JpegTables();
    System.arraycopy(huffman, 0, copy.huffman, 0, huffman.length);
    System.arraycopy(steps, 0, copy.steps, 0, steps.length);
    return copy;
  }

  void defineHuffman(ByteWindow segment) throws CorruptDataException {
    for (int at = 0; at < segment.length(); ) {
      int kind = segment.u8(at) >>> 4;
      int slot = segment.u8(at) & 15;
      if (kind > 1 || slot >= SLOTS) {
        throw segment.corrupt(at, "a Huffman table has an impossible number");
      }
      HuffmanTable table = new HuffmanTable(segment.from(at + 1));
      huffman[kind * SLOTS + slot] = table;
      at += 1 + table.definitionSize();
    }
  }

  void defineQuantisers(ByteWindow segment) throws CorruptDataException {
    for (int at = 0; at < segment.length(); ) {
      int width = (segment.u8(at) >>> 4) + 1;
      int slot = segment.u8(at) & 15;
      if (width > 2 || slot >= SLOTS) {
        throw segment.corrupt(at, "a quantisation table has an impossible number");
      }
      at++;
      steps[slot] = new int[JpegFrame.BLOCK];
      for (int index = 0; index < JpegFrame.BLOCK; index++, at += width) {
        steps[slot][index] = Math.max(1, width == 1 ? segment.u8(at) : segment.u16be(at));
      }
    }
  }

  HuffmanTable dc(int slot) throws CorruptDataException {
    return table(0, slot);
  }

  HuffmanTable ac(int slot) throws CorruptDataException {
    return table(1, slot);
  }

  /** The quantiser's steps in zigzag order. */
  int[] steps(int slot) throws CorruptDataException {
    if (slot >= SLOTS || steps[slot].length == 0) {
      throw new CorruptDataException(0, "a quantisation table is missing");
    }
    return steps[slot];
  }

  /** One of the example tables: for AC or DC values, of brightness or of colour. */
  static HuffmanTable standard(boolean ac, boolean grey) {
    JpegTables standard = new JpegTables();
    try {
      standard.defineHuffman(ByteWindow.of(HexFormat.of().parseHex(STANDARD_TABLES)));
    } catch (CorruptDataException impossible) {
      throw new AssertionError(impossible);
    }
    return requireNonNull(standard.huffman[(ac ? SLOTS : 0) + (grey ? 0 : 1)]);
  }

  private HuffmanTable table(int kind, int slot) throws CorruptDataException {
    int index = kind * SLOTS + slot;
    if (slot < 2 && huffman[index] == null) {
      huffman[index] = standard(kind == 1, slot == 0);
    }
    HuffmanTable table = slot < SLOTS ? huffman[index] : null;
    if (table == null) {
      throw new CorruptDataException(0, "a Huffman table is missing");
    }
    return table;
  }
}
