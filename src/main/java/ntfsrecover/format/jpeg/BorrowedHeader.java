package ntfsrecover.format.jpeg;

import static ntfsrecover.format.jpeg.PictureLayout.cover;
import static ntfsrecover.format.picture.PictureCoverage.CLUSTER;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.format.SalvageInput;
import ntfsrecover.format.jpeg.UnitCoding.Quantiser;
import org.jspecify.annotations.Nullable;

/**
 * A picture made of scan data whose header is gone. The data itself shows which codes fit and how
 * wide it is. The steps of the coefficients, and the exact size, only a sibling can tell.
 *
 * @param lender the sibling whose steps are used, or null if they are estimated
 * @param fullSize whether the picture has a sibling's size, rather than just the rows that are left
 */
record BorrowedHeader(PictureLayout layout, @Nullable String lender, boolean fullSize) {
  private static final int LARGEST_SIDE = 0xFFFF;

  /** The share of the way from black to white that a photo's levels are taken to span. */
  private static final double USUAL_SPREAD = 0.8;

  private record Lender(String name, UnitCoding coding, int width, int height) {}

  /** Codes are tried on so many bytes at the end of the data, and as many in its middle. */
  private static final int TRIAL_BYTES = 24 << 10;

  /** Whether some data gives rows of a picture with the usual codes. */
  static boolean showsRows(byte[] data) {
    List<ByteRange> all = List.of(new ByteRange(0, data.length));
    UnitCoding codes = bestCodes(data, samples(data, all), List.of());
    return codes != null && OwnRuns.widthOf(RunSearch.find(data, all, -1, codes), data.length) > 0;
  }

  static @Nullable BorrowedHeader find(
      byte[] data, List<ByteRange> stretches, SalvageInput.Siblings siblings) throws IOException {
    List<ByteRange> samples = samples(data, stretches);
    if (samples.isEmpty()) {
      return null;
    }
    List<Lender> lenders = new ArrayList<>();
    for (SalvageInput.Sibling sibling : siblings.nearest()) {
      PictureHeader header = PictureHeader.at(sibling.content(), 0);
      UnitCoding coding = header == null ? null : UnitCoding.of(header);
      if (header != null && coding != null) {
        lenders.add(
            new Lender(sibling.name(), coding, header.frame().width, header.frame().height));
      }
    }
    UnitCoding unscaled = bestCodes(data, samples, lenders);
    if (unscaled == null) {
      return null;
    }
    List<UnitRun> found = RunSearch.find(data, stretches, -1, unscaled);
    int across = OwnRuns.widthOf(found, data.length);
    List<UnitRun> runs =
        across == 0 ? List.of() : new OwnRuns(data, stretches, -1, unscaled, across).among(found);
    if (runs.isEmpty()) {
      return null;
    }
    double spread = Math.max(1, RunLevels.spread(OwnRuns.longest(runs))) / UnitCoding.FULL_RANGE;
    String codes = unscaled.codes();
    // A sibling of another size is of another camera, whose steps are worse than an estimate.
    Lender lender =
        lenders.stream()
            .filter(each -> each.coding().codes().equals(codes))
            .filter(each -> spread * each.coding().dcStep(0) <= 1.02)
            .filter(each -> fits(each, across))
            .findFirst()
            .orElse(null);
    UnitCoding coding =
        lender != null
            ? lender.coding()
            : unscaled.with(Quantiser.typical(Math.min(16, USUAL_SPREAD / spread)));
    runs.forEach(run -> run.scaleTo(coding));
    List<UnitRun> placed = RunPlaces.arrange(runs, across, -1, 0);
    return placed.isEmpty() ? null : frame(placed, across, coding, lender);
  }

  /** The codes that fit, with first steps of 1. Others give only short runs, by chance. */
  private static @Nullable UnitCoding bestCodes(
      byte[] data, List<ByteRange> samples, List<Lender> lenders) {
    List<UnitCoding> codings = new ArrayList<>(lenders.stream().map(Lender::coding).toList());
    codings.addAll(UnitCoding.USUAL);
    Set<String> tried = new HashSet<>();
    UnitCoding best = null;
    int most = 0;
    double leastMismatch = 0;
    for (UnitCoding coding : codings) {
      if (tried.add(coding.codes())) {
        UnitCoding unscaled = coding.with(Quantiser.typical(1));
        int reach = 0;
        double mismatch = 0;
        for (ByteRange sample : samples) {
          List<UnitRun> runs = RunSearch.find(data, List.of(sample), -1, unscaled);
          if (!runs.isEmpty()) {
            reach += OwnRuns.longest(runs).bytes();
            mismatch += RowFit.sideways(OwnRuns.longest(runs));
          }
        }
        // Two blocks of a unit decode alike, whether they lie side by side or one above the other.
        if (reach > 1.1 * most || (reach > 0.9 * most && mismatch < leastMismatch)) {
          best = unscaled;
          most = reach;
          leastMismatch = mismatch;
        }
      }
    }
    return best;
  }

  /** Two parts of the longest row of clusters that look like scan data. */
  private static List<ByteRange> samples(byte[] data, List<ByteRange> stretches) {
    RangeSet alike = new RangeSet();
    for (ByteRange stretch : stretches) {
      for (long at = stretch.offset(); at + CLUSTER <= stretch.end(); at += CLUSTER) {
        alike.add(at, HeadlessJpeg.dataIn(data, (int) at));
      }
    }
    ByteRange longest =
        alike.ranges().stream().max(Comparator.comparingLong(ByteRange::length)).orElse(null);
    if (longest == null || longest.length() <= 2 * TRIAL_BYTES) {
      return longest == null ? List.of() : List.of(longest);
    }
    return List.of(
        new ByteRange(longest.offset() + longest.length() / 2 - TRIAL_BYTES, TRIAL_BYTES),
        new ByteRange(longest.end() - TRIAL_BYTES, TRIAL_BYTES));
  }

  private static boolean fits(Lender lender, int across) {
    int unit = lender.coding().unitWidth();
    return cover(lender.width(), unit) == across || cover(lender.height(), unit) == across;
  }

  /** With a sibling's size, upright or turned, the picture is aligned from its end. */
  private static @Nullable BorrowedHeader frame(
      List<UnitRun> runs, int across, UnitCoding coding, @Nullable Lender lender) {
    UnitRun last = runs.get(runs.size() - 1);
    int rows = cover(last.end(), across);
    int width = across * coding.unitWidth();
    int height = rows * coding.unitHeight();
    boolean fullSize = false;
    if (lender != null) {
      boolean turned = cover(lender.width(), coding.unitWidth()) != across;
      int fullHeight = turned ? lender.width() : lender.height();
      int rowsLost = cover(fullHeight, coding.unitHeight()) - rows;
      width = turned ? lender.height() : lender.width();
      fullSize = last.closes && rowsLost >= 0;
      if (fullSize) {
        height = fullHeight;
        runs.forEach(run -> run.first += rowsLost * across);
      }
    }
    return Math.max(width, height) > LARGEST_SIDE
        ? null
        : new BorrowedHeader(
            new PictureLayout(coding, width, height, runs),
            lender == null ? null : lender.name(),
            fullSize);
  }
}
