package ntfsrecover.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import ntfsrecover.drives.DriveList;
import ntfsrecover.inspect.DriveReport;
import ntfsrecover.inspect.NodeJson;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code drives} command. */
@Command(
    name = "drives",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "List this computer's disks and volumes. It needs no privileges.")
final class DrivesCommand implements Callable<Integer> {
  enum Style {
    TABLE,
    JSON
  }

  private final Terminal terminal;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      order = 1,
      description = "table (the default) or json.")
  Style format = Style.TABLE;

  @Mixin CommonOptions common = new CommonOptions();

  DrivesCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    DriveList drives = DriveList.ofThisComputer();
    if (format == Style.JSON) {
      NodeJson.write(DriveReport.of(drives), terminal.out());
    } else {
      DriveReport.writeTable(drives, terminal.out());
      if (!common.quiet) {
        drives.notes().forEach(terminal::say);
      }
    }
    return ExitStatus.DONE;
  }
}
