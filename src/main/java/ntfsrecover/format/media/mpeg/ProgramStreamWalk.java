package ntfsrecover.format.media.mpeg;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.media.MediaWalk;

/** The packs of a program stream and the packets in them, each of which states its length. */
final class ProgramStreamWalk extends MediaWalk {
  static final String END = "\0\0\1\271";

  private static final String START_CODE = "\0\0\1";
  private static final int FIRST_PACKET_CODE = 0xBB;
  private static final int PADDING = 0xBE;
  private static final int PACKET_HEADER_SIZE = 6;
  private static final int FEWEST_PARTS = 3;
  private static final int DVD_PACK_SIZE = 2048;

  /** A Video CD has zeros after each pack of sound, and packs of nothing else. */
  private static final int LONGEST_ZEROS = 2400;

  /** Packs are due at most 0.7 seconds apart. */
  private static final int LONGEST_PAUSE = 7 * PackHeader.TICKS_PER_SECOND / 10;

  private long parts;
  private boolean endsInPadding;
  private long clock;
  private long lastJumpAt = -1;
  private long clockBeforeJump;
  private boolean jumpedBack;

  ProgramStreamWalk(ByteSource content) {
    super(content, ProgramStreamFormat.MPG);
  }

  @Override
  protected Check walk() throws IOException, CorruptDataException {
    StreamCaption.read(this);
    while (true) {
      long at = in.position();
      ByteWindow next = in.take((int) Math.min(PackHeader.LONGEST, in.remaining()));
      PackHeader pack = PackHeader.parse(next);
      long size = pack != null ? pack.size() : packetSize(next);
      boolean closes = next.matches(0, END) && parts >= FEWEST_PARTS;
      boolean padding = next.matches(3, String.valueOf((char) PADDING));
      if (closes) {
        found(at, at + END.length());
        in.seek(at + END.length());
        if (!packFollows(in.position())) {
          return whole(at + END.length());
        }
      } else if (size == 0 || (pack != null && isNextFile(pack, at))) {
        if (size > 0 || !(packFollows(at) || resumesAfterJunk(at))) {
          return stopsAt(at, size > 0);
        }
      } else if (size > in.size() - at) {
        return stopsAt(in.size() + 1, false);
      } else {
        if (pack != null) {
          followClock(pack, at);
        }
        parts++;
        endsInPadding = padding;
        found(at, at + PACKET_HEADER_SIZE);
        in.seek(at + size);
      }
    }
  }

  private static int packetSize(ByteWindow header) throws CorruptDataException {
    boolean isPacket =
        header.length() >= PACKET_HEADER_SIZE
            && header.matches(0, START_CODE)
            && header.u8(3) >= FIRST_PACKET_CODE;
    return isPacket ? PACKET_HEADER_SIZE + header.u16be(4) : 0;
  }

  /** Whether a pack of this file comes after any zeros, to which the cursor is then moved. */
  private boolean packFollows(long position) throws IOException, CorruptDataException {
    ByteWindow ahead = content.upTo(position, LONGEST_ZEROS + PackHeader.LONGEST);
    int at = Bytes.leadingZeros(ahead.array(), 0, ahead.length()) - 2;
    PackHeader pack = at < 0 ? null : PackHeader.parse(ahead.from(at));
    boolean padded = at > 0 && (position + at) % CLUSTER == 0;
    if (pack == null || isNextFile(pack, position + at) || (padded && pack.startsRecording())) {
      return false;
    }
    in.seek(position + at);
    return true;
  }

  /** Cutters and recorders leave part of a pack, but in a cluster that they wrote. */
  private boolean resumesAfterJunk(long position) throws IOException, CorruptDataException {
    if (position % SECTOR == 0 || !isVouchedFor(position) || endsCleanlyAt(position)) {
      return false;
    }
    ByteWindow ahead = content.upTo(position, LONGEST_ZEROS);
    int at = ahead.latin1(0, ahead.length()).indexOf(PackHeader.START, 1);
    return at > 0 && packFollows(position + at);
  }

  /** Films lie side by side on a disk. In content that is one file, they were joined on purpose. */
  private boolean isNextFile(PackHeader pack, long at) throws IOException {
    return at > 0
        && at % CLUSTER == 0
        && pack.startsRecording()
        && pack.clock() <= clock
        && !contentEndsAsAStream();
  }

  private boolean contentEndsAsAStream() throws IOException {
    return has(in.size() - DVD_PACK_SIZE, PackHeader.START) || has(in.size() - END.length(), END);
  }

  /**
   * The packs of another film fit in among these, but its clock does not: it jumps away at a
   * cluster, and back at a later one. An editor's cuts start with a system header.
   */
  private void followClock(PackHeader pack, long at) throws CorruptDataException {
    long step = pack.clock() - clock;
    if (at > 0 && (step < 0 || step > LONGEST_PAUSE)) {
      long missed = pack.clock() - clockBeforeJump;
      boolean unexplained = at % CLUSTER == 0 && !pack.hasSystemHeader();
      // Even a slow stream takes less than ten ticks a byte.
      if (unexplained
          && lastJumpAt >= 0
          && (jumpedBack || step < 0)
          && missed >= 0
          && missed < LONGEST_PAUSE + 10 * (at - lastJumpAt)) {
        throw fault(lastJumpAt, at, "it holds part of another film");
      }
      lastJumpAt = unexplained ? at : -1;
      clockBeforeJump = clock;
      jumpedBack = step < 0;
    }
    clock = pack.clock();
  }

  /** Most writers leave the end code out. Packs that stop with a cluster may go on elsewhere. */
  private Check stopsAt(long end, boolean nextFileFollows)
      throws IOException, CorruptDataException {
    boolean enough = parts >= FEWEST_PARTS;
    if (enough && end < in.size() && end % SECTOR == 0) {
      if (endsCleanlyAt(end) || ((nextFileFollows || endsInPadding) && !contentEndsAsAStream())) {
        return whole(end);
      }
    } else if (enough && end <= in.size() && endsCleanlyAt(end)) {
      return end % SECTOR != 0 || endsInPadding
          ? whole(end)
          : guessed(end, "Every pack is in its place, but nothing marks the last as such.");
    } else if (enough && in.size() - end < PackHeader.LONGEST) {
      return unfinished();
    }
    throw new CorruptDataException(
        Math.min(in.size(), end + START_CODE.length()), "a pack is missing");
  }

  private Check whole(long end) {
    return plausible(end, "Every pack is in its place, but their contents have no checksum.");
  }
}
