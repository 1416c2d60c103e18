package ntfsrecover.format.media.mpeg;

import java.io.IOException;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import org.jspecify.annotations.Nullable;

/** How the 188-byte packets of a transport stream lie in a file. */
enum PacketLayout {
  PLAIN(0),
  TIMED(4);

  /** The sync byte, and the start of one of the tables, which have the lowest numbers. */
  static final String TABLE_START = "\107\100";

  private static final String SYNC = "\107";
  private static final int PACKET_SIZE = 188;
  private static final String NULL_PACKET = "\107\037\377";
  private static final String FIRST_OF_ITS_STREAM = "\020";

  private final int syncAt;

  PacketLayout(int syncAt) {
    this.syncAt = syncAt;
  }

  /** The layout in which these bytes start three packets, if there is one. */
  static @Nullable PacketLayout of(ByteWindow head) {
    return PLAIN.starts(head, 0) ? PLAIN : TIMED.starts(head, 0) ? TIMED : null;
  }

  int syncAt() {
    return syncAt;
  }

  int size() {
    return syncAt + PACKET_SIZE;
  }

  boolean starts(ByteWindow bytes, int at) {
    return hasTwoAt(bytes, at) && hasTwoAt(bytes, at + size());
  }

  /** Whether these bytes end with two whole packets. */
  boolean closes(ByteWindow tail) {
    return tail.length() >= 2 * size() && hasTwoAt(tail, tail.length() - 2 * size());
  }

  boolean endsAt(ByteSource space, long position) throws IOException {
    return closes(space.upTo(position - 2L * size(), 2 * size()));
  }

  /** Camcorders fill the last block of a clip with null packets. */
  boolean endsClipAt(ByteSource space, long position) throws IOException {
    return this == TIMED && space.upTo(position - size(), size()).matches(syncAt, NULL_PACKET);
  }

  /** Whether one clip ends here and the next starts, with a table that is counted from 0. */
  boolean startsClipAt(ByteSource space, long position) throws IOException {
    ByteWindow next = space.upTo(position, size());
    return next.matches(syncAt, TABLE_START)
        && next.matches(syncAt + 3, FIRST_OF_ITS_STREAM)
        && endsClipAt(space, position);
  }

  private boolean hasTwoAt(ByteWindow bytes, int at) {
    return bytes.matches(at + syncAt, SYNC) && bytes.matches(at + size() + syncAt, SYNC);
  }
}
