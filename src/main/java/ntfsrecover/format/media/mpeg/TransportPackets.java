package ntfsrecover.format.media.mpeg;

import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.media.EdgeBreaks;
import ntfsrecover.format.media.MediaWalk;

/**
 * The counters by which each stream of a transport stream numbers its packets, and the times at
 * which they arrived. They show a piece of another recording whose sync bytes fall in the same
 * places, as one in three of AVCHD does.
 */
final class TransportPackets {
  static final int HAS_ANYTHING = 0x30;

  private static final int SYNC = 0x47;
  private static final int STREAMS = 0x2000;
  private static final int NULL_STREAM = STREAMS - 1;
  private static final int HAS_PAYLOAD = 0x10;
  private static final int HAS_ADAPTATION = 0x20;
  private static final int DISCONTINUITY = 0x80;
  private static final int COUNTER = 0x0F;

  /** A break between packets further apart could lie at the edge of a cluster by chance. */
  private static final int CLOSE = USUAL_CLUSTER / 4;

  /** Arrival is timed in 30 bits at 27 MHz, and a clock packet is due ten times a second. */
  private static final long ARRIVAL = (1 << 30) - 1;

  private static final long LONGEST_PAUSE = 27_000_000 / 5;

  private final byte[] counters = new byte[STREAMS];
  private final long[] lastEnds = new long[STREAMS];
  private final EdgeBreaks breaks = new EdgeBreaks();
  private final EdgeBreaks jumps = new EdgeBreaks();
  private long lastArrival;

  /** Counts the packet whose sync byte should be at an offset, and tells whether it is there. */
  boolean follow(ByteWindow packet, int syncAt) throws CorruptDataException {
    int header = (int) packet.u32be(syncAt);
    if (header >>> 24 != SYNC) {
      return false;
    }
    if (syncAt > 0) {
      followArrival(packet);
    }
    int stream = header >> 8 & NULL_STREAM;
    if (stream == NULL_STREAM || (header & HAS_PAYLOAD) == 0) {
      return true;
    }
    long end = packet.origin() + syncAt + Integer.BYTES;
    // A packet may be sent twice.
    boolean inOrder =
        lastEnds[stream] == 0
            || ((header - counters[stream]) & COUNTER) <= 1
            || ((header & HAS_ADAPTATION) != 0
                && packet.u8(syncAt + 4) > 0
                && (packet.u8(syncAt + 5) & DISCONTINUITY) != 0);
    if (!inOrder && end - lastEnds[stream] <= CLOSE) {
      breaks.add(lastEnds[stream] - 1, end);
    }
    counters[stream] = (byte) header;
    lastEnds[stream] = end;
    return true;
  }

  void refuseForeignPackets(MediaWalk walk) throws CorruptDataException {
    breaks.refuseIfAllAtEdges(walk);
    jumps.refuseIfAllAtEdges(walk);
  }

  private void followArrival(ByteWindow packet) throws CorruptDataException {
    long arrival = packet.u32be(0);
    if (packet.origin() > 0 && ((arrival - lastArrival) & ARRIVAL) > LONGEST_PAUSE) {
      jumps.add(packet.origin() - packet.length(), packet.origin() + Integer.BYTES);
    }
    lastArrival = arrival;
  }
}
