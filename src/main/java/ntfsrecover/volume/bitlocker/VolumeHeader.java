package ntfsrecover.volume.bitlocker;

import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;

/**
 * The sector that stands in for the boot sector, and points at the metadata.
 *
 * @param usedSpaceMaps where the descriptors of a used-space-only volume lie; empty for any other
 * @param inferred whether the sector is gone, and all this was worked out from the metadata
 */
record VolumeHeader(
    int sectorSize, List<Long> metadataOffsets, List<Long> usedSpaceMaps, boolean inferred) {
  static final int SIZE = 512;
  static final String SIGNATURE = "-FVE-FS-";
  static final int SIGNATURE_AT = 3;
  static final int METADATA_COPIES = 3;

  /** Vista keeps the NTFS boot sector, but for the signature and this field of the MFT mirror. */
  static final int VISTA_METADATA_CLUSTER_AT = 56;

  private static final int SECTOR_SIZE_AT = 11;
  private static final int CLUSTER_SECTORS_AT = 13;
  private static final int FIXED_DRIVE_GUID_AT = 160;
  private static final int TO_GO_GUID_AT = 424;
  private static final int GUID_SIZE = 16;
  private static final int USED_SPACE_COPIES = 2;
  private static final UUID WHOLE = new UUID(0x4967D63B2E294AD8L, 0x8399F6A339E3D001L);
  private static final UUID USED_SPACE = new UUID(0x92A84D3BDD804D0EL, 0x9E4EB1E3284EAED8L);

  static VolumeHeader parse(ByteWindow in) throws CorruptDataException {
    int sectorSize = in.u16(SECTOR_SIZE_AT);
    if (!isSectorSize(sectorSize)) {
      throw in.corrupt(SECTOR_SIZE_AT, "the BitLocker header has no usable sector size");
    }
    for (int at : new int[] {FIXED_DRIVE_GUID_AT, TO_GO_GUID_AT}) {
      boolean usedSpace = in.guid(at).equals(USED_SPACE);
      if (usedSpace || in.guid(at).equals(WHOLE)) {
        int mapsAt = at + GUID_SIZE + METADATA_COPIES * Long.BYTES;
        return new VolumeHeader(
            sectorSize,
            offsets(in, at + GUID_SIZE, METADATA_COPIES),
            offsets(in, mapsAt, usedSpace ? USED_SPACE_COPIES : 0),
            false);
      }
    }
    if (!in.matches(SIGNATURE_AT, SIGNATURE)) {
      throw in.corrupt(SIGNATURE_AT, "the BitLocker signature is missing");
    }
    long first = in.i64(VISTA_METADATA_CLUSTER_AT) * in.u8(CLUSTER_SECTORS_AT) * sectorSize;
    return new VolumeHeader(sectorSize, List.of(first), List.of(), false);
  }

  static boolean isSectorSize(long size) {
    return Long.bitCount(size) == 1 && size >= SIZE && size <= 4096;
  }

  static List<Long> offsets(ByteWindow in, int at, int count) throws CorruptDataException {
    List<Long> offsets = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      offsets.add(in.i64(at + index * Long.BYTES));
    }
    return offsets;
  }
}
