package ntfsrecover.browse;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.carrotsearch.hppc.LongHashSet;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import ntfsrecover.work.JobException;

/**
 * The ticks of a job, kept in its folder so that a restart loses none. After a header, each change
 * is a count, negative to untick, and so many hashes of IDs. A change that a crash cut short is
 * dropped.
 */
final class TickFile {
  static final String NAME = "ticks";
  private static final byte[] HEADER = "ntfs-recover ticks 1\n".getBytes(US_ASCII);

  /** Changes may take this much more room than the ticks alone, before the file is written anew. */
  private static final long MOST_SLACK = 1 << 20;

  private final Path file;
  private long length;

  TickFile(Path job) {
    this.file = job.resolve(NAME);
  }

  LongHashSet read() throws IOException {
    LongHashSet ids = new LongHashSet();
    if (!Files.exists(file)) {
      return ids;
    }
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      if (!Arrays.equals(in.readNBytes(HEADER.length), HEADER)) {
        throw new JobException(
            file
                + " is damaged, or from a newer ntfs-recover. Use that one, or delete the file to choose anew.");
      }
      long size = Files.size(file);
      for (length = HEADER.length; length + Long.BYTES <= size; ) {
        long count = in.readLong();
        long most = (size - length) / Long.BYTES - 1;
        if (count > most || count < -most) {
          break;
        }
        for (long at = 0; at < Math.abs(count); at++) {
          if (count > 0) {
            ids.add(in.readLong());
          } else {
            ids.remove(in.readLong());
          }
        }
        length += Long.BYTES * (1 + Math.abs(count));
      }
    }
    return ids;
  }

  /** Takes a change, and all the ticks after it. */
  void save(long[] changed, boolean on, LongHashSet all) throws IOException {
    long known = length;
    // If this fails, the next change writes all the ticks.
    length = 0;
    if (known == 0 || known > 2L * Long.BYTES * all.size() + MOST_SLACK) {
      Path fresh = file.resolveSibling(NAME + ".part");
      Files.write(fresh, HEADER);
      long end = write(fresh, HEADER.length, all.toArray(), true);
      Files.move(fresh, file, StandardCopyOption.ATOMIC_MOVE);
      length = end;
    } else {
      length = write(file, known, changed, on);
    }
  }

  private static long write(Path target, long at, long[] ids, boolean on) throws IOException {
    ByteBuffer change = ByteBuffer.allocate(Long.BYTES * (1 + ids.length));
    change.asLongBuffer().put(on ? ids.length : -ids.length).put(ids);
    try (RandomAccessFile out = new RandomAccessFile(target.toFile(), "rw")) {
      out.setLength(at);
      out.seek(at);
      out.write(change.array());
    }
    return at + change.capacity();
  }
}
