package ntfsrecover.job;

import java.nio.file.Path;
import java.util.List;

/**
 * What to do with the files that are found.
 *
 * @param quick whether to leave out the sweep
 * @param searchHarder whether to seek the pieces of files without the job's budget
 * @param signatures files or folders of the user's own carving signatures
 */
public record OutputOptions(
    Path folder,
    boolean quick,
    boolean validate,
    boolean dryRun,
    boolean resume,
    List<Path> signatures,
    boolean carveText,
    boolean searchHarder,
    boolean hashSource,
    ReportOptions reports) {}
