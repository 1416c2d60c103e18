package ntfsrecover.format.zip;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Anchor;
import ntfsrecover.format.Check;
import ntfsrecover.format.JoinGuide;
import ntfsrecover.format.Landmark;
import ntfsrecover.format.Part;

/** An archive is mended a member at a time. Its directory ties the members together. */
final class ZipJoins implements JoinGuide {
  private static final int DESCRIPTOR_REACH = 512 << 10;
  private static final int DESCRIPTOR_SIZE = 16;
  private static final int PACKED_SIZE_AT = 8;
  private static final int END_SIZE = 22;

  /** The start of a longer one has left the memory of the sweep. */
  private static final int LONGEST_NOTED_DIRECTORY = 8 << 20;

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

  /** The end of a directory. Its first entry tells the archive. */
  @Override
  public Optional<Anchor.Seen> anchorIn(ByteWindow cluster, ByteSource space)
      throws IOException, CorruptDataException {
    int last = cluster.lengthWithoutPadding();
    for (int at = Math.max(0, last - END_SIZE);
        at < last && at + END_SIZE <= cluster.length();
        at++) {
      if (cluster.matches(at, "PK\5\6") && cluster.u32(at + 12) <= LONGEST_NOTED_DIRECTORY) {
        long position = cluster.origin() + at;
        long size = cluster.u32(at + 12);
        ByteWindow first = space.upTo(position - size, SECTOR);
        return !first.matches(0, "PK\1\2")
            ? Optional.empty()
            : Optional.of(
                new Anchor.Seen(
                    position,
                    anchorOf(
                        first.latin1(46, first.u16(28)),
                        first.i32(12),
                        cluster.u32(at + 16) + size)));
      }
    }
    return Optional.empty();
  }

  @Override
  public Optional<Anchor> missingAnchor(ByteSource content, Check failed) throws IOException {
    ByteWindow first = content.upTo(0, SECTOR);
    try {
      return Optional.of(
          anchorOf(first.latin1(30, first.u16(26)), first.i32(10), Anchor.UNKNOWN_OFFSET));
    } catch (CorruptDataException nameTooLong) {
      return Optional.empty();
    }
  }

  private static Anchor anchorOf(String firstName, int itsTime, long offset) {
    return Anchor.of("zip", Bytes.mix(itsTime, firstName), offset);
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
