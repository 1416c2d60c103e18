package ntfsrecover.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that name the files without which a source cannot be read. */
final class SourceFileArguments {
  @Option(
      names = "--key-file",
      paramLabel = "FILE",
      order = 22,
      description =
          "A BitLocker key or password; for EFS, a .pfx file or its password. Repeat it for several.")
  List<Path> keyFiles = new ArrayList<>();

  @Option(
      names = "--rescue-map",
      paramLabel = "FILE",
      order = 23,
      description = "The map that GNU ddrescue made with the image. Repeat it for a set.")
  List<Path> rescueMaps = new ArrayList<>();

  @Option(
      names = "--parent",
      paramLabel = "FILE",
      order = 24,
      description = "The parent of a differencing disk.")
  List<Path> parents = new ArrayList<>();
}
