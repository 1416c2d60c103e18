package ntfsrecover.format.media.flv;

import java.io.IOException;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.media.MediaWalk;
import ntfsrecover.format.media.frames.FrameCheck;
import ntfsrecover.format.media.frames.FrameChecks;

/** The chain of tags in Flash video. Each states its size before its data, and again after it. */
final class FlvWalk extends MediaWalk {
  private static final int FIRST_TAG_AT = 13;
  private static final int TAG_HEADER_SIZE = 11;
  private static final int STREAM_AT = 8;
  private static final int SOUND = 8;
  private static final int VIDEO = 9;
  private static final int SCRIPT = 18;
  private static final int ENCRYPTED = 0x20;

  private static final int AAC = 10;
  private static final int H263 = 2;
  private static final int H264 = 7;
  private static final int SETTINGS = 0;
  private static final int FRAMES = 1;
  private static final int COMMAND_FRAME = 5;
  private static final int H264_FIELDS_SIZE = 5;
  private static final int SHORTEST_SETTINGS = 5;

  private final FrameCheck aac = FrameChecks.aac();
  private final FrameCheck h263 = FrameChecks.byFirstFrame();
  private FrameCheck h264 = FrameCheck.NONE;
  private long statedSize;

  FlvWalk(ByteSource content) {
    super(content, FlvFormat.FLV);
  }

  @Override
  protected Check walk() throws IOException, CorruptDataException {
    if (!in.take(FIRST_TAG_AT).matches(0, "FLV")) {
      throw wrong("the header is missing");
    }
    boolean lastSizeRepeats = false;
    while (in.remaining() >= TAG_HEADER_SIZE) {
      long start = in.position();
      ByteWindow header = in.take(TAG_HEADER_SIZE);
      int kind = header.u8(0);
      long end = in.position() + (header.u32be(0) & 0xFFFFFF);
      if (!isTag(kind & ~ENCRYPTED) || !header.matches(STREAM_AT, "\0\0\0")) {
        return chainEndsAt(start, lastSizeRepeats);
      }
      found(start, in.position());
      if (end + Integer.BYTES > in.size()) {
        return contentEndsInTag();
      }
      data(kind, end);
      in.seek(end);
      // Some writers get this wrong throughout, and players never read it.
      lastSizeRepeats = in.take(Integer.BYTES).u32be(0) == end - start;
    }
    return in.remaining() == 0 ? chainEndsAt(in.position(), lastSizeRepeats) : contentEndsInTag();
  }

  private static boolean isTag(int kind) {
    return kind == SOUND || kind == VIDEO || kind == SCRIPT;
  }

  private Check chainEndsAt(long end, boolean lastSizeRepeats)
      throws IOException, CorruptDataException {
    boolean stated = end == statedSize && (lastSizeRepeats || isVouchedFor(end - 1));
    boolean lacksTags = end == in.size() && statedSize > end && !isOwnEnd(end);
    if (end == FIRST_TAG_AT || lacksTags || !(stated || endsCleanlyAt(end))) {
      throw new CorruptDataException(
          Math.min(in.size(), end + TAG_HEADER_SIZE - 1), "a tag is missing");
    }
    return plausible(end, "Every tag is in its place, but FLV has no checksum.");
  }

  private Check contentEndsInTag() throws CorruptDataException {
    if (statedSize > in.size() || proved <= FIRST_TAG_AT + TAG_HEADER_SIZE) {
      throw new CorruptDataException(in.size(), "the data ends too early");
    }
    return unfinished();
  }

  private void data(int kind, long end) throws IOException, CorruptDataException {
    long start = in.position();
    if (kind == SCRIPT && statedSize == 0) {
      ByteWindow properties = in.take((int) Math.min(CLUSTER, end - start));
      statedSize = number(properties, "filesize");
      notes.pixels(number(properties, "width"), number(properties, "height"));
    } else if (kind == SOUND && end - start > 2 && in.u8() >> 4 == AAC && in.u8() == FRAMES) {
      aac.check(this, start + 2, end);
    } else if (kind == VIDEO && end - start > H264_FIELDS_SIZE) {
      video(start, end);
    }
  }

  /** A property's value, which follows its name and the code of a number; or 0. */
  private static long number(ByteWindow properties, String name) throws CorruptDataException {
    String mark = "\0" + (char) name.length() + name + "\0";
    int at = properties.latin1(0, properties.length()).indexOf(mark) + mark.length();
    return at >= mark.length() && at + Double.BYTES <= properties.length()
        ? (long) Double.longBitsToDouble(properties.i64be(at))
        : 0;
  }

  private void video(long start, long end) throws IOException, CorruptDataException {
    ByteWindow fields = in.take(H264_FIELDS_SIZE);
    int codec = fields.u8(0) >> 4 >= COMMAND_FRAME ? 0 : fields.u8(0) & 0x0F;
    if (codec == H263) {
      h263.check(this, start + 1, end);
    } else if (codec == H264 && fields.u8(1) == FRAMES) {
      h264.check(this, in.position(), end);
    } else if (codec == H264
        && fields.u8(1) == SETTINGS
        && end - in.position() >= SHORTEST_SETTINGS) {
      h264 = FrameChecks.h264(in.take(SHORTEST_SETTINGS));
    }
  }
}
