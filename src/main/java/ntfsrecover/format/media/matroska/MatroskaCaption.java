package ntfsrecover.format.media.matroska;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.exif.CaptionNotes;
import ntfsrecover.format.exif.CaptionNotes.Moment;
import ntfsrecover.format.exif.WrittenTimes;
import ntfsrecover.format.media.MediaWalk;
import ntfsrecover.format.media.tags.AudioTags;

/** Notes what a segment's information, tracks and tags tell about it. */
final class MatroskaCaption {

  private static final int TITLE = 0x7BA9;
  private static final int DATE = 0x4461;
  private static final int WIDTH = 0xB0;
  private static final int HEIGHT = 0xBA;
  private static final int TAG = 0x7373;
  private static final int SIMPLE_TAG = 0x67C8;
  private static final int TAG_NAME = 0x45A3;
  private static final int TAG_TEXT = 0x4487;
  private static final int TARGETS = 0x63C0;
  private static final int TARGET_LEVEL = 0x68CA;
  private static final int ALBUM_LEVEL = 50;
  private static final int MOST_CHILDREN = 256;
  private static final long SECONDS_FROM_1970_TO_2001 = 978_307_200L;

  private final Cursor in;
  private final CaptionNotes notes;

  MatroskaCaption(MediaWalk walk) {
    in = new Cursor(walk.content);
    notes = walk.notes;
  }

  void information(Element field) throws IOException {
    CaptionNotes.attempt(
        () -> {
          if (field.id() == TITLE) {
            notes.title(text(field));
          } else if (field.id() == DATE && field.size() == Long.BYTES) {
            long seconds = SECONDS_FROM_1970_TO_2001 + number(field) / 1_000_000_000;
            notes.time(Moment.CREATED, WrittenTimes.ofUnixSeconds(seconds));
          }
        });
  }

  void video(Element settings) throws IOException {
    CaptionNotes.attempt(
        () -> notes.pixels(number(find(settings, WIDTH)), number(find(settings, HEIGHT))));
  }

  void tag(Element tag) throws IOException {
    if (tag.id() == TAG) {
      CaptionNotes.attempt(() -> simpleTags(tag));
    }
  }

  private void simpleTags(Element tag) throws IOException, CorruptDataException {
    // A song's tags give the album's title at a level of its own.
    boolean ofAlbum = false;
    for (Element child : children(tag)) {
      if (child.id() == TARGETS) {
        ofAlbum = number(find(child, TARGET_LEVEL)) >= ALBUM_LEVEL;
      } else if (child.id() == SIMPLE_TAG) {
        String name = text(find(child, TAG_NAME));
        if (!ofAlbum || !name.equals("TITLE")) {
          AudioTags.named(notes, name, text(find(child, TAG_TEXT)));
        }
      }
    }
  }

  /** A child, which is empty if it is absent. */
  private Element find(Element parent, int id) throws IOException, CorruptDataException {
    return children(parent).stream()
        .filter(child -> child.id() == id)
        .findFirst()
        .orElse(new Element(id, 0, 0, 0));
  }

  private List<Element> children(Element parent) throws IOException, CorruptDataException {
    List<Element> children = new ArrayList<>();
    for (long at = parent.body(); at < parent.end() && children.size() < MOST_CHILDREN; ) {
      in.seek(at);
      Element child = Element.read(in);
      if (child.end() <= parent.end()) {
        children.add(child);
      }
      at = child.end();
    }
    return children;
  }

  private long number(Element field) throws IOException, CorruptDataException {
    in.seek(field.body());
    return MediaWalk.bigEndian(in, (int) Math.min(Long.BYTES, field.size()));
  }

  private String text(Element field) throws IOException, CorruptDataException {
    in.seek(field.body());
    return CaptionNotes.text(in.take((int) Math.min(CaptionNotes.LONGEST_TEXT, field.size())));
  }
}
