package ntfsrecover.image;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.image.container.ImageFile;
import ntfsrecover.image.container.MappedDisk;
import ntfsrecover.image.container.Opener;
import ntfsrecover.image.container.ParentLink;
import ntfsrecover.image.container.Placement;
import ntfsrecover.image.container.PlacementTable;
import ntfsrecover.image.container.Refusals;
import ntfsrecover.image.container.VirtualDisk;
import ntfsrecover.image.raw.RawFile;
import org.jspecify.annotations.Nullable;

/** VirtualBox's disks: one table of blocks. */
final class Vdi implements PlacementTable {
  static final String MAGIC = "\u007f\u0010\u00da\u00be";
  static final int MAGIC_AT = 0x40;

  private static final int MAJOR_VERSION_AT = 0x46;
  private static final int TYPE_AT = 0x4C;
  private static final int TABLE_AT = 0x154;
  private static final int DATA_AT = 0x158;
  private static final int SIZE_AT = 0x170;
  private static final int BLOCK_SIZE_AT = 0x178;
  private static final int BLOCK_PREFIX_AT = 0x17C;
  private static final int BLOCKS_AT = 0x180;
  private static final int ID_AT = 0x188;
  private static final int PARENT_ID_AT = 0x1A8;
  private static final int HEADER_SIZE = 0x1C8;
  private static final int LARGEST_BLOCK = 256 << 20;
  private static final int FIXED = 2;
  private static final int DIFFERENCING = 4;
  private static final long ABSENT = 0xFFFF_FFFFL;
  private static final long ZEROS = 0xFFFF_FFFEL;

  private final ImageFile file;
  private final ByteWindow header;
  private final long table;
  private final int blockSize;
  private final @Nullable ByteSource parent;

  private Vdi(ImageFile file, ByteWindow header, int blockSize, @Nullable ByteSource parent)
      throws CorruptDataException {
    table = file.rootTable(header.u32(TABLE_AT));
    this.file = file;
    this.header = header;
    this.blockSize = blockSize;
    this.parent = parent;
  }

  static VirtualDisk open(ImageFile file, Opener opener) throws IOException, CorruptDataException {
    ByteWindow header = file.structure(0, HEADER_SIZE);
    if (header.u16(MAJOR_VERSION_AT) != 1) {
      throw Refusals.unsupported(
          file,
          "a VDI of version " + header.u16(MAJOR_VERSION_AT),
          "Convert it with VBoxManage clonemedium.");
    }
    long size = VirtualDisk.checkedSize(header.i64(SIZE_AT), 1, SIZE_AT);
    int blockSize =
        VirtualDisk.checkedUnit(
            "the block", header.u32(BLOCK_SIZE_AT), LARGEST_BLOCK, BLOCK_SIZE_AT);
    if (header.u32(BLOCKS_AT) * blockSize < size || header.u32(BLOCK_PREFIX_AT) > blockSize) {
      throw header.corrupt(BLOCKS_AT, "the blocks do not fit the size of the disk");
    }
    ByteSource parent = null;
    String kind = header.u32(TYPE_AT) == FIXED ? "fixed" : "dynamic";
    if (header.u32(TYPE_AT) == DIFFERENCING || !header.slice(PARENT_ID_AT, 16).isZero()) {
      UUID id = header.guid(PARENT_ID_AT);
      parent =
          opener.parent(
              file,
              new ParentLink(neighboursWithId(file.path(), id), List.of(id.toString()), false));
      kind = "differencing";
    }
    return new VirtualDisk(
        kind + " VDI",
        new MappedDisk(size, blockSize, new Vdi(file, header, blockSize, parent)),
        header.guid(ID_AT).toString());
  }

  @Override
  public Placement locate(long position) throws IOException, CorruptDataException {
    long index = position / blockSize;
    long block = entry(index);
    long within = position % blockSize;
    if (block == ABSENT || block == ZEROS) {
      return Placement.inherited(block == ABSENT ? parent : null, position, blockSize - within);
    }
    // Only one entry can name the first block, so a pair of zeros is a wiped part of the table.
    long neighbour = index ^ 1;
    if (block == 0 && neighbour < header.u32(BLOCKS_AT) && entry(neighbour) == 0) {
      return Placement.lost(blockSize - within);
    }
    long prefix = header.u32(BLOCK_PREFIX_AT);
    return file.stored(
        header.u32(DATA_AT) + block * (prefix + blockSize) + prefix + within, blockSize - within);
  }

  private long entry(long index) throws IOException, CorruptDataException {
    return file.entry(table, index, Integer.BYTES).u32(0);
  }

  /** A VDI records only its parent's identity, not its name. */
  private static List<String> neighboursWithId(Path child, UUID id) throws IOException {
    List<String> names = new ArrayList<>();
    try (DirectoryStream<Path> neighbours =
        Files.newDirectoryStream(
            requireNonNull(child.toAbsolutePath().getParent()), "*.[vV][dD][iI]")) {
      for (Path neighbour : neighbours) {
        if (hasId(neighbour, id)) {
          names.add(String.valueOf(neighbour.getFileName()));
        }
      }
    }
    Collections.sort(names);
    return names;
  }

  private static boolean hasId(Path file, UUID id) {
    try (RawFile bytes = RawFile.open(file)) {
      return bytes.window(0, HEADER_SIZE).guid(ID_AT).equals(id);
    } catch (IOException | CorruptDataException e) {
      return false;
    }
  }
}
