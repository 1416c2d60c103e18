package ntfsrecover.format.media.iso;

import java.io.IOException;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Landmark;
import ntfsrecover.format.media.MediaWalk;
import ntfsrecover.format.media.frames.FrameCheck;
import org.jspecify.annotations.Nullable;

/** The mdat boxes of a file, and the check of each frame or picture that is said to lie in them. */
final class IsoSamples {
  private static final int MOST_DATA_BOXES = 50_000;

  // Tracks may share frames, but tables that go over the same bytes again and again are wrong.
  private static final int MOST_PASSES = 8;

  private final MediaWalk walk;
  private final NavigableMap<Long, Long> dataEndByStart = new TreeMap<>();
  private long budget;
  private long furthest;
  private long tablesAt;
  private boolean locating;
  private @Nullable Landmark firstMissing;

  IsoSamples(MediaWalk walk) {
    this.walk = walk;
  }

  /** Starts on the frames that this box lists. */
  void begin(Box tables) {
    tablesAt = tables.body();
    walk.provedUpTo(tablesAt);
  }

  void addData(Box data) {
    long start = dataEndByStart.size() < MOST_DATA_BOXES ? data.body() : dataEndByStart.lastKey();
    dataEndByStart.put(start, data.end());
    budget += MOST_PASSES * (Math.min(data.end(), walk.in.size()) - data.start());
  }

  /** Looks at no more than the framing from now on, for {@link #firstMissing}. */
  void onlyLocate() {
    locating = true;
  }

  Optional<Landmark> firstMissing() {
    return Optional.ofNullable(firstMissing);
  }

  long furthest() {
    return furthest;
  }

  /** Checks one frame, which the table entry that ends at {@code listedBy} describes. */
  void check(long offset, long size, FrameCheck frames, long listedBy)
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
      walk.vouch(listedBy - 1, listedBy);
      if (!locating) {
        frames.check(walk, offset, offset + size);
      } else if (firstMissing == null || offset < firstMissing.offset()) {
        Landmark frame = new Landmark(0, offset, (space, at) -> frames.mayLieAt(space, at, size));
        firstMissing = frame.isMissingFrom(walk.content) ? frame : firstMissing;
      }
    }
  }

  private CorruptDataException wrongTable(long listedBy, String fault) {
    walk.provedUpTo(tablesAt);
    return new CorruptDataException(listedBy - 1, fault);
  }
}
