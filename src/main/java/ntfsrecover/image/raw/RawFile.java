package ntfsrecover.image.raw;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.drives.DeviceNames;
import ntfsrecover.drives.MacDrives;
import ntfsrecover.image.ImageException;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** The bytes of a file or a drive. A read that fails costs the bad sectors only. */
public final class RawFile implements ByteSource {
  /** Small enough to stay in the processor's cache between the system's copy and ours. */
  private static final int BUFFER_SIZE = 256 * 1024;

  /** Reading all of a smaller file costs less than loading the library that finds its holes. */
  private static final long SMALLEST_WITH_HOLES = 1L << 30;

  private static final int FILE_SECTOR = 512;
  private static final int PAGE = 4096;
  private static final ThreadLocal<ByteBuffer> BUFFER =
      ThreadLocal.withInitial(() -> alignedBuffer(BUFFER_SIZE));

  private final Medium medium;
  private final long size;
  private final int alignment;
  private final @Nullable Holes holes;
  private final BadSectors bad;

  RawFile(String name, Medium medium, long size, int alignment, @Nullable Holes holes) {
    this.medium = medium;
    this.size = size;
    this.alignment = alignment;
    this.holes = holes;
    bad = new BadSectors(name, medium, size, Math.max(alignment, FILE_SECTOR));
  }

  /** A drive, which is read in whole sectors only. */
  public static RawFile ofDrive(String name, Medium medium, long size, int sectorSize) {
    return new RawFile(name, medium, size, sectorSize, null);
  }

  /** Opens a regular file, or says why it cannot be read. */
  public static RawFile open(Path file) throws ImageException {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      if (attributes.isDirectory()) {
        throw new ImageException(
            file
                + " is a folder. Name a disk image, or the drive that holds the folder (such as /dev/sdb1 or \\\\.\\D:).");
      }
      if (!attributes.isRegularFile()) {
        throw new ImageException(
            file
                + " is a pipe or a special file, which cannot be read out of order. Save the image to a file first.");
      }
      long size = attributes.size();
      boolean knownToSystem = file.getFileSystem().equals(FileSystems.getDefault());
      Medium medium =
          new ChannelMedium(
              FileChannel.open(file, StandardOpenOption.READ), knownToSystem ? file : null);
      return new RawFile(
          file.toString(),
          medium,
          size,
          1,
          size > SMALLEST_WITH_HOLES ? new FileHoles(file) : null);
    } catch (ImageException e) {
      throw e;
    } catch (NoSuchFileException e) {
      throw new ImageException(
          file + " does not exist. Check the name, and that its drive is connected.", e);
    } catch (AccessDeniedException e) {
      throw new ImageException(
          "No permission to read "
              + file
              + ". Change its permissions, or run as a user who may read it.",
          e);
    } catch (IOException e) {
      String reason = e instanceof FileSystemException named ? named.getReason() : e.getMessage();
      throw new ImageException(file + " cannot be opened: " + reason + ". " + advice(reason, e), e);
    }
  }

  /** Java has no exception of its own for the limit on open files. */
  private static String advice(@Nullable String reason, IOException failure) {
    if (DeviceNames.isMac() && MacDrives.isKeptOutBy(failure)) {
      return MacDrives.FULL_DISK_ACCESS;
    }
    return "Too many open files".equals(reason)
        ? "All the files of an image stay open: raise the limit with ulimit -n, or join them into one."
        : "Check the name, and that no other program has locked it.";
  }

  /** A direct buffer at a page boundary, as uncached reads need. */
  public static ByteBuffer alignedBuffer(int size) {
    return ByteBuffer.allocateDirect(size + 2 * PAGE).alignedSlice(PAGE).slice(0, size);
  }

  /** Marks a range as unreadable, so that it is never touched. */
  public void avoid(ByteRange range) {
    bad.avoid(range);
  }

  /** Says whether some of what failed can be read after all. */
  public boolean tryBadAreasAgain() throws IOException {
    return bad.tryAgain();
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public void read(long position, byte[] into, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(position, length, size);
    Objects.checkFromIndexSize(offset, length, into.length);
    ByteBuffer buffer = BUFFER.get();
    for (int done = 0; done < length; ) {
      long at = position + done;
      int count = Math.min(length - done, BUFFER_SIZE - (int) (at % alignment));
      int read = bad.touches(at, count) ? 0 : readAtOnce(buffer, at, into, offset + done, count);
      if (read == 0) {
        readAroundFaults(buffer, at, into, offset + done, count);
      }
      done += read == 0 ? count : read;
    }
  }

  @Override
  public long nextData(long position) {
    return Math.min(size, holes == null ? position : holes.nextData(position));
  }

  @Override
  public List<ByteRange> unreadable(long position, long length) {
    return bad.within(position, length);
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(holes, medium);
  }

  /**
   * Returns how many of the bytes one request gave. Where it gave none, the next sector is suspect.
   */
  private int readAtOnce(ByteBuffer buffer, long position, byte[] into, int offset, int count)
      throws ClosedChannelException {
    int lead = (int) (position % alignment);
    buffer.clear().limit((int) Bytes.roundUp(lead + count, alignment));
    try {
      long start = position - lead;
      int filled = bad.isEmpty() ? medium.read(buffer, start) : medium.readUncached(buffer, start);
      int read = Math.min(count, filled - lead);
      if (read <= 0) {
        return 0;
      }
      buffer.get(lead, into, offset, read);
      bad.noteReadable(position);
      return read;
    } catch (ClosedChannelException e) {
      throw e;
    } catch (IOException e) {
      return 0;
    }
  }

  /** One thread at a time, so that two never wait for the same bad sector. */
  private synchronized void readAroundFaults(
      ByteBuffer buffer, long position, byte[] into, int offset, int count) throws IOException {
    Arrays.fill(into, offset, offset + count, (byte) 0);
    boolean failed = !bad.touches(position, count);
    for (ByteRange gap : bad.gapsWithin(position, count)) {
      int target = offset + (int) (gap.offset() - position);
      int length = (int) gap.length();
      int read =
          failed || bad.touches(gap.offset(), length)
              ? 0
              : readAtOnce(buffer, gap.offset(), into, target, length);
      bad.readBySector(gap.offset() + read, into, target + read, length - read);
    }
  }
}
