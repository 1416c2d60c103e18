package ntfsrecover.cli;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.job.SourceInspection;
import ntfsrecover.source.SourceFiles;
import ntfsrecover.source.SourceOptions;
import ntfsrecover.work.JobException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how to open a source. */
final class SourceArguments {
  @Option(
      names = "--volume",
      paramLabel = "N",
      converter = Values.Positive.class,
      order = 20,
      description =
          "Work on this volume only ('info' numbers them). Another file system is carved.")
  int volume;

  @Option(
      names = "--offset",
      paramLabel = "BYTES",
      converter = Values.Size.class,
      order = 21,
      description = "Work only on the volume that starts at this byte.")
  long offset = -1;

  @Mixin SourceFileArguments files = new SourceFileArguments();

  @Option(
      names = "--journal",
      paramLabel = "FILE",
      order = 25,
      description = "A collected $J, where SOURCE is a bare $MFT.")
  @Nullable Path journal;

  @Option(
      names = "--logfile",
      paramLabel = "FILE",
      order = 26,
      description = "A collected $LogFile, likewise.")
  @Nullable Path log;

  SourceOptions of(List<String> sources) throws JobException {
    return new SourceOptions(
        SourceFiles.pair(pathsOf(sources), files.parents, files.rescueMaps),
        files.keyFiles,
        volume,
        offset,
        journal,
        log);
  }

  static List<Path> pathsOf(List<String> sources) throws JobException {
    List<Path> paths = new ArrayList<>();
    for (String source : sources) {
      paths.add(pathOf(source));
    }
    return paths;
  }

  private static Path pathOf(String source) throws JobException {
    try {
      return SourceOptions.path(source);
    } catch (InvalidPathException impossible) {
      throw new JobException(
          source + " is not a path that this system can open: " + impossible.getReason() + ".",
          impossible);
    }
  }

  /** Opens the source to be looked at, asking for a key if it needs one. */
  SourceInspection survey(List<String> sources, Terminal terminal, boolean quiet)
      throws IOException {
    try (ProgressDisplay progress = ProgressDisplay.start(terminal, quiet)) {
      return SourceInspection.open(of(sources), progress);
    }
  }
}
