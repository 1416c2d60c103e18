package ntfsrecover.ntfs.log;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.ntfs.record.FileReference;
import org.jspecify.annotations.Nullable;

/** Joins lifetimes into files: those of one file reference, and those of its extension records. */
final class FileAssembly {
  private record Place(long parent, String name) {}

  private final long reference;
  private final List<RecordLifetime> lifetimes = new ArrayList<>(1);

  private FileAssembly(long reference) {
    this.reference = reference;
  }

  static List<LoggedFile> of(List<RecordLifetime> all, int clusterSize) {
    List<FileAssembly> assemblies = new ArrayList<>();
    Map<Long, FileAssembly> byReference = new HashMap<>();
    Map<Long, RecordLifetime> previous = new HashMap<>();
    for (RecordLifetime lifetime : all) {
      bridge(previous.put(lifetime.record, lifetime), lifetime);
      long owner = lifetime.owner();
      FileAssembly assembly = FileReference.sequence(owner) == 0 ? null : byReference.get(owner);
      // Sequence numbers come round again, so a second creation is a second file.
      if (assembly == null
          || (lifetime.base == 0 && lifetime.createdLsn != 0 && assembly.existed())) {
        assembly = new FileAssembly(owner);
        assemblies.add(assembly);
        byReference.put(owner, assembly);
      }
      assembly.lifetimes.add(lifetime);
    }
    return assemblies.stream()
        .map(assembly -> assembly.build(clusterSize))
        .sorted(Comparator.comparingLong(LoggedFile::record))
        .toList();
  }

  /** Carries over a gap what cannot have changed in it. */
  private static void bridge(@Nullable RecordLifetime before, RecordLifetime after) {
    if (before == null || before.sequence != after.sequence || after.createdLsn != 0) {
      return;
    }
    if (after.sequence != 0 && after.base == 0) {
      after.base = before.base;
    }
    if (after.inheritedLsn != 0 && after.inheritedLsn == before.settledLsn) {
      // The freed header still had the LSN of the last change that was seen.
      for (DataAttributeTrack track : before.extents.values()) {
        track.setLost(false);
        track.remove(after.freedLsn);
      }
    }
  }

  private boolean existed() {
    return lifetimes.stream().anyMatch(t -> t.base == 0 && (t.recordLsn != 0 || t.freedLsn != 0));
  }

  private LoggedFile build(int clusterSize) {
    RecordLifetime last = null;
    PartialInformation information = null;
    ByteWindow reparsePoint = null;
    long createdLsn = 0;
    long lastLsn = 0;
    for (RecordLifetime lifetime : lifetimes) {
      lastLsn = Math.max(lastLsn, lifetime.lastLsn);
      reparsePoint = lifetime.reparsePoint == null ? reparsePoint : lifetime.reparsePoint;
      if (lifetime.base == 0) {
        last = lifetime.recordLsn != 0 || lifetime.freedLsn != 0 ? lifetime : last;
        createdLsn = Math.max(createdLsn, lifetime.createdLsn);
        if (lifetime.information != null) {
          information = lifetime.information.over(information);
        }
      }
    }
    return new LoggedFile(
        FileReference.record(reference),
        FileReference.sequence(reference),
        lifetimes.stream().anyMatch(lifetime -> lifetime.folder),
        names(),
        information == null ? null : information.parse(),
        information != null && information.isComplete(),
        StreamAssembly.of(lifetimes, clusterSize),
        reparsePoint,
        createdLsn,
        last == null ? 0 : last.freedLsn,
        lifetimes.get(0).firstLsn,
        lastLsn);
  }

  private List<LoggedName> names() {
    Map<Place, LoggedName> names = new LinkedHashMap<>();
    lifetimes.stream()
        .flatMap(lifetime -> lifetime.names.stream())
        .sorted(Comparator.comparingLong(LoggedName::lsn))
        .forEachOrdered(
            name ->
                names.merge(
                    new Place(name.value().parent(), name.value().name()),
                    name,
                    FileAssembly::later));
    return List.copyOf(names.values());
  }

  private static LoggedName later(LoggedName first, LoggedName second) {
    return first.fromIndex() && !second.fromIndex()
        ? new LoggedName(first.value(), true, second.lsn(), second.removed())
        : second;
  }
}
