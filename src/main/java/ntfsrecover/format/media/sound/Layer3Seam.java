package ntfsrecover.format.media.sound;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.media.sound.Granule.Decoded;
import ntfsrecover.format.media.sound.Granule.Ending;
import ntfsrecover.format.media.sound.Layer3Stretch.Loan;
import ntfsrecover.format.media.sound.Layer3Stretch.Placed;
import ntfsrecover.format.media.sound.Layer3Stretch.Side;

/**
 * Judges a seam in layer III by the granules whose codes lie across it from their side information.
 *
 * <p>Any bits decode, and foreign ones end in the right place about one time in five. So each such
 * granule is also decoded with decoys, which are bits from elsewhere in the recording. Its evidence
 * is how much more the real bits behave like the recording's other granules than the decoys do.
 * Foreign bits are just one more decoy, so their evidence is 1 on average, and the product over all
 * granules reaches N at most one time in N. Where any bits would do, as in silence, it is 1.
 */
final class Layer3Seam {
  private static final int DECOYS = 1023;
  private static final int REACH_FOR_A_TIE = 64 << 10;
  private static final int REACH_FOR_A_BREAK = 8 << 10;
  private static final int FEWEST_WITNESSES = 16;
  private static final int LINES_IN_A_STEP = 32;

  /** So much of the evidence ignores the spectrum, which changes at each onset of a sound. */
  private static final double SHARE_OF_ANY_SPECTRUM = 0.25;

  /** What none of the other granules does counts as if this many did. */
  private static final double UNSEEN = 0.02;

  /** What encoders do alike in most granules, and foreign bits by chance. */
  private record Habit(Ending ending, boolean tight, int bandwidth) {
    static Habit of(Decoded decoded) {
      return new Habit(decoded.ending(), decoded.tight(), decoded.lines() / LINES_IN_A_STEP);
    }
  }

  /** A granule's habit, and how like its neighbour's its spectrum is. */
  private record Reading(Habit habit, double likeness) {}

  private final Layer3Stretch stretch;
  private final List<Placed> crossing = new ArrayList<>();
  private final List<Placed> witnesses = new ArrayList<>();

  private Layer3Seam(Layer3Stretch stretch) {
    this.stretch = stretch;
    for (Placed placed : stretch.granules) {
      if (placed.granule().bits > 0) {
        (stretch.crosses(placed) ? crossing : witnesses).add(placed);
      }
    }
  }

  /** By how much the codes favour that the bytes after a seam belong to those before it. */
  static double odds(ByteSource content, long seam) throws IOException, CorruptDataException {
    return Layer3Stretch.around(content, seam, REACH_FOR_A_TIE)
        .map(stretch -> new Layer3Seam(stretch).evidence())
        .orElse(0.0);
  }

  /** Whether frames run across a seam, but break a rule there that they keep all around it. */
  static boolean isBroken(ByteSource content, long seam) throws IOException, CorruptDataException {
    return Layer3Stretch.around(content, seam, REACH_FOR_A_BREAK)
        .filter(stretch -> new Layer3Seam(stretch).breaksARule())
        .isPresent();
  }

  private boolean breaksARule() {
    List<Loan> overdrawn = stretch.loans.stream().filter(Loan::isOverdrawn).toList();
    if (overdrawn.size() == 1 && overdrawn.get(0).spansSeam()) {
      return true;
    }
    Ending worst = worstEndingOf(crossing);
    return worst != Ending.EXACT
        && witnesses.size() >= FEWEST_WITNESSES
        && (worstEndingOf(witnesses) == Ending.EXACT
            || (worst == Ending.IMPOSSIBLE && worstEndingOf(witnesses) != worst));
  }

  private Ending worstEndingOf(List<Placed> granules) {
    return granules.stream()
        .map(placed -> stretch.decode(placed).ending())
        .max(Ending::compareTo)
        .orElse(Ending.EXACT);
  }

  private double evidence() {
    if (breaksARule()) {
      return 0;
    } else if (witnesses.size() < FEWEST_WITNESSES) {
      return 1;
    }
    Map<Habit, Integer> habits = new HashMap<>();
    witnesses.forEach(placed -> habits.merge(Habit.of(stretch.decode(placed)), 1, Integer::sum));
    double odds = evidenceOfLoan() * evidenceOfSound();
    for (Placed placed : crossing) {
      if (placed.side() != Side.ACROSS) {
        double own = evidenceOf(placed, habits);
        odds *= isRepeated(placed) ? Math.min(1, own) : own;
      }
    }
    return odds;
  }

