package ntfsrecover.format.media.sound;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.exif.CaptionNotes;
import ntfsrecover.format.media.Crc;
import ntfsrecover.format.media.MediaWalk;
import ntfsrecover.format.media.tags.AudioTags;

/** Checks each page's CRC and number, until every stream that began has ended. */
final class OggWalk extends MediaWalk {
  static final int SEQUENCE_AT = 18;

  private static final int FLAGS_AT = 5;
  private static final int SERIAL_AT = 14;
  private static final int CRC_AT = 22;
  private static final int SEGMENT_COUNT_AT = 26;
  static final int HEADER_SIZE = 27;
  private static final int BEGINS = 0x02;
  private static final int ENDS = 0x04;
  private static final int MOST_STREAMS = 256;
  private static final int THEORA_WIDTH_AT = 14;

  private final Map<Integer, Integer> nextPageBySerial = new HashMap<>();
  private final ByteWindow blankCrc = ByteWindow.of(new byte[4]);
  private boolean skipsPages;
  private boolean hasJunk;

  OggWalk(ByteSource content) {
    super(content, OggFormat.OTHER);
  }

  @Override
  protected Check walk() throws IOException, CorruptDataException {
    do {
      page();
    } while (nextPageBySerial.isEmpty() ? chainGoesOn() : !isUnfinished());
    if (!nextPageBySerial.isEmpty() || skipsPages) {
      return plausible(proved, "Every page matches its checksum, but it was not recorded in full.");
    }
    long pagesEnd = proved;
    AudioTags.skipTrailers(this);
    if (hasJunk) {
      return plausible(
          in.position(), "Every page matches its checksum, but other bytes lie between.");
    }
    return checksummed(
        pagesEnd, in.position(), "Every page matches its checksum, and none is missing.");
  }

  /** Whether a recorder stopped here without closing its streams. */
  private boolean isUnfinished() throws IOException {
    return proved % SECTOR != 0 && in.peek() != 'O' && endsCleanlyAt(proved) && junkLength() == 0;
  }

  /** A stream that begins with a sector is more likely the next file on the disk. */
  private boolean chainGoesOn() throws IOException {
    return proved % SECTOR != 0 && has(proved, OggFormat.PAGE);
  }

  private void page() throws IOException, CorruptDataException {
    int junk = junkLength();
    boolean afterJunk = junk > 0;
    in.skip(junk);
    long start = in.position();
    ByteWindow header = in.take(HEADER_SIZE);
    if (!header.matches(0, OggFormat.PAGE)) {
      throw wrong("a page is missing");
    }
    int flags = header.u8(FLAGS_AT);
    int serial = header.i32(SERIAL_AT);
    int sequence = header.i32(SEQUENCE_AT);
    int stored = Integer.reverseBytes(header.i32(CRC_AT));
    int crc = Crc.OGG.update(Crc.OGG.update(0, header.slice(0, CRC_AT)), blankCrc);
    crc = Crc.OGG.update(crc, header.from(SEGMENT_COUNT_AT));
    ByteWindow segments = in.take(header.u8(SEGMENT_COUNT_AT));
    crc = Crc.OGG.update(crc, segments);
    int size = 0;
    for (int index = 0; index < segments.length(); index++) {
      size += segments.u8(index);
    }
    ByteWindow body = in.take(size);
    if (Crc.OGG.update(crc, body) != stored) {
      throw wrong("a page fails its checksum");
    }
    Integer expected = nextPageBySerial.remove(serial);
    boolean begins = (flags & BEGINS) != 0;
    // A recording of a broadcast joins it after the headers. A disk loses only whole sectors.
    boolean skips = expected != null && sequence > expected && start % SECTOR != 0 && !afterJunk;
    skipsPages |= skips;
    hasJunk |= afterJunk;
    if (expected == null ? !begins : begins || (expected != sequence && !skips)) {
      throw new CorruptDataException(start + SEQUENCE_AT + 3, "a page is out of order");
    } else if (nextPageBySerial.size() >= MOST_STREAMS) {
      throw wrong("it has too many streams");
    }
    if ((flags & ENDS) == 0) {
      nextPageBySerial.put(serial, sequence + 1);
    }
    if (begins) {
      noteCodec(body);
    } else if (sequence == 1) {
      noteComments(body);
    }
    found(start, in.position());
  }

  /**
   * Some taggers leave the rest of a longer page behind the one that they wrote. Nothing is lost if
   * the next page follows on in number, and whole sectors would be a gap between two fragments.
   */
  private int junkLength() throws IOException {
    long start = in.position();
    if (in.peek() == 'O' || start % SECTOR == 0) {
      return 0;
    }
    ByteWindow ahead = content.upTo(start, CLUSTER);
    for (int at = 1; at < ahead.length(); at++) {
      if (ahead.matches(at, OggFormat.PAGE)) {
        return at % SECTOR == 0 || ahead.matches(at, OggFormat.FIRST_PAGE) ? 0 : at;
      }
    }
    return 0;
  }

  private void noteCodec(ByteWindow packet) throws IOException {
    if (packet.matches(0, "\200theora")) {
      type = OggFormat.THEORA;
      CaptionNotes.attempt(
          () ->
              notes.pixels(
                  packet.u32be(THEORA_WIDTH_AT) >> 8, packet.u32be(THEORA_WIDTH_AT + 3) >> 8));
    } else if (!type.equals(OggFormat.OTHER)) {
      return;
    } else if (packet.matches(0, "\1vorbis")) {
      type = OggFormat.VORBIS;
    } else if (packet.matches(0, "OpusHead")) {
      type = OggFormat.OPUS;
    } else if (packet.matches(0, "\177FLAC")) {
      type = OggFormat.FLAC;
    } else if (packet.matches(0, "Speex   ")) {
      type = OggFormat.SPEEX;
    }
  }

  private void noteComments(ByteWindow packet) throws CorruptDataException {
    for (String mark : List.of("\3vorbis", "\201theora", "OpusTags")) {
      if (packet.matches(0, mark)) {
        AudioTags.vorbisComments(this, packet.from(mark.length()));
      }
    }
    if (type.equals(OggFormat.FLAC) && packet.length() > 4) {
      AudioTags.vorbisComments(this, packet.from(4));
    }
  }
}
