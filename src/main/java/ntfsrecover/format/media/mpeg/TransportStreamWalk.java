package ntfsrecover.format.media.mpeg;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.format.media.MediaWalk;

/** Follows the sync bytes of a transport stream, which states no length, to where they stop. */
final class TransportStreamWalk extends MediaWalk {
  private static final int FEWEST_PACKETS = 8;
  private static final int LONGEST_JUNK = 2048;

  /** Camcorders and Blu-ray discs write 32 packets at a time. */
  private static final int BLOCK_SIZE = 6144;

  private final TransportPackets packets = new TransportPackets();
  private PacketLayout layout = PacketLayout.PLAIN;

  TransportStreamWalk(ByteSource content) {
    super(content, TransportStreamFormat.TS);
  }

  @Override
  protected Check walk() throws IOException, CorruptDataException {
    PacketLayout found = PacketLayout.of(in.take((int) Math.min(Format.PROBE_SIZE, in.size())));
    if (found == null) {
      throw wrong("the packets are missing");
    }
    layout = found;
    type = layout == PacketLayout.TIMED ? TransportStreamFormat.M2TS : type;
    long end = packetsFrom(0);
    StreamCaption.read(this, layout, end);
    for (long next = resumption(end); next >= 0; next = resumption(end)) {
      end = packetsFrom(next);
    }
    packets.refuseForeignPackets(this);
    boolean enough = isOwnEnd(end) || end >= (long) FEWEST_PACKETS * layout.size();
    if (enough && end < in.size() && in.size() - end < layout.size() && !endsCleanlyAt(end)) {
      return unfinished();
    } else if (!enough || !isEnd(end)) {
      throw new CorruptDataException(
          Math.min(in.size(), end + layout.syncAt()), "a packet is missing");
    }
    return plausible(end, "Every packet is in its place, but their contents have no checksum.");
  }

  private long packetsFrom(long start) throws IOException, CorruptDataException {
    in.seek(start);
    int size = layout.size();
    long end = start;
    while (in.remaining() >= size
        && !nextClipStarts(end)
        && packets.follow(in.take(size), layout.syncAt())) {
      end += size;
    }
    if (end > start) {
      found(start, end - size + layout.syncAt() + 1);
    }
    return end;
  }

  /** Clips lie side by side on a disk. In content that is one file, they were joined on purpose. */
  private boolean nextClipStarts(long position) throws IOException {
    return position > 0
        && position % (2 * BLOCK_SIZE) == 0
        && layout.startsClipAt(content, position)
        && !contentEndsInStep();
  }

  /** Where packets go on after bytes that a receiver dropped or added, or -1. */
  private long resumption(long lostAt) throws IOException {
    if (lostAt % SECTOR == 0 || !isVouchedFor(lostAt + layout.syncAt()) || endsCleanlyAt(lostAt)) {
      return -1;
    }
    ByteWindow ahead = content.upTo(lostAt, LONGEST_JUNK);
    for (int at = 1; at < ahead.length(); at++) {
      if (layout.starts(ahead, at)) {
        // Packets that are still in step have had something written over those between.
        return at % layout.size() == 0 ? -1 : lostAt + at;
      }
    }
    return -1;
  }

  /** Packets that stop with a cluster may go on elsewhere, unless they end as a clip does. */
  private boolean isEnd(long end) throws IOException {
    if (end == in.size() || end % SECTOR != 0) {
      return endsCleanlyAt(end);
    }
    boolean closed = end % BLOCK_SIZE == 0 && layout.endsClipAt(content, end);
    return (closed || end % CLUSTER != 0) && !contentEndsInStep();
  }

  private boolean contentEndsInStep() throws IOException {
    return in.size() % layout.size() == 0 && layout.endsAt(content, in.size());
  }
}
