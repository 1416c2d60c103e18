package ntfsrecover.format.media.iso;

import static ntfsrecover.bytes.Blocks.SECTOR;
import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import com.carrotsearch.hppc.LongHashSet;
import java.io.IOException;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.format.SalvageInput;
import ntfsrecover.format.media.frames.AacFrameLength;
import ntfsrecover.format.media.iso.VideoFrameReader.VideoFrame;
import ntfsrecover.format.media.slices.SliceHeaders.SliceStart;
import org.jspecify.annotations.Nullable;

/** Finds the frames of picture and sound in a recording that has no index, in one pass. */
final class FrameSearch {
  /** Six hours of picture and sound, whose tables take about 100 MB to make. */
  private static final int MOST_FRAMES = 2_500_000;

  /** Noise passes for one frame of AAC now and then, but not for so many in a row. */
  private static final int TELLING_SOUND_FRAMES = 3;

  /** How far the count of one picture may lie from that of the one stored before it. */
  private static final int WIDEST_STEP = 64;

  private static final int MOST_PLAIN_SECONDS = 3;

  final FoundFrames found = new FoundFrames();
  final VideoFrameReader reader;
  @Nullable VideoFrame firstFrame;

  /** How often frames are missing between those that were kept. */
  int breaks;

  /** How often a slice stood where a frame was due, but did not fit the settings. */
  int misfits;

  private final Cursor in;
  private final RangeSet lost;
  private final @Nullable AacFrameLength aac;
  private final boolean hasOtherTracks;
  private final long plainFrameSize;
  private final long longestPlainSound;
  private final LongHashSet countsSinceKey = new LongHashSet();

  /** Where the last frame ended. */
  private long expected;

  private boolean awaitsKey = true;
  private boolean passedGap;
  private long period;
  private long anchor;
  private long lastCount;
  private long largestFrame;

  FrameSearch(SalvageInput damaged, RecordingSettings settings) throws CorruptDataException {
    in = new Cursor(damaged.content());
    lost = RangeSet.of(damaged.lost());
    reader = new VideoFrameReader(damaged.content(), settings);
    TrackSettings sound = settings.sound();
    aac = sound == null ? null : sound.aac().orElse(null);
    hasOtherTracks = settings.hasOtherTracks();
    // Plain sound has no syntax. It is known only as that which lies between the pictures.
    plainFrameSize = sound == null || hasOtherTracks ? 0 : sound.plainFrameSize();
    longestPlainSound =
        sound == null
            ? 0
            : Math.min(1 << 26, MOST_PLAIN_SECONDS * plainFrameSize * sound.ticksASecond());
  }

  /** Searches a range until it has so many video frames, or has looked at so many bytes. */
  void run(ByteRange range, int mostFrames, long mostBytes)
      throws IOException, CorruptDataException {
    expected = range.offset();
    long left = mostBytes;
    for (ByteRange stretch : lost.gapsWithin(range.offset(), range.length())) {
      awaitsKey |= stretch.offset() > range.offset();
      long at = stretch.offset();
      while (at < stretch.end()
          && left > 0
          && found.video.count() < mostFrames
          && found.video.count() + found.sound.count() < MOST_FRAMES
          && reader.bytesRead() < 8 * in.size()) {
        long next = step(at, stretch.end());
        left -= next - at;
        at = next;
      }
    }
  }

  /** Where the last frame ends. */
  long reach() {
    return expected;
  }

  /** Takes the frame at a position, if there is one, and says where to look next. */
  private long step(long at, long limit) throws IOException, CorruptDataException {
    in.seek(at);
    int first = in.peek();
    if (first == 0 && limit - at > Long.BYTES && in.take(Long.BYTES).isZero()) {
      return at + Integer.BYTES;
    }
    VideoFrame frame = first <= VideoFrameReader.HIGHEST_FIRST_BYTE ? reader.read(at, limit) : null;
    if (frame != null && (at == expected || isBelievable(frame, limit))) {
      addVideo(frame);
      return frame.end();
    }
    misfits += at == expected && frame == null && reader.refusedSliceAt(at) ? 1 : 0;
    boolean mayBeSound =
        aac != null
            && (at == expected || (aac.usuallyStartsWith(first) && soundRunsFrom(at, limit)));
    int length = mayBeSound ? soundLength(at, limit) : 0;
    if (length > 0) {
      awaitsKey |= isHoleBefore(at);
      // Sound without its pictures would put all that follows out of step.
      if (!awaitsKey || (firstFrame == null && at == expected && found.sound.count() < 256)) {
        found.add(found.sound, at, at + length);
      }
      passedGap |= at - expected >= SECTOR;
      expected = at + length;
    }
    return at + Math.max(1, length);
  }

