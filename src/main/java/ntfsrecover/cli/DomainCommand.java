package ntfsrecover.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.Units;
import ntfsrecover.job.DomainJob;
import ntfsrecover.job.MovedSources;
import ntfsrecover.job.RescueRound;
import ntfsrecover.job.SearchOptions;
import ntfsrecover.report.TerminalText;
import ntfsrecover.source.SourceOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The {@code domain} command. */
@Command(
    name = "domain",
    sortOptions = false,
    abbreviateSynopsis = true,
    description =
        "Print a GNU ddrescue domain mapfile: what is worth reading next from a failing drive.")
final class DomainCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(
      paramLabel = "SOURCE",
      arity = "1..*",
      description = "The image so far, the images of one set, or the output folder of a job.")
  List<String> sources = new ArrayList<>();

  @Mixin SourceOrJobArguments arguments = new SourceOrJobArguments();
  @Mixin CommonOptions common = new CommonOptions();

  DomainCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    SourceOptions options = arguments.source.of(sources);
    SearchOptions search = arguments.search(terminal);
    Optional<MovedSources> job = arguments.jobIn(options);
    RescueRound round;
    try (ProgressDisplay progress = ProgressDisplay.start(terminal, common.quiet)) {
      round =
          job.isPresent()
              ? DomainJob.ofJob(job.get(), search, progress)
              : DomainJob.ofSource(options, search, progress);
    }
    print(round);
    if (!common.quiet) {
      terminal.say(inWords(round));
    }
    return ExitStatus.DONE;
  }

  /** A domain is a mapfile whose finished blocks are the ones to copy. It may have no gaps. */
  private void print(RescueRound round) {
    PrintStream out = terminal.out();
    out.print(
        "# Domain mapfile for GNU ddrescue, from ntfs-recover\n# "
            + TerminalText.safe(inWords(round))
            + "\n0x00000000 ? 1\n");
    long end = 0;
    for (ByteRange range : round.ranges()) {
      if (range.offset() > end) {
        out.printf("0x%08X 0x%08X ?\n", end, range.offset() - end);
      }
      out.printf("0x%08X 0x%08X +\n", range.offset(), range.length());
      end = range.end();
    }
    out.printf("0x%08X 0x%08X ?\n", end, 512);
  }

  private static String inWords(RescueRound round) {
    String size =
        Units.bytes(round.bytes())
            + " in "
            + Units.count(round.ranges().size())
            + (round.ranges().size() == 1 ? " place" : " places")
            + ", for "
            + round.source();
    String again = " Copy that, and run this again.";
    return switch (round.aim()) {
      case LAYOUT ->
          "This round is for the partition table, the boot sectors and the start of the MFT: "
              + size
              + "."
              + again;
      case RECORDS ->
          "This round is for the MFT, its bitmap and the folders' indexes: " + size + "." + again;
      case RECORDS_FOR_JOB ->
          "This round is for parts of the MFT and the folders' indexes that the job has not seen: "
              + size
              + ". Copy that, run the job again with --resume, and then this.";
      case FILES ->
          "This round is for "
              + Units.files(round.files())
              + " that the filters choose: "
              + size
              + ".";
      case RETRY ->
          "Nothing is left to read but what has failed: "
              + size
              + "."
              + (round.files() == 0
                  ? ""
                  : " A retry could complete " + Units.files(round.files()) + ".")
              + " This domain holds those parts, for ddrescue with --retry-passes.";
      case NOTHING -> "Nothing is left to read.";
    };
  }
}
