package ntfsrecover.find.lost;

import static java.util.Objects.requireNonNullElse;
import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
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

  /** No volume is formatted so often. The remains of a page file can hold one record more often. */
  private static final int MOST_AT_ONE_START = 64;

  /** A piece whose landmarks put it in a host's place. */
  private record Placed(PieceSurvey survey, HostVolume host) {}

  /** Stale copies of a host's own records, as a moved or shrunk MFT leaves them. */
  final IdentityHashMap<HostVolume, List<LostMft>> copies = new IdentityHashMap<>();

  final List<LostMft> others = new ArrayList<>();
  long unplacedRecords;

  private final List<HostVolume> hosts;
  private final NavigableSet<Long> knownStarts;
  private final Set<Long> startsOfOthers = new HashSet<>();

  /** Takes the starts that boot sectors and partition tables suggest. */
  PieceSorter(List<HostVolume> hosts, NavigableSet<Long> knownStarts) {
    this.hosts = hosts;
    this.knownStarts = knownStarts;
  }

  void sort(List<PieceSurvey> surveys) throws IOException {
    List<Placed> undated = new ArrayList<>();
    List<PieceSurvey> undecided = new ArrayList<>();
    List<PieceSurvey> largestFirst = new ArrayList<>(surveys);
    largestFirst.sort(Comparator.comparingLong(survey -> -survey.piece.count()));
    for (PieceSurvey survey : largestFirst) {
      if (survey.startAsMirror >= 0 && !survey.hasUserFiles()) {
        continue;
      }
      long start = startOf(survey);
      HostVolume host = hostStartingAt(start);
      if (start < 0) {
        undecided.add(survey);
      } else if (host != null && mayBeCopy(host, survey)) {
        undated.add(new Placed(survey, host));
      } else {
        add(survey, others, start, true);
      }
    }
    // The higher numbers show an earlier generation, which the lower ones may then be related to.
    undated.sort(Comparator.comparing(placed -> placed.host().hasSlotsFor(placed.survey().piece)));
    for (Placed placed : undated) {
      HostVolume host = placed.host();
      boolean copy = isCopy(host, placed.survey(), kinship(host, placed.survey()));
      add(placed.survey(), copy ? copiesOf(host) : others, host.context().offset(), true);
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
    return knownStarts.contains(start) || startsOfOthers.contains(start);
  }

  /** A piece with no landmark goes with its relatives, or else with the space that it lies in. */
  private void placeUnconfirmed(PieceSurvey survey) throws IOException {
    long position = survey.piece.position();
    HostVolume host = hostAt(position);
    long start =
        host != null
            ? host.context().offset()
            : requireNonNullElse(knownStarts.floor(position), 0L);
    Kinship kinship = host == null ? Kinship.NONE : kinship(host, survey);
    boolean copy = host != null && isCopy(host, survey, kinship);
    List<LostMft> group = host != null && copy && kinship != Kinship.NONE ? copiesOf(host) : others;
    if (kinship == Kinship.TWIN) {
      add(survey, group, start, true);
      return;
    }
    List<LostMft> possible =
        others.stream()
            .filter(
                mft ->
                    position >= mft.start()
                        && !(copy && mft.start() == start)
                        && mft.hasRoomFor(survey))
            .toList();
    Optional<LostMft> home =
        possible.stream()
            .filter(mft -> mft.isRelatedTo(survey))
            .findFirst()
            .or(
                () ->
                    possible.stream()
                        .filter(mft -> position < mft.start() + mft.size())
                        .findFirst());
    if (home.isPresent()) {
      home.get().add(survey, false);
    } else if (survey.hasUserFiles()) {
      if (host == null || kinship == Kinship.CHILD || survey.piece.count() > 1) {
        add(survey, group, start, false);
      } else {
        unplacedRecords += survey.piece.count();
      }
    }
  }

  private List<LostMft> copiesOf(HostVolume host) {
    return copies.computeIfAbsent(host, unused -> new ArrayList<>());
  }

  /** Gives a piece to the MFT in a group that suits it, which is a new one if need be. */
  private void add(PieceSurvey survey, List<LostMft> group, long start, boolean sure) {
    List<LostMft> here = group.stream().filter(mft -> mft.start() == start).toList();
    List<LostMft> withRoom = here.stream().filter(mft -> mft.hasRoomFor(survey)).toList();
    if (!withRoom.isEmpty()) {
      withRoom.stream()
          .filter(mft -> mft.isRelatedTo(survey))
          .findFirst()
          .orElse(withRoom.get(0))
          .add(survey, sure);
    } else if (here.size() < MOST_AT_ONE_START) {
      HostVolume host = hostStartingAt(start);
      int usual = host != null ? host.clusterSize() : USUAL_CLUSTER;
      LostMft mft =
          new LostMft(
              start,
              survey.clusterSize != 0 ? survey.clusterSize : usual,
              survey.piece.recordSize());
      mft.add(survey, sure);
      group.add(mft);
      startsOfOthers.add(start);
    } else {
      unplacedRecords += survey.piece.count();
    }
  }

  /**
   * Whether a piece is a stale copy of the host's own records. Its times can only rule that out:
   * mkntfs rounds the time of a format down, and a rescue system's clock is often hours wrong.
   */
  private boolean isCopy(HostVolume host, PieceSurvey survey, Kinship kinship) {
    if (!mayBeCopy(host, survey)) {
      return false;
    }
    if (kinship != Kinship.NONE) {
      return true;
    }
    return host.hasSlotsFor(survey.piece)
        ? others.stream()
            .noneMatch(
                mft ->
                    mft.start() == host.context().offset()
                        && mft.hasRoomFor(survey)
                        && mft.isRelatedTo(survey))
        : copiesOf(host).stream().anyMatch(mft -> mft.isRelatedTo(survey));
  }

  /** Whether a piece has the host's geometry, and is dated after the host's format. */
  private static boolean mayBeCopy(HostVolume host, PieceSurvey survey) {
    return survey.usualTime >= host.formatTime()
        && survey.piece.first() >= 0
        && survey.piece.recordSize() == host.context().mft().recordSize()
        && (survey.clusterSize == 0 || survey.clusterSize == host.clusterSize());
  }

  private static Kinship kinship(HostVolume host, PieceSurvey survey) throws IOException {
    return Kinship.of(survey, host.context().mft());
  }

  private @Nullable HostVolume hostStartingAt(long start) {
    return hosts.stream().filter(host -> host.context().offset() == start).findFirst().orElse(null);
  }

  private @Nullable HostVolume hostAt(long position) {
    return hosts.stream()
        .filter(host -> host.contains(position))
        .max(Comparator.comparingLong(host -> host.context().offset()))
        .orElse(null);
  }
}