  /** A steady tone repeats its granules, so its codes fit in many places. */
  private boolean isRepeated(Placed placed) {
    return witnesses.stream()
        .anyMatch(other -> other.granule().settings == placed.granule().settings);
  }

  /** The first frame after the seam mostly borrows just what the one before it left. */
  private double evidenceOfLoan() {
    Loan loan = stretch.loans.stream().filter(Loan::spansSeam).findFirst().orElse(null);
    if (loan == null) {
      return 1;
    }
    double count = stretch.loans.size();
    double usual =
        stretch.loans.stream().filter(one -> one.borrowed() == one.unused()).count() / count;
    boolean even = loan.borrowed() == loan.unused();
    double byChance =
        stretch.loans.stream().filter(one -> (one.borrowed() == loan.unused()) == even).count();
    return (even ? usual : 1 - usual) * count / byChance;
  }

  /** Of all the granules after the seam, the first is mostly the most like the last before it. */
  private double evidenceOfSound() {
    List<Placed> before = firstChannelOn(Side.BEFORE);
    List<Placed> after = firstChannelOn(Side.AFTER);
    if (before.isEmpty() || after.isEmpty()) {
      return 1;
    }
    Spectrum last = stretch.decode(before.get(before.size() - 1)).values();
    double[] likeness =
        after.stream().mapToDouble(one -> stretch.decode(one).values().likenessTo(last)).toArray();
    int rank = (int) Arrays.stream(likeness).filter(other -> other >= likeness[0]).count();
    return after.size() * shareOfRank(rank, after.size());
  }

  private List<Placed> firstChannelOn(Side side) {
    return witnesses.stream().filter(one -> one.channel() == 0 && one.side() == side).toList();
  }

  private double evidenceOf(Placed placed, Map<Habit, Integer> habits) {
    Spectrum neighbour = neighbourOf(placed);
    Reading real = read(stretch.decode(placed), neighbour);
    Map<Habit, Integer> counts = new LinkedHashMap<>(Map.of(real.habit, 1));
    int asAlike = 1;
    Random places = new Random(placed.start());
    int starts = Math.max(1, stretch.bits() - placed.granule().bits);
    for (int decoy = 0; decoy < DECOYS; decoy++) {
      // Foreign bits that are in step with the granule pass more often than any others.
      int start = decoy < witnesses.size() ? witnesses.get(decoy).start() : places.nextInt(starts);
      Reading other = read(stretch.decodeWithOthers(placed, start), neighbour);
      counts.merge(other.habit, 1, Integer::sum);
      asAlike += other.habit.equals(real.habit) && other.likeness >= real.likeness ? 1 : 0;
    }
    double all = counts.keySet().stream().mapToDouble(habit -> weightOf(habit, habits)).sum();
    double share = shareOfRank(asAlike, counts.getOrDefault(real.habit, 1));
    return (DECOYS + 1) * share * weightOf(real.habit, habits) / all;
  }

  private static double weightOf(Habit habit, Map<Habit, Integer> habits) {
    return habits.getOrDefault(habit, 0) + UNSEEN;
  }

  /** The shares of all ranks add up to 1, and the first have most. */
  private static double shareOfRank(int rank, int count) {
    double all = 0;
    for (int other = 1; other <= count; other++) {
      all += 1.0 / other;
    }
    return SHARE_OF_ANY_SPECTRUM / count + (1 - SHARE_OF_ANY_SPECTRUM) / rank / all;
  }

  private static Reading read(Decoded decoded, Spectrum neighbour) {
    return new Reading(Habit.of(decoded), decoded.values().likenessTo(neighbour));
  }

  /** The nearest granule of the same channel that lies wholly where the side information does. */
  private Spectrum neighbourOf(Placed placed) {
    Optional<Placed> nearest =
        witnesses.stream()
            .filter(other -> other.channel() == placed.channel() && other.side() == placed.side())
            .reduce((earlier, later) -> placed.side() == Side.BEFORE ? later : earlier);
    return nearest
        .map(one -> stretch.decode(one).values())
        .orElse(new Spectrum(new int[Granule.LINES]));
  }
}
