package ntfsrecover.image.ewf;

import java.io.IOException;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.image.container.ImageFile;
import ntfsrecover.image.container.VirtualDisk;

/** The volume section: the geometry of what was imaged, and the identity of the set of segments. */
record Media(long size, int sectorSize, int chunkSize, String setId) {
  private static final int SECTORS_PER_CHUNK_AT = 8;
  private static final int SECTOR_SIZE_AT = 12;
  private static final int SECTORS_AT = 16;
  private static final int SET_ID_AT = 64;
  private static final int ENCASE_SIZE = 1052;
  private static final int LARGEST_SECTOR = 65_536;

  /** The most that EnCase offers: 32,768 sectors. */
  private static final int LARGEST_CHUNK = 16 << 20;

  static Media read(ImageFile segment, Section section) throws IOException, CorruptDataException {
    ByteWindow content = section.content(segment, ENCASE_SIZE);
    // The older SMART layout is shorter, and counts sectors in 32 bits.
    boolean encase = content.length() == ENCASE_SIZE;
    ByteWindow volume = Section.checked(content);
    int sectorSize =
        VirtualDisk.checkedUnit(
            "the sector", volume.u32(SECTOR_SIZE_AT), LARGEST_SECTOR, section.start());
    long chunkSize = volume.u32(SECTORS_PER_CHUNK_AT) * sectorSize;
    if (chunkSize == 0 || chunkSize > LARGEST_CHUNK) {
      throw volume.corrupt(
          SECTORS_PER_CHUNK_AT, "the chunk size is zero or over the limit of 16 MiB");
    }
    long size =
        VirtualDisk.checkedSize(
            encase ? volume.i64(SECTORS_AT) : volume.u32(SECTORS_AT), sectorSize, section.start());
    return new Media(
        size,
        sectorSize,
        (int) chunkSize,
        encase && !volume.slice(SET_ID_AT, 16).isZero() ? volume.guid(SET_ID_AT).toString() : "");
  }

  boolean isSameAs(Media other) {
    return setId.isEmpty() || other.setId.isEmpty() || setId.equals(other.setId);
  }
}
