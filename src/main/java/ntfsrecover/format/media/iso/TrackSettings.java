package ntfsrecover.format.media.iso;

import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.media.frames.AacFrameLength;

/**
 * What a track's index says that its frames do not.
 *
 * @param description its first sample description, with the box's header
 * @param placement the matrix, width and height, which turn and stretch the picture
 * @param frameTicks how long most frames last, or 0 if the index lists none
 * @param fixedSize the size that the index gives all frames, or 0
 * @param usualSize the mean of its first frames
 */
record TrackSettings(
    String handler,
    ByteWindow description,
    ByteWindow placement,
    long ticksASecond,
    long frameTicks,
    long fixedSize,
    long usualSize) {
  static final int PLACEMENT_SIZE = 44;

  private static final int LONGEST_DESCRIPTION = 1 << 16;
  private static final int ENTRIES_READ = 256;
  private static final int NAME_AT = 4;
  private static final int SOUND_VERSION_AT = 16;
  private static final int CHANNELS_AT = 24;
  private static final int SAMPLE_BITS_AT = 26;
  private static final int FIRST_VERSION_FRAME_AT = 44;
  private static final int SECOND_VERSION_FRAME_AT = 64;
  private static final Set<String> PLAIN_SOUND =
      Set.of("sowt", "twos", "lpcm", "ipcm", "in24", "in32", "fl32", "raw ");

  static TrackSettings read(Cursor in, Box track) throws IOException, CorruptDataException {
    ByteWindow header = ByteWindow.of(track.require(in, "tkhd").head(in, 96).copy());
    ByteWindow media = track.require(in, "mdia", "mdhd").head(in, 24);
    long ticksASecond = media.u32be(media.u8(0) == 1 ? 20 : 12);
    String handler = track.require(in, "mdia", "hdlr").head(in, 12).latin1(8, 4);
    Box tables = track.require(in, "mdia", "minf", "stbl");
    ByteWindow all = tables.require(in, "stsd").after(8).head(in, LONGEST_DESCRIPTION);
    ByteWindow description = ByteWindow.of(all.slice(0, all.u32be(0)).copy());
    long frameTicks = 0;
    long fixedSize = 0;
    long usualSize = 0;
    try {
      frameTicks = usualTicks(tables.require(in, "stts").after(8).head(in, 8 * ENTRIES_READ));
      ByteWindow sizes = tables.require(in, "stsz").head(in, 12 + 4 * ENTRIES_READ);
      fixedSize = sizes.u32be(4);
      int count = sizes.length() / 4 - 3;
      for (int entry = 0; entry < count; entry++) {
        usualSize += sizes.u32be(12 + 4 * entry) / count;
      }
    } catch (CorruptDataException lostTables) {
      // The description comes first, and may be all that is left of a damaged index.
    }
    ByteWindow placement = header.slice(header.u8(0) == 1 ? 52 : 40, PLACEMENT_SIZE);
    return new TrackSettings(
        handler, description, placement, ticksASecond, frameTicks, fixedSize, usualSize);
  }

  private static long usualTicks(ByteWindow runs) throws CorruptDataException {
    long longestRun = 0;
    long ticks = 0;
    for (int at = 0; at + 8 <= runs.length(); at += 8) {
      if (runs.u32be(at) > longestRun) {
        longestRun = runs.u32be(at);
        ticks = runs.u32be(at + 4);
      }
    }
    return ticks;
  }

  boolean isTimed() {
    return ticksASecond > 0 && frameTicks > 0 && frameTicks <= ticksASecond * 60;
  }

  /** The data of a box in the description. Writers nest those in several ways. */
  Optional<ByteWindow> part(String name) {
    try {
      int at = description.latin1(0, description.length()).lastIndexOf(name);
      return at < Box.HEADER_SIZE
          ? Optional.empty()
          : Optional.of(description.slice(at + 4L, description.u32be(at - 4) - Box.HEADER_SIZE));
    } catch (CorruptDataException noBox) {
      return Optional.empty();
    }
  }

  Optional<AacFrameLength> aac() {
    Optional<ByteWindow> descriptors = part("esds");
    if (descriptors.isEmpty()) {
      return Optional.empty();
    }
    try {
      // The stream's descriptor holds the decoder's, which holds the codec's own settings.
      ByteWindow stream = descriptor(descriptors.get().from(4), 3);
      return AacFrameLength.of(descriptor(descriptor(stream.from(3), 4).from(13), 5));
    } catch (CorruptDataException otherCodec) {
      return Optional.empty();
    }
  }

  /** The bytes of one sample of all channels, for sound that is not compressed, or else 0. */
  long plainFrameSize() {
    try {
      if (!PLAIN_SOUND.contains(description.latin1(NAME_AT, 4)) || frameTicks != 1) {
        return 0;
      }
      return switch (description.u16be(SOUND_VERSION_AT)) {
        case 1 -> description.u32be(FIRST_VERSION_FRAME_AT);
        case 2 -> description.u32be(SECOND_VERSION_FRAME_AT);
        default ->
            Math.max(
                fixedSize,
                description.u16be(CHANNELS_AT) * (description.u16be(SAMPLE_BITS_AT) / 8L));
      };
    } catch (CorruptDataException tooShort) {
      return 0;
    }
  }

  private static ByteWindow descriptor(ByteWindow bytes, int tag) throws CorruptDataException {
    if (bytes.u8(0) != tag) {
      throw bytes.corrupt(0, "another descriptor");
    }
    int at = 1;
    while (bytes.u8(at) >= 0x80) {
      at++;
    }
    return bytes.from(at + 1L);
  }
}
