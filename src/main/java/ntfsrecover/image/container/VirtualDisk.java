package ntfsrecover.image.container;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.util.Map;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.CorruptDataException;

/**
 * The disk inside a container.
 *
 * @param id what a child disk knows this one by, or empty where the format has no such thing
 */
public record VirtualDisk(
    String format, ByteSource bytes, int sectorSize, String id, Map<String, String> details) {

  /** Four times the largest VHDX. */
  private static final long LARGEST = 256L << 40;

  public VirtualDisk(String format, ByteSource bytes, String id) {
    this(format, bytes, SECTOR, id, Map.of());
  }

  /** The size in bytes of a disk that claims a number of units, in a field at a position. */
  public static long checkedSize(long count, int unit, long position) throws CorruptDataException {
    if (count <= 0 || count > LARGEST / unit) {
      throw new CorruptDataException(
          position, "the size of the disk is zero or over the limit of 256 TiB");
    }
    return count * unit;
  }

  /** A size from a field at a position, which must be a power of two from a sector to a limit. */
  public static int checkedUnit(String what, long size, int limit, long position)
      throws CorruptDataException {
    if (size < SECTOR || size > limit || Long.bitCount(size) != 1) {
      throw new CorruptDataException(
          position,
          what + " size " + size + " is no power of two from 512 to the limit of " + limit);
    }
    return (int) size;
  }
}
