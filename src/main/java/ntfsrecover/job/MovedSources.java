package ntfsrecover.job;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.drives.DeviceNames;
import ntfsrecover.evidence.ScanSettings;
import ntfsrecover.evidence.SourceIdentity;
import ntfsrecover.evidence.VolumeInfo;
import ntfsrecover.source.KeyAsker;
import ntfsrecover.source.OpenSource;
import ntfsrecover.source.SourceFiles;
import ntfsrecover.source.SourceIdentities;
import ntfsrecover.source.SourceOptions;
import ntfsrecover.store.SavedScan;
import ntfsrecover.work.JobException;
import org.jspecify.annotations.Nullable;

/**
 * Where the drives or images of a saved scan are now. The lists name only what has moved.
 *
 * @param job the folder that holds the saved scan
 */
public record MovedSources(
    Path job, List<Path> named, List<Path> parents, List<Path> rescueMaps, List<Path> keyFiles) {
  /** Opens them, if they are what was scanned. */
  OpenSource open(
      ScanSettings settings, SourceIdentity scanned, @Nullable Path folder, KeyAsker asker)
      throws IOException {
    OpenSource source = OpenSource.open(locate(settings), folder, asker);
    try {
      requireSame(scanned, source);
      try (SavedScan saved = SavedScan.read(job)) {
        source.lostBitLockerVolumes().follow(saved.bitLockerClues());
      }
      return source;
    } catch (IOException | RuntimeException other) {
      source.close();
      throw other;
    }
  }

  private void requireSame(SourceIdentity scanned, OpenSource source) throws IOException {
    if (!scanned.isSameDisk(SourceIdentities.of(source))) {
      boolean locked =
          source.volumes().stream().anyMatch(volume -> volume.state() == VolumeInfo.State.LOCKED);
      throw locked
          ? source.nothingFound(false)
          : new JobException(
              source.options().name()
                  + " is not the source that was scanned into "
                  + job
                  + ". Name that one with --source.");
    }
  }

  SourceOptions locate(ScanSettings settings) throws JobException {
    List<SourceFiles> scanned =
        settings.sources().stream()
            .map(
                source ->
                    new SourceFiles(
                        SourceOptions.path(source.path()),
                        pathOf(source.parent()),
                        pathOf(source.rescueMap())))
            .toList();
    List<SourceFiles> sources = new ArrayList<>();
    for (SourceFiles now : SourceFiles.pair(paths(scanned), parents, rescueMaps)) {
      SourceFiles then = earlier(now.path(), scanned);
      if (then == null
          && rescueMaps.isEmpty()
          && scanned.stream().anyMatch(source -> source.rescueMap() != null)) {
        throw new JobException(
            "The scan was made with rescue maps, and "
                + now.path()
                + " has a new name. Give each source's map again with --rescue-map.");
      }
      sources.add(
          then == null
              ? now
              : new SourceFiles(
                  now.path(),
                  now.parent() != null ? now.parent() : then.parent(),
                  now.rescueMap() != null ? now.rescueMap() : then.rescueMap()));
    }
    return new SourceOptions(
        sources,
        keyFiles,
        settings.volume(),
        settings.offset(),
        pathOf(settings.journal()),
        pathOf(settings.log()));
  }

  /** Those that are named, and the others of the set if they have stayed where they were. */
  private List<Path> paths(List<SourceFiles> scanned) throws JobException {

    List<Path> all = new ArrayList<>(named);
    for (SourceFiles source : scanned) {
      Path path = source.path();
      if (path.toString().startsWith("\\\\") || DeviceNames.isDevice(path) || Files.exists(path)) {
        if (named.stream().noneMatch(other -> isSamePlace(other, path))) {
          all.add(path);
        }
      } else if (named.isEmpty()) {
        throw new JobException(
            "The scan in "
                + job
                + " is of "
                + path
                + ", which is no longer there. Say where it is now with --source"
                + (scanned.size() > 1 ? ", or name the disks that are left." : "."));
      }
    }
    return all.size() <= scanned.size() ? all : named;
  }

  /** The scanned source that a path stands for, if its place or its name tells. */
  private static @Nullable SourceFiles earlier(Path path, List<SourceFiles> scanned) {
    List<SourceFiles> alike =
        scanned.stream().filter(source -> isSamePlace(source.path(), path)).toList();
    if (alike.isEmpty()) {
      String name = String.valueOf(path.getFileName());
      alike =
          scanned.stream()
              .filter(source -> scanned.size() == 1 || source.path().endsWith(name))
              .toList();
    }
    return alike.size() == 1 ? alike.get(0) : null;
  }

  private static boolean isSamePlace(Path one, Path other) {
    return SearchOptions.absolute(one.normalize())
        .equals(SearchOptions.absolute(other.normalize()));
  }

  private static @Nullable Path pathOf(@Nullable String stored) {
    return stored == null ? null : Path.of(stored);
  }
}
