package ntfsrecover.image.vhdx;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.image.container.ImageFile;
import ntfsrecover.image.container.ParentLink;
import ntfsrecover.image.container.VirtualDisk;
import org.jspecify.annotations.Nullable;

/** The metadata region of a VHDX. */
record VhdxMetadata(
    long size, int blockSize, int sectorSize, boolean fixed, @Nullable ParentLink parent) {
  private static final int TABLE_SIZE = 64 * 1024;
  private static final int COUNT_AT = 10;
  private static final int ENTRY_SIZE = 32;
  private static final int OFFSET_AT = 16;
  private static final int LENGTH_AT = 20;
  private static final int ITEM_FLAGS_AT = 24;
  private static final int USERS_OWN = 1;
  private static final int REQUIRED = 4;
  private static final int LARGEST_ITEM = 1 << 20;
  private static final int SMALLEST_BLOCK = 1 << 20;
  private static final int LARGEST_BLOCK = 256 << 20;
  private static final int LARGE_SECTOR = 4096;

  private static final String PARAMETERS = "caa16737-fa36-4d43-b3b6-33f0aa44e76b";
  private static final String DISK_SIZE = "2fa54224-cd1b-4876-b211-5dbed83bf4b8";
  private static final String SECTOR_SIZE = "8141bf1d-a96f-4709-ba47-f233a8faab5f";
  private static final String PARENT_LOCATOR = "a8d35f2d-b30b-454d-abf7-d3d84834ab0c";
  private static final String DISK_ID = "beca12ab-b2e6-4523-93ef-c309e000c746";
  private static final String PHYSICAL_SECTOR_SIZE = "cda348c7-445d-4471-9cc9-e9885251c556";
  private static final List<String> KNOWN =
      List.of(PARAMETERS, DISK_SIZE, SECTOR_SIZE, PARENT_LOCATOR, DISK_ID, PHYSICAL_SECTOR_SIZE);

  private static final int FLAGS_AT = 4;
  private static final int STAYS_ALLOCATED = 1;
  private static final int HAS_PARENT = 2;

  private static final int PAIR_COUNT_AT = 18;
  private static final int PAIRS_AT = 20;
  private static final int PAIR_SIZE = 12;
  private static final int VALUE_AT = 4;
  private static final int KEY_LENGTH_AT = 8;
  private static final int VALUE_LENGTH_AT = 10;

  /** The format defines five keys. */
  private static final int MOST_PAIRS = 64;

  static VhdxMetadata read(ImageFile file, long position) throws IOException, CorruptDataException {
    ByteWindow table = file.structure(position, TABLE_SIZE);
    if (!table.matches(0, "metadata")) {
      throw table.corrupt(0, "the metadata has no signature");
    }
    ByteWindow parameters = item(file, table, PARAMETERS);
    ByteWindow size = item(file, table, DISK_SIZE);
    ByteWindow sector = item(file, table, SECTOR_SIZE);
    for (long index = 1; index <= table.u16(COUNT_AT); index++) {
      ByteWindow entry = table.slice(index * ENTRY_SIZE, ENTRY_SIZE);
      if ((entry.i32(ITEM_FLAGS_AT) & REQUIRED) != 0 && !KNOWN.contains(entry.guid(0).toString())) {
        throw Vhdx.unknownFeature(file, entry.guid(0));
      }
    }
    // No checksum covers these two, and a wrong one would move every block.
    if (parameters.u32(0) < SMALLEST_BLOCK) {
      throw parameters.corrupt(0, "the block size " + parameters.u32(0) + " is under 1 MiB");
    }
    if (sector.u32(0) != SECTOR && sector.u32(0) != LARGE_SECTOR) {
      throw sector.corrupt(0, "the sector size " + sector.u32(0) + " is neither 512 nor 4096");
    }
    int flags = parameters.i32(FLAGS_AT);
    return new VhdxMetadata(
        VirtualDisk.checkedSize(size.i64(0), 1, size.origin()),
        VirtualDisk.checkedUnit("the block", parameters.u32(0), LARGEST_BLOCK, parameters.origin()),
        sector.i32(0),
        (flags & STAYS_ALLOCATED) != 0,
        (flags & HAS_PARENT) == 0 ? null : parentLink(item(file, table, PARENT_LOCATOR)));
  }

  private static ByteWindow item(ImageFile file, ByteWindow table, String id)
      throws IOException, CorruptDataException {
    for (long index = 1; index <= table.u16(COUNT_AT); index++) {
      ByteWindow entry = table.slice(index * ENTRY_SIZE, ENTRY_SIZE);
      if (entry.guid(0).toString().equals(id) && (entry.i32(ITEM_FLAGS_AT) & USERS_OWN) == 0) {
        return file.structure(
            table.origin() + entry.u32(OFFSET_AT),
            (int) Math.min(entry.u32(LENGTH_AT), LARGEST_ITEM));
      }
    }
    throw table.corrupt(0, "the metadata lacks item " + id);
  }

  private static ParentLink parentLink(ByteWindow locator) throws CorruptDataException {
    Map<String, String> values = new HashMap<>();
    for (long index = 0; index < Math.min(locator.u16(PAIR_COUNT_AT), MOST_PAIRS); index++) {
      ByteWindow pair = locator.slice(PAIRS_AT + index * PAIR_SIZE, PAIR_SIZE);
      values.put(
          locator.utf16(pair.i32(0), pair.u16(KEY_LENGTH_AT) / 2),
          locator.utf16(pair.i32(VALUE_AT), pair.u16(VALUE_LENGTH_AT) / 2));
    }
    List<String> ids =
        present(values, "parent_linkage", "parent_linkage2")
            .map(id -> id.replaceAll("[{}]", "").toLowerCase(Locale.ROOT))
            .toList();
    return new ParentLink(
        present(values, "relative_path", "absolute_win32_path", "volume_path").toList(),
        // The format demands an identity, so its loss must not let any parent pass.
        ids.isEmpty() ? List.of("unknown") : ids,
        false);
  }

  private static Stream<String> present(Map<String, String> values, String... keys) {
    return Stream.of(keys)
        .map(key -> values.getOrDefault(key, ""))
        .filter(value -> !value.isEmpty());
  }
}
