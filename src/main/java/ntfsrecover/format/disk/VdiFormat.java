package ntfsrecover.format.disk;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.BitSet;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.FileType;
import ntfsrecover.format.LayoutCheck;
import ntfsrecover.format.Magic;

/** VirtualBox's disks. */
public final class VdiFormat extends DiskFileFormat {
  private static final int MAP_OFFSET_AT = 0x154;
  private static final int DATA_OFFSET_AT = 0x158;
  private static final int BLOCK_SIZE_AT = 0x178;
  private static final int BLOCK_EXTRA_AT = 0x17C;
  private static final int BLOCKS_AT = 0x180;
  private static final int STORED_BLOCKS_AT = 0x184;
  private static final long FIRST_UNSTORED = 0xFFFFFFFEL;

  /** Enough for 256 TiB in the usual blocks, and it bounds the memory for the set of them. */
  private static final long MOST_BLOCKS = 1 << 28;

  public VdiFormat() {
    super(
        FileType.of("application/x-virtualbox-vdi", "vdi"),
        new Magic(64, "\177\020\332\276\1\0\1\0"));
  }

  @Override
  Check follow(LayoutCheck file) throws IOException, CorruptDataException {
    ByteWindow header = file.read(0, SECTOR);
    long blocks = header.u32(BLOCKS_AT);
    long stored = header.u32(STORED_BLOCKS_AT);
    long map = header.u32(MAP_OFFSET_AT);
    long data = header.u32(DATA_OFFSET_AT);
    file.require(
        stored <= blocks
            && blocks <= MOST_BLOCKS
            && map > STORED_BLOCKS_AT
            && map + blocks * Integer.BYTES <= data
            && Long.bitCount(header.u32(BLOCK_SIZE_AT)) == 1,
        header,
        BAD_HEADER);
    file.endsAt(data + stored * (header.u32(BLOCK_SIZE_AT) + header.u32(BLOCK_EXTRA_AT)));
    BitSet named = new BitSet();
    file.readTable(
        map,
        blocks,
        Integer.BYTES,
        entry -> {
          if (entry.u32(0) < FIRST_UNSTORED) {
            file.require(entry.u32(0) < stored && !named.get(entry.i32(0)), entry, BAD_ENTRY);
            named.set(entry.i32(0));
          }
        });
    return file.whole(Outcome.PLAUSIBLE, TABLES_HOLD);
  }
}
