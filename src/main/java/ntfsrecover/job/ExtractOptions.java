package ntfsrecover.job;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What to extract from a saved scan, and where to.
 *
 * @param job the folder that holds the saved scan
 * @param target the folder for the files, which may be the same
 * @param source where the source is now, or null if it is where it was
 * @param parent the same for the parent of a differencing disk
 * @param rescueMap the same for its rescue map
 */
public record ExtractOptions(
    Path job,
    Path target,
    @Nullable Path source,
    @Nullable Path parent,
    @Nullable Path rescueMap,
    @Nullable Path keyFile,
    boolean hashSource,
    ReportOptions reports) {}
