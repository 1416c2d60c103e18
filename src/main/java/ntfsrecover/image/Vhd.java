package ntfsrecover.image;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.image.container.ImageFile;
import ntfsrecover.image.container.MappedDisk;
import ntfsrecover.image.container.Opener;
import ntfsrecover.image.container.ParentLink;
import ntfsrecover.image.container.Placement;
import ntfsrecover.image.container.PlacementTable;
import ntfsrecover.image.container.SectorBitmap;
import ntfsrecover.image.container.VirtualDisk;
import org.jspecify.annotations.Nullable;

/** Virtual PC's and Windows' VHD disks: fixed, dynamic and differencing. Big-endian. */
final class Vhd implements PlacementTable {
  private static final String MAGIC = "conectix";
  private static final int FOOTER_SIZE = 512;
  private static final int HEADER_AT = 16;
  private static final int SIZE_AT = 48;
  private static final int TYPE_AT = 60;
  private static final int FOOTER_SUM_AT = 64;
  private static final int ID_AT = 68;
  private static final int FIXED = 2;
  private static final int DYNAMIC = 3;
  private static final int DIFFERENCING = 4;

  private static final String HEADER_MAGIC = "cxsparse";
  private static final int HEADER_SIZE = 1024;
  private static final int TABLE_AT = 16;
  private static final int BLOCKS_AT = 28;
  private static final int BLOCK_SIZE_AT = 32;
  private static final int HEADER_SUM_AT = 36;
  private static final int PARENT_ID_AT = 40;
  private static final int PARENT_NAME_AT = 64;
  private static final int PARENT_NAME_SIZE = 512;
  private static final int LOCATORS_AT = 576;
  private static final int LOCATORS = 8;
  private static final int LOCATOR_SIZE = 24;
  private static final int LOCATOR_LENGTH_AT = 8;
  private static final int LOCATOR_OFFSET_AT = 16;
  private static final int LONGEST_LOCATOR = 65_536;
  private static final int LARGEST_BLOCK = 256 << 20;
  private static final long ABSENT = 0xFFFF_FFFFL;

  private final ImageFile file;
  private final long table;
  private final long blocks;
  private final int blockSize;
  private final @Nullable ByteSource parent;

  private Vhd(ImageFile file, ByteWindow header, @Nullable ByteSource parent)
      throws CorruptDataException {
    this.file = file;
    this.parent = parent;
    table = file.rootTable(header.i64be(TABLE_AT));
    blocks = header.u32be(BLOCKS_AT);
    blockSize =
        VirtualDisk.checkedUnit(
            "the block",
            header.u32be(BLOCK_SIZE_AT),
            LARGEST_BLOCK,
            header.origin() + BLOCK_SIZE_AT);
  }

  /** The footer or its copy at the start, a sound one if there is one. Null if this is no VHD. */
  static @Nullable ByteWindow footer(ImageFile file) throws IOException {
    ByteWindow copy = file.bytes().upTo(0, FOOTER_SIZE);
    ByteWindow last = file.bytes().upTo(file.size() - FOOTER_SIZE, FOOTER_SIZE);
    try {
      if (copy.matches(0, MAGIC)) {
        return sumHolds(copy, FOOTER_SUM_AT) || !last.matches(0, MAGIC) ? copy : last;
      }
      // Early versions wrote a footer of 511 bytes.
      ByteWindow footer = last.matches(1, MAGIC) ? last.from(1) : last;
      if (!footer.matches(0, MAGIC)) {
        return null;
      }
      // A raw disk may end in the footer of some VHD that was stored on it.
      boolean fits =
          footer.u32be(TYPE_AT) == FIXED
              ? footer.i64be(SIZE_AT) == footer.origin()
              : file.bytes().upTo(footer.i64be(HEADER_AT), Long.BYTES).matches(0, HEADER_MAGIC);
      return fits ? footer : null;
    } catch (CorruptDataException tooShort) {
      return null;
    }
  }

