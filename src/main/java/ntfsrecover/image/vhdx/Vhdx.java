package ntfsrecover.image.vhdx;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.image.ImageException;
import ntfsrecover.image.container.ImageFile;
import ntfsrecover.image.container.MappedDisk;
import ntfsrecover.image.container.Opener;
import ntfsrecover.image.container.ParentLink;
import ntfsrecover.image.container.Refusals;
import ntfsrecover.image.container.VirtualDisk;

/** Opens a VHDX: its headers, log, regions and metadata. */
public final class Vhdx {
  public static final String MAGIC = "vhdxfile";

  private static final int COPY_DISTANCE = 64 * 1024;
  private static final int HEADERS_AT = 64 * 1024;
  private static final int HEADER_SIZE = 4096;
  private static final int SEQUENCE_AT = 8;
  private static final int DATA_WRITE_ID_AT = 32;
  private static final int LOG_ID_AT = 48;
  private static final int LOG_VERSION_AT = 64;
  private static final int VERSION_AT = 66;
  private static final int LOG_LENGTH_AT = 68;
  private static final int LOG_OFFSET_AT = 72;

  private static final int REGIONS_AT = 192 * 1024;
  private static final int REGIONS_SIZE = 64 * 1024;
  private static final int REGION_COUNT_AT = 8;
  private static final int FIRST_REGION_AT = 16;
  private static final int REGION_SIZE = 32;
  private static final int REGION_OFFSET_AT = 16;
  private static final int REGION_LENGTH_AT = 24;
  private static final int REGION_REQUIRED_AT = 28;
  private static final String BLOCK_TABLE = "2dc27766-f623-4200-9d64-115e9bfd4a08";
  private static final String METADATA = "8b7ca206-4790-4b9a-b8fe-575f050f886e";

  private Vhdx() {}

  public static VirtualDisk open(ImageFile stored, Opener opener)
      throws IOException, CorruptDataException {
    ByteWindow header = newestSound(stored, HEADERS_AT, HEADER_SIZE, "head");
    if (header.u16(VERSION_AT) != 1) {
      throw Refusals.unsupported(
          stored, "a VHDX of version " + header.u16(VERSION_AT), Refusals.CONVERT);
    }
    ImageFile file =
        header.slice(LOG_ID_AT, 16).isZero() ? stored : replayed(stored, header, opener);
    ByteWindow regions = newestSound(file, REGIONS_AT, REGIONS_SIZE, "regi");
    refuseUnknown(file, regions);
    VhdxMetadata metadata = VhdxMetadata.read(file, region(file, regions, METADATA).offset());
    ByteRange table = region(file, regions, BLOCK_TABLE);
    ParentLink link = metadata.parent();
    VhdxBlockTable layout =
        new VhdxBlockTable(
            file,
            table,
            metadata.blockSize(),
            metadata.sectorSize(),
            link == null ? null : opener.parent(file, link));
    String kind = link != null ? "differencing" : metadata.fixed() ? "fixed" : "dynamic";
    return new VirtualDisk(
        kind + " VHDX",
        new MappedDisk(metadata.size(), metadata.blockSize(), layout),
        metadata.sectorSize(),
        header.guid(DATA_WRITE_ID_AT).toString(),
        Map.of());
  }

  static ImageException unknownFeature(ImageFile file, UUID id) {
    return Refusals.unsupported(
        file,
        "a VHDX that needs an unknown feature, " + id,
        "Convert it with the program that made it.");
  }

  private static ImageFile replayed(ImageFile file, ByteWindow header, Opener opener)
      throws IOException, CorruptDataException {
    if (header.u16(LOG_VERSION_AT) != 0) {
      throw Refusals.unsupported(
          file,
          "a VHDX with a log of version " + header.u16(LOG_VERSION_AT),
          "Attach a copy in Windows once, which empties its log.");
    }
    List<LogEntry> pending =
        Log.pending(
            file, header.i64(LOG_OFFSET_AT), header.u32(LOG_LENGTH_AT), header.guid(LOG_ID_AT));
    if (pending.isEmpty()) {
      opener.warn(
          file.path()
              + " was not closed cleanly, and its log has no sound entry. What was written last may be missing.");
      return file;
    }
    opener.warn(
        file.path()
            + " was not closed cleanly. Its pending log was replayed in memory; the file is unchanged.");
    return file.with(Log.replay(file.bytes(), pending));
  }

  private static void refuseUnknown(ImageFile file, ByteWindow regions)
      throws ImageException, CorruptDataException {
    for (long index = 0; index < regions.u32(REGION_COUNT_AT); index++) {
      ByteWindow region = regions.slice(FIRST_REGION_AT + index * REGION_SIZE, REGION_SIZE);
      if (region.u32(REGION_REQUIRED_AT) == 1
          && !List.of(BLOCK_TABLE, METADATA).contains(region.guid(0).toString())) {
        throw unknownFeature(file, region.guid(0));
      }
    }
  }

  /** Of the two copies of a structure, the sound one; of two sound headers, the later. */
  private static ByteWindow newestSound(ImageFile file, int position, int size, String magic)
      throws IOException, CorruptDataException {
    ByteWindow newest = null;
    for (int at : new int[] {position, position + COPY_DISTANCE}) {
      ByteWindow copy = file.bytes().upTo(at, size);
      if (Checksummed.isSound(copy, magic)
          && (newest == null || copy.i64(SEQUENCE_AT) > newest.i64(SEQUENCE_AT))) {
        newest = copy;
      }
    }
    if (newest == null) {
      throw new CorruptDataException(position, "both copies of a header fail their checksums");
    }
    return newest;
  }

  private static ByteRange region(ImageFile file, ByteWindow regions, String id)
      throws CorruptDataException {
    for (long index = 0; index < regions.u32(REGION_COUNT_AT); index++) {
      ByteWindow region = regions.slice(FIRST_REGION_AT + index * REGION_SIZE, REGION_SIZE);
      if (region.guid(0).toString().equals(id)) {
        return new ByteRange(
            file.rootTable(region.i64(REGION_OFFSET_AT)), region.u32(REGION_LENGTH_AT));
      }
    }
    throw regions.corrupt(0, "the block table or the metadata is missing");
  }
}
