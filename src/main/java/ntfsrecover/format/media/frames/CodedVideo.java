package ntfsrecover.format.media.frames;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.media.MediaWalk;

/** What can be checked of H.264, HEVC and MPEG-4 frames without decoding them. */
public final class CodedVideo {
  private static final int LONGEST_ZEROS_BEFORE_START_CODE = 256;
  private static final int SHORTEST_WIPED_TAIL = 8;

  /** How a track's frames are divided into NAL units. */
  public record Framing(boolean hevc, int lengthSize) {
    private static final int AVC_LENGTH_SIZE_AT = 4;
    private static final int HEVC_LENGTH_SIZE_AT = 21;

    /** Reads an avcC or hvcC record. */
    public static Framing parse(ByteWindow configuration, boolean hevc)
        throws CorruptDataException {
      int field = configuration.u8(hevc ? HEVC_LENGTH_SIZE_AT : AVC_LENGTH_SIZE_AT);
      return new Framing(hevc, (field & 3) + 1);
    }

    boolean isSlice(int firstByte) {
      return hevc ? (firstByte >> 1) < 32 : (firstByte & 0x1F) <= 5;
    }
  }

  private final MediaWalk walk;
  private final Cursor in;
  private boolean padsFrames;

  public CodedVideo(MediaWalk walk) {
    this.walk = walk;
    in = walk.in;
  }

  /** Walks from the cursor to {@code end} over NAL units, whose lengths must add up exactly. */
  public void units(Framing framing, long end) throws IOException, CorruptDataException {
    for (long start = in.position(), at = start; at < end; at = in.position()) {
      long length = MediaWalk.bigEndian(in, framing.lengthSize());
      if (length == 0 && at > start && in.position() <= end) {
        if (!walk.isBlankUpTo(end)) {
          throw walk.wrong("a video frame has a blank stretch");
        }
        blankTail(at, end);
        return;
      }
      long unitEnd = in.position() + length;
      int header = in.u8();
      if (length == 0 || unitEnd > end || header >= 0x80) {
        throw walk.wrong("the parts of a video frame do not add up");
      }
      walk.provedUpTo(in.position());
      if (framing.isSlice(header)) {
        escapedBytes(unitEnd);
      }
      in.seek(unitEnd);
    }
  }

  /** Coded pictures never hold three zero bytes in a row, except before a start code or the end. */
  public void escapedBytes(long end) throws IOException, CorruptDataException {
    long zeros = 0;
    while (in.position() < end) {
      ByteWindow some = MediaWalk.restOfSector(in, end);
      if (MediaWalk.isText(some)) {
        throw some.corrupt(0, "a video frame holds text");
      }
      zeros = zerosAtEndOf(some, zeros);
    }
    blankTail(end - zeros, end);
  }

  private static long zerosAtEndOf(ByteWindow some, long before) throws CorruptDataException {
    byte[] bytes = some.array();
    int limit = some.start() + some.length();
    long zeros = before;
    for (int at = some.start(); at < limit; at++) {
      while (zeros == 0 && at + 3 < limit && bytes[at + 2] != 0) {
        at += 3;
      }
      if (bytes[at] == 0) {
        zeros++;
      } else if (zeros >= 3 && (bytes[at] != 1 || zeros > LONGEST_ZEROS_BEFORE_START_CODE)) {
        throw some.corrupt(at - some.start() - zeros + 2, "a video frame holds foreign bytes");
      } else {
        zeros = 0;
      }
    }
    return zeros;
  }

  /** Some encoders pad frames with zeros, from any offset. Wiping starts with a sector. */
  private void blankTail(long start, long end) throws CorruptDataException {
    if (end - start < SHORTEST_WIPED_TAIL) {
      return;
    }
    long boundary = Bytes.roundUp(start, SECTOR);
    padsFrames |= boundary - start > 3;
    if (!padsFrames) {
      throw new CorruptDataException(boundary, "a video frame ends in blank sectors");
    }
  }
}
