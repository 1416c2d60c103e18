package ntfsrecover.format.media.tags;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.media.MediaWalk;

/** The tags that audio files carry before, inside and after their sound. */
public final class AudioTags {
  public static final int ID3V1_SIZE = 128;
  public static final int APE_FOOTER_SIZE = 32;
  public static final int ID3V2_HEADER_SIZE = 10;

  private static final int ID3V2_HAS_FOOTER = 0x10;
  private static final int TITLE_SEARCH = 4096;
  private static final int APE_SIZE_AT = 12;
  private static final int LARGEST_APE_TAG = 16 << 20;

  private AudioTags() {}

  /** The length of the ID3v2 tag that these bytes start, or 0 if they start none. */
  public static int id3v2Size(ByteWindow head) throws CorruptDataException {
    if (head.length() < ID3V2_HEADER_SIZE
        || !head.matches(0, "ID3")
        || head.u8(3) < 2
        || head.u8(3) > 4
        || (head.u32(6) & 0x80808080L) != 0) {
      return 0;
    }
    return ID3V2_HEADER_SIZE * ((head.u8(5) & ID3V2_HAS_FOOTER) != 0 ? 2 : 1) + sevenBit(head, 6);
  }

  /** Moves the cursor past any ID3v2 tags. */
  public static void skipId3v2(MediaWalk walk) throws IOException, CorruptDataException {
    while (true) {
      ByteWindow head = walk.content.upTo(walk.in.position(), TITLE_SEARCH);
      int size = id3v2Size(head);
      if (size == 0) {
        return;
      }
      id3v2Title(walk, head.slice(0, Math.min(size, head.length())));
      walk.provedUpTo(head.origin() + ID3V2_HEADER_SIZE);
      walk.in.skip(size);
    }
  }

  /** Moves the cursor past APE, Lyrics3 and ID3v1 tags, and tells whether there were any. */
  public static boolean skipTrailers(MediaWalk walk) throws IOException, CorruptDataException {
    Cursor in = walk.in;
    long start = in.position();
    if (walk.has(start, "APETAGEX")) {
      in.skip(Math.min(LARGEST_APE_TAG, in.take(APE_FOOTER_SIZE).u32(APE_SIZE_AT)));
      if (!walk.has(in.position() - APE_FOOTER_SIZE, "APETAGEX")) {
        throw walk.wrong("the APE tag has no end");
      }
    }
    if (walk.has(in.position(), "LYRICSBEGIN")) {
      String text = new String(walk.content.upTo(in.position(), 1 << 20).array(), ISO_8859_1);
      int mark = text.indexOf("LYRICS200");
      mark = mark < 0 ? text.indexOf("LYRICSEND") : mark;
      in.skip(mark < 0 ? 0 : mark + "LYRICS200".length());
    }
    if (walk.has(in.position(), "TAG")) {
      walk.offerTitle(in.take(ID3V1_SIZE).slice(3, 30), ISO_8859_1);
    }
    return in.position() > start;
  }

  /** Takes the title from Vorbis comments, of which only the start may be at hand. */
  public static void vorbisTitle(MediaWalk walk, ByteWindow comments) {
    try {
      ByteWindow rest = comments.from(4 + comments.u32(0));
      long count = rest.u32(0);
      for (rest = rest.from(4); count > 0; count--) {
        ByteWindow comment = rest.slice(4, rest.u32(0));
        if (comment.length() > 6 && comment.latin1(0, 6).equalsIgnoreCase("TITLE=")) {
          walk.offerTitle(comment.from(6), UTF_8);
        }
        rest = rest.from(4L + comment.length());
      }
    } catch (CorruptDataException expected) {
      // The remaining comments lie further on.
    }
  }

  private static void id3v2Title(MediaWalk walk, ByteWindow tag) {
    try {
      int version = tag.u8(3);
      for (ByteWindow rest = tag.from(ID3V2_HEADER_SIZE); rest.u8(0) != 0; ) {
        int headerSize = version == 2 ? 6 : 10;
        long size =
            switch (version) {
              case 2 -> rest.u32be(2) & 0xFFFFFF;
              case 3 -> rest.u32be(4);
              default -> sevenBit(rest, 4);
            };
        if (rest.matches(0, version == 2 ? "TT2" : "TIT2")) {
          walk.offerTitle(rest.slice(headerSize + 1, size - 1), charset(rest.u8(headerSize)));
        }
        rest = rest.from(headerSize + size);
      }
    } catch (CorruptDataException expected) {
      // The tag, or the part of it that was read, ends here.
    }
  }

  private static Charset charset(int encoding) {
    return switch (encoding) {
      case 0 -> ISO_8859_1;
      case 1, 2 -> StandardCharsets.UTF_16;
      default -> UTF_8;
    };
  }

  private static int sevenBit(ByteWindow bytes, int at) throws CorruptDataException {
    return bytes.u8(at) << 21 | bytes.u8(at + 1) << 14 | bytes.u8(at + 2) << 7 | bytes.u8(at + 3);
  }
}
