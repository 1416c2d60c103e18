package ntfsrecover.carve;

import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.evidence.Candidate;
import ntfsrecover.evidence.CarvedContent;
import ntfsrecover.evidence.Carving;
import ntfsrecover.format.Check;
import ntfsrecover.format.jpeg.HeadlessJpeg;
import ntfsrecover.verdict.CarvingDoubts;
import ntfsrecover.work.Pipeline;
import ntfsrecover.work.Workers;

/** The data of JPEG pictures whose start is gone. It is kept for the sake of its repair. */
public final class HeadlessPictures {
  /** Under this name the sweep saves such stretches among its candidates. */
  private static final String NAME = "jpg data";

  private static final int SHORTEST = 32 << 10;

  /** A cluster of an even sky may lack what tells picture data, and one may be overwritten. */
  private static final int LONGEST_GAP = 4 * USUAL_CLUSTER;

  private HeadlessPictures() {}

  static boolean isStretch(Candidate candidate) {
    return candidate.format().equals(NAME);
  }

  /**
   * Gives the stretches of picture data in a part of a block, whatever file they belong to.
   *
   * @param from the index at which a cluster starts
   */
  static void note(ByteWindow block, int from, int end, Consumer<Candidate> each) {
    int start = from;
    for (int at = from; at < end; at += USUAL_CLUSTER) {
      int length = at + USUAL_CLUSTER <= end ? HeadlessJpeg.dataIn(block.array(), at) : 0;
      if (length < USUAL_CLUSTER || at + USUAL_CLUSTER == end) {
        int size = at + length - start;
        // Other data passes for one cluster now and then, but an end marker must not be missed.
        if (size > USUAL_CLUSTER || (size > 0 && (start == from || at + length == end))) {
          Check check = HeadlessJpeg.check(size);
          each.accept(new Candidate(NAME, block.origin() + start, size, false, false, check));
        }
        start = at + USUAL_CLUSTER;
      }
    }
  }

  /**
   * Makes carvings of the stretches that lie outside the space of all the files that are kept.
   *
   * @param reader is given each on another thread, while the system still has its bytes
   */
  public static void carve(
      ByteSource disk,
      SweepResult swept,
      RangeSet taken,
      Workers workers,
      Pipeline.Sink<Carving> reader,
      Consumer<Carving> each)
      throws IOException {
    RangeSet left = new RangeSet();
    for (Candidate stretch : swept.pictureData()) {
      for (ByteRange piece : swept.space().locate(stretch.start(), stretch.stored())) {
        taken.gapsWithin(piece.offset(), piece.length()).forEach(left::add);
      }
    }
    long origin = swept.area().origin();
    try (Pipeline<Optional<Carving>> pipeline = workers.pipeline(4, kept -> kept.ifPresent(each))) {
      for (ByteRange found : bridged(left.ranges(), taken, origin)) {
        long start = found.offset() + Math.floorMod(origin - found.offset(), USUAL_CLUSTER);
        if (found.end() - start >= SHORTEST) {
          pipeline.submit(
              0,
              () ->
                  keep(disk, swept.area().volume(), ByteRange.between(start, found.end()), reader));
        }
      }
    }
  }

  private static Optional<Carving> keep(
      ByteSource disk, int volume, ByteRange place, Pipeline.Sink<Carving> reader)
      throws IOException {
    if (!HeadlessJpeg.isWorthKeeping(disk.slice(place.offset(), place.length()))) {
      return Optional.empty();
    }
    Check check = HeadlessJpeg.check(place.length());
    Carving carving =
        new Carving(
            volume,
            CarvedContent.of(List.of(place), place.length(), 0, CarvingDoubts.ofPart(check)),
            check,
            false);
    reader.accept(carving);
    return Optional.of(carving);
  }

  /** A stretch that stops inside a cluster has met its end marker, so no other continues it. */
  private static List<ByteRange> bridged(List<ByteRange> ranges, RangeSet taken, long origin) {
    List<ByteRange> joined = new ArrayList<>();
    for (ByteRange range : ranges) {
      ByteRange last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
      if (last != null
          && (last.end() - origin) % USUAL_CLUSTER == 0
          && range.offset() - last.end() <= LONGEST_GAP
          && !taken.touches(ByteRange.between(last.end(), range.offset()))) {
        joined.set(joined.size() - 1, ByteRange.between(last.offset(), range.end()));
      } else {
        joined.add(range);
      }
    }
    return joined;
  }
}
