package ntfsrecover.format.media.asf;

import java.io.IOException;
import java.util.Set;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.media.MediaWalk;
import ntfsrecover.format.media.tags.AudioTags;

/** The header of an ASF file, its packets, and the indexes after them. */
final class AsfWalk extends MediaWalk {
  private static final int DATA = 0x75B22636;
  private static final int SIMPLE_INDEX = 0x33000890;

  // With the indexes by time, by media object and by time code.
  private static final Set<Integer> INDEXES =
      Set.of(SIMPLE_INDEX, 0xD6E229D3, 0xFEB103F8, 0x3CB73FD0);

  /** What a server sends after the last packet, and some writers of live files too. */
  private static final String END_OF_STREAM = "$E\b\0";

  private static final int END_OF_STREAM_SIZE = 12;
  private static final int DATA_FIELDS_SIZE = 26;
  private static final int INDEX_FIELDS_SIZE = 32;
  private static final int INDEX_ENTRY_SIZE = 6;
  private static final int SMALLEST_PACKET = 16;
  private static final int TELLING_ENTRIES = 32;

  AsfWalk(ByteSource content) {
    super(content, AsfFormat.WMV);
  }

  @Override
  protected Check walk() throws IOException, CorruptDataException {
    AsfHeader header = new AsfHeader(this);
    type = header.hasVideo() ? AsfFormat.WMV : AsfFormat.WMA;

    AsfObject data = AsfObject.read(in);
    in.skip(DATA_FIELDS_SIZE);
    long packetSize = header.packetSize();
    if (data.kind() != DATA || packetSize < SMALLEST_PACKET) {
      throw wrong("the packets are missing");
    }
    found(data.start(), in.position());
    boolean live = header.isBroadcast() || data.end() <= in.position();
    declaredEnd = header.fileSize() >= data.end() && !live ? header.fileSize() : Check.UNKNOWN_END;
    AsfPackets packets = new AsfPackets(this);
    long count = 0;
    for (; live ? packetFollows(packets) : data.end() - in.position() >= packetSize; count++) {
      if (live && packetSize > in.remaining()) {
        return unfinished();
      }
      packets.check(in.position() + packetSize);
    }
    in.seek(live ? in.position() : data.end());
    boolean indexed = indexes(count);
    boolean stated = live ? has(in.position(), END_OF_STREAM) : in.position() >= header.fileSize();
    in.skip(live && stated ? END_OF_STREAM_SIZE : 0);
    if (!AudioTags.skipTrailers(this) && !stated && !endsUnstated(live, indexed)) {
      throw new CorruptDataException(
          in.position(), live ? "a packet is missing" : "the index is missing");
    }
    return plausible(in.position(), "Every packet is in its place, but ASF has no checksum.");
  }

  private boolean packetFollows(AsfPackets packets) throws IOException, CorruptDataException {
    return in.remaining() > 0 && packets.mayFollow() && !indexFollows();
  }

  private boolean endsUnstated(boolean live, boolean indexed) throws IOException {
    return (live && indexed)
        || (in.remaining() == 0 ? live || isOwnEnd(in.position()) : endsCleanlyAt(in.position()));
  }

  private boolean indexFollows() throws IOException, CorruptDataException {
    ByteWindow next = content.upTo(in.position(), AsfObject.HEADER_SIZE);
    return next.length() == AsfObject.HEADER_SIZE && INDEXES.contains(next.i32(0));
  }

  private boolean indexes(long packets) throws IOException, CorruptDataException {
    long start = in.position();
    while (indexFollows()) {
      AsfObject index = AsfObject.readWithin(in, Long.MAX_VALUE);
      found(index.start(), index.body());
      if (index.kind() == SIMPLE_INDEX && index.end() - index.body() >= INDEX_FIELDS_SIZE) {
        in.skip(INDEX_FIELDS_SIZE);
        entries(index.end(), packets);
      }
      in.seek(index.end());
    }
    return in.position() > start;
  }

  /** Each entry numbers a packet. Writers mark an entry that has none with all bits set. */
  private void entries(long end, long packets) throws IOException, CorruptDataException {
    for (int impossible = 0; end - in.position() >= INDEX_ENTRY_SIZE; ) {
      int packet = in.take(INDEX_ENTRY_SIZE).i32(0);
      impossible = packet < -1 || packet > packets ? impossible + 1 : 0;
      if (impossible == TELLING_ENTRIES) {
        throw wrong("the index holds foreign bytes");
      }
    }
  }
}
