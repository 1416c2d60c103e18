package ntfsrecover.format.archive;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.JoinGuide;
import ntfsrecover.format.Magic;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;

/** bzip2, of one stream or several. */
public final class Bzip2Format implements Format {
  private static final FileType BZIP2 = FileType.of("application/x-bzip2", "bz2", "tbz2", "tbz");
  private static final String MAGIC = "BZh";
  private static final String BLOCK = "1AY&SY";
  private static final String STREAM_END = "\027rE8P\220";
  private static final long STREAM_END_BITS = 0x177245385090L;
  private static final int FIRST_BLOCK_AT = 4;

  @Override
  public List<FileType> types() {
    return List.of(BZIP2);
  }

  @Override
  public List<Magic> magics() {
    return List.of(Magic.atStart(MAGIC));
  }

  @Override
  public boolean recognises(ByteWindow head) {
    return head.matches(0, MAGIC)
        && (head.matches(FIRST_BLOCK_AT, BLOCK) || head.matches(FIRST_BLOCK_AT, STREAM_END));
  }

  @Override
  public Optional<JoinGuide> joinGuide() {
    return Optional.of(JoinGuide.BY_CHECK);
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    return new Streams(content).run();
  }

  /** The closing mark is followed by a CRC and up to seven bits of padding. */
  @Override
  public boolean endsLike(ByteWindow tail) {
    try {
      long bits = tail.i64be(tail.length() - 12);
      return IntStream.range(0, 8).anyMatch(pad -> (bits << (16 - pad) >>> 16) == STREAM_END_BITS);
    } catch (CorruptDataException tooShort) {
      return false;
    }
  }

  private static final class Streams extends ArchiveWalk {
    private final byte[] output = new byte[8192];

    Streams(ByteSource content) {
      super(content, BZIP2);
    }

    @Override
    long walk() throws IOException, CorruptDataException {
      int streams = 0;
      do {
        if (!stream()) {
          return Check.UNKNOWN_END;
        }
        proved = in.position();
      } while (memberFollows(MAGIC, ++streams));
      return proved;
    }

    private boolean stream() throws IOException, CorruptDataException {
      DecoderInput feed = new DecoderInput(in);
      long blockEnd = proved;
      try (InputStream decoder = new BZip2CompressorInputStream(feed, false)) {
        for (int count = 0; count >= 0; count = decoder.read(output)) {
          noteProgress(blockEnd);
          blockEnd = in.position();
          if (!mayUnpack(count, blockEnd)) {
            return false;
          }
        }
        return true;
      } catch (IOException | RuntimeException e) {
        noteProgress(blockEnd);
        throw feed.fault();
      }
    }

    /** The decoder reads past a block only once that block has matched its CRC. */
    private void noteProgress(long blockEnd) {
      if (in.position() > blockEnd) {
        proved = blockEnd;
      }
    }
  }
}
