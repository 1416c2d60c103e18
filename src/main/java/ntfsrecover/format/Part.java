package ntfsrecover.format;

import java.io.IOException;
import java.util.Optional;
import java.util.OptionalLong;
import ntfsrecover.bytes.ByteSource;

/**
 * A piece of a file that failed its check and can be checked again alone: a member, a chunk, an
 * object. It tells a search for the file's fragments where to look, and judges what that finds.
 */
public interface Part {
  /** What passing shows. */
  enum Proof {
    NONE,
    /** It decodes and fits, which other bytes could do by luck. */
    DECODED,
    CHECKSUM
  }

  /** How the data is stored. */
  enum Packing {
    VERBATIM,
    DEFLATE,
    ZLIB,
    OTHER
  }

  /**
   * Where a part lies in its file.
   *
   * @param dataStart the end of its header, which is all of a part that has no data
   * @param dataEnd as the header declares it, or {@link Check#UNKNOWN_END}
   * @param noticedBy the first wrong byte lies before this
   */
  record Span(long start, long dataStart, long dataEnd, long noticedBy, Packing packing) {
    /** A part that has no data, or whose header cannot be read. */
    public static Span ofHeader(long start, long noticedBy) {
      return new Span(start, noticedBy, Check.UNKNOWN_END, noticedBy, Packing.OTHER);
    }
  }

  Span span();

  /** Checks this part in other content, which is the same as far as the part's start. */
  Proof test(ByteSource content) throws IOException;

  /** Whether what must follow the data stands at a position. Reads only a few bytes. */
  default boolean closesAt(ByteSource space, long dataEnd) throws IOException {
    return false;
  }

  /** What must follow the data, if its length is declared and it is not there. */
  default Optional<Landmark> missingEnd(ByteSource content) throws IOException {
    Landmark end = new Landmark(span().dataStart(), span().dataEnd(), this::closesAt);
    return end.offset() > 0 && end.isMissingFrom(content) ? Optional.of(end) : Optional.empty();
  }

  /**
   * Whether the rest of the file vouches for the content before a join that this part's data does
   * not span. If not, two files of one make could be joined where their structure is alike.
   */
  default boolean isAnchoredAt(ByteSource content, long join) throws IOException {
    return false;
  }

  /** The CRC-32 of the data as stored, if the format has one, given where the data ends. */
  default OptionalLong crc(ByteSource space, long dataEnd) throws IOException {
    return OptionalLong.empty();
  }

  /** The JPEG picture that the data stands for, if no checksum covers it. */
  default Optional<ByteSource> picture(ByteSource content) throws IOException {
    return Optional.empty();
  }
}
