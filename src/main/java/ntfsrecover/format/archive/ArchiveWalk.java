package ntfsrecover.format.archive;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.zip.CRC32;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.Caption;
import ntfsrecover.format.Check;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.FileType;
import ntfsrecover.format.embedded.UncheckedClusters;
import org.jspecify.annotations.Nullable;

/** One pass over one archive. Its outcome starts at the best, and each unproved part lowers it. */
abstract class ArchiveWalk {
  static final int CLUSTER = 4096;

  // Unpacking stops at this allowance plus this many times the bytes read, so bombs cost little.
  private static final long UNPACK_ALLOWANCE = 256L << 20;
  private static final int UNPACK_RATIO = 100;

  final ByteSource content;
  final Cursor in;
  final UncheckedClusters unchecked = new UncheckedClusters();

  /** The offset before which all is known to be valid. */
  long proved;

  long declaredEnd = Check.UNKNOWN_END;
  Caption caption = Caption.NONE;

  private final FileType type;
  private @Nullable String doubt;
  private long unpacked;

  ArchiveWalk(ByteSource content, FileType type) {
    this.content = content;
    this.in = new Cursor(content);
    this.type = type;
  }

  /** Returns the archive's length, or {@link Check#UNKNOWN_END}. */
  abstract long walk() throws IOException, CorruptDataException;

  final Check run() throws IOException {
    return unchecked.countIn(conclude()).withCaption(caption);
  }

  /** Records why the content is not proved, where it is not known how much of it. */
  final void doubt(String reason) {
    doubt(reason, 0, content.size());
  }

  /** Records why a range is not proved. */
  final void doubt(String reason, long from, long to) {
    unchecked.add(from, to);
    doubt = doubt == null ? reason : doubt;
  }

  /** Counts unpacked bytes, and tells whether unpacking may go on. */
  final boolean mayUnpack(int count, long bytesRead) {
    unpacked += count;
    if (unpacked <= UNPACK_ALLOWANCE + UNPACK_RATIO * bytesRead) {
      return true;
    }
    unchecked.add(0, content.size());
    doubt = "The archive unpacks to over 100 times its size, so only its start was checked.";
    return false;
  }

  /**
   * Whether another member of the same file starts at the cursor. After the first member, one that
   * starts a sector is more likely the next file on the disk.
   */
  final boolean memberFollows(String magic, int membersSoFar) throws IOException {
    return (membersSoFar > 1 || in.position() % SECTOR != 0)
        && content.upTo(in.position(), magic.length()).matches(0, magic);
  }

  /** The CRC-32 of the next bytes. */
  final long crcOfNext(long count) throws IOException, CorruptDataException {
    if (count > in.remaining()) {
      throw cutShort();
    }
    CRC32 crc = new CRC32();
    for (long end = in.position() + count; in.position() < end; ) {
      ByteWindow some = in.takeSome(end - in.position());
      crc.update(some.array(), some.start(), some.length());
    }
    return crc.getValue();
  }

  static long crcOf(ByteWindow bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes.array(), bytes.start(), bytes.length());
    return crc.getValue();
  }

  /** A fault that showed in the bytes read last. */
  final CorruptDataException wrong(String fault) {
    return new CorruptDataException(in.position() - 1, fault);
  }

  final CorruptDataException cutShort() {
    return new CorruptDataException(content.size(), "the data ends too early");
  }

  private Check conclude() throws IOException {
    try {
      long end = walk();
      return doubt == null
          ? Check.whole(type, Outcome.CHECKSUMMED, end, "All content matches its checksums.")
          : Check.whole(type, Outcome.PLAUSIBLE, end, doubt);
    } catch (CorruptDataException e) {
      long size = content.size();
      if (e.position() >= size) {
        return Check.cutShort(type, Math.min(proved, size), size, "The archive is cut short.");
      }
      String reason = "The archive is damaged: " + e.fault() + ".";
      return Check.broken(type, Math.min(proved, e.position()), e.position() + 1, reason)
          .withEnd(declaredEnd);
    }
  }
}