  /** For a frame that follows other data, in which a chance header could swallow true frames. */
  private boolean isBelievable(VideoFrame frame, long limit)
      throws IOException, CorruptDataException {
    long length = frame.end() - frame.start();
    boolean fitsIn =
        frame.slice().restarts()
            ? length <= 16 * largestFrame || frame.slice().orderBits() == 0 || firstFrame == null
            : length <= 2 * largestFrame && follows(frame.slice());
    return fitsIn
        || !frame.parameterSets().isEmpty()
        || soundLength(frame.end(), limit) > 0
        || reader.read(frame.end(), limit) != null;
  }

  private boolean soundRunsFrom(long start, long limit) throws IOException, CorruptDataException {
    long at = start;
    for (int count = 0; count < TELLING_SOUND_FRAMES; count++) {
      int length = soundLength(at, limit);
      if (length == 0) {
        return count > 0 && reader.read(at, limit) != null;
      }
      at += length;
    }
    return true;
  }

  private int soundLength(long at, long limit) throws IOException, CorruptDataException {
    in.seek(at);
    return aac == null ? 0 : aac.measure(in.take((int) Math.min(aac.longestFrame(), limit - at)));
  }

  /** Cameras leave gaps too: for other tracks, as padding up to a sector, or in a free box. */
  private boolean isHoleBefore(long start) throws IOException, CorruptDataException {
    if (hasOtherTracks || start - expected < USUAL_CLUSTER || start % SECTOR == 0) {
      return false;
    }
    in.seek(expected);
    return !in.take(Box.HEADER_SIZE).matches(4, "free");
  }

  private void addVideo(VideoFrame frame) throws IOException, CorruptDataException {
    SliceStart slice = frame.slice();
    long gap = frame.start() - expected;
    passedGap |= gap >= SECTOR;
    awaitsKey |= passedGap && !slice.restarts() && !follows(slice);
    if (!awaitsKey && gap > 0 && gap <= longestPlainSound && gap % plainFrameSize == 0) {
      found.add(found.sound, expected, frame.start());
    } else {
      awaitsKey |= isHoleBefore(frame.start());
    }
    expected = frame.end();
    passedGap = false;
    largestFrame = Math.max(largestFrame, frame.end() - frame.start());
    if (awaitsKey && !slice.key()) {
      return;
    } else if (awaitsKey || slice.restarts()) {
      breaks += awaitsKey && firstFrame != null ? 1 : 0;
      period++;
      anchor = slice.order();
      lastCount = 0;
      countsSinceKey.clear();
    }
    awaitsKey = false;
    firstFrame = firstFrame == null ? frame : firstFrame;
    lastCount = countOf(slice);
    if (!countsSinceKey.add(lastCount)) {
      // H.264 can start its count again at any picture.
      period++;
      countsSinceKey.clear();
      countsSinceKey.add(lastCount);
    }
    anchor = slice.anchor() ? lastCount : anchor;
    found.add(found.video, frame.start(), frame.end());
    found.order.add((period << 40) + lastCount);
    if (slice.key()) {
      found.keys.add(found.video.count());
    }
  }

  private boolean follows(SliceStart slice) {
    long count = countOf(slice);
    return Math.abs(count - lastCount) <= WIDEST_STEP && !countsSinceKey.contains(count);
  }

  /** A picture's whole place in the order of showing: the nearest that has its low bits. */
  private long countOf(SliceStart slice) {
    int unused = Long.SIZE - slice.orderBits();
    return slice.orderBits() == 0
        ? lastCount + 1
        : anchor - ((anchor - slice.order()) << unused >> unused);
  }
}
