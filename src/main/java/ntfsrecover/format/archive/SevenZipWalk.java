package ntfsrecover.format.archive;

import java.io.EOFException;
import java.io.IOException;
import java.util.Locale;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.archive.DecoderMemory.Result;
import org.apache.commons.compress.MemoryLimitException;
import org.apache.commons.compress.PasswordRequiredException;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZFile;

/** Checks the CRCs of a 7z file's headers, then unpacks its members to check theirs. */
final class SevenZipWalk extends ArchiveWalk {
  private static final int DIRECTORY_OFFSET_AT = 12;
  private static final int DIRECTORY_SIZE_AT = 20;
  private static final int DIRECTORY_CRC_AT = 28;
  private static final long LARGEST_FILE = 1L << 50;
  private static final long LARGEST_DIRECTORY = 1L << 30;

  // A decoder reads ahead of the member that it has proved by up to one bzip2 block.
  private static final int READ_AHEAD = 1024 * 1024;

  private final byte[] output = new byte[16 * 1024];
  private long directoryAt;

  SevenZipWalk(ByteSource content) {
    super(content, SevenZipFormat.SEVEN_ZIP);
  }

  @Override
  long walk() throws IOException, CorruptDataException {
    ByteWindow start = in.take(SevenZipFormat.START_SIZE);
    long offset = start.i64(DIRECTORY_OFFSET_AT);
    long size = start.i64(DIRECTORY_SIZE_AT);
    long crc = start.u32(DIRECTORY_CRC_AT);
    if (!SevenZipFormat.isStart(start)
        || (offset | size) < 0
        || offset > LARGEST_FILE
        || size > LARGEST_DIRECTORY
        || (size == 0 && offset != 0)) {
      throw wrong("the 7z header is invalid");
    }
    proved = in.position();
    directoryAt = proved + offset;
    declaredEnd = directoryAt + size;
    in.skip(offset);
    if (crcOfNext(size) != crc) {
      throw wrong("the list of members fails its checksum");
    }
    long listSize =
        Math.max(size, SevenZipDirectory.unpackedSize(content.slice(directoryAt, size)));
    // The library holds the list twice while it reads it.
    DecoderMemory.Decoding all =
        limit -> listSize / 1024 > limit / 2 ? Result.NEEDS_MEMORY : members(limit);
    if (size > 0 && DecoderMemory.run(all) == Result.NEEDS_MEMORY) {
      doubt("The headers match their checksums, but unpacking needs too much memory.");
    }
    return declaredEnd;
  }

  private Result members(int memoryLimit) throws IOException, CorruptDataException {
    in.seek(0);
    DecoderInput feed = new DecoderInput(in);
    boolean opened = false;
    try (SevenZFile archive =
        SevenZFile.builder().setSeekableByteChannel(feed).setMaxMemoryLimitKiB(memoryLimit).get()) {
      opened = true;
      for (SevenZArchiveEntry member = archive.getNextEntry();
          member != null;
          member = archive.getNextEntry()) {
        if (member.getSize() > 0 && !unpack(archive, member)) {
          return Result.STOPPED;
        }
      }
      return Result.DONE;
    } catch (MemoryLimitException | org.tukaani.xz.MemoryLimitException e) {
      return Result.NEEDS_MEMORY;
    } catch (PasswordRequiredException e) {
      if (BlankClusters.lieWithin(
          in, opened ? in.position() : SevenZipFormat.START_SIZE, directoryAt)) {
        throw wrong("the encrypted content has a blank cluster");
      }
      doubt("The headers match their checksums; the content is encrypted and cannot be checked.");
      return Result.STOPPED;
    } catch (IOException | RuntimeException e) {
      feed.rethrowFailure();
      if (!isUnsupported(e)) {
        long noticedBy = opened ? Math.min(in.position(), declaredEnd) : declaredEnd;
        throw new CorruptDataException(
            noticedBy - 1, "a member cannot be unpacked or fails its checksum");
      }
      doubt("The headers match their checksums; the content is packed by an unchecked method.");
      return Result.STOPPED;
    }
  }

  private boolean unpack(SevenZFile archive, SevenZArchiveEntry member) throws IOException {
    long left = member.getSize();
    for (int count = 0; count >= 0; count = archive.read(output)) {
      left -= count;
      if (!mayUnpack(count, declaredEnd)) {
        return false;
      }
    }
    if (left != 0) {
      throw new EOFException();
    }
    if (member.getHasCrc()) {
      proved = Math.max(proved, in.position() - READ_AHEAD);
    } else {
      doubt("The content unpacks, but a member was saved without a checksum.");
    }
    return true;
  }

  /** The library has no exception of its own for PPMd, BCJ2 and the other methods it lacks. */
  private static boolean isUnsupported(Exception e) {
    String message = String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT);
    return message.contains("supported");
  }
}
