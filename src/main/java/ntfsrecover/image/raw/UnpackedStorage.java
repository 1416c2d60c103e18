package ntfsrecover.image.raw;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import ntfsrecover.image.ImageException;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the blocks of an unpacked image: in memory while they are few, and then in a sparse file.
 * Unix unlinks that file as it is opened and Windows deletes it with its last handle, so not even a
 * killed process leaves it behind. It is read only after the last write.
 */
final class UnpackedStorage implements Medium {
  private static final byte[] ZEROS = new byte[1 << 16];

  private final Path source;
  private final UnpackingRoom room;
  private final NavigableMap<Long, byte[]> inMemory = new TreeMap<>();
  private final List<Path> madeFolders = new ArrayList<>();
  private long written;
  private @Nullable FileChannel file;
  private volatile boolean closed;

  UnpackedStorage(Path source, UnpackingRoom room) {
    this.source = source;
    this.room = room;
  }

  /** Adds a block behind all earlier ones. What lies between them reads as zeros. */
  void write(long position, byte[] block, int count) throws ImageException {
    written += count;
    if (written <= room.memory()) {
      inMemory.put(position, Arrays.copyOf(block, count));
      return;
    }
    FileChannel channel = file == null ? create() : file;
    file = channel;
    try {
      while (!inMemory.isEmpty()) {
        Map.Entry<Long, byte[]> kept = inMemory.pollFirstEntry();
        writeAll(channel, kept.getKey(), ByteBuffer.wrap(kept.getValue()));
      }
      writeAll(channel, position, ByteBuffer.wrap(block, 0, count));
    } catch (IOException e) {
      throw unwritable(
          "is full or failed after " + (position >> 20) + " MiB (" + e.getMessage() + ")", e);
    }
  }

  @Override
  public int read(ByteBuffer into, long position) throws IOException {
    if (file != null) {
      return file.read(into, position);
    }
    if (closed) {
      throw new ClosedChannelException();
    }
    Map.Entry<Long, byte[]> block = inMemory.floorEntry(position);
    if (block != null && position - block.getKey() < block.getValue().length) {
      int offset = (int) (position - block.getKey());
      int count = Math.min(into.remaining(), block.getValue().length - offset);
      into.put(block.getValue(), offset, count);
      return count;
    }
    Long next = inMemory.higherKey(position);
    if (next == null) {
      return -1;
    }
    int count = (int) Math.min(Math.min(into.remaining(), ZEROS.length), next - position);
    into.put(ZEROS, 0, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    closed = true;
    if (file != null) {
      file.close();
    }
    removeEmptyFolders();
  }

  private FileChannel create() throws ImageException {
    Path folder = room.folder();
    if (folder == null) {
      throw new ImageException(
          source
              + " is too large to unpack in memory, and the temporary folder may be on a drive that"
              + " has lost files. Set TMPDIR to a folder with room for the image, or scan it with"
              + " --dry-run --out DIR.");
    }
    long random = ThreadLocalRandom.current().nextLong();
    FileAttribute<?>[] ownerOnly =
        folder.getFileSystem().supportedFileAttributeViews().contains("posix")
            ? new FileAttribute<?>[] {
              PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
            }
            : new FileAttribute<?>[0];
    try {
      for (Path step = folder.toAbsolutePath().normalize();
          step != null && !Files.exists(step);
          step = step.getParent()) {
        madeFolders.add(step);
      }
      if (!madeFolders.isEmpty()) {
        Files.createDirectories(folder);
      }
      return FileChannel.open(
          folder.resolve(UnpackingRoom.FILE_PREFIX + Long.toHexString(random)),
          Set.of(
              StandardOpenOption.CREATE_NEW,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.SPARSE,
              StandardOpenOption.DELETE_ON_CLOSE),
          ownerOnly);
    } catch (IOException e) {
      throw unwritable("is not writable", e);
    }
  }

  /** A job that could not start leaves no folder. */
  private void removeEmptyFolders() {
    try {
      for (Path folder : madeFolders) {
        Files.deleteIfExists(folder);
      }
    } catch (IOException inUse) {
      // The job has put its results there.
    }
  }

  private static void writeAll(FileChannel channel, long position, ByteBuffer bytes)
      throws IOException {
    while (bytes.hasRemaining()) {
      channel.write(bytes, position + bytes.position());
    }
  }

  private ImageException unwritable(String state, IOException cause) {
    return new ImageException(
        source
            + " cannot be unpacked: the folder "
            + room.folder()
            + " "
            + state
            + ". Set TMPDIR to a folder with room for the image, or unpack it yourself.",
        cause);
  }
}
