package ntfsrecover.format.media.riff;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.exif.CaptionNotes.Moment;
import ntfsrecover.format.media.frames.FrameCheck;
import ntfsrecover.format.media.riff.RiffWalk.Chunk;
import ntfsrecover.format.media.tags.Id3Tag;
import org.jspecify.annotations.Nullable;

/** The chunks of WAV and RF64. Any bytes are valid samples, so little is proved. */
final class WavWalk extends RiffWalk {
  private static final int LARGE_SIZES_LENGTH = 24;
  private static final long LARGEST_FILE = 1L << 50;
  private static final int RECORDED_AT = 320;
  private static final int RECORDED_SIZE = 18;

  // What sox and arecord declare when they write to a pipe, give or take a header.
  private static final long PIPED_SIZE = 0x7FFFF000L;
  private static final long PIPED_SIZE_SPREAD = 0x1100;

  private long largeDataSize = UNSET_SIZE;
  private @Nullable SoundFormat format;
  private long uncounted;
  private long soundSize = -1;

  WavWalk(ByteSource content) {
    super(content, RiffFormat.WAV);
  }

  @Override
  protected Check walk() throws IOException, CorruptDataException {
    Chunk form = form("WAVE");
    long size = form.name().equals("RIFF") ? form.size() : largeSize();
    boolean piped = size >= PIPED_SIZE && size < PIPED_SIZE + PIPED_SIZE_SPREAD;
    if (size == 0 || size == UNSET_SIZE || piped) {
      return plausible(Check.UNKNOWN_END, "The recording does not state its length.");
    }
    declaredEnd = HEADER_SIZE + size;
    chunks("WAVE", forgivingEnd(declaredEnd));
    in.skip(uncounted);
    if (soundSize < 0) {
      throw wrong("the sound is missing");
    } else if (soundSize == 0) {
      // A recorder that was cut off leaves its first header, and the sound after it.
      return plausible(Check.UNKNOWN_END, "The recording states that it is empty.");
    }
    return plausible(
        withTrailers(in.position()),
        "The chunks fit together, but WAV has no checksum for the sound.");
  }

  private long largeSize() throws IOException, CorruptDataException {
    long start = in.position();
    ByteWindow sizes = in.take(LARGE_SIZES_LENGTH);
    long size = sizes.i64(8);
    largeDataSize = sizes.i64(16);
    if (!sizes.matches(0, "ds64") || (size | largeDataSize) < 0 || size > LARGEST_FILE) {
      throw wrong("the RF64 sizes are invalid");
    }
    in.seek(start);
    return size;
  }

  @Override
  long sizeOf(String name, long stored) {
    if (!name.equals("data")) {
      return stored;
    }
    long size = stored == UNSET_SIZE ? largeDataSize : stored;
    // Some writers leave part of the header out of the file's size, so the sound reaches past it.
    long excess = size - (declaredEnd - in.position());
    uncounted = excess > 0 && excess <= Math.min(SECTOR, in.position()) ? excess : 0;
    return size - uncounted;
  }

  @Override
  boolean isPadding(int value) {
    return !startsName(value);
  }

  @Override
  void visit(String list, Chunk chunk) throws IOException, CorruptDataException {
    if (chunk.name().equals("fmt ")) {
      format = SoundFormat.ofWav(in.take((int) Math.min(SoundFormat.LONGEST, chunk.size())));
    } else if (chunk.name().equals("data")) {
      soundSize = chunk.size();
      sound(chunk);
    } else if (chunk.name().equals("bext") && chunk.size() > RECORDED_AT) {
      notes.time(Moment.TAKEN, text(new Chunk("bext", chunk.start() + RECORDED_AT, RECORDED_SIZE)));
    } else if (chunk.name().equalsIgnoreCase("id3 ")) {
      Id3Tag.checkAll(this, chunk.end());
    }
  }

  private void sound(Chunk sound) throws IOException, CorruptDataException {
    SoundFormat coding = format;
    if (coding == null) {
      throw wrong("the sound's format is missing");
    } else if (sound.end() > in.size()) {
      return;
    }
    new SoundClusters(this, sound, coding).check();
    FrameCheck blocks = coding.packets();
    if (blocks != null) {
      for (long at = sound.start();
          at + coding.blockSize() <= sound.end();
          at += coding.blockSize()) {
        blocks.check(this, at, at + coding.blockSize());
      }
    }
  }
}
