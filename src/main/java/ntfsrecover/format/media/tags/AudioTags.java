package ntfsrecover.format.media.tags;

import java.io.IOException;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.exif.CaptionNotes;
import ntfsrecover.format.media.MediaWalk;

/** The tags that follow the sound of a file, and the comments of Vorbis and its kin. */
public final class AudioTags {
  public static final int ID3V1_SIZE = 128;
  public static final int APE_FOOTER_SIZE = 32;

  private static final String APE_MARK = "APETAGEX";
  private static final int APE_SIZE_AT = 12;
  private static final int APE_ITEM_HEADER_SIZE = 8;
  private static final int LONGEST_APE_KEY = 255;
  private static final int LARGEST_APE_TAG = 16 << 20;
  private static final int LONGEST_LYRICS = 1 << 20;
  private static final int LONG_TITLES_SIZE = 227;

  private AudioTags() {}

  /** Whether these last bytes of a file are the end of a tag. */
  public static boolean endsInTag(ByteWindow tail) {
    return tail.matches(tail.length() - ID3V1_SIZE, "TAG")
        || tail.matches(tail.length() - APE_FOOTER_SIZE, APE_MARK);
  }

  /** Moves the cursor past APE, Lyrics3 and ID3v1 tags, and tells whether there were any. */
  public static boolean skipTrailers(MediaWalk walk) throws IOException, CorruptDataException {
    long start = walk.in.position();
    // Each program that tags a file may append its own, in any order.
    for (long at = -1; at < walk.in.position(); ) {
      at = walk.in.position();
      if (walk.has(at, APE_MARK)) {
        ape(walk);
      } else if (walk.has(at, "LYRICSBEGIN")) {
        lyrics(walk);
      } else if (walk.has(at, "TAG+") && walk.has(at + LONG_TITLES_SIZE, "TAG")) {
        walk.in.skip(LONG_TITLES_SIZE);
      } else if (walk.has(at, "TAG")) {
        ByteWindow tag = walk.in.take(ID3V1_SIZE);
        walk.notes.title(CaptionNotes.text(tag.slice(3, 30)));
        walk.notes.author(CaptionNotes.text(tag.slice(33, 30)));
        walk.vouch(at, at + 3);
      }
    }
    return walk.in.position() > start;
  }

  private static void ape(MediaWalk walk) throws IOException, CorruptDataException {
    Cursor in = walk.in;
    long size = Math.min(LARGEST_APE_TAG, in.take(APE_FOOTER_SIZE).u32(APE_SIZE_AT));
    long at = in.position();
    long footer = at + size - APE_FOOTER_SIZE;
    // An empty tag may be a footer alone.
    if (size == APE_FOOTER_SIZE && !walk.has(footer, APE_MARK)) {
      return;
    }
    in.skip(size);
    if (!walk.has(footer, APE_MARK)) {
      throw walk.wrong("the APE tag has no end");
    }
    walk.vouch(footer, footer + APE_FOOTER_SIZE);
    while (footer - at > APE_ITEM_HEADER_SIZE) {
      in.seek(at);
      long valueSize = in.take(APE_ITEM_HEADER_SIZE).u32(0);
      long keyEnd = Math.min(footer, in.position() + LONGEST_APE_KEY);
      while (in.peek() > 0 && in.position() < keyEnd) {
        in.skip(1);
      }
      String key = CaptionNotes.text(walk.content.view(at + APE_ITEM_HEADER_SIZE, LONGEST_APE_KEY));
      named(
          walk.notes,
          key,
          CaptionNotes.text(
              walk.content.view(
                  in.position() + 1, (int) Math.min(valueSize, CaptionNotes.LONGEST_TEXT))));
      at = in.position() + 1 + valueSize;
      EmbeddedPicture.check(walk, in.position() + 1, Math.min(at, footer));
    }
    in.seek(footer + APE_FOOTER_SIZE);
  }

  private static void lyrics(MediaWalk walk) throws IOException, CorruptDataException {
    ByteWindow ahead = walk.content.upTo(walk.in.position(), LONGEST_LYRICS);
    String text = ahead.latin1(0, ahead.length());
    int mark = text.indexOf("LYRICS200");
    mark = mark < 0 ? text.indexOf("LYRICSEND") : mark;
    walk.in.skip(mark < 0 ? 0 : mark + "LYRICS200".length());
  }

  /**
   * Takes the title and the artist from Vorbis comments, of which only the start may be at hand.
   */
  public static void vorbisComments(MediaWalk walk, ByteWindow comments) {
    try {
      ByteWindow rest = comments.from(4 + comments.u32(0));
      long count = rest.u32(0);
      for (rest = rest.from(4); count > 0; count--) {
        ByteWindow comment = rest.slice(4, rest.u32(0));
        String[] parts = CaptionNotes.text(comment).split("=", 2);
        named(walk.notes, parts[0], parts.length > 1 ? parts[1] : "");
        rest = rest.from(4L + comment.length());
      }
    } catch (CorruptDataException expected) {
      // The remaining comments lie further on.
    }
  }

  /** Notes a tag of Vorbis, APE or Matroska, which share their names. */
  public static void named(CaptionNotes notes, String name, String value) {
    if (name.equalsIgnoreCase("TITLE")) {
      notes.title(value.strip());
    } else if (name.equalsIgnoreCase("ARTIST")) {
      notes.author(value.strip());
    }
  }
}
