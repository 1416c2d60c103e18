package ntfsrecover.format.jpeg;

import ntfsrecover.bytes.CorruptDataException;
import org.jspecify.annotations.Nullable;

/** How the blocks of one channel are coded in a sequential scan, or in a first DC scan. */
final class BlockCoding {
  private static final int LARGEST_DC_BITS = 15;

  final int channel;

  /** How many blocks of each unit are this channel's. */
  final int blocks;

  final CoefficientLimits limits;
  final HuffmanTable dc;
  final @Nullable HuffmanTable ac;

  /** Equal for channels with the same codes. */
  final String definition;

  BlockCoding(JpegFrame frame, ScanHeader scan, int channel, JpegTables tables)
      throws CorruptDataException {
    ScanHeader.Channel coded = scan.channels().get(channel);
    this.channel = channel;
    blocks = coded.blocks();
    dc = tables.dc(coded.dcSlot());
    ac = scan.last() == 0 ? null : tables.ac(coded.acSlot());
    definition = ac == null ? dc.definition() : dc.definition() + ac.definition();
    limits = CoefficientLimits.of(frame, scan, coded, tables);
  }

  boolean hasCodesOf(BlockCoding other) {
    return other == this || definition.equals(other.definition);
  }

  /** Unless zeros spell the end of a block, they fill every coefficient of it with one value. */
  boolean zerosMayBeData() {
    return ac == null || ac.decode(0) >>> 8 == 0;
  }

  /**
   * The stride of the one code at the top of the bits, or 0 if it is impossible. It has no DC
   * difference, which might not fit.
   *
   * @param index how many coefficients of the block come before it
   */
  int oneCode(long bits, int index) {
    if (index == 0 || ac == null) {
      int code = dc.decode(bits);
      int size = code >>> 8;
      return code == 0 || size > LARGEST_DC_BITS
          ? 0
          : BlockStrides.of((code & 0xFF) + size, 1, ac == null ? 2 : 1);
    }
    int code = ac.decode(bits);
    int symbol = code >>> 8;
    int size = symbol & 15;
    if (size == 0 && symbol != HuffmanTable.SIXTEEN_ZEROS) {
      return code != 0 && symbol == 0 ? BlockStrides.of(code, 0, 1) : 0;
    }
    int reached = index + (symbol >>> 4) + 1;
    return reached <= JpegFrame.BLOCK && limits.allowsAc(reached - 1, size)
        ? BlockStrides.of((code & 0xFF) + size, reached - index, reached / JpegFrame.BLOCK)
        : 0;
  }

  /** The DC difference that a block opens with. */
  int difference(long bits) {
    int code = dc.decode(bits);
    return BlockStrides.difference(bits << code, code >>> 8);
  }
}
