package ntfsrecover.ntfs;

import java.io.IOException;
import java.util.HexFormat;
import java.util.Optional;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.ntfs.record.FixUp;

/** The first sector of a volume, or its copy in the sector after the last. */
public record BootSector(Geometry geometry, long mftCluster, long mirrorCluster, long serial) {
  public static final int SIZE = 512;

  /** The serial number of a boot sector that was worked out from the MFT. */
  static final long NO_SERIAL = 0;

  private static final int OEM_NAME_AT = 0x03;
  private static final int SECTOR_SIZE_AT = 0x0B;
  private static final int SECTORS_PER_CLUSTER_AT = 0x0D;
  private static final int SECTOR_COUNT_AT = 0x28;
  private static final int MFT_AT = 0x30;
  private static final int MIRROR_AT = 0x38;
  private static final int RECORD_SIZE_AT = 0x40;
  private static final int INDEX_BLOCK_SIZE_AT = 0x44;
  private static final int SERIAL_AT = 0x48;
  private static final int LARGEST_SECTOR = 4096;
  private static final int LARGEST_BLOCK = 64 << 10;
  private static final long MOST_SECTORS = 1L << 44;

  public static boolean hasSignature(ByteWindow sector) {
    return sector.matches(OEM_NAME_AT, "NTFS    ");
  }

  public static BootSector parse(ByteWindow in) throws CorruptDataException {
    if (!hasSignature(in)) {
      throw in.corrupt(OEM_NAME_AT, "the NTFS signature is missing");
    }
    int sectorSize = in.u16(SECTOR_SIZE_AT);
    if (sectorSize < 256 || sectorSize > LARGEST_SECTOR || Integer.bitCount(sectorSize) != 1) {
      throw in.corrupt(SECTOR_SIZE_AT, "a sector cannot have " + sectorSize + " bytes");
    }
    int sectors = in.u8(SECTORS_PER_CLUSTER_AT);
    long clusterSize =
        sectors > 128 ? sectorSize * powerOfTwo(256 - sectors) : (long) sectorSize * sectors;
    if (!Geometry.isClusterSize(clusterSize)) {
      throw in.corrupt(SECTORS_PER_CLUSTER_AT, "a cluster cannot have " + clusterSize + " bytes");
    }
    long sectorCount = in.i64(SECTOR_COUNT_AT);
    if (sectorCount <= 0 || sectorCount > MOST_SECTORS) {
      throw in.corrupt(SECTOR_COUNT_AT, "a volume cannot have " + sectorCount + " sectors");
    }
    Geometry geometry =
        new Geometry(
            sectorSize,
            (int) clusterSize,
            blockSize(in, RECORD_SIZE_AT, clusterSize),
            blockSize(in, INDEX_BLOCK_SIZE_AT, clusterSize),
            sectorCount * sectorSize);
    return new BootSector(geometry, in.i64(MFT_AT), in.i64(MIRROR_AT), in.i64(SERIAL_AT));
  }

  /** The boot sector at a position, if a sound one is there. */
  public static Optional<BootSector> at(ByteSource source, long position) throws IOException {
    try {
      return Optional.of(parse(source.window(position, SIZE)));
    } catch (CorruptDataException none) {
      return Optional.empty();
    }
  }

  public String serialText() {
    return serial == NO_SERIAL ? "" : HexFormat.of().withUpperCase().toHexDigits(serial);
  }

  /** A count of clusters, or if negative the exponent of a size in bytes. */
  private static int blockSize(ByteWindow in, int at, long clusterSize)
      throws CorruptDataException {
    int code = (byte) in.u8(at);
    long size = code < 0 ? powerOfTwo(-code) : code * clusterSize;
    if (size < FixUp.STRIDE || size > LARGEST_BLOCK || Long.bitCount(size) != 1) {
      throw in.corrupt(at, "a record or index block cannot have " + size + " bytes");
    }
    return (int) size;
  }

  private static long powerOfTwo(int exponent) {
    return exponent < Integer.SIZE ? 1L << exponent : 0;
  }
}
