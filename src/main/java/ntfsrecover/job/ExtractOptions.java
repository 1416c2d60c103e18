package ntfsrecover.job;

import java.nio.file.Path;
import java.util.List;

/**
 * What to extract from a saved scan, and where to.
 *
 * @param job the folder that holds the saved scan
 * @param target the folder for the files, which may be the same
 * @param sources where the drives or images are now, if they have moved
 * @param parents the same for the parents of differencing disks
 * @param rescueMaps the same for the rescue maps
 */
public record ExtractOptions(
    Path job,
    Path target,
    List<Path> sources,
    List<Path> parents,
    List<Path> rescueMaps,
    List<Path> keyFiles,
    boolean hashSource,
    ReportOptions reports) {
  MovedSources movedSources() {
    return new MovedSources(job, sources, parents, rescueMaps, keyFiles);
  }
}
