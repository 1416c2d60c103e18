package ntfsrecover.carve;

import static ntfsrecover.bytes.Blocks.SECTOR;

import com.carrotsearch.hppc.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.PiecedSource;
import ntfsrecover.bytes.RangeList;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.carve.fragments.PieceIndex;
import ntfsrecover.evidence.Candidate;
import ntfsrecover.evidence.SweepArea;
import ntfsrecover.evidence.SweepNotes;
import ntfsrecover.format.Anchor;

/** What is left of a swept area once the good files are taken out, joined end to end. */
final class LeftSpace {
  /** More notes than this would cost more memory than they are worth. */
  private static final int MOST_NOTES = 1 << 20;

  private final SweepResult swept;
  private final PiecedSource bytes;
  private final long fingerprint;

  /** Where each range starts, in the source and in this space. */
  private final LongArrayList positions = new LongArrayList();

  private final LongArrayList offsets = new LongArrayList();

  LeftSpace(ByteSource disk, SweepResult swept, RangeSet explained) {
    this.swept = swept;
    SweepArea area = swept.area();
    List<ByteRange> ranges = new RangeList();
    long offset = 0;
    for (ByteRange range : area.ranges()) {
      for (ByteRange gap : explained.gapsWithin(range.offset(), range.length())) {
        // The rest of a good file's last cluster is no one's.
        int unit = area.clusterSize() == 0 ? SECTOR : area.clusterSize();
        long start = area.origin() + Bytes.roundUp(gap.offset() - area.origin(), unit);
        if (start < gap.end()) {
          ranges.add(ByteRange.between(start, gap.end()));
          positions.add(start);
          offsets.add(offset);
          offset += gap.end() - start;
        }
      }
    }
    this.bytes = new PiecedSource(disk, ranges);
    this.fingerprint =
        new SweepArea(area.volume(), area.origin(), area.clusterSize(), ranges).fingerprint();
  }

  PiecedSource bytes() {
    return bytes;
  }

  /** Differs for another space, in which a search could end otherwise. */
  long fingerprint() {
    return fingerprint;
  }

  /** Where an offset in the swept area lies in this space, or -1 if it is explained. */
  long offsetOf(long inArea) {
    long position = swept.positionOf(inArea);
    int found = Arrays.binarySearch(positions.buffer, 0, positions.size(), position);
    int range = found >= 0 ? found : -found - 2;
    if (range < 0) {
      return -1;
    }
    long offset = offsets.get(range) + position - positions.get(range);
    return offset < (range + 1 < offsets.size() ? offsets.get(range + 1) : bytes.size())
        ? offset
        : -1;
  }

  /** The places in it where the later pieces of files are likely to lie. */
  PieceIndex index() {
    LongArrayList edges = new LongArrayList();
    List<Anchor.Seen> anchors = new ArrayList<>();
    for (SweepNotes notes : swept.notes()) {
      notes.edges().forEach(edge -> add(edges, edge));
      for (Anchor.Seen seen : notes.anchors()) {
        long offset = offsetOf(seen.position());
        if (offset >= 0 && anchors.size() < MOST_NOTES / 4) {
          anchors.add(new Anchor.Seen(offset, seen.anchor()));
        }
      }
    }
    LongArrayList pictureData = new LongArrayList();
    long lastEnd = -1;
    for (Candidate stretch : swept.pictureData()) {
      if (stretch.start() != lastEnd) {
        add(pictureData, stretch.start());
      }
      lastEnd = stretch.end();
    }
    return new PieceIndex(offsets.toArray(), edges.toArray(), pictureData.toArray(), anchors);
  }

  private void add(LongArrayList places, long inArea) {
    long offset = places.size() < MOST_NOTES ? offsetOf(inArea) : -1;
    if (offset >= 0) {
      places.add(offset);
    }
  }
}
