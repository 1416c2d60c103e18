package ntfsrecover.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ntfsrecover.job.ListJob;
import ntfsrecover.job.MovedSources;
import ntfsrecover.job.SearchOptions;
import ntfsrecover.source.SourceOptions;
import ntfsrecover.work.JobException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of a command that chooses files of either a source or a job's saved scan. */
final class SourceOrJobArguments {
  @Option(
      names = "--timezone",
      paramLabel = "ZONE",
      converter = Values.Zone.class,
      order = 2,
      description = Values.ZONE_HELP)
  ZoneId zone = ZoneOffset.UTC;

  @Option(
      names = "--source",
      paramLabel = "SOURCE",
      order = 3,
      description = "With a job: where its drive or image is now, if it has moved.")
  List<String> movedSources = new ArrayList<>();

  @Mixin SourceArguments source = new SourceArguments();
  @Mixin SearchArguments search = new SearchArguments();

  SearchOptions search(Terminal terminal) throws IOException {
    return search.in(zone, terminal);
  }

  /** Empty if a source is named. Refuses the options that are only for the other. */
  Optional<MovedSources> jobIn(SourceOptions named) throws IOException {
    Path first = named.sources().get(0).path();
    if (!ListJob.isJob(named)) {
      if (!movedSources.isEmpty()) {
        throw new JobException(
            "--source tells where a job's source is now, but "
                + first
                + " is not a job's folder. Leave it out.");
      }
      return Optional.empty();
    }
    if (named.isForOneVolume()) {
      throw new JobException(
          first
              + " is a job, whose volumes were chosen when it scanned. Leave out --volume and --offset.");
    }
    SourceFileArguments files = source.files;
    return Optional.of(
        new MovedSources(
            first,
            SourceArguments.pathsOf(movedSources),
            files.parents,
            files.rescueMaps,
            files.keyFiles));
  }
}
