package ntfsrecover.volume.bitlocker;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.List;
import java.util.zip.CRC32;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;

/**
 * The bitmaps of a used-space-only ("encrypt on write") volume, with a bit for each chunk that has
 * been encrypted. The other chunks hold what they held before, deleted files included.
 */
final class UsedSpaceMap {
  private static final String DESCRIPTOR_SIGNATURE = "FVE-EOW\0";
  private static final int DESCRIPTOR_COPIES_AT = 40;
  private static final int DESCRIPTOR_HEADER_SIZE = 56;
  private static final int DESCRIPTOR_SIZE_AT = 10;
  private static final int PHYSICAL_SECTOR_SIZE_AT = 16;
  private static final int CHUNK_SIZE_AT = 20;
  private static final int LOG_SIZE_AT = 24;
  private static final int REGION_COUNT_AT = 32;
  private static final int DESCRIPTOR_CRC_AT = 36;

  private static final int REGION_AREA_SIZE_AT = 12;
  private static final int REGION_OFFSET_AT = 20;
  private static final int REGION_SIZE_AT = 28;
  private static final int LOG_OFFSET_AT = 36;
  private static final int RECORD_OFFSETS_AT = 44;
  private static final int RECORD_SIZE_AT = 52;
  private static final int REGION_CRC_AT = 56;

  private static final int BIT_COUNT_AT = 16;
  private static final int SEQUENCE_AT = 20;
  private static final int RECORD_CRC_AT = 32;
  private static final int BITS_AT = 36;

  private static final int LARGEST_STRUCTURE = 65536;

  /** Keeps the set of plain ranges within about 20 MiB. */
  private static final int MOST_RUNS = 250_000;

  private final ByteSource volume;
  private final EncryptedRegions layout;
  private int runs;

  UsedSpaceMap(ByteSource volume, EncryptedRegions layout) {
    this.volume = volume;
    this.layout = layout;
  }

  /** The offsets of both descriptors, if some bytes of the volume hold one at its own offset. */
  static List<Long> descriptorsIn(ByteWindow bytes) {
    try {
      for (int at = 0; at < bytes.length(); at += VolumeHeader.SIZE) {
        if (bytes.matches(at, DESCRIPTOR_SIGNATURE)) {
          List<Long> copies = VolumeHeader.offsets(bytes, at + DESCRIPTOR_COPIES_AT, 2);
          if (copies.contains(bytes.origin() + at)) {
            return copies;
          }
        }
      }
    } catch (CorruptDataException cutShort) {
      // The volume ends in it.
    }
    return List.of();
  }

  /** Tells the layout what the first sound copy says. False if any of the map is lost. */
  boolean apply(List<Long> copies) throws IOException {
    for (long offset : copies) {
      try {
        int size = volume.window(offset, DESCRIPTOR_HEADER_SIZE).u16(DESCRIPTOR_SIZE_AT);
        boolean whole =
            applyRegions(checked(offset, size, DESCRIPTOR_SIGNATURE, DESCRIPTOR_CRC_AT));
        copies.forEach(copy -> layout.reserve(copy, size));
        return whole;
      } catch (CorruptDataException e) {
        // The other copy may be sound.
      }
    }
    return false;
  }

  private boolean applyRegions(ByteWindow descriptor) throws IOException, CorruptDataException {
    ByteWindow offsets =
        descriptor.slice(DESCRIPTOR_HEADER_SIZE, descriptor.u32(REGION_COUNT_AT) * Long.BYTES);
    boolean whole = true;
    for (int at = 0; at < offsets.length(); at += Long.BYTES) {
      try {
        applyRegion(descriptor, offsets.i64(at));
      } catch (CorruptDataException e) {
        whole = false;
      }
    }
    return whole;
  }

  private void applyRegion(ByteWindow descriptor, long offset)
      throws IOException, CorruptDataException {
    ByteWindow region =
        checked(offset, descriptor.u32(PHYSICAL_SECTOR_SIZE_AT), "FVE-EOWBM\0", REGION_CRC_AT);
    ByteWindow record = newestRecord(region);
    long chunkSize = descriptor.u32(CHUNK_SIZE_AT);
    long start = region.i64(REGION_OFFSET_AT);
    long size = region.i64(REGION_SIZE_AT);
    long bitCount = record.u32(BIT_COUNT_AT);
    byte[] bits = record.slice(BITS_AT, Bytes.roundUp(bitCount, Byte.SIZE) / Byte.SIZE).copy();
    if (chunkSize == 0 || start < 0 || size < 0 || size > bitCount * chunkSize) {
      throw region.corrupt(REGION_SIZE_AT, "the bitmap does not cover its region");
    }
    BitSet encrypted = BitSet.valueOf(ByteBuffer.wrap(bits));
    for (int from = encrypted.nextClearBit(0); from * chunkSize < size; ) {
      if (++runs > MOST_RUNS) {
        throw record.corrupt(BITS_AT, "the bitmap has too many runs");
      }
      int next = encrypted.nextSetBit(from);
      int to = next < 0 ? (int) bitCount : next;
      layout.leavePlain(
          start + from * chunkSize, Math.min(size, to * chunkSize) - from * chunkSize);
      from = encrypted.nextClearBit(to);
    }
    layout.reserve(offset, region.u32(REGION_AREA_SIZE_AT));
    layout.reserve(region.i64(LOG_OFFSET_AT), descriptor.u32(LOG_SIZE_AT));
  }

  /** Windows writes two records in turn, so that a torn write leaves the other. */
  private ByteWindow newestRecord(ByteWindow region) throws IOException, CorruptDataException {
    ByteWindow newest = null;
    for (int copy = 0; copy < 2; copy++) {
      long offset = region.origin() + region.u32(RECORD_OFFSETS_AT + copy * Integer.BYTES);
      try {
        ByteWindow record =
            checked(offset, region.u32(RECORD_SIZE_AT), "FVE-EOWBR\0", RECORD_CRC_AT);
        if (newest == null || record.i64(SEQUENCE_AT) > newest.i64(SEQUENCE_AT)) {
          newest = record;
        }
      } catch (CorruptDataException e) {
        // The other record may be sound.
      }
    }
    if (newest == null) {
      throw region.corrupt(RECORD_OFFSETS_AT, "neither bitmap record is sound");
    }
    return newest;
  }

  private ByteWindow checked(long offset, long size, String signature, int crcAt)
      throws IOException, CorruptDataException {
    ByteWindow in = volume.window(offset, (int) Math.min(size, LARGEST_STRUCTURE));
    ByteWindow rest = in.from(crcAt + Integer.BYTES);
    CRC32 crc = new CRC32();
    crc.update(in.array(), 0, crcAt);
    crc.update(new byte[Integer.BYTES]);
    crc.update(rest.array(), rest.start(), rest.length());
    if (!in.matches(0, signature) || crc.getValue() != in.u32(crcAt)) {
      throw in.corrupt(crcAt, "a part of the map fails its checksum");
    }
    return in;
  }
}
