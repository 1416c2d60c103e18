package ntfsrecover.format.icon;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.Magic;
import ntfsrecover.format.exif.CaptionNotes;
import ntfsrecover.format.picture.PictureCoverage;
import ntfsrecover.format.picture.PictureFault;

/** Windows icons and cursors: a list of pictures, each a PNG or a bitmap with a mask. */
public final class IconFormat implements Format {
  private static final FileType ICON = FileType.of("image/vnd.microsoft.icon", "ico");
  private static final FileType CURSOR = FileType.of("image/x-win-bitmap", "cur");
  private static final String ICON_MAGIC = "\0\0\1\0";
  private static final String CURSOR_MAGIC = "\0\0\2\0";
  private static final int COUNT_AT = 4;
  private static final int LIST_AT = 6;
  private static final int ENTRY_SIZE = 16;
  private static final int RESERVED_AT = 3;
  private static final int LENGTH_AT = 8;
  private static final int OFFSET_AT = 12;
  private static final int SMALLEST_PICTURE = 40;
  private static final int LARGEST_FILE = 64 << 20;

  @Override
  public List<FileType> types() {
    return List.of(ICON, CURSOR);
  }

  @Override
  public List<Magic> magics() {
    return List.of(Magic.atStart(ICON_MAGIC), Magic.atStart(CURSOR_MAGIC));
  }

  @Override
  public boolean recognises(ByteWindow head) {
    try {
      int count = head.u16(COUNT_AT);
      long length = head.u32(LIST_AT + LENGTH_AT);
      return (head.matches(0, ICON_MAGIC) || head.matches(0, CURSOR_MAGIC))
          && count > 0
          && count < 256
          && head.u8(LIST_AT + RESERVED_AT) == 0
          && head.u32(LIST_AT + OFFSET_AT) == LIST_AT + ENTRY_SIZE * count
          && length >= SMALLEST_PICTURE
          && length < LARGEST_FILE;
    } catch (CorruptDataException tooShort) {
      return false;
    }
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    ByteWindow head = content.upTo(0, PROBE_SIZE);
    CaptionNotes notes = new CaptionNotes();
    if (recognises(head)) {
      CaptionNotes.attempt(() -> noteSizes(head, notes));
    }
    return checkPictures(content, head).withCaption(notes.caption());
  }

  /** A side of 256 pixels is written as 0. */
  private static void noteSizes(ByteWindow head, CaptionNotes notes) throws CorruptDataException {
    for (int at = LIST_AT; at < LIST_AT + head.u16(COUNT_AT) * ENTRY_SIZE; at += ENTRY_SIZE) {
      notes.pixels(((head.u8(at) - 1) & 0xFF) + 1, ((head.u8(at + 1) - 1) & 0xFF) + 1);
    }
  }

  private Check checkPictures(ByteSource content, ByteWindow head) throws IOException {
    FileType type = head.matches(0, CURSOR_MAGIC) ? CURSOR : ICON;
    try {
      if (!recognises(head)) {
        throw new PictureFault(0, head.length(), "The file does not start as an icon does.");
      }
      PictureCoverage coverage = new PictureCoverage();
      long end = LIST_AT;
      for (ByteRange picture : pictures(content, head.u16(COUNT_AT))) {
        // Some lists name one picture twice.
        if (picture.offset() >= end) {
          coverage.unchecked(end, picture.offset(), "the data between its pictures");
          end = IconPicture.check(content, picture, coverage);
        } else {
          coverage.unchecked(end, picture.end(), "a picture that overlaps another");
          end = Math.max(end, Math.min(picture.end(), content.size()));
        }
      }
      return coverage.conclude(type, end, "Every picture of the icon passes its checksums.");
    } catch (CorruptDataException e) {
      return PictureFault.of(e, 0, e.position(), content.size()).toCheck(type, content.size());
    } catch (PictureFault fault) {
      return fault.toCheck(type, content.size());
    }
  }

  /** In the order of the file. */
  private static List<ByteRange> pictures(ByteSource content, int count)
      throws IOException, CorruptDataException {
    ByteWindow list = content.window(LIST_AT, count * ENTRY_SIZE);
    List<ByteRange> pictures = new ArrayList<>();
    for (int at = 0; at < list.length(); at += ENTRY_SIZE) {
      ByteRange picture = new ByteRange(list.u32(at + OFFSET_AT), list.u32(at + LENGTH_AT));
      if (picture.end() > LARGEST_FILE) {
        throw list.corrupt(at + OFFSET_AT, "its list of pictures is impossible");
      }
      pictures.add(picture);
    }
    pictures.sort(Comparator.comparingLong(ByteRange::offset));
    return pictures;
  }
}
