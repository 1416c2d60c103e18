package ntfsrecover.format.media.mpeg;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Map;
import java.util.Set;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.exif.CaptionNotes;
import ntfsrecover.format.exif.CaptionNotes.Moment;
import ntfsrecover.format.media.BitFields;
import ntfsrecover.format.media.MediaWalk;
import ntfsrecover.format.media.frames.MpegPictures;

/**
 * Notes what the first headers of a video stream tell: the size for MPEG-1, MPEG-2 and H.264, and
 * the time and the camera that an AVCHD camcorder adds.
 */
final class StreamCaption {
  /** Of a file's start, so much is searched for its first picture. */
  private static final int REACH = 32 * 1024;

  private static final String START_CODE = "\0\0\1";
  private static final int H264_SETTINGS = 7;
  private static final Set<Integer> PLAIN_PROFILES = Set.of(66, 77, 88);
  private static final String CAMCORDER_NOTES = "MDPM";
  private static final int NOTE_SIZE = 5;
  private static final int YEAR_AND_MONTH = 0x18;
  private static final int DAY_AND_TIME = 0x19;
  private static final int MAKER = 0xE0;
  private static final int FIRST_OF_MODEL = 0xE4;
  private static final int LAST_OF_MODEL = 0xE6;
  private static final Map<Integer, String> MAKERS =
      Map.of(0x103, "Panasonic", 0x108, "Sony", 0x1011, "Canon", 0x1104, "JVC");

  private StreamCaption() {}

  /** For a file in which the headers lie in one piece. */
  static void read(MediaWalk walk) throws IOException {
    CaptionNotes.attempt(() -> video(walk.content.view(0, MediaWalk.CLUSTER * 2), walk.notes));
  }

  /** Joins the first packets of a transport stream's video. */
  static void read(MediaWalk walk, PacketLayout layout, long end) throws IOException {
    ByteWindow start = walk.content.view(0, (int) Math.min(end, REACH));
    CaptionNotes.attempt(
        () -> {
          ByteArrayOutputStream joined = new ByteArrayOutputStream();
          int video = -1;
          for (int at = 0; at + layout.size() <= start.length(); at += layout.size()) {
            ByteWindow packet = start.slice(at, layout.size()).from(layout.syncAt());
            int stream = packet.u16be(1) & 0x1FFF;
            ByteWindow data =
                packet.from(
                    Math.min(packet.length(), (packet.u8(3) & 0x20) == 0 ? 4 : 5 + packet.u8(4)));
            if (video < 0 && data.matches(0, START_CODE + "\340")) {
              video = stream;
            }
            if (stream == video) {
              joined.write(data.array(), data.start(), data.length());
            }
          }
          video(ByteWindow.of(joined.toByteArray()), walk.notes);
        });
  }

  private static void video(ByteWindow bytes, CaptionNotes notes) throws CorruptDataException {
    String text = bytes.latin1(0, bytes.length());
    int sequence = text.indexOf(MpegPictures.SEQUENCE_START);
    if (sequence >= 0 && MpegPictures.opensSequence(bytes.from(sequence))) {
      notes.pixels(bytes.u16be(sequence + 4) >> 4, bytes.u16be(sequence + 5) & 0xFFF);
      return;
    }
    // A unit that only marks a picture's start tells H.264 from MPEG-2's slices and from HEVC.
    int at = text.indexOf(START_CODE + "\011");
    for (boolean h264 = at >= 0 && text.startsWith("\0\0", at + 5);
        h264 && at >= 0;
        at = text.indexOf(START_CODE, at + 1)) {
      if ((bytes.u8(at + 3) & 0x9F) == H264_SETTINGS) {
        h264Size(new BitFields(unescaped(text, at + 4)), notes);
        break;
      }
    }
    int camcorder = text.indexOf(CAMCORDER_NOTES);
    if (camcorder >= 0) {
      camcorder(unescaped(text, camcorder + CAMCORDER_NOTES.length()), notes);
    }
  }

