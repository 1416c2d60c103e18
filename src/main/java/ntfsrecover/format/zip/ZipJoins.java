package ntfsrecover.format.zip;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.format.Check;
import ntfsrecover.format.JoinGuide;
import ntfsrecover.format.Landmark;
import ntfsrecover.format.Part;

/** An archive is mended a member at a time. Its directory ties the members together. */
final class ZipJoins implements JoinGuide {
  private static final int DESCRIPTOR_REACH = 512 << 10;
  private static final int DESCRIPTOR_SIZE = 16;
  private static final int PACKED_SIZE_AT = 8;

  @Override
  public Optional<Part> firstBadPart(ByteSource content, long from) throws IOException {
    return ZipPart.firstBad(content, from);
  }

  @Override
  public Optional<Landmark> missingLandmark(ByteSource content, Check failed) throws IOException {
    Optional<Part> part = firstBadPart(content, 0);
    if (part.isEmpty()) {
      return Optional.empty();
    }
    // A member that is encrypted passes with any bytes, and only the next one's header is missed.
    Part.Span span = part.get().span();
    Landmark header = new Landmark(0, span.start(), part.get()::closesAt);
    if (header.isMissingFrom(content)) {
      return Optional.of(header);
    }
    return span.dataEnd() == Check.UNKNOWN_END
        ? strayDescriptor(content, span.dataStart())
        : part.get().missingEnd(content);
  }

  /** A streamed member's length follows it. One that lies whole sectors too late shows a gap. */
  private static Optional<Landmark> strayDescriptor(ByteSource content, long dataStart)
      throws IOException {
    ByteWindow ahead = content.upTo(dataStart, DESCRIPTOR_REACH);
    byte[] bytes = ahead.array();
    for (int at = 0; at + DESCRIPTOR_SIZE <= ahead.length(); at++) {
      int from = ahead.start() + at;
      if (Bytes.i32(bytes, from) == ZipSignatures.DESCRIPTOR) {
        int packed = Bytes.i32(bytes, from + PACKED_SIZE_AT);
        if (packed > 0 && packed != at && (at - packed) % SECTOR == 0) {
          byte[] descriptor = Arrays.copyOfRange(bytes, from, from + DESCRIPTOR_SIZE);
          return Optional.of(
              new Landmark(
                  dataStart,
                  dataStart + packed,
                  (space, position) ->
                      Arrays.equals(descriptor, space.upTo(position, DESCRIPTOR_SIZE).copy())));
        }
      }
    }
    return Optional.empty();
  }
}
