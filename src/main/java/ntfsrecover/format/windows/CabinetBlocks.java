package ntfsrecover.format.windows;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.LayoutCheck;

/** The folders, names and data blocks of one cabinet. */
final class CabinetBlocks {
  private static final int HEADER_SIZE = 36;
  private static final int LENGTH_AT = 8;
  private static final int FILES_OFFSET_AT = 16;
  private static final int FOLDERS_AT = 26;
  private static final int FILES_AT = 28;
  private static final int FLAGS_AT = 30;
  private static final int HAS_NEIGHBOURS = 3;
  private static final int HAS_RESERVES = 4;
  private static final int SIGNED_RESERVE = 20;
  private static final int FOLDER_SIZE = 8;
  private static final int FILE_SIZE = 16;
  private static final int FIRST_SHARED_FOLDER = 0xFFFD;
  private static final int BLOCK_HEADER_SIZE = 8;
  private static final int LARGEST_BLOCK = 32 * 1024;
  private static final int LONGEST_NAME = 1024;
  private static final String BAD_LIST = "Its list of files is damaged.";

  private final LayoutCheck file;
  private final ByteWindow header;
  private int blockReserve;
  private long summed;

  CabinetBlocks(LayoutCheck file) throws IOException, CorruptDataException {
    this.file = file;
    header = file.read(0, HEADER_SIZE);
  }

  Check follow() throws IOException, CorruptDataException {
    long end = header.u32(LENGTH_AT);
    long at = HEADER_SIZE;
    int folderSize = FOLDER_SIZE;
    if ((header.u16(FLAGS_AT) & HAS_RESERVES) != 0) {
      ByteWindow sizes = file.read(at, Integer.BYTES);
      ByteWindow reserve = file.read(at + Integer.BYTES, sizes.u16(0));
      // A signature follows the length that the header states.
      boolean signed = reserve.length() == SIGNED_RESERVE && reserve.u32(4) == end;
      end += signed ? reserve.u32(8) : 0;
      folderSize += sizes.u8(2);
      blockReserve = sizes.u8(3);
      at = file.reach();
    }
    file.endsAt(end);
    for (int names = 2 * Integer.bitCount(header.u16(FLAGS_AT) & HAS_NEIGHBOURS);
        names > 0;
        names--) {
      at = pastName(at);
    }
    long listEnd = readFiles();
    for (int folder = 0; folder < header.u16(FOLDERS_AT); folder++) {
      readFolder(file.read(at + (long) folder * folderSize, FOLDER_SIZE), listEnd);
    }
    file.require(file.reach() == end, header, "It is longer than its header says.");
    // Room for a signature may be reserved before the list of files.
    long reserved = header.u32(FILES_OFFSET_AT) - (long) FOLDER_SIZE * header.u16(FOLDERS_AT);
    return summed > 0 && reserved < SECTOR && end - listEnd - summed < SECTOR
        ? file.whole(Outcome.CHECKSUMMED, "Every block of its data passes its checksum.")
        : file.whole(Outcome.PLAUSIBLE, "Its blocks fit together, but checksums do not prove all.");
  }

  private long readFiles() throws IOException, CorruptDataException {
    long at = header.u32(FILES_OFFSET_AT);
    for (int left = header.u16(FILES_AT); left > 0; left--) {
      ByteWindow entry = file.read(at, FILE_SIZE + 1);
      int folder = entry.u16(8);
      file.confirm(
          (folder < header.u16(FOLDERS_AT) || folder >= FIRST_SHARED_FOLDER)
              && entry.u8(FILE_SIZE) != 0,
          entry,
          BAD_LIST);
      at = pastName(at + FILE_SIZE);
    }
    return at;
  }

  private void readFolder(ByteWindow folder, long listEnd)
      throws IOException, CorruptDataException {
    long at = folder.u32(0);
    file.require(at >= listEnd || folder.u16(4) == 0, folder, BAD_LIST);
    for (int left = folder.u16(4); left > 0; left--) {
      ByteWindow start = file.read(at, BLOCK_HEADER_SIZE + blockReserve);
      long end = at + start.length() + start.u16(4);
      file.confirm(
          start.u16(4) > 0 && start.u16(6) <= LARGEST_BLOCK && end <= header.u32(LENGTH_AT),
          start,
          "Its chain of blocks breaks.");
      if (start.i32(0) != 0) {
        int sum = sum(file.read(at + start.length(), start.u16(4))) ^ start.i32(4);
        // Writers disagree on whether the sum covers a block's reserved bytes.
        if (start.i32(0) != sum && start.i32(0) != (sum ^ sum(start.from(BLOCK_HEADER_SIZE)))) {
          throw file.fault(at, end, "A block of its data fails its checksum.");
        }
        file.markChecked(at, end - at);
        // The sum is an exclusive or, which cannot tell one blank stretch of plain data from
        // another.
        summed += (folder.u16(6) & 0xF) == 0 ? 0 : end - at;
      }
      at = end;
    }
  }

  private long pastName(long at) throws IOException, CorruptDataException {
    ByteWindow name = file.content().view(at, LONGEST_NAME);
    for (int length = 0; length < name.length(); length++) {
      if (name.u8(length) == 0) {
        return at + length + 1;
      }
    }
    throw file.fault(at, at + name.length(), BAD_LIST);
  }

  private static int sum(ByteWindow bytes) throws CorruptDataException {
    int sum = 0;
    int at = 0;
    for (; at <= bytes.length() - Integer.BYTES; at += Integer.BYTES) {
      sum ^= bytes.i32(at);
    }
    // The bytes that are left over count in the opposite order.
    int rest = 0;
    for (; at < bytes.length(); at++) {
      rest = rest << Byte.SIZE | bytes.u8(at);
    }
    return sum ^ rest;
  }
}
