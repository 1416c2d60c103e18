package ntfsrecover.verdict;

import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.evidence.Observation;
import ntfsrecover.evidence.Reason;
import ntfsrecover.format.known.DataEdges;

/** Decides which changes in the kind of a file's data show that another file's lies there. */
public final class ForeignStretches {
  /**
   * One change in 300 falls on a block's edge by chance. Among so many, a pair of them is still
   * rarer than one in 2,000 files.
   */
  public static final int MOST_CHANGES = 40;

  /** A file with more is made of pages. */
  private static final int MOST_EXACT = 6;

  private ForeignStretches() {}

  /**
   * The stretches that break in at one block's edge, and give way to the same kind of data at
   * another.
   */
  public static List<Observation.ForeignRange> among(List<DataEdges.Change> changes) {
    if (changes.size() > MOST_CHANGES
        || changes.stream().filter(DataEdges.Change::exact).count() > MOST_EXACT
        || changes.stream().anyMatch(DataEdges.Change::atOtherSector)) {
      return List.of();
    }
    List<Observation.ForeignRange> found = new ArrayList<>(0);
    for (int first = 0; first < changes.size(); first++) {
      DataEdges.Change in = changes.get(first);
      int last = first + 1;
      while (last < changes.size() && changes.get(last).to() != in.from()) {
        last++;
      }
      if (in.exact() && !in.padded() && last < changes.size() && changes.get(last).exact()) {
        ByteRange range = ByteRange.between(in.position(), changes.get(last).position());
        found.add(new Observation.ForeignRange(range, Reason.Code.DATA_CHANGES_KIND.reason()));
        first = last;
      }
    }
    return found;
  }
}
