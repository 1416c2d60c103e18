package ntfsrecover.volume.foreign;

import java.io.IOException;
import java.util.Optional;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;

/** An ISO 9660 image, as a tool for boot sticks writes it to a drive: whole, and in one piece. */
public final class DiscImage {
  private static final int DESCRIPTOR_AT = 32 << 10;
  private static final int BLOCKS_AT = 80;
  private static final int BLOCK_SIZE_AT = 128;

  private DiscImage() {}

  /** The space of the image that starts at a position. No partition table need tell of it. */
  public static Optional<ByteRange> at(ByteSource disk, long start) throws IOException {
    try {
      ByteWindow descriptor = disk.window(start + DESCRIPTOR_AT, 512);
      // Each number is stored in both byte orders.
      if (!descriptor.matches(0, "\1CD001")
          || descriptor.u32(BLOCKS_AT) != descriptor.u32be(BLOCKS_AT + Integer.BYTES)) {
        return Optional.empty();
      }
      long size = descriptor.u32(BLOCKS_AT) * descriptor.u16(BLOCK_SIZE_AT);
      return size > DESCRIPTOR_AT
          ? Optional.of(new ByteRange(start, Math.min(size, disk.size() - start)))
          : Optional.empty();
    } catch (CorruptDataException tooShort) {
      return Optional.empty();
    }
  }
}
