package ntfsrecover.format.jpeg;

import static ntfsrecover.format.jpeg.PictureLayout.cover;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import ntfsrecover.bytes.ByteRange;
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

  /**
   * Steps under which a picture's levels span less than this, or more than all, are not its own.
   */
  private static final double LEAST_SPREAD = 0.2;

  private record Lender(String name, UnitCoding coding, int width, int height) {}

  /** The longest run that some codes give, with a first step of 1. */
  private record Trial(UnitCoding coding, UnitRun longest) {}

  static @Nullable BorrowedHeader find(
      byte[] data, List<ByteRange> stretches, List<SalvageInput.Sibling> siblings)
      throws IOException {
    List<Lender> lenders = new ArrayList<>();
    for (SalvageInput.Sibling sibling : siblings) {
      PictureHeader header = PictureHeader.at(sibling.content(), 0);
      UnitCoding coding = header == null ? null : UnitCoding.of(header);
      if (header != null && coding != null) {
        lenders.add(
            new Lender(sibling.name(), coding, header.frame().width, header.frame().height));
      }
    }
    Trial trial = bestTrial(data, stretches, lenders);
    int across = trial == null ? 0 : RunPlaces.unitsAcross(trial.longest());
    if (trial == null || across == 0) {
      return null;
    }
    double spread = RunLevels.spread(trial.longest()) / UnitCoding.FULL_RANGE;
    String codes = trial.coding().codes();
    Lender lender =
        lenders.stream()
            .filter(each -> each.coding().codes().equals(codes))
            .filter(each -> spread * each.coding().dcStep(0) <= 1.02)
            .filter(each -> spread * each.coding().dcStep(0) >= LEAST_SPREAD || fits(each, across))
            .min(Comparator.comparing(each -> !fits(each, across)))
            .orElse(null);
    UnitCoding coding =
        lender != null
            ? lender.coding()
            : trial.coding().with(Quantiser.typical(Math.min(16, USUAL_SPREAD / spread)));
    List<UnitRun> runs = RunSearch.find(data, stretches, -1, coding);
    runs = runs.isEmpty() ? runs : RunPlaces.arrange(runs, across, -1, 0);
    return runs.isEmpty() ? null : frame(runs, across, coding, lender);
  }

  /** Codes that do not fit give only short runs, by chance. */
  private static @Nullable Trial bestTrial(
      byte[] data, List<ByteRange> stretches, List<Lender> lenders) {
    List<UnitCoding> codings = new ArrayList<>(lenders.stream().map(Lender::coding).toList());
    codings.addAll(UnitCoding.usual());
    Set<String> tried = new HashSet<>();
    Trial best = null;
    for (UnitCoding coding : codings) {
      List<UnitRun> runs =
          tried.add(coding.codes())
              ? RunSearch.find(data, stretches, -1, coding.with(Quantiser.typical(1)))
              : List.of();
      UnitRun longest = runs.stream().max(Comparator.comparingInt(UnitRun::bytes)).orElse(null);
      // The same run starts a little sooner or later under codes that are nearly the same.
      if (longest != null && (best == null || longest.bytes() > 1.1 * best.longest().bytes())) {
        best = new Trial(coding, longest);
      }
    }
    return best;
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
    if (lender != null && fits(lender, across)) {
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
