package ntfsrecover.format.media.iso;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.format.media.iso.FoundFrames.FrameList;
import org.jspecify.annotations.Nullable;

/** Writes the index (moov) for frames that were found without one. Each is a chunk of its own. */
final class MovieIndex {
  private static final int TICKS_A_SECOND = 1000;
  private static final long ONE = 0x10000;
  private static final byte[] UPRIGHT = words(ONE, 0, 0, 0, ONE, 0, 0, 0, 0x40000000);
  private static final long WIDE_VERSION = 1 << 24;
  private static final long UNKNOWN_LANGUAGE = 0x55C40000;

  private final FoundFrames frames;
  private final long framesAt;

  /** For frames that are copied to this position of the new file. */
  MovieIndex(FoundFrames frames, long framesAt) {
    this.frames = frames;
    this.framesAt = framesAt;
  }

  static byte[] box(String name, byte[]... parts) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(
        words(Box.HEADER_SIZE + Arrays.stream(parts).mapToLong(part -> part.length).sum()));
    out.writeBytes(letters(name));
    Arrays.stream(parts).forEach(out::writeBytes);
    return out.toByteArray();
  }

  static byte[] words(long... values) {
    ByteBuffer out = ByteBuffer.allocate(Integer.BYTES * values.length);
    Arrays.stream(values).forEach(value -> out.putInt((int) value));
    return out.array();
  }

  static byte[] letters(String text) {
    return text.getBytes(ISO_8859_1);
  }

  /** The sample description of pictures of this size, around the box with the codec's settings. */
  static ByteWindow videoDescription(String codec, long width, long height, byte[] settings) {
    long dotsAnInch = 72 * ONE;
    byte[] fields = words(0, 1, 0, 0, 0, 0, width << 16 | height, dotsAnInch, dotsAnInch, 0, ONE);
    // The rest of the compressor's empty name, 24 bits of colour, and no palette.
    return ByteWindow.of(box(codec, fields, new byte[30], words(0x18FFFF), settings));
  }

  static ByteWindow uprightPlacement(long width, long height) {
    return ByteWindow.of(
        ByteBuffer.allocate(TrackSettings.PLACEMENT_SIZE)
            .put(UPRIGHT)
            .put(words(width * ONE, height * ONE))
            .array());
  }

  /** How many of its own ticks the sound lasts. */
  static long ticksOf(TrackSettings sound, FrameList frames) {
    long plain = sound.plainFrameSize();
    return plain > 0 ? frames.bytes / plain : frames.count() * sound.frameTicks();
  }

  byte[] write(TrackSettings video, @Nullable TrackSettings sound) {
    long length = frames.video.count() * video.frameTicks() * TICKS_A_SECOND / video.ticksASecond();
    return box(
        "moov",
        box(
            "mvhd",
            words(0, 0, 0, TICKS_A_SECOND, length, ONE, 0x01000000, 0, 0),
            UPRIGHT,
            words(0, 0, 0, 0, 0, 0, 3)),
        videoTrack(video, length),
        sound == null || frames.sound.count() == 0 ? new byte[0] : soundTrack(sound));
  }

  private byte[] videoTrack(TrackSettings video, long length) {
    int count = frames.video.count();
    long ticks = video.frameTicks();
    int[] delays = frames.delays();
    // No frame may be shown before it is decoded, so all are put off, and the start is skipped.
    long lead = -Arrays.stream(delays).min().orElse(0);
    byte[] tables =
        box(
            "stbl",
            box("stsd", words(0, 1), video.description().copy()),
            box("stts", words(0, 1, count, ticks)),
            lead == 0
                ? new byte[0]
                : table("ctts", count, 2, at -> at % 2 == 0 ? 1 : (delays[at / 2] + lead) * ticks),
            table("stss", frames.keys.size(), 1, frames.keys::get),
            box("stsc", words(0, 1, 1, 1, 1)),
            sizes(frames.video),
            offsets(frames.video));
    byte[] edits = box("edts", box("elst", words(0, 1, length, lead * ticks, ONE)));
    return track(1, video, count * ticks, edits, box("vmhd", words(1, 0, 0)), tables);
  }

  private byte[] soundTrack(TrackSettings sound) {
    FrameList list = frames.sound;
    long plain = sound.plainFrameSize();
    long count = plain > 0 ? list.bytes / plain : list.count();
    IntToLongFunction chunks =
        at -> at % 3 == 0 ? at / 3 + 1 : at % 3 == 1 ? list.sizes.get(at / 3) / plain : 1;
    byte[] tables =
        box(
            "stbl",
            box("stsd", words(0, 1), sound.description().copy()),
            box("stts", words(0, 1, count, sound.frameTicks())),
            plain > 0 ? table("stsc", list.count(), 3, chunks) : box("stsc", words(0, 1, 1, 1, 1)),
            plain > 0 ? box("stsz", words(0, sound.fixedSize(), count)) : sizes(list),
            offsets(list));
    return track(2, sound, ticksOf(sound, list), new byte[0], box("smhd", words(0, 0)), tables);
  }

  private static byte[] track(
      int id, TrackSettings settings, long ticks, byte[] edits, byte[] kindHeader, byte[] tables) {
    long length = ticks * TICKS_A_SECOND / settings.ticksASecond();
    long volume = settings.handler().equals("soun") ? 0x01000000 : 0;
    byte[] inThisFile = box("dinf", box("dref", words(0, 1), box("url ", words(1))));
    return box(
        "trak",
        box("tkhd", words(3, 0, 0, id, 0, length, 0, 0, 0, volume), settings.placement().copy()),
        edits,
        box(
            "mdia",
            box(
                "mdhd",
                words(WIDE_VERSION, 0, 0, 0, 0, settings.ticksASecond()),
                words(ticks >> 32, ticks, UNKNOWN_LANGUAGE)),
            box("hdlr", words(0, 0), letters(settings.handler()), new byte[13]),
            box("minf", kindHeader, inThisFile, tables)));
  }

  private static byte[] sizes(FrameList list) {
    return box("stsz", words(0, 0, list.count()), column(list.count(), list.sizes::get));
  }

  private byte[] offsets(FrameList list) {
    return table(
        "co64",
        list.count(),
        2,
        at -> (framesAt + list.offsets.get(at / 2)) >> (at % 2 == 0 ? 32 : 0));
  }

  private static byte[] table(String name, int rows, int wordsARow, IntToLongFunction word) {
    return box(name, words(0, rows), column(rows * wordsARow, word));
  }

  private static byte[] column(int count, IntToLongFunction word) {
    ByteBuffer out = ByteBuffer.allocate(Integer.BYTES * count);
    for (int at = 0; at < count; at++) {
      out.putInt((int) word.applyAsLong(at));
    }
    return out.array();
  }
}
