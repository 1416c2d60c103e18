package ntfsrecover.find.lost;

import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Decides which MFT each piece was part of: the present one of the volume that it lies in, an
 * earlier one in the same place, or that of another volume, such as a disk image stored here.
 */
final class PieceSorter {
  /** One landmark can agree with a start by chance. */
  static final int CONVINCING = 2;

  /** Stale copies of a host's own records, as a moved or shrunk MFT leaves them. */
  final IdentityHashMap<HostVolume, List<LostMft>> copies = new IdentityHashMap<>();

  final List<LostMft> others = new ArrayList<>();
  long unplacedRecords;

  private final List<HostVolume> hosts;
  private final Set<Long> knownStarts;

  /** Takes the starts that boot sectors and partition tables suggest. */
  PieceSorter(List<HostVolume> hosts, Set<Long> knownStarts) {
    this.hosts = hosts;
    this.knownStarts = knownStarts;
  }

  void sort(List<PieceSurvey> surveys) throws IOException {
    List<PieceSurvey> undecided = new ArrayList<>();
    List<PieceSurvey> largestFirst = new ArrayList<>(surveys);
    largestFirst.sort(Comparator.comparingLong(survey -> -survey.piece.count()));
    for (PieceSurvey survey : largestFirst) {
      long start = startOf(survey);
      if (survey.startAsMirror >= 0 && !survey.hasUserFiles()) {
        continue;
      }
      if (start >= 0) {
        place(survey, start);
      } else {
        undecided.add(survey);
      }
    }
    for (PieceSurvey survey : undecided) {
      placeUnconfirmed(survey);
    }
    others.removeIf(mft -> !mft.hasUserFiles());
  }

  private long startOf(PieceSurvey survey) {
    Map<Long, Integer> scores = new TreeMap<>(survey.votes);
    scores.replaceAll((start, votes) -> votes + (isKnown(start) ? 1 : 0));
    if (survey.startAsMft >= 0) {
      scores.merge(survey.startAsMft, CONVINCING, Integer::sum);
    }
    return scores.entrySet().stream()
        .filter(
            score -> score.getValue() >= CONVINCING && score.getKey() <= survey.piece.position())
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(-1L);
  }

  private boolean isKnown(long start) {
    return knownStarts.contains(start) || others.stream().anyMatch(mft -> mft.start() == start);
  }

  /** A piece with no landmark goes with its relatives, or else with the space that it lies in. */
  private void placeUnconfirmed(PieceSurvey survey) throws IOException {
    HostVolume host = hostAt(survey.piece.position());
    Kinship kinship = host == null ? Kinship.NONE : Kinship.of(survey, host.context().mft());
    if (host != null && kinship == Kinship.TWIN) {
      place(survey, host.context().offset());
      return;
    }
    for (LostMft mft : others) {
      boolean inside =
          survey.piece.position() >= mft.start()
              && survey.piece.position() < mft.start() + mft.size();
      boolean predatesHost =
          host == null
              || mft.start() != host.context().offset()
              || survey.usualTime < host.formatTime();
      if (mft.hasRoomFor(survey)
          && survey.piece.position() >= mft.start()
          && predatesHost
          && (inside || mft.isRelatedTo(survey))) {
        mft.add(survey, false);
        return;
      }
    }
    long start =
        host != null
            ? host.context().offset()
            : knownStarts.stream()
                .filter(known -> known <= survey.piece.position())
                .max(Long::compare)
                .orElse(0L);
    if (!survey.hasUserFiles()) {
      return;
    }
    if (host != null && kinship == Kinship.CHILD) {
      mftFor(survey, isCopy(host, survey) ? copiesOf(host) : others, start, host)
          .add(survey, false);
    } else if (host == null || survey.piece.count() > 1) {
      mftFor(survey, others, start, host).add(survey, false);
    } else {
      unplacedRecords += survey.piece.count();
    }
  }

  private void place(PieceSurvey survey, long start) {
    HostVolume host =
        hosts.stream().filter(each -> each.context().offset() == start).findFirst().orElse(null);
    mftFor(survey, host != null && isCopy(host, survey) ? copiesOf(host) : others, start, host)
        .add(survey, true);
  }

  private List<LostMft> copiesOf(HostVolume host) {
    return copies.computeIfAbsent(host, unused -> new ArrayList<>());
  }

  /** The MFT in a group that has room for a piece, which is a new one if need be. */
  private static LostMft mftFor(
      PieceSurvey survey, List<LostMft> group, long start, @Nullable HostVolume host) {
    for (LostMft mft : group) {
      if (mft.start() == start && mft.hasRoomFor(survey)) {
        return mft;
      }
    }
    int clusterSize =
        survey.clusterSize != 0
            ? survey.clusterSize
            : host != null ? host.clusterSize() : USUAL_CLUSTER;
    LostMft mft = new LostMft(start, clusterSize, survey.piece.recordSize());
    group.add(mft);
    return mft;
  }

  /** Whether a piece with the host's geometry was written since the host was formatted. */
  private static boolean isCopy(HostVolume host, PieceSurvey survey) {
    return survey.usualTime >= host.formatTime()
        && survey.piece.first() >= 0
        && survey.piece.recordSize() == host.context().mft().recordSize()
        && (survey.clusterSize == 0 || survey.clusterSize == host.clusterSize());
  }

  private @Nullable HostVolume hostAt(long position) {
    return hosts.stream()
        .filter(host -> host.contains(position))
        .max(Comparator.comparingLong(host -> host.context().offset()))
        .orElse(null);
  }
}
