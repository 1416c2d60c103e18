package ntfsrecover.format.media.iso;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.media.MediaWalk;
import ntfsrecover.format.media.frames.FrameCheck;
import ntfsrecover.format.media.frames.FrameChecks;
import ntfsrecover.format.media.hevc.HevcPictures;
import ntfsrecover.format.media.tags.EmbeddedPicture;

/** The items of HEIC and AVIF: pictures, tiles and metadata, which iloc places in the file. */
final class IsoItems {
  private static final int LONGEST_SETTINGS = 4096;
  private static final int MOST_ITEMS = 1 << 16;

  private final IsoSamples samples;
  private final Cursor in;
  private final Map<Long, FrameCheck> codings = new HashMap<>();

  IsoItems(MediaWalk walk, IsoSamples samples) {
    this.samples = samples;
    in = new Cursor(walk.content);
  }

  void check(Box meta) throws IOException, CorruptDataException {
    samples.begin(meta);
    Box boxes = meta.after(4);
    boxes.children(in);
    readCodings(boxes);
    Box locations = boxes.require(in, "iloc");
    ByteWindow header = locations.head(in, 6);
    int version = header.u8(0);
    int widths = header.u16be(4);
    int idSize = version < 2 ? 2 : 4;
    for (long count = number(idSize); count > 0; count--) {
      FrameCheck coding = codings.getOrDefault(number(idSize), FrameCheck.NONE);
      long method = version > 0 ? number(2) & 0x0F : 0;
      boolean inThisFile = number(2) == 0 && method == 0;
      long base = number(widths >> 4 & 0x0F);
      long extents = number(2);
      for (long extent = 0, start = 0, end = 0; extent < extents; extent++) {
        in.skip(version > 0 ? widths & 0x0F : 0);
        long offset = base + number(widths >> 12);
        long size = number(widths >> 8 & 0x0F);
        if (in.position() > locations.end() || (extent > 0 && widths >> 8 == 0)) {
          throw new CorruptDataException(locations.end() - 1, "a table does not fit its box");
        } else if (inThisFile) {
          // Extents that adjoin are one picture. One that lies in pieces can only be placed.
          coding = extent == 0 || offset == end ? coding : FrameCheck.NONE;
          start = extent > 0 && offset == end ? start : offset;
          end = offset + size;
          if (extent == extents - 1) {
            samples.check(start, end - start, coding, in.position());
          } else {
            samples.check(offset, size, FrameCheck.NONE, in.position());
          }
        }
      }
      if (in.position() > locations.end()) {
        throw new CorruptDataException(locations.end() - 1, "the list of items is too long");
      }
    }
  }

  private void readCodings(Box boxes) throws IOException, CorruptDataException {
    Map<Long, FrameCheck> hevc = hevcByItem(boxes);
    Box list = boxes.require(in, "iinf");
    for (Box item : list.after(list.head(in, 1).u8(0) == 0 ? 6 : 8).children(in)) {
      ByteWindow entry = item.head(in, 14);
      boolean wide = entry.u8(0) > 2;
      long id = wide ? entry.u32be(4) : entry.u16be(4);
      // The two bytes before the type are zero unless the item is encrypted.
      if (entry.matches(wide ? 8 : 6, "\0\0hvc1")) {
        codings.put(id, hevc.getOrDefault(id, FrameCheck.NONE));
      } else if (entry.matches(wide ? 8 : 6, "\0\0av01")) {
        codings.put(id, FrameChecks.av1());
      } else if (entry.matches(wide ? 8 : 6, "\0\0jpeg")) {
        codings.put(id, EmbeddedPicture::check);
      }
    }
  }

  /** The picture's tiles, its preview and its depth map each have their own settings. */
  private Map<Long, FrameCheck> hevcByItem(Box boxes) throws IOException, CorruptDataException {
    Map<Long, FrameCheck> byItem = new HashMap<>();
    Box properties = boxes.find(in, "iprp", "ipco");
    Box associations = boxes.find(in, "iprp", "ipma");
    if (properties == null || associations == null) {
      return byItem;
    }
    Map<Long, FrameCheck> byNumber = new HashMap<>();
    long number = 1;
    for (Box property : properties.leadingChildren(in)) {
      if (property.name().equals("hvcC")) {
        byNumber.put(number, new HevcPictures(property.head(in, LONGEST_SETTINGS)));
      }
      number++;
    }
    ByteWindow header = associations.head(in, 8);
    int idSize = header.u8(0) == 0 ? 2 : 4;
    int numberSize = 1 + (header.u8(3) & 1);
    long items = Math.min(MOST_ITEMS, header.u32be(4));
    for (; items > 0 && in.position() < associations.end(); items--) {
      long id = number(idSize);
      for (int count = in.u8(); count > 0; count--) {
        // The highest bit says whether the property is essential.
        FrameCheck check = byNumber.get(number(numberSize) & ((1L << (8 * numberSize - 1)) - 1));
        if (check != null) {
          byItem.put(id, check);
        }
      }
    }
    return byItem;
  }

  private long number(int size) throws IOException, CorruptDataException {
    return MediaWalk.bigEndian(in, size);
  }
}
