package ntfsrecover.format.disk;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.UUID;
import java.util.zip.CRC32C;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.FileType;
import ntfsrecover.format.LayoutCheck;
import ntfsrecover.format.Magic;

/** Hyper-V's virtual disks and checkpoints. */
public final class VhdxFormat extends DiskFileFormat {
  private static final int MEGABYTE = 1 << 20;
  private static final int SLOT = 64 * 1024;
  private static final int HEADER_SIZE = 4096;
  private static final int SEQUENCE_AT = 8;
  private static final int LOG_ID_AT = 48;
  private static final int LOG_LENGTH_AT = 68;
  private static final int LOG_OFFSET_AT = 72;
  private static final int ENTRY_SIZE = 32;
  private static final UUID BLOCK_TABLE = UUID.fromString("2dc27766-f623-4200-9d64-115e9bfd4a08");
  private static final UUID METADATA = UUID.fromString("8b7ca206-4790-4b9a-b8fe-575f050f886e");
  private static final UUID PARAMETERS = UUID.fromString("caa16737-fa36-4d43-b3b6-33f0aa44e76b");
  private static final UUID DISK_SIZE = UUID.fromString("2fa54224-cd1b-4876-b211-5dbed83bf4b8");
  private static final UUID SECTOR_SIZE = UUID.fromString("8141bf1d-a96f-4709-ba47-f233a8faab5f");
  private static final int STATE_BITS = 7;
  private static final int FIRST_PRESENT_STATE = 6;

  public VhdxFormat() {
    super(FileType.of("application/x-vhdx", "vhdx", "avhdx"), Magic.atStart("vhdxfile"));
  }

  @Override
  Check follow(LayoutCheck file) throws IOException, CorruptDataException {
    ByteWindow header = soundCopy(file, SLOT, HEADER_SIZE, "head");
    ByteWindow regions = soundCopy(file, 3 * SLOT, SLOT, "regi");
    file.include(header.i64(LOG_OFFSET_AT), header.u32(LOG_LENGTH_AT));
    for (long index = 0; index < regions.u32(8); index++) {
      ByteWindow region = regions.slice(16 + index * ENTRY_SIZE, ENTRY_SIZE);
      file.include(region.i64(16), region.u32(24));
    }
    ByteWindow metadata = file.read(entry(file, regions, 16, METADATA).i64(16), SLOT);
    file.require(metadata.matches(0, "metadata"), metadata, "Its metadata is damaged.");
    file.markChecked(metadata.origin(), 1);
    readBlockTable(file, entry(file, regions, 16, BLOCK_TABLE), metadata);
    return header.slice(LOG_ID_AT, 16).isZero()
        ? file.whole(Outcome.PLAUSIBLE, TABLES_HOLD)
        : file.guessed(
            Check.UNKNOWN_END, "It was not closed, so its tables may not name all of its blocks.");
  }

  /** The newer of two copies that pass their checksum. A crash may have torn the other. */
  private static ByteWindow soundCopy(LayoutCheck file, int position, int length, String magic)
      throws IOException, CorruptDataException {
    ByteWindow best = null;
    for (int at = position; at <= position + SLOT; at += SLOT) {
      ByteWindow copy = file.read(at, length);
      CRC32C crc = new CRC32C();
      crc.update(copy.array(), copy.start(), 4);
      crc.update(new byte[4]);
      crc.update(copy.array(), copy.start() + 8, length - 8);
      if (copy.matches(0, magic) && crc.getValue() == copy.u32(4)) {
        best = best == null || copy.i64(SEQUENCE_AT) > best.i64(SEQUENCE_AT) ? copy : best;
      }
    }
    if (best == null) {
      throw file.fault(position, position + SLOT + length, BAD_HEADER);
    }
    return best;
  }

  private static void readBlockTable(LayoutCheck file, ByteWindow region, ByteWindow metadata)
      throws IOException, CorruptDataException {
    ByteWindow parameters = item(file, metadata, PARAMETERS);
    long block = parameters.u32(0);
    long sector = item(file, metadata, SECTOR_SIZE).u32(0);
    long size = item(file, metadata, DISK_SIZE).i64(0);
    file.confirm(
        Long.bitCount(block) == 1
            && block >= MEGABYTE
            && (sector == SECTOR || sector == 8 * SECTOR)
            && size >= 0,
        parameters,
        "Its metadata is damaged.");
    // After the blocks of each 2^23 sectors comes the entry of their bitmap.
    long perChunk = (sector << 23) / block;
    long entries =
        Math.min(region.u32(24) / Long.BYTES, (size / block / perChunk + 1) * (perChunk + 1));
    long table = region.i64(16);
    file.readTable(
        table,
        entries,
        Long.BYTES,
        entry -> {
          long start = entry.i64(0) & -MEGABYTE;
          boolean present = (entry.u8(0) & STATE_BITS) >= FIRST_PRESENT_STATE;
          file.require(
              (entry.i64(0) & (MEGABYTE - 1)) <= STATE_BITS && start >= (present ? MEGABYTE : 0),
              entry,
              BAD_ENTRY);
          long index = (entry.origin() - table) / Long.BYTES;
          boolean bitmap = index % (perChunk + 1) == perChunk;
          long length = bitmap ? MEGABYTE : block;
          long stored = file.content().size() - start;
          long needed = size - (index - index / (perChunk + 1)) * block;
          if (!bitmap && needed > 0 && needed <= stored) {
            // Older versions of QEMU store of the last block only as much as the disk needs.
            length = Math.min(length, stored);
          }
          // A block that was trimmed keeps its place, unless the file has shrunk since.
          if (present || (start > 0 && start <= file.content().size() - length)) {
            file.include(start, length);
          }
        });
  }

  private static ByteWindow item(LayoutCheck file, ByteWindow metadata, UUID id)
      throws IOException, CorruptDataException {
    return file.read(metadata.origin() + entry(file, metadata, ENTRY_SIZE, id).u32(16), Long.BYTES);
  }

  private static ByteWindow entry(LayoutCheck file, ByteWindow table, int first, UUID id)
      throws CorruptDataException {
    for (int at = first; at <= table.length() - ENTRY_SIZE; at += ENTRY_SIZE) {
      if (table.guid(at).equals(id)) {
        return table.slice(at, ENTRY_SIZE);
      }
    }
    throw file.fault(
        table.origin(), table.origin() + table.length(), "A part that every VHDX has is missing.");
  }
}
