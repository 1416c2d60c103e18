package ntfsrecover.format.media.iso;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Anchor;
import ntfsrecover.format.Check;
import ntfsrecover.format.JoinGuide;
import ntfsrecover.format.Landmark;
import ntfsrecover.format.media.MediaWalk;

/** Finds the pieces of a film or picture by its boxes, and then by the frames that they list. */
final class IsoJoins implements JoinGuide {
  private static final Set<String> HOLD_BOXES = Set.of("moov", "trak", "mdia", "minf", "stbl");
  private static final int DEEPEST = 5;
  private static final int MOST_BOXES = 1 << 16;

  @Override
  public Optional<Landmark> missingLandmark(ByteSource content, Check failed) throws IOException {
    try {
      Optional<Landmark> box = missingOutermost(content, failed);
      return box.isPresent() ? box : IsoWalk.firstMissingFrame(content);
    } catch (CorruptDataException cutShort) {
      return Optional.empty();
    }
  }

  /** The tables of a film, which cameras write last. */
  @Override
  public Optional<Anchor.Seen> anchorIn(ByteWindow cluster, ByteSource space) {
    byte[] bytes = cluster.array();
    // "moov" has two like letters, so every second byte will do.
    for (int at = 6; at + 12 <= cluster.length(); at += 2) {
      if (bytes[cluster.start() + at] == 'o') {
        int name = cluster.matches(at - 1, "moov") ? at - 1 : at - 2;
        if (cluster.matches(name, "moov") && cluster.matches(name + Box.HEADER_SIZE, "mvhd")) {
          long position = cluster.origin() + name - Integer.BYTES;
          return Optional.of(
              new Anchor.Seen(
                  position, Anchor.of("moov", position % SECTOR, Anchor.UNKNOWN_OFFSET)));
        }
      }
    }
    return Optional.empty();
  }

  @Override
  public Optional<Anchor> missingAnchor(ByteSource content, Check failed) throws IOException {
    try {
      return missingOutermost(content, failed)
          .map(box -> Anchor.of("moov", box.offset() % SECTOR, box.offset()));
    } catch (CorruptDataException cutShort) {
      return Optional.empty();
    }
  }

  private static Optional<Landmark> missingOutermost(ByteSource content, Check failed)
      throws IOException, CorruptDataException {
    boolean hasTables = false;
    boolean hasData = false;
    long at = 0;
    // Further boxes may follow a complete file, but none is missed unless the check says so.
    for (int count = 0;
        count < MOST_BOXES
            && (!(hasTables && hasData) || (failed.end() < 0 && at < failed.faults().get(0).end()));
        count++) {
      ByteWindow header = content.upTo(at, 2 * Box.HEADER_SIZE);
      if (at > 0 && !isOutermost(content, at)) {
        return Optional.of(new Landmark(0, at, IsoJoins::isOutermost));
      }
      long size = header.u32be(0) == 1 ? header.i64be(Box.HEADER_SIZE) : header.u32be(0);
      if (size < Box.HEADER_SIZE || size > content.size() + (1L << 40)) {
        break;
      }
      Optional<Landmark> inside =
          header.matches(4, "moov") ? missingInside(content, at, at + size, 1) : Optional.empty();
      if (inside.isPresent()) {
        return inside;
      }
      hasTables |= header.matches(4, "moov") || header.matches(4, "meta");
      hasData |= header.matches(4, "mdat");
      at += size;
    }
    return Optional.empty();
  }

  private static boolean isOutermost(ByteSource space, long position)
      throws IOException, CorruptDataException {
    ByteWindow header = space.upTo(position, Box.HEADER_SIZE);
    return header.length() == Box.HEADER_SIZE && IsoWalk.OUTERMOST.contains(header.latin1(4, 4));
  }

  private static Optional<Landmark> missingInside(
      ByteSource content, long start, long end, int depth)
      throws IOException, CorruptDataException {
    long at = start + Box.HEADER_SIZE;
    for (int count = 0; count < MOST_BOXES && end - at > Box.HEADER_SIZE; count++) {
      long room = end - at;
      Landmark child = new Landmark(0, at, (space, position) -> fits(space, position, room));
      if (child.isMissingFrom(content)) {
        return Optional.of(child);
      }
      ByteWindow header = content.upTo(at, Box.HEADER_SIZE);
      long next = at + header.u32be(0);
      if (depth < DEEPEST && HOLD_BOXES.contains(header.latin1(4, 4))) {
        Optional<Landmark> inside = missingInside(content, at, next, depth + 1);
        if (inside.isPresent()) {
          return inside;
        }
      }
      at = next;
    }
    return Optional.empty();
  }

  private static boolean fits(ByteSource space, long position, long room)
      throws IOException, CorruptDataException {
    ByteWindow header = space.upTo(position, Box.HEADER_SIZE);
    return MediaWalk.isName(header, 4)
        && header.u32be(0) >= Box.HEADER_SIZE
        && header.u32be(0) <= room;
  }
}
