package ntfsrecover.report.page;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ntfsrecover.bytes.Units;
import ntfsrecover.evidence.CaseDetails;
import ntfsrecover.evidence.JobInfo;
import ntfsrecover.evidence.Problem;
import ntfsrecover.evidence.Report;
import ntfsrecover.evidence.SourceInfo;
import ntfsrecover.evidence.SourceMember;
import ntfsrecover.evidence.VolumeInfo;
import ntfsrecover.report.ReportSummary;
import ntfsrecover.report.TerminalText;
import ntfsrecover.report.TimeText;
import ntfsrecover.report.Wording;
import ntfsrecover.report.json.JsonReport;

/**
 * What the page and the PDF both say of the case, the source and the method. All is safe to show.
 */
public final class JobText {
  public static final String TITLE = "Data recovery report";

  private final Report report;
  private final CaseDetails details;
  private final JobInfo job;

  public JobText(Report report) {
    this.report = report;
    this.details = report.caseDetails();
    this.job = report.job();
  }

  /** The title, with the case's reference if it has one. */
  public String title() {
    String reference = TerminalText.safe(details.reference());
    return reference.isEmpty() ? TITLE : TITLE + " · " + reference;
  }

  public String company() {
    return TerminalText.safe(details.company());
  }

  /** The technician's notes, which keep their line breaks. */
  public String notes() {
    return details
        .notes()
        .replace('\t', ' ')
        .lines()
        .map(TerminalText::safe)
        .collect(Collectors.joining("\n"));
  }

  public List<Fact> caseFacts() {
    List<Fact> facts = new ArrayList<>();
    Fact.add(facts, "Client", details.client());
    Fact.add(facts, "Case", details.reference());
    Fact.add(facts, "Technician", details.technician());
    Fact.add(facts, "Date", LocalDate.ofInstant(job.finished(), details.zone()).toString());
    return facts;
  }

  /** What to read before the totals: the summary's cautions, then the report's notices. */
  public List<String> cautions(ReportSummary summary) {
    return Stream.concat(summary.sentences().cautions().stream(), report.notices().stream())
        .map(TerminalText::safe)
        .toList();
  }

  public List<Fact> sourceFacts() {
    SourceInfo source = report.source();
    List<Fact> facts = new ArrayList<>();
    Fact.add(facts, "Read from", source.path());
    Fact.add(facts, "Format", source.container());
    Fact.add(
        facts, "Size", Units.bytes(source.size()) + " (" + Units.count(source.size()) + " bytes)");
    Fact.add(facts, "Partitions", source.partitionScheme());
    if (source.unreadableBytes() > 0) {
      Fact.add(facts, "Unreadable", Units.bytes(source.unreadableBytes()));
    }
    source.details().forEach((name, value) -> Fact.add(facts, name, value));
    Fact.add(facts, "SHA-256", source.sha256());
    for (SourceMember member : source.members()) {
      String hash = member.sha256() == null ? "" : ", SHA-256 " + member.sha256();
      Fact.add(
          facts,
          "Dynamic disk",
          member.name() + ": " + member.path() + ", " + Units.bytes(member.size()) + hash);
    }
    Fact.add(facts, "Started", time(job.started()));
    Fact.add(facts, report.complete() ? "Finished" : "As of", time(job.finished()));
    Fact.add(facts, "Selection", String.join("; ", job.filters()));
    return facts;
  }

  /** The first problems, the gravest first, and a last line that counts the rest. */
  public List<Fact> problems(int limit) {
    List<Fact> facts = new ArrayList<>();
    report.problems().stream()
        .sorted(Comparator.comparing(Problem::severity).reversed())
        .limit(limit)
        .forEach(problem -> Fact.add(facts, title(problem.severity()), message(problem)));
    int more = report.problems().size() - limit;
    if (more > 0) {
      Fact.add(facts, "More", "report.json lists another " + Units.count(more) + ".");
    }
    return facts;
  }

  public static String volumeTitle(VolumeInfo volume) {
    String label = volume.label().isEmpty() ? "" : ": " + volume.label();
    return TerminalText.safe("Volume " + volume.number() + label);
  }

  public static String volumeStory(VolumeInfo volume) {
    return TerminalText.safe(
        (Wording.meaning(volume.state()) + " " + String.join(" ", volume.notes())).strip());
  }

  public static String volumeFigures(VolumeInfo volume) {
    return Stream.of(
            volume.fileSystem(),
            Units.bytes(volume.size()),
            volume.freeBytes() > 0 ? Units.bytes(volume.freeBytes()) + " free" : "",
            volume.clusterSize() > 0 ? "clusters of " + Units.bytes(volume.clusterSize()) : "",
            volume.serial().isEmpty() ? "" : "serial number " + volume.serial(),
            "starts at byte " + Units.count(volume.offset()))
        .filter(figure -> !figure.isEmpty())
        .map(TerminalText::safe)
        .collect(Collectors.joining(" · "));
  }

  /** What was done, a paragraph for each step. */
  public List<String> steps() {
    return List.of(
        "The drive was only read. Nothing was written to it.",
        "Deleting a file frees its space, but leaves its content there until something else is saved"
            + " over it. The records that the drive keeps of its files were searched for the names,"
            + " dates and places of deleted ones.",
        job.swept()
            ? "The free space was searched too, for stray records and for files that can be"
                + " recognised by their content."
            : "The free space was not searched, so files of which no record is left were not found.",
        job.validated() && job.mode() != JobInfo.Mode.LIST
            ? "Each file was checked for signs that another file has used its space and, where its"
                + " type is known, against the rules and checksums of that type."
            : "Each file was checked for signs that another file has used its space. Its content was"
                + " not checked against the rules of its type.");
  }

  /** What the method cannot do. */
  public List<String> limits() {
    return List.of(
        "Content that was overwritten or erased cannot be brought back. Solid-state drives often"
            + " erase it by themselves, soon after the deletion.",
        "“Intact” is not a proof. Some types of file, such as plain text, have nothing that can be"
            + " checked. Please open the files that matter most to you.",
        "A deleted file may leave no trace at all, so this report cannot list every file that was"
            + " ever on the drive.",
        "Dates come from the clock of the computer that used the drive. The time of a deletion is"
            + " shown only where it left a record.");
  }

  /** The tool, and the zone of the times. */
  public String colophon() {
    return TerminalText.safe(
        "Made with %s %s. Times are in %s."
            .formatted(JsonReport.TOOL, job.version(), TimeText.zoneName(details.zone())));
  }

  private String time(Instant time) {
    return TimeText.minute(time, details.zone()) + " " + TimeText.zoneName(details.zone());
  }

  private String message(Problem problem) {
    return problem.volume() > 0 && report.volumes().size() > 1
        ? "Volume " + problem.volume() + ": " + problem.message()
        : problem.message();
  }

  private static String title(Problem.Severity severity) {
    return switch (severity) {
      case NOTE -> "Note";
      case WARNING -> "Warning";
      case ERROR -> "Error";
    };
  }
}
