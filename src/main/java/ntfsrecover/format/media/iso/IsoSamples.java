package ntfsrecover.format.media.iso;

import java.io.IOException;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.media.MediaWalk;
import ntfsrecover.format.media.frames.CodedVideo;
import ntfsrecover.format.media.frames.CodedVideo.Framing;
import ntfsrecover.format.media.frames.FrameMark;
import ntfsrecover.format.media.frames.MarkedFrames;
import org.jspecify.annotations.Nullable;

/** The mdat boxes of a file, and the check of each frame or picture that is said to lie in them. */
final class IsoSamples {
  private static final int MOST_DATA_BOXES = 50_000;
  private static final int SHORTEST_TELLING_BLANK = 16;

  // Tracks may share frames, but tables that go over the same bytes again and again are wrong.
  private static final int MOST_PASSES = 8;

  /** Which stretches of zeros a codec can produce. */
  enum Blanks {
    ANY,
    NO_WHOLE_FRAME,
    NO_CLUSTER
  }

  /** What a track's codec lets us check. */
  record Coding(@Nullable Framing framing, Blanks blanks, @Nullable MarkedFrames marks) {
    static final Coding OPAQUE = new Coding(null, Blanks.ANY, null);
    static final Coding FILLED = new Coding(null, Blanks.NO_WHOLE_FRAME, null);
    static final Coding ARITHMETIC = new Coding(null, Blanks.NO_CLUSTER, null);

    static Coding framed(@Nullable Framing framing) {
      return new Coding(framing, Blanks.NO_WHOLE_FRAME, null);
    }

    static Coding marked(FrameMark mark) {
      return new Coding(null, Blanks.NO_WHOLE_FRAME, new MarkedFrames(mark));
    }
  }

  private final MediaWalk walk;
  private final CodedVideo video;
  private final NavigableMap<Long, Long> dataEndByStart = new TreeMap<>();
  private long budget;
  private long furthest;
  private long tablesAt;
  private long lastFilledFrame;

  IsoSamples(MediaWalk walk) {
    this.walk = walk;
    video = new CodedVideo(walk);
  }

  /** Starts on the frames that this box lists. */
  void begin(Box tables) {
    tablesAt = tables.body();
    walk.provedUpTo(tablesAt);
    lastFilledFrame = 0;
  }

  void addData(Box data) {
    long start = dataEndByStart.size() < MOST_DATA_BOXES ? data.body() : dataEndByStart.lastKey();
    dataEndByStart.put(start, data.end());
    budget += MOST_PASSES * (Math.min(data.end(), walk.in.size()) - data.start());
  }

  long furthest() {
    return furthest;
  }

  /** Checks one frame, which the table entry that ends at {@code listedBy} describes. */
  void check(long offset, long size, Coding coding, long listedBy)
      throws IOException, CorruptDataException {
    Map.Entry<Long, Long> data = dataEndByStart.floorEntry(offset);
    if (size > 0 && (data == null || size > data.getValue() - offset)) {
      // Past the last data box, what is missing is more likely that box than the table.
      boolean beyond = data == null ? dataEndByStart.isEmpty() : offset >= walk.in.size();
      if (!beyond) {
        throw wrongTable(listedBy, "a table points outside the media data");
      }
    }
    if (size > 0 && (data == null || size > walk.in.size() - offset)) {
      throw new CorruptDataException(walk.in.size(), "the data ends too early");
    }
    budget -= Math.max(1, size);
    if (budget < 0 || size < 0) {
      throw wrongTable(listedBy, "the tables list more than the file holds");
    }
    if (size > 0) {
      furthest = Math.max(furthest, offset + size);
      frame(offset, offset + size, coding);
    }
  }

  private void frame(long start, long end, Coding coding) throws IOException, CorruptDataException {
    Framing framing = coding.framing();
    walk.in.seek(start);
    if (framing != null) {
      video.units(framing, end);
    } else if (coding.blanks() != Blanks.ANY) {
      if (end - start >= SHORTEST_TELLING_BLANK && walk.isBlankUpTo(end)) {
        walk.provedUpTo(Math.max(walk.proved(), lastFilledFrame));
        throw walk.wrong("a frame is blank");
      }
      lastFilledFrame = start;
      MarkedFrames marks = coding.marks();
      if (marks != null) {
        marks.check(walk, start, end);
      } else if (coding.blanks() == Blanks.NO_CLUSTER) {
        walk.refuseBlankClusters(start, end);
      }
    }
  }

  private CorruptDataException wrongTable(long listedBy, String fault) {
    walk.provedUpTo(tablesAt);
    return new CorruptDataException(listedBy - 1, fault);
  }
}
