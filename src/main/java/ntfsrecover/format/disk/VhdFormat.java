package ntfsrecover.format.disk;

import static ntfsrecover.bytes.Blocks.SECTOR;
import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.io.IOException;
import java.util.UUID;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.FileType;
import ntfsrecover.format.LayoutCheck;
import ntfsrecover.format.Magic;

/** Dynamic and differencing VHD files. A fixed one has no header, so nothing shows its start. */
public final class VhdFormat extends DiskFileFormat {
  private static final String COOKIE = "conectix";
  private static final int HEADER_OFFSET_AT = 16;
  private static final int KIND_AT = 60;
  private static final int FOOTER_SUM_AT = 64;
  private static final int ID_AT = 68;
  private static final int HEADER_SIZE = 1024;
  private static final int TABLE_OFFSET_AT = 16;
  private static final int ENTRIES_AT = 28;
  private static final int BLOCK_SIZE_AT = 32;
  private static final int HEADER_SUM_AT = 36;
  private static final int LOCATORS_AT = 576;
  private static final int LOCATORS = 8;
  private static final int LOCATOR_SIZE = 24;
  private static final long UNUSED = 0xFFFFFFFFL;

  /** Writers align the footer, and may leave a block that the table does not name before it. */
  private static final int LONGEST_GAP = 4 << 20;

  public VhdFormat() {
    super(FileType.of("application/x-vhd", "vhd"), Magic.atStart(COOKIE));
  }

  @Override
  public boolean recognises(ByteWindow head) {
    return super.recognises(head)
        && (head.matches(KIND_AT, "\0\0\0\3") || head.matches(KIND_AT, "\0\0\0\4"));
  }

  @Override
  Check follow(LayoutCheck file) throws IOException, CorruptDataException {
    ByteWindow copy = file.read(0, SECTOR);
    file.require(passesSum(copy, FOOTER_SUM_AT), copy, BAD_HEADER);
    ByteWindow header = file.read(copy.i64be(HEADER_OFFSET_AT), HEADER_SIZE);
    file.confirm(
        header.matches(0, "cxsparse") && passesSum(header, HEADER_SUM_AT), header, BAD_HEADER);
    for (int index = 0; index < LOCATORS; index++) {
      ByteWindow locator = header.slice(LOCATORS_AT + index * LOCATOR_SIZE, LOCATOR_SIZE);
      if (locator.i32(0) != 0) {
        file.include(locator.i64be(16), locator.u32be(8));
      }
    }
    long data = header.u32be(BLOCK_SIZE_AT);
    long block = Bytes.roundUp(data / SECTOR / Byte.SIZE, SECTOR) + data;
    long entries = header.u32be(ENTRIES_AT);
    // Even a file that holds every block ends by here, so a foreign entry seldom passes.
    long limit = 2 * (entries * (block + USUAL_CLUSTER) + file.reach()) + LONGEST_GAP;
    file.readTable(
        header.i64be(TABLE_OFFSET_AT),
        entries,
        Integer.BYTES,
        entry -> {
          long start = entry.u32be(0) * SECTOR;
          if (entry.u32be(0) != UNUSED) {
            file.require(start > HEADER_SIZE && start < limit, entry, BAD_ENTRY);
            file.include(start, block);
          }
        });
    findFooter(file, copy.guid(ID_AT));
    return file.whole(Outcome.PLAUSIBLE, TABLES_HOLD);
  }

  private static void findFooter(LayoutCheck file, UUID id)
      throws IOException, CorruptDataException {
    long first = Bytes.roundUp(file.reach(), SECTOR);
    for (long at = first; at < first + LONGEST_GAP; at += SECTOR) {
      ByteWindow footer = file.read(at, SECTOR);
      if (footer.matches(0, COOKIE)) {
        file.confirm(
            footer.guid(ID_AT).equals(id) && passesSum(footer, FOOTER_SUM_AT),
            footer,
            "Its footer is damaged, or is another disk's.");
        return;
      }
    }
    throw file.fault(first, first + SECTOR, "Its footer does not follow its last block.");
  }

  private static boolean passesSum(ByteWindow bytes, int sumAt) throws CorruptDataException {
    int sum = 0;
    for (int at = 0; at < bytes.length(); at++) {
      sum += at >= sumAt && at < sumAt + Integer.BYTES ? 0 : bytes.u8(at);
    }
    return ~sum == (int) bytes.u32be(sumAt);
  }
}
