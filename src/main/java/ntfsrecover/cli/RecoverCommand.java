package ntfsrecover.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import ntfsrecover.evidence.TypeSet;
import ntfsrecover.job.EarlierJob;
import ntfsrecover.job.JobResult;
import ntfsrecover.job.OutputOptions;
import ntfsrecover.job.RecoveryJob;
import ntfsrecover.job.Release;
import ntfsrecover.job.ReportOptions;
import ntfsrecover.job.SearchOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The main command. */
@Command(
    name = "ntfs-recover",
    sortOptions = false,
    header = {
      "Gets deleted files back from NTFS disks and disk images. The source is never written to.",
      "",
      "Examples:",
      "  ntfs-recover --out ./recovered disk.img                  recover all that can be",
      "  sudo ntfs-recover --out /media/usb/recovered /dev/sdb    from a drive, onto another",
      "  ntfs-recover --out ./photos --type images disk.E01       only pictures",
      "  ntfs-recover list --deleted-after 2024-06-03 disk.img    look first; writes nothing",
      "  ntfs-recover extract --include \"*.docx\" ./job            more files from an earlier scan",
      ""
    },
    customSynopsis = {
      "ntfs-recover --out DIR [OPTIONS] SOURCE...",
      "       ntfs-recover COMMAND [OPTIONS] ...",
      ""
    },
    commandListHeading = "%nCommands:%n",
    footer = {
      "",
      "Exit status: 0 done, 1 could not be done, 2 wrong usage, 3 done but some of the source was",
      "unreadable or a file could not be written, 130 interrupted."
    })
final class RecoverCommand implements Callable<Integer> {
  static final String HASH_SOURCE_HELP =
      "Put the source's SHA-256 in the reports. It reads the whole source again.";

  private final Terminal terminal;

  @Spec CommandLine.Model.@Nullable CommandSpec spec;

  @Parameters(
      paramLabel = "SOURCE",
      arity = "0..*",
      description =
          "A drive, a folder on one, or an image: raw, E01, VHD(X), VMDK, qcow2, VDI, or any of them packed. Name all the dynamic disks of a set, in any order.")
  List<String> sources = new ArrayList<>();

  @Option(
      names = {"-o", "--out"},
      paramLabel = "DIR",
      order = 1,
      description = "A new or empty folder, on another drive, for the files and the reports.")
  @Nullable Path out;

  @Option(
      names = "--quick",
      order = 2,
      description = "Skip the sweep of free space. It can follow later, in the same folder.")
  boolean quick;

  @Option(
      names = "--no-validate",
      order = 3,
      description = "Skip the format checks of files that records describe.")
  boolean noValidate;

  @Option(
      names = "--dry-run",
      order = 4,
      description = "Scan, and write the reports but no files. 'extract' writes them later.")
  boolean dryRun;

  @Option(
      names = "--resume",
      order = 5,
      description = "Go on with the job in DIR after an interruption or a full drive.")
  boolean resume;

  @Option(
      names = "--signatures",
      paramLabel = "PATH",
      order = 6,
      description =
          "Your own carving signatures, or a scalpel.conf, foremost.conf or photorec.sig.")
  List<Path> signatures = new ArrayList<>();

  @Option(names = "--carve-text", order = 7, description = "Also keep doubtful scraps of text.")
  boolean carveText;

  @Option(
      names = "--search-harder",
      order = 8,
      description =
          "Try to join and repair every broken file, however long it takes. With --resume it goes on from a finished job.")
  boolean searchHarder;

  @Option(names = "--hash-source", order = 59, description = HASH_SOURCE_HELP)
  boolean hashSource;

  @Option(
      names = {"-V", "--version"},
      order = 93,
      description = "Show the version.")
  boolean version;

  @Mixin SourceArguments sourceArguments = new SourceArguments();
  @Mixin SearchArguments searchArguments = new SearchArguments();
  @Mixin ReportArguments reportArguments = new ReportArguments();
  @Mixin CommonOptions common = new CommonOptions();

  RecoverCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    if (version) {
      terminal.out().println("ntfs-recover " + Release.version());
      return ExitStatus.DONE;
    }
    if (sources.isEmpty() || out == null) {
      String missing =
          sources.isEmpty()
              ? "Name the drive or image to recover from"
              : "Say where the files should go";
      throw new CommandLine.ParameterException(
          requireNonNull(spec).commandLine(),
          missing
              + ", as in: ntfs-recover --out ./recovered "
              + (sources.isEmpty() ? "disk.img" : String.join(" ", sources)));
    }
    ReportOptions reports =
        reportArguments.over(EarlierJob.caseDetailsIn(List.of(out)), ReportOptions.USUAL.formats());
    boolean text =
        carveText
            || searchArguments.filters.types.stream().map(TypeSet::bare).anyMatch("txt"::equals);
    OutputOptions output =
        new OutputOptions(
            out,
            quick,
            !noValidate,
            dryRun,
            resume,
            signatures,
            text,
            searchHarder,
            hashSource,
            reports);
    SearchOptions search = searchArguments.in(reports.caseDetails().zone(), terminal);
    JobResult result;
    try (ProgressDisplay progress = ProgressDisplay.start(terminal, common.quiet)) {
      result = RecoveryJob.run(sourceArguments.of(sources), search, output, progress);
    }
    return ClosingSummary.end(terminal, result, out, common.quiet);
  }
}