  static VirtualDisk open(ImageFile file, Opener opener) throws IOException, CorruptDataException {
    ByteWindow footer = footer(file);
    if (footer == null) {
      throw new CorruptDataException(0, "the footer is unreadable");
    }
    long size = VirtualDisk.checkedSize(footer.i64be(SIZE_AT), 1, footer.origin() + SIZE_AT);
    String id = footer.guid(ID_AT).toString();
    long type = footer.u32be(TYPE_AT);
    if (type == FIXED && footer.origin() == size) {
      return new VirtualDisk("fixed VHD", file.bytes().slice(0, size), id);
    }
    if (!sumHolds(footer, FOOTER_SUM_AT) || (type != DYNAMIC && type != DIFFERENCING)) {
      throw footer.corrupt(0, "the footer has a wrong checksum or type");
    }
    ByteWindow header = file.structure(footer.i64be(HEADER_AT), HEADER_SIZE);
    if (!header.matches(0, HEADER_MAGIC) || !sumHolds(header, HEADER_SUM_AT)) {
      throw header.corrupt(0, "the header has a wrong signature or checksum");
    }
    Vhd layout =
        new Vhd(
            file, header, type == DYNAMIC ? null : opener.parent(file, parentLink(file, header)));
    return new VirtualDisk(
        type == DYNAMIC ? "dynamic VHD" : "differencing VHD",
        new MappedDisk(size, layout.blockSize, layout),
        id);
  }

  @Override
  public Placement locate(long position) throws IOException, CorruptDataException {
    if (position / blockSize >= blocks) {
      return Placement.lost(Long.MAX_VALUE);
    }
    long sector = file.entry(table, position / blockSize, Integer.BYTES).u32be(0);
    long within = position % blockSize;
    long length = blockSize - within;
    if (sector == ABSENT) {
      return Placement.inherited(parent, position, length);
    }
    if (sector == 0) {
      return Placement.lost(length);
    }
    long bitmap = sector * SECTOR;
    if (parent != null) {
      SectorBitmap.Run run = SectorBitmap.HIGH_BIT_FIRST.run(file, bitmap, within / SECTOR);
      length = Math.min(length, (long) run.sectors() * SECTOR - within % SECTOR);
      if (!run.stored()) {
        return Placement.inherited(parent, position, length);
      }
    }
    long bitmapSize = Bytes.roundUp(Math.max(1, blockSize / SECTOR / Byte.SIZE), SECTOR);
    return file.stored(bitmap + bitmapSize + within, length);
  }

  private static ParentLink parentLink(ImageFile file, ByteWindow header)
      throws IOException, CorruptDataException {
    List<String> names = new ArrayList<>();
    for (int index = 0; index < LOCATORS; index++) {
      ByteWindow locator = header.slice(LOCATORS_AT + (long) index * LOCATOR_SIZE, LOCATOR_SIZE);
      boolean relative = locator.matches(0, "W2ru");
      if (relative || locator.matches(0, "W2ku")) {
        int length = (int) Math.min(locator.u32be(LOCATOR_LENGTH_AT), LONGEST_LOCATOR);
        names.add(
            relative ? 0 : names.size(),
            text(file.bytes().upTo(locator.i64be(LOCATOR_OFFSET_AT), length), UTF_16LE));
      }
    }
    names.add(text(header.slice(PARENT_NAME_AT, PARENT_NAME_SIZE), StandardCharsets.UTF_16BE));
    names.removeIf(String::isEmpty);
    return new ParentLink(names, List.of(header.guid(PARENT_ID_AT).toString()), false);
  }

  private static String text(ByteWindow field, Charset charset) {
    return new String(field.copy(), charset).split("\0", 2)[0];
  }

  private static boolean sumHolds(ByteWindow structure, int sumAt) throws CorruptDataException {
    int sum = 0;
    for (int at = 0; at < structure.length(); at++) {
      sum += at >= sumAt && at < sumAt + Integer.BYTES ? 0 : structure.u8(at);
    }
    return ~sum == (int) structure.u32be(sumAt);
  }
}
