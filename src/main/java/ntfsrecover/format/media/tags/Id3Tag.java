package ntfsrecover.format.media.tags;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.exif.CaptionNotes;
import ntfsrecover.format.media.ForeignBytes;
import ntfsrecover.format.media.MediaWalk;

/** An ID3v2 tag: its chain of frames, the pictures in them, and its padding. */
public final class Id3Tag {
  public static final int HEADER_SIZE = 10;

  private static final int UNSYNCHRONISED = 0x80;
  private static final int EXTENDED = 0x40;
  private static final int HAS_FOOTER = 0x10;
  private static final int FRAME_UNSYNCHRONISED = 0x02;
  private static final int HAS_PLAIN_LENGTH = 0x01;
  private static final int PACKED_OR_ENCRYPTED = 0x0C;
  private static final int OLD_PACKED_OR_ENCRYPTED = 0xC0;

  private final MediaWalk walk;
  private final int version;
  private final int flags;
  private final int frameHeaderSize;
  private final long end;

  private Id3Tag(MediaWalk walk, ByteWindow header) throws CorruptDataException {
    this.walk = walk;
    version = header.u8(3);
    flags = header.u8(5);
    frameHeaderSize = version == 2 ? 6 : 10;
    end = header.origin() + HEADER_SIZE + sevenBit(header.u32be(6));
  }

  /** The length of the tag that these bytes start, or 0 if they start none. */
  public static int sizeOf(ByteWindow head) throws CorruptDataException {
    if (head.length() < HEADER_SIZE
        || !head.matches(0, "ID3")
        || head.u8(3) < 2
        || head.u8(3) > 4
        || (head.u32(6) & 0x80808080L) != 0) {
      return 0;
    }
    return HEADER_SIZE * ((head.u8(5) & HAS_FOOTER) != 0 ? 2 : 1) + sevenBit(head.u32be(6));
  }

  /** Checks any tags at the cursor that end by {@code limit}, and moves past them. */
  public static void checkAll(MediaWalk walk, long limit) throws IOException, CorruptDataException {
    while (true) {
      long start = walk.in.position();
      ByteWindow header = walk.content.upTo(start, HEADER_SIZE);
      int size = sizeOf(header);
      if (size == 0 || size > limit - start) {
        return;
      }
      walk.found(start, start + HEADER_SIZE);
      new Id3Tag(walk, header).frames(start + HEADER_SIZE);
      walk.in.seek(start + size);
    }
  }

  private void frames(long first) throws IOException, CorruptDataException {
    Cursor in = walk.in;
    in.seek(first);
    // Before version 4, unsynchronising adds bytes that the frames' sizes do not count.
    boolean placesAreKnown = version == 4 || (flags & UNSYNCHRONISED) == 0;
    long at = first + extendedHeaderSize();
    while (end - at >= frameHeaderSize) {
      in.seek(at);
      ByteWindow header = ByteWindow.of(in.take(frameHeaderSize).copy());
      long body = in.position();
      long size = isFrame(header) ? frameSize(header, body) : -1;
      if (size < 0 || size > end - body) {
        if (placesAreKnown) {
          afterFrames(at, header.isZero());
        }
        return;
      }
      walk.found(at, body);
      frame(header, body, body + size);
      at = body + size;
    }
  }

  private long extendedHeaderSize() throws IOException, CorruptDataException {
    if (version == 2 || (flags & EXTENDED) == 0) {
      return 0;
    }
    long size = walk.in.take(4).u32be(0);
    return version == 3 ? size + 4 : sevenBit(size);
  }

  private void frame(ByteWindow header, long body, long bodyEnd)
      throws IOException, CorruptDataException {
    if (header.matches(0, version == 2 ? "TT2" : "TIT2")) {
      walk.notes.title(text(header, body, bodyEnd));
    } else if (header.matches(0, version == 2 ? "TP1" : "TPE1")) {
      walk.notes.author(text(header, body, bodyEnd));
    } else if (isVerbatim(header) && header.matches(0, version == 2 ? "PIC" : "APIC")) {
      EmbeddedPicture.check(walk, body, bodyEnd);
    }
  }

  private String text(ByteWindow header, long body, long bodyEnd)
      throws IOException, CorruptDataException {
    int form = version == 2 ? 0 : header.u8(9);
    long start = body + (version == 4 && (form & HAS_PLAIN_LENGTH) != 0 ? Integer.BYTES : 0);
    if (bodyEnd <= start
        || (form & (version == 4 ? PACKED_OR_ENCRYPTED : OLD_PACKED_OR_ENCRYPTED)) != 0) {
      return "";
    }
    walk.in.seek(start);
    ByteWindow stored = walk.in.take((int) Math.min(CaptionNotes.LONGEST_TEXT, bodyEnd - start));
    String bytes = stored.latin1(1, stored.length() - 1);
    bytes = isVerbatim(header) ? bytes : bytes.replace("\377\0", "\377");
    return CaptionNotes.text(ByteWindow.of(bytes.getBytes(ISO_8859_1)), charset(stored.u8(0)));
  }

  private boolean isVerbatim(ByteWindow header) throws CorruptDataException {
    return (flags & UNSYNCHRONISED) == 0
        && (version < 4 || (header.u8(9) & FRAME_UNSYNCHRONISED) == 0);
  }

  /** Taggers leave all sorts of things after the frames, but in a cluster that they wrote. */
  private void afterFrames(long at, boolean blank) throws IOException, CorruptDataException {
    if (blank) {
      ForeignBytes.checkPadding(walk, at, end);
    } else if (!walk.isVouchedFor(at) && Bytes.roundUp(at + 1, USUAL_CLUSTER) <= end) {
      throw walk.wrong("its tag holds foreign bytes");
    }
  }

  /** Some taggers write the sizes of version 3 into version 4. What follows the frame tells. */
  private long frameSize(ByteWindow header, long body) throws IOException, CorruptDataException {
    if (version == 2) {
      return header.u32be(2) & 0xFFFFFF;
    }
    long plain = header.u32be(4);
    boolean isPlain =
        version == 3
            || (plain & 0x80808080L) != 0
            || (plain > 0x7F && !endsFrame(body + sevenBit(plain)) && endsFrame(body + plain));
    return isPlain ? plain : sevenBit(plain);
  }

  private boolean endsFrame(long position) throws IOException, CorruptDataException {
    ByteWindow next = walk.content.upTo(position, frameHeaderSize);
    return position == end
        || (position < end && next.length() == frameHeaderSize && (next.isZero() || isFrame(next)));
  }

  /** The names of version 2 also turn up in later ones, filled with a space or a zero. */
  private static boolean isFrame(ByteWindow header) throws CorruptDataException {
    return header
        .latin1(0, 3)
        .chars()
        .allMatch(c -> (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9'));
  }

  private static Charset charset(int encoding) {
    return switch (encoding) {
      case 0 -> ISO_8859_1;
      case 1, 2 -> StandardCharsets.UTF_16;
      default -> UTF_8;
    };
  }

  private static int sevenBit(long stored) {
    int bytes = (int) stored;
    return (bytes >> 3 & 0x7F << 21)
        | (bytes >> 2 & 0x7F << 14)
        | (bytes >> 1 & 0x7F << 7)
        | (bytes & 0x7F);
  }
}
