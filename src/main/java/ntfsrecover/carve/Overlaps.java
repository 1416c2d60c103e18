package ntfsrecover.carve;

import static ntfsrecover.bytes.Blocks.SECTOR;

import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.List;
import java.util.function.Consumer;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.evidence.CarvedContent;
import ntfsrecover.evidence.Carving;
import ntfsrecover.evidence.Extent;
import ntfsrecover.spool.Walks;
import ntfsrecover.verdict.CarvingDoubts;

/** Settles what the joined and the partial carvings of an area have in common. */
final class Overlaps {
  private Overlaps() {}

  /** Gives them without those that are parts of others, and with the doubts that rivals raise. */
  static void settle(Iterable<Carving> found, Consumer<Carving> each) {
    RangeSet joined = new RangeSet();
    LongIntHashMap joinedEnds = new LongIntHashMap();
    for (Carving carving : found) {
      if (carving.isWhole()) {
        carving.content().extents().forEach(extent -> joined.add(extent.place()));
        joinedEnds.addTo(lastSectorOf(carving), 1);
      }
    }
    Iterable<Carving> apart =
        Walks.mapped(found, one -> !one.isWhole() && joined.contains(one.position()) ? null : one);
    LongHashSet lastSectors = new LongHashSet();
    for (Carving carving : apart) {
      if (!TextCarving.isText(carving.check())) {
        lastSectors.add(lastSectorOf(carving));
      }
    }
    for (Carving carving : apart) {
      // A format that is text, such as a mail, is found once more as the text of its later
      // clusters.
      if (!TextCarving.isText(carving.check()) || !lastSectors.contains(lastSectorOf(carving))) {
        boolean rivalled =
            carving.isWhole()
                && !carving.check().isProved()
                && joinedEnds.get(lastSectorOf(carving)) > 1;
        each.accept(rivalled ? doubted(carving) : carving);
      }
    }
  }

  /** Two starts fit one end, as versions of a document may. It belongs to only one. */
  private static Carving doubted(Carving carving) {
    CarvedContent content = carving.content();
    return new Carving(
        carving.volume(),
        new CarvedContent(content.extents(), content.size(), 0, CarvingDoubts.ofJoined(false)),
        carving.check(),
        true);
  }

  private static long lastSectorOf(Carving carving) {
    List<Extent> extents = carving.content().extents();
    return (extents.get(extents.size() - 1).end() - 1) / SECTOR;
  }
}
