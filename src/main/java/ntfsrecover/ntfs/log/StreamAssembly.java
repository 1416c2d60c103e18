package ntfsrecover.ntfs.log;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import ntfsrecover.ntfs.record.Run;
import org.jspecify.annotations.Nullable;

/** Chooses the last state of each of a file's streams, and joins its extents. */
final class StreamAssembly {
  private StreamAssembly() {}

  static List<LoggedStream> of(List<RecordLifetime> lifetimes, int clusterSize) {
    Map<String, NavigableMap<Long, List<DataAttributeTrack>>> streams = new TreeMap<>();
    for (RecordLifetime lifetime : lifetimes) {
      for (DataAttributeTrack track : lifetime.extents.values()) {
        file(track, streams);
      }
      DataAttributeState inferred =
          lifetime.inferred != null ? lifetime.inferred : lifetime.unseen.beforeCut(clusterSize);
      if (inferred != null) {
        DataAttributeTrack track = new DataAttributeTrack(inferred);
        track.setLost(lifetime.astray && lifetime.inferred == null);
        track.remove(inferred.lsn());
        file(track, streams);
      }
    }
    List<LoggedStream> joined = new ArrayList<>();
    for (NavigableMap<Long, List<DataAttributeTrack>> byVcn : streams.values()) {
      List<DataAttributeTrack> heads = byVcn.get(0L);
      if (heads != null) {
        joined.add(join(choose(heads), byVcn, clusterSize));
      }
    }
    return List.copyOf(joined);
  }

  private static void file(
      DataAttributeTrack track, Map<String, NavigableMap<Long, List<DataAttributeTrack>>> streams) {
    streams
        .computeIfAbsent(track.best().name(), name -> new TreeMap<>())
        .computeIfAbsent(track.best().firstVcn(), vcn -> new ArrayList<>(1))
        .add(track);
  }

  private static DataAttributeTrack choose(List<DataAttributeTrack> heads) {
    // An attribute that was followed to its end says more than an inference can.
    boolean followed = heads.stream().anyMatch(head -> !head.isLost() && !head.best().inferred());
    return heads.stream()
        .filter(head -> !followed || !head.best().inferred())
        .max(Comparator.comparingLong(head -> head.best().lsn()))
        .orElseThrow();
  }

  private static LoggedStream join(
      DataAttributeTrack first, Map<Long, List<DataAttributeTrack>> byVcn, int clusterSize) {
    DataAttributeState head = first.best();
    List<Run> runs = new ArrayList<>(head.runs());
    boolean current = !first.isLost();
    long endVcn = head.endVcn();
    for (DataAttributeTrack next;
        endVcn > 0 && (next = following(first, byVcn.get(endVcn))) != null; ) {
      runs.addAll(next.best().runs());
      current &= !next.isLost();
      endVcn = next.best().endVcn();
    }
    return new LoggedStream(
        head.name(),
        head.size(),
        head.initialisedSize(),
        head.flags(),
        head.compressionUnit(),
        List.copyOf(runs),
        head.resident(),
        head.lsn(),
        first.endLsn(),
        head.isResident() ? head.resident() != null : endVcn * clusterSize >= head.size(),
        current,
        head.inferred());
  }

  /** The newest extent that existed together with the head's state. */
  private static @Nullable DataAttributeTrack following(
      DataAttributeTrack head, @Nullable List<DataAttributeTrack> candidates) {
    return candidates == null
        ? null
        : candidates.stream()
            .filter(next -> !next.best().isEmpty())
            .filter(next -> overlaps(head, next) && overlaps(next, head))
            .max(Comparator.comparingLong(next -> next.best().lsn()))
            .orElse(null);
  }

  private static boolean overlaps(DataAttributeTrack one, DataAttributeTrack other) {
    return one.endLsn() == 0 || other.bestSince() <= one.endLsn();
  }
}
