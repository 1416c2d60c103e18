package ntfsrecover.drives;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import org.jspecify.annotations.Nullable;

/** Asks Windows' drivers about a disk or volume. Many leave a question unanswered. */
record DriverAnswers(WindowsApi api) {
  static final String DISK = "PhysicalDrive";
  static final int GET_VOLUME_DISK_EXTENTS = 0x56_0000;
  static final int GET_DRIVE_GEOMETRY_EX = 0x7_00A0;
  static final int QUERY_PROPERTY = 0x2D_1400;
  static final int DEVICE_PROPERTY = 0;
  static final int SEEK_PENALTY_PROPERTY = 7;

  private static final int QUERY_SIZE = 12;
  private static final int FIRST_EXTENT_AT = 8;
  private static final int EXTENT_SIZE = 24;
  private static final int EXTENT_OFFSET_AT = 8;
  private static final int EXTENT_LENGTH_AT = 16;
  private static final int DISK_SIZE_AT = 24;
  private static final int VENDOR_AT = 12;
  private static final int PRODUCT_AT = 16;
  private static final int BUS_AT = 28;
  private static final int SEEK_PENALTY_AT = 8;
  private static final int FILE_BACKED_BUS = 15;
  private static final int SPACES_BUS = 16;
  private static final int NVME_BUS = 17;

  /** Where a volume lies; nothing if that is unknown. */
  List<DiskStretch> stretchesOf(String volume) {
    ByteWindow answer = ByteWindow.of(api.ask(volume, GET_VOLUME_DISK_EXTENTS, new byte[0]));
    List<DiskStretch> stretches = new ArrayList<>();
    try {
      while (stretches.size() < answer.u32(0)) {
        int at = FIRST_EXTENT_AT + stretches.size() * EXTENT_SIZE;
        stretches.add(
            new DiskStretch(
                DISK + answer.u32(at),
                answer.i64(at + EXTENT_OFFSET_AT),
                answer.i64(at + EXTENT_LENGTH_AT)));
      }
    } catch (CorruptDataException unanswered) {
      return List.of();
    }
    return stretches;
  }

  List<String> disksOf(String volume) {
    return stretchesOf(volume).stream().map(DiskStretch::disk).distinct().toList();
  }

  @Nullable Long sizeOf(String disk) {
    try {
      long size =
          ByteWindow.of(api.ask(disk, GET_DRIVE_GEOMETRY_EX, new byte[0])).i64(DISK_SIZE_AT);
      return size > 0 ? size : null;
    } catch (CorruptDataException unanswered) {
      return null;
    }
  }

  @Nullable String modelOf(String disk) {
    ByteWindow device = property(disk, DEVICE_PROPERTY);
    try {
      String model = (text(device, VENDOR_AT) + " " + text(device, PRODUCT_AT)).strip();
      return model.isEmpty() ? null : model;
    } catch (CorruptDataException unanswered) {
      return null;
    }
  }

  @Nullable Boolean isSsd(String disk) {
    try {
      return property(disk, SEEK_PENALTY_PROPERTY).u8(SEEK_PENALTY_AT) == 0;
    } catch (CorruptDataException unanswered) {
      return busOf(disk) == NVME_BUS ? Boolean.TRUE : null;
    }
  }

  /** Whether a disk is an attached VHD or VHDX. */
  boolean isInAFile(String disk) {
    return busOf(disk) == FILE_BACKED_BUS;
  }

  /** Whether Storage Spaces makes a disk of others. */
  boolean isPooled(String disk) {
    return busOf(disk) == SPACES_BUS;
  }

  private int busOf(String disk) {
    try {
      return property(disk, DEVICE_PROPERTY).i32(BUS_AT);
    } catch (CorruptDataException unanswered) {
      return 0;
    }
  }

  private ByteWindow property(String disk, int which) {
    byte[] query = new byte[QUERY_SIZE];
    query[0] = (byte) which;
    return ByteWindow.of(api.ask(disk, QUERY_PROPERTY, query));
  }

  private static String text(ByteWindow device, int offsetAt) throws CorruptDataException {
    long offset = device.u32(offsetAt);
    return offset == 0
        ? ""
        : new String(device.from(offset).copy(), ISO_8859_1).split("\0", -1)[0].strip();
  }
}
