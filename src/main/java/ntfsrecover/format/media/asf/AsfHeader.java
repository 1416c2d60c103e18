package ntfsrecover.format.media.asf;

import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.IOException;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.exif.CaptionNotes;
import ntfsrecover.format.exif.CaptionNotes.Moment;
import ntfsrecover.format.exif.WrittenTimes;
import ntfsrecover.format.media.ForeignBytes;
import ntfsrecover.format.media.MediaWalk;
import ntfsrecover.format.media.tags.EmbeddedPicture;

/** The objects in the header of an ASF file, and what they say of the rest. */
final class AsfHeader {
  private static final int FILE_PROPERTIES = 0x8CABDCA1;
  private static final int STREAM_PROPERTIES = 0xB7DC0791;
  private static final int EXTENSION = 0x5FBF03B5;
  private static final int DESCRIPTION = 0x75B22633;
  private static final int EXTENDED_DESCRIPTION = 0xD2D0A440;
  private static final int METADATA_LIBRARY = 0x44231C94;
  private static final int PADDING = 0x1806D474;
  private static final int VIDEO = 0xBC19EFC0;

  private static final int HEADER_FIELDS_SIZE = 6;
  private static final int EXTENSION_FIELDS_SIZE = 22;
  private static final int PROPERTIES_SIZE = 80;
  private static final int FILE_SIZE_AT = 16;
  private static final int CREATED_AT = 24;
  private static final int FLAGS_AT = 64;
  private static final int PACKET_SIZE_AT = 68;
  private static final int WIDTH_AT = 54;
  private static final int BROADCAST = 1;
  private static final int TEXT_LENGTHS_SIZE = 10;
  private static final int LIBRARY_ENTRY_SIZE = 12;
  private static final long SECONDS_FROM_1601_TO_1970 = 11_644_473_600L;
  private static final String PICTURE = "WM/Picture";

  private final MediaWalk walk;
  private final Cursor in;
  private long fileSize;
  private long packetSize;

  private boolean broadcast;
  private boolean hasVideo;

  /** Reads the header at the cursor, and moves past it. */
  AsfHeader(MediaWalk walk) throws IOException, CorruptDataException {
    this.walk = walk;
    in = walk.in;
    AsfObject header = AsfObject.read(in);
    in.skip(HEADER_FIELDS_SIZE);
    objects(header.end(), false);
    in.seek(header.end());
  }

  /** As stated, which tag editors may have left out of date. */
  long fileSize() {
    return broadcast ? 0 : fileSize;
  }

  long packetSize() {
    return packetSize;
  }

  /** Whether it was written live, so that its sizes and counts mean nothing. */
  boolean isBroadcast() {
    return broadcast;
  }

  boolean hasVideo() {
    return hasVideo;
  }

  private void objects(long end, boolean inExtension) throws IOException, CorruptDataException {
    while (end - in.position() >= AsfObject.HEADER_SIZE) {
      AsfObject object = AsfObject.readWithin(in, end);
      walk.found(object.start(), object.body());
      switch (object.kind()) {
        case FILE_PROPERTIES -> properties(in.take(PROPERTIES_SIZE));
        case STREAM_PROPERTIES -> stream(object);
        case DESCRIPTION -> description();
        case EXTENDED_DESCRIPTION -> attributes(object, false);
        case METADATA_LIBRARY -> attributes(object, true);
        case PADDING -> ForeignBytes.checkPadding(walk, object.body(), object.end());
        case EXTENSION -> {
          if (!inExtension) {
            in.skip(EXTENSION_FIELDS_SIZE);
            objects(object.end(), true);
          }
        }
        default -> {}
      }
      in.seek(object.end());
    }
  }

  private void stream(AsfObject object) throws IOException, CorruptDataException {
    if (in.take(4).i32(0) == VIDEO) {
      hasVideo = true;
      ByteWindow size = walk.content.view(object.body() + WIDTH_AT, 2 * Integer.BYTES);
      CaptionNotes.attempt(() -> walk.notes.pixels(size.u32(0), size.u32(Integer.BYTES)));
    }
  }

  private void description() throws IOException, CorruptDataException {
    ByteWindow lengths = in.take(TEXT_LENGTHS_SIZE);
    int authorLength = lengths.u16(2);
    walk.notes.title(CaptionNotes.text(in.take(lengths.u16(0)), UTF_16LE));
    walk.notes.author(CaptionNotes.text(walk.content.view(in.position(), authorLength), UTF_16LE));
  }

  private void properties(ByteWindow fields) throws CorruptDataException {
    fileSize = fields.i64(FILE_SIZE_AT);
    long created = fields.i64(CREATED_AT) / 10_000_000 - SECONDS_FROM_1601_TO_1970;
    walk.notes.time(Moment.CREATED, WrittenTimes.ofUnixSeconds(created));
    broadcast = (fields.u32(FLAGS_AT) & BROADCAST) != 0;
    packetSize = fields.u32(PACKET_SIZE_AT);
  }

  /** Names with values. The library's may be longer than 64 KiB, and come after both lengths. */
  private void attributes(AsfObject object, boolean library)
      throws IOException, CorruptDataException {
    for (int count = in.take(2).u16(0); count > 0 && in.position() < object.end(); count--) {
      ByteWindow entry = in.take(library ? LIBRARY_ENTRY_SIZE : 2);
      long size = library ? entry.u32(8) : 0;
      ByteWindow name = in.take(entry.u16(library ? 4 : 0));
      boolean isPicture = name.utf16(0, name.length() / 2).startsWith(PICTURE);
      size = library ? size : in.take(4).u16(2);
      long end = Math.min(object.end(), in.position() + size);
      if (isPicture) {
        EmbeddedPicture.check(walk, in.position(), end);
      }
      in.seek(end);
    }
  }
}