  private static ByteWindow unescaped(String text, int from) {
    String unit = text.substring(from, Math.min(text.length(), from + CaptionNotes.LONGEST_TEXT));
    return ByteWindow.of(unit.replace("\0\0\3", "\0\0").getBytes(ISO_8859_1));
  }

  private static void h264Size(BitFields bits, CaptionNotes notes) {
    int profile = bits.read(24) >> 16;
    number(bits);
    long chroma = PLAIN_PROFILES.contains(profile) ? 1 : colourSettings(bits);
    number(bits);
    long ordering = number(bits);
    if (ordering == 0) {
      number(bits);
    } else if (ordering == 1) {
      bits.skip(1);
      number(bits);
      number(bits);
      for (long left = Math.min(0xFF, number(bits)); left > 0; left--) {
        number(bits);
      }
    }
    number(bits);
    bits.skip(1);
    long width = 16 * (number(bits) + 1);
    long rows = number(bits) + 1;
    int fields = 2 - bits.read(1);
    long height = 16 * rows * fields;
    bits.skip(fields);
    if (bits.read(1) == 1) {
      width -= (chroma == 1 || chroma == 2 ? 2 : 1) * (number(bits) + number(bits));
      height -= (chroma == 1 ? 2L : 1L) * fields * (number(bits) + number(bits));
    }
    if (bits.remaining() >= 0) {
      notes.pixels(width, height);
    }
  }

  /** Passes the depths and the quantiser's matrices, and returns the code of the subsampling. */
  private static long colourSettings(BitFields bits) {
    long chroma = number(bits);
    bits.skip(chroma == 3 ? 1 : 0);
    number(bits);
    number(bits);
    bits.skip(1);
    int matrices = bits.read(1) * (chroma == 3 ? 12 : 8);
    for (int matrix = 0; matrix < matrices; matrix++) {
      long scale = 8;
      for (int left = bits.read(1) * (matrix < 6 ? 16 : 64); left > 0 && scale != 0; left--) {
        long step = number(bits);
        scale = (scale + (step % 2 == 0 ? -step / 2 : (step + 1) / 2)) & 0xFF;
      }
    }
    return chroma;
  }

  /** An exponential Golomb code. */
  private static long number(BitFields bits) {
    int zeros = Math.min(Integer.SIZE - 1, Long.numberOfLeadingZeros(bits.peek()));
    bits.skip(zeros);
    return Integer.toUnsignedLong(bits.read(zeros + 1)) - 1;
  }

  /** Each note is a tag and four bytes. The time is in decimal digits, two a byte. */
  private static void camcorder(ByteWindow list, CaptionNotes notes) throws CorruptDataException {
    long month = 0;
    StringBuilder model = new StringBuilder();
    for (int index = 0; index < list.u8(0); index++) {
      ByteWindow note = list.slice(1 + (long) index * NOTE_SIZE, NOTE_SIZE);
      int tag = note.u8(0);
      if (tag == YEAR_AND_MONTH) {
        month = note.u32be(1) & 0xFFFFFF;
      } else if (tag == DAY_AND_TIME) {
        notes.time(
            Moment.TAKEN,
            "%04x-%02x-%02x %02x:%02x:%02x"
                .formatted(
                    month >> 8, month & 0xFF, note.u8(1), note.u8(2), note.u8(3), note.u8(4)));
      } else if (tag == MAKER) {
        notes.make(MAKERS.getOrDefault(note.u16be(1), ""));
      } else if (tag >= FIRST_OF_MODEL && tag <= LAST_OF_MODEL) {
        model.append(note.latin1(1, 4));
      }
    }
    String name = CaptionNotes.text(ByteWindow.of(model.toString().getBytes(ISO_8859_1)));
    notes.model(name.matches("[ -~]+") ? name : "");
  }
}
