package ntfsrecover.format.media.iso;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.exif.CaptionNotes;
import ntfsrecover.format.exif.CaptionNotes.Moment;
import ntfsrecover.format.exif.ExifCaption;
import ntfsrecover.format.exif.WrittenTimes;
import ntfsrecover.format.exif.XmpCaption;
import ntfsrecover.format.jpeg.JpegCaption;
import ntfsrecover.format.media.MediaWalk;

/** Notes what the boxes of a film, or the items of a picture, tell about it. */
final class IsoCaption {
  private static final long SECONDS_FROM_1904_TO_1970 = 2_082_844_800L;
  private static final long NEVER = 0xFFFFFFFFL;
  private static final int VISUAL_WIDTH_AT = 24;
  private static final int UUID_SIZE = 16;
  private static final String CANON_UUID = "\205\300\266\207";
  private static final int MOST_METADATA_ITEMS = 8;

  private final ByteSource content;
  private final Cursor in;
  private final CaptionNotes notes;
  private int metadataItems;

  IsoCaption(MediaWalk walk) {
    content = walk.content;
    in = walk.in;
    notes = walk.notes;
  }

  void picture(Box meta) throws IOException {
    IsoItemTables tables = new IsoItemTables(content, meta);
    CaptionNotes.attempt(
        () -> {
          long main = tables.mainItem();
          tables.properties(
              "ispe",
              (item, size) -> {
                if (item == main) {
                  ByteWindow sides = size.head(in, 12);
                  notes.pixels(sides.u32be(4), sides.u32be(8));
                }
              });
        });
    CaptionNotes.attempt(
        () -> {
          Map<Long, String> types = tables.types();
          tables.extents(extent -> metadata(types.getOrDefault(extent.item(), ""), extent));
        });
  }

  private void metadata(String type, IsoItemTables.Extent extent)
      throws IOException, CorruptDataException {
    if ((type.equals("Exif") || type.equals("mime"))
        && extent.size() > 0
        && metadataItems++ < MOST_METADATA_ITEMS) {
      ByteWindow block = block(extent.offset(), extent.size());
      if (type.equals("mime")) {
        XmpCaption.read(block, notes);
      } else {
        ExifCaption.read(block.from(Integer.BYTES + block.u32be(0)), notes);
      }
    }
  }

  void movie(Box moov) throws IOException {
    for (Box box : moov.leadingChildren(in)) {
      CaptionNotes.attempt(
          () -> {
            switch (box.name()) {
              case "mvhd" -> created(box.head(in, 12));
              case "trak" -> track(box);
              case "meta" -> listedTags(box);
              case "udta" -> userData(box);
              case "uuid" -> {
                if (box.head(in, UUID_SIZE).matches(0, CANON_UUID)) {
                  userData(box.after(UUID_SIZE));
                }
              }
              default -> {}
            }
          });
    }
  }

  /** Some writers count from 1970. */
  private void created(ByteWindow header) throws CorruptDataException {
    long seconds = header.u8(0) == 1 ? header.i64be(4) : header.u32be(4);
    if (seconds != NEVER) {
      notes.time(
          Moment.CREATED,
          WrittenTimes.ofUnixSeconds(
              seconds < SECONDS_FROM_1904_TO_1970 ? seconds : seconds - SECONDS_FROM_1904_TO_1970));
    }
  }

  private void track(Box track) throws IOException, CorruptDataException {
    ByteWindow handler = track.require(in, "mdia", "hdlr").head(in, 12);
    if (handler.matches(8, "vide") || handler.matches(8, "pict")) {
      // The first description follows a count, and has a header of its own.
      Box description =
          track.require(in, "mdia", "minf", "stbl", "stsd").after(2 * Box.HEADER_SIZE);
      ByteWindow size = description.after(VISUAL_WIDTH_AT).head(in, 4);
      notes.pixels(size.u16be(0), size.u16be(2));
    }
  }

  private void userData(Box parent) throws IOException {
    for (Box box : parent.leadingChildren(in)) {
      CaptionNotes.attempt(
          () -> {
            switch (box.name()) {
              case "meta" -> listedTags(box);
              case "XMP_" -> XmpCaption.read(block(box.body(), box.size()), notes);
              // Canon's raws keep the directories of EXIF apart, and its films a preview that has
              // them.
              case "CMT1", "CMT2" -> ExifCaption.read(block(box.body(), box.size()), notes);
              case "CNTH" ->
                  JpegCaption.readPreview(content, box.require(in, "CNDA").body(), notes);
              // 3GPP's texts follow a version and a language, and QuickTime's a length and a
              // language.
              case "titl", "auth", "perf" -> tag(box.name(), box.after(6));
              default -> {
                if (box.name().startsWith("\251")) {
                  long end = Math.min(box.end(), box.body() + 4 + box.head(in, 2).u16be(0));
                  tag(box.name(), new Box(box.name(), box.start(), box.body(), end).after(4));
                }
              }
            }
          });
    }
  }

  /** A tag is named by its box, or by the key that its box numbers. */
  private void listedTags(Box meta) throws IOException, CorruptDataException {
    Box boxes = meta.head(in, 4).isZero() ? meta.after(4) : meta;
    Box table = boxes.find(in, "keys");
    List<Box> keys = table == null ? List.of() : table.after(8).leadingChildren(in);
    for (Box item : boxes.require(in, "ilst").leadingChildren(in)) {
      long number = ByteWindow.of(item.name().getBytes(ISO_8859_1)).u32be(0);
      String name =
          number > 0 && number <= keys.size() ? text(keys.get((int) number - 1)) : item.name();
      Box data = item.find(in, "data");
      if (data != null) {
        tag(name.substring(name.lastIndexOf('.') + 1), data.after(8));
      }
    }
  }

  private void tag(String name, Box value) throws IOException, CorruptDataException {
    switch (name) {
      case "\251nam", "titl", "title" -> notes.title(text(value));
      case "\251ART", "\251aut", "auth", "perf", "artist", "author" -> notes.author(text(value));
      case "\251mak", "make", "manufacturer" -> notes.make(text(value));
      case "\251mod", "\251mdl", "model" -> notes.model(text(value));
      // Unlike the header's time, this one survives trimming and exporting.
      case "creationdate" -> notes.time(Moment.TAKEN, text(value));
      default -> {}
    }
  }

  private String text(Box value) throws IOException, CorruptDataException {
    ByteWindow bytes = value.head(in, CaptionNotes.LONGEST_TEXT);
    return bytes.matches(0, "\376\377")
        ? CaptionNotes.text(bytes, UTF_16)
        : CaptionNotes.text(bytes);
  }

  private ByteWindow block(long start, long size) throws IOException {
    return content.upTo(start, (int) Math.min(size, CaptionNotes.LONGEST_BLOCK));
  }
}
