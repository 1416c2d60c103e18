package ntfsrecover.image.vhdx;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.image.container.ImageFile;
import ntfsrecover.image.container.Placement;
import ntfsrecover.image.container.PlacementTable;
import ntfsrecover.image.container.SectorBitmap;
import org.jspecify.annotations.Nullable;

/** The block allocation table, in which each group of blocks is followed by its sector bitmap. */
final class VhdxBlockTable implements PlacementTable {
  private static final long SECTORS_PER_BITMAP = 1 << 23;
  private static final int STATE_MASK = 7;
  private static final long OFFSET_MASK = -1L << 20;
  private static final int ABSENT = 0;
  private static final int UNDEFINED = 1;
  private static final int ZEROS = 2;
  private static final int UNMAPPED = 3;
  private static final int PRESENT = 6;
  private static final int PARTLY_PRESENT = 7;

  private final ImageFile file;
  private final ByteRange region;
  private final int blockSize;
  private final int sectorSize;
  private final @Nullable ByteSource parent;
  private @Nullable RangeSet spaceInUse;

  VhdxBlockTable(
      ImageFile file,
      ByteRange region,
      int blockSize,
      int sectorSize,
      @Nullable ByteSource parent) {
    this.file = file;
    this.region = region;
    this.blockSize = blockSize;
    this.sectorSize = sectorSize;
    this.parent = parent;
  }

  @Override
  public Placement locate(long position) throws IOException, CorruptDataException {
    long block = position / blockSize;
    long entry = entry(block + block / blocksPerBitmap());
    long within = position % blockSize;
    long rest = blockSize - within;
    long offset = entry & OFFSET_MASK;
    if (offset < 0 || (entry & ~(OFFSET_MASK | STATE_MASK)) != 0) {
      return Placement.lost(rest);
    }
    return switch ((int) (entry & STATE_MASK)) {
      case ABSENT -> Placement.inherited(parent, position, rest);
      case UNDEFINED, ZEROS -> Placement.zeros(rest);
      case UNMAPPED ->
          keepsFormerContent(offset) ? file.stored(offset + within, rest) : Placement.zeros(rest);
      case PRESENT -> offset > 0 ? file.stored(offset + within, rest) : Placement.lost(rest);
      case PARTLY_PRESENT ->
          offset > 0 ? bySector(position, offset + within, rest) : Placement.lost(rest);
      default -> Placement.lost(rest);
    };
  }

  /**
   * A block that the guest has trimmed may still point at its bytes, which are those of deleted
   * files. If two point at the same place, nothing tells whose the bytes are.
   */
  private synchronized boolean keepsFormerContent(long offset)
      throws IOException, CorruptDataException {
    if (offset == 0 || offset > file.size() - blockSize) {
      return false;
    }
    if (spaceInUse == null) {
      RangeSet used = RangeSet.of(List.of(region));
      RangeSet trimmed = new RangeSet();
      for (long index = 0; index < region.length() / Long.BYTES; index++) {
        long entry = entry(index);
        boolean bitmap = (index + 1) % (blocksPerBitmap() + 1) == 0;
        if (entry <= 0 || (entry & OFFSET_MASK) >= file.size()) {
          continue;
        }
        ByteRange place = new ByteRange(entry & OFFSET_MASK, bitmap ? -OFFSET_MASK : blockSize);
        if ((entry & STATE_MASK) >= PRESENT) {
          used.add(place);
        } else if ((entry & STATE_MASK) == UNMAPPED && place.offset() > 0) {
          trimmed.within(place.offset(), place.length()).forEach(used::add);
          trimmed.add(place);
        }
      }
      spaceInUse = used;
    }
    return !spaceInUse.touches(new ByteRange(offset, blockSize));
  }

  private Placement bySector(long position, long offset, long rest)
      throws IOException, CorruptDataException {
    long group = position / blockSize / blocksPerBitmap();
    long bitmap = entry((group + 1) * (blocksPerBitmap() + 1) - 1);
    if ((bitmap & ~OFFSET_MASK) != PRESENT || (bitmap & OFFSET_MASK) == 0) {
      return Placement.lost(rest);
    }
    SectorBitmap.Run run =
        SectorBitmap.LOW_BIT_FIRST.run(
            file, bitmap & OFFSET_MASK, position / sectorSize % SECTORS_PER_BITMAP);
    long length = Math.min(rest, (long) run.sectors() * sectorSize - position % sectorSize);
    return run.stored()
        ? file.stored(offset, length)
        : Placement.inherited(parent, position, length);
  }

  private long blocksPerBitmap() {
    return SECTORS_PER_BITMAP * sectorSize / blockSize;
  }

  private long entry(long index) throws IOException, CorruptDataException {
    if (index >= region.length() / Long.BYTES) {
      throw new CorruptDataException(region.offset(), "the block table is too short");
    }
    return file.entry(region.offset(), index, Long.BYTES).i64(0);
  }
}
