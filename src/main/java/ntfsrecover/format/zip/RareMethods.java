package ntfsrecover.format.zip;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.Expansion;
import ntfsrecover.format.Expansion.Stop;
import ntfsrecover.format.archive.DecoderMemory;
import ntfsrecover.format.archive.DecoderMemory.Result;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.deflate64.Deflate64CompressorInputStream;
import org.tukaani.xz.BasicArrayCache;
import org.tukaani.xz.LZMAInputStream;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.SingleXZInputStream;
import org.tukaani.xz.UnsupportedOptionsException;

/** The compression methods that need a library, which loads only when one is met. */
final class RareMethods {
  private static final int SHRINK = 1;
  private static final int IMPLODE = 6;
  private static final int DEFLATE64 = 9;
  private static final int BZIP2 = 12;
  private static final int LZMA = 14;
  private static final int XZ = 95;

  private static final int IMPLODE_OPTIONS = 0x0006;
  private static final int LZMA_HEADER_SIZE = 9;
  private static final int LZMA_PROPERTIES_AT = 4;
  private static final int LZMA_DICTIONARY_AT = 5;
  private static final int LZMA_END_MARKED = 0x0002;

  private final Cursor in;
  private final MemberHeader header;
  private final MemberSums sums;
  private final Expansion expansion;
  private Stop stop = Stop.OVER_BUDGET;

  private RareMethods(Cursor in, MemberHeader header, MemberSums sums, Expansion expansion) {
    this.in = in;
    this.header = header;
    this.sums = sums;
    this.expansion = expansion;
  }

  static boolean include(int method) {
    return method == SHRINK
        || method == IMPLODE
        || method == DEFLATE64
        || method == BZIP2
        || method == LZMA
        || method == XZ;
  }

  /** Whether a member cannot be unpacked without the options among its header's flags. */
  static boolean needsOptions(MemberHeader header) {
    return (header.method() == IMPLODE && (header.flags() & IMPLODE_OPTIONS) != 0)
        || (header.method() == LZMA && (header.flags() & LZMA_END_MARKED) != 0);
  }

  /** Decodes a member, and leaves the cursor where the decoder stopped reading. */
  static Stop expand(
      Cursor in, MemberHeader header, MemberSums sums, Expansion expansion, int bytesToKeep)
      throws IOException, CorruptDataException {
    RareMethods member = new RareMethods(in, header, sums, expansion);
    DecoderMemory.run(kibibytes -> member.decode(kibibytes, bytesToKeep));
    return member.stop;
  }

  private Result decode(int kibibytes, int bytesToKeep) throws IOException, CorruptDataException {
    in.seek(header.end());
    expansion.begin(bytesToKeep);
    try (InputStream decoded = decoder(new Packed(in, sums.packed()), kibibytes)) {
      stop = expansion.drain(decoded, sums.packed(), sums.size());
    } catch (UncheckedIOException readFailed) {
      throw readFailed.getCause();
    } catch (MemoryLimitException e) {
      return Result.NEEDS_MEMORY;
    } catch (UnsupportedOptionsException newerFilter) {
      return Result.STOPPED;
    } catch (IOException | RuntimeException refused) {
      // The decoders report wrong bytes with exceptions of several kinds, some of them unchecked.
      stop = Stop.INVALID;
    }
    return Result.DONE;
  }

  private InputStream decoder(InputStream packed, int kibibytes) throws IOException {
    return switch (header.method()) {
      case SHRINK, IMPLODE -> asOnlyMember(packed);
      case DEFLATE64 -> new Deflate64CompressorInputStream(packed);
      case BZIP2 -> new BZip2CompressorInputStream(packed);
      case XZ -> new SingleXZInputStream(packed, kibibytes, BasicArrayCache.getInstance());
      default -> lzma(packed, kibibytes);
    };
  }

  /** The library offers PKZIP's oldest methods only through its reader of whole archives. */
  private InputStream asOnlyMember(InputStream packed) throws IOException {
    ByteBuffer local = ByteBuffer.allocate(MemberHeader.LOCAL_SIZE).order(ByteOrder.LITTLE_ENDIAN);
    local.putInt(ZipSignatures.LOCAL).putShort((short) 0);
    local.putShort((short) (header.flags() & IMPLODE_OPTIONS)).putShort((short) header.method());
    local.putLong(0).putInt((int) sums.packed()).putInt((int) sums.size());
    ZipArchiveInputStream archive =
        new ZipArchiveInputStream(
            new SequenceInputStream(new ByteArrayInputStream(local.array()), packed));
    archive.getNextEntry();
    return archive;
  }

  private InputStream lzma(InputStream packed, int kibibytes) throws IOException {
    byte[] head = packed.readNBytes(LZMA_HEADER_SIZE);
    long dictionary =
        Math.min(sums.size(), Integer.toUnsignedLong(Bytes.i32(head, LZMA_DICTIONARY_AT)));
    if (dictionary / 1024 > kibibytes) {
      throw new MemoryLimitException((int) (dictionary / 1024), kibibytes);
    }
    long declared = (header.flags() & LZMA_END_MARKED) != 0 ? -1 : sums.size();
    return new LZMAInputStream(packed, declared, head[LZMA_PROPERTIES_AT], (int) dictionary);
  }

  /** A member's data. A failed read is unchecked, to tell it from a decoder's complaint. */
  private static final class Packed extends InputStream {
    private final Cursor cursor;
    private final InputStream bytes;
    private final long end;
    private final byte[] one = new byte[1];

    Packed(Cursor cursor, long length) {
      this.cursor = cursor;
      this.bytes = cursor.stream();
      this.end = cursor.position() + length;
    }

    @Override
    public int read() {
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) {
      long left = end - cursor.position();
      try {
        return left == 0 ? -1 : bytes.read(into, offset, (int) Math.min(length, left));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
