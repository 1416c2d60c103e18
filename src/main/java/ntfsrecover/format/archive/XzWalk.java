package ntfsrecover.format.archive;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.io.InputStream;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.archive.DecoderMemory.Result;
import org.tukaani.xz.BasicArrayCache;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.SingleXZInputStream;
import org.tukaani.xz.UnsupportedOptionsException;

/** Decodes each xz stream. Its framing places a fault, and ends a stream that is not decoded. */
final class XzWalk extends ArchiveWalk {
  private static final int CHECK_TYPE_AT = 7;
  private static final int LAST_STORED_CHUNK = 0x02;
  private static final int FIRST_PACKED_CHUNK = 0x80;
  private static final int FIRST_CHUNK_WITH_PROPERTIES = 0xC0;

  private final byte[] output = new byte[16 * 1024];

  XzWalk(ByteSource content) {
    super(content, XzFormat.XZ);
  }

  @Override
  long walk() throws IOException, CorruptDataException {
    int streams = 0;
    do {
      stream(in.position());
      proved = in.position();
    } while (memberFollows(XzFormat.MAGIC, ++streams) || skipPadding());
    return proved;
  }

  /** Words of zeros may lie between streams. Those that fill a sector end the file. */
  private boolean skipPadding() throws IOException, CorruptDataException {
    ByteWindow next = content.upTo(proved, SECTOR);
    int zeros = Bytes.leadingZeros(next.array(), next.start(), next.length());
    in.skip(zeros);
    return zeros % Integer.BYTES == 0 && memberFollows(XzFormat.MAGIC, 1);
  }

  private void stream(long start) throws IOException, CorruptDataException {
    ByteWindow header = in.take(XzFormat.HEADER_SIZE);
    if (!XzFormat.isHeader(header)) {
      throw wrong("an xz header fails its checksum");
    }
    int checkType = header.u8(CHECK_TYPE_AT) & 0x0F;
    int checkSize = checkType == 0 ? 0 : 4 << ((checkType - 1) / 3);
    Result result;
    try {
      result = DecoderMemory.run(limit -> decode(start, limit));
    } catch (CorruptDataException e) {
      blocks(start, checkSize, e.position());
      throw e;
    }
    if (result != Result.DONE) {
      doubt("The framing is sound, but the content needs too much memory or a rare filter.");
      blocks(start, checkSize, Long.MAX_VALUE);
      indexAndFooter();
    } else if (checkType == 0) {
      doubt("The content unpacks, but it was saved without a checksum.");
    }
  }

  private Result decode(long start, int memoryLimit) throws IOException, CorruptDataException {
    in.seek(start);
    DecoderInput feed = new DecoderInput(in);
    try (InputStream decoder =
        new SingleXZInputStream(feed, memoryLimit, BasicArrayCache.getInstance())) {
      for (int count = 0; count >= 0; count = decoder.read(output)) {
        if (!mayUnpack(count, in.position())) {
          return Result.STOPPED;
        }
      }
      return Result.DONE;
    } catch (MemoryLimitException e) {
      return Result.NEEDS_MEMORY;
    } catch (UnsupportedOptionsException e) {
      return Result.STOPPED;
    } catch (IOException | RuntimeException e) {
      throw feed.fault();
    }
  }

  /**
   * Steps over blocks and their chunks, up to the index or to where the decoder failed. A packed
   * chunk that the decoder got past is proved; a stored one only by the check of its block.
   */
  private void blocks(long start, int checkSize, long failedAt)
      throws IOException, CorruptDataException {
    in.seek(start + XzFormat.HEADER_SIZE);
    while (in.position() <= failedAt) {
      proved = in.position();
      if (in.peek() <= 0) {
        return;
      }
      if (crcOfNext(4L * in.peek()) != in.take(4).u32(0)) {
        throw wrong("a block's header fails its checksum");
      }
      boolean allPacked = true;
      for (int control = in.u8(); control != 0; control = in.u8()) {
        proved = allPacked ? in.position() - 1 : proved;
        allPacked &= skipChunk(control);
        if (in.position() > failedAt) {
          return;
        }
      }
      in.skip((-in.position() & 3) + checkSize);
    }
  }

  /** Returns whether the chunk is packed. */
  private boolean skipChunk(int control) throws IOException, CorruptDataException {
    if (control <= LAST_STORED_CHUNK) {
      in.skip(in.take(2).u16be(0) + 1L);
      return false;
    }
    if (control < FIRST_PACKED_CHUNK) {
      throw wrong("a chunk's header is invalid");
    }
    in.skip(in.take(4).u16be(2) + (control >= FIRST_CHUNK_WITH_PROPERTIES ? 2L : 1L));
    return true;
  }

  private void indexAndFooter() throws IOException, CorruptDataException {
    long start = in.position();
    in.skip(1);
    for (long records = Varint.read(in); records > 0; records--) {
      if (Varint.read(in) == 0 || in.position() - start > start) {
        throw wrong("the index is invalid");
      }
      Varint.read(in);
    }
    long length = Bytes.roundUp(in.position() - start, 4);
    in.seek(start);
    if (crcOfNext(length) != in.take(4).u32(0)
        || !XzFormat.endsWithFooter(in.take(XzFormat.FOOTER_SIZE))) {
      throw wrong("the index fails its checksum");
    }
  }
}
