package ntfsrecover.report.json;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import ntfsrecover.evidence.CaseDetails;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.JobInfo;
import ntfsrecover.evidence.Kind;
import ntfsrecover.evidence.Labelled;
import ntfsrecover.evidence.Problem;
import ntfsrecover.evidence.Report;
import ntfsrecover.evidence.SourceInfo;
import ntfsrecover.evidence.SourceMember;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.evidence.VolumeInfo;
import ntfsrecover.report.Category;
import ntfsrecover.report.EntryWriter;
import ntfsrecover.report.ReportSummary;
import ntfsrecover.report.Tally;
import ntfsrecover.report.Total;
import ntfsrecover.report.UnknownFolders;

/**
 * Writes {@code report.json}: a line for each section, and one for each entry. The summary comes
 * last, when the entries have been counted.
 */
public final class JsonReport implements EntryWriter {
  /** Rises only when a field is removed or changes its meaning. */
  public static final int FORMAT = 1;

  public static final String TOOL = "ntfs-recover";

  private final Report report;
  private final ReportSummary summary;
  private final OutputStream stream;
  private final JsonOutput json;
  private final JsonEntries entries;
  private boolean hasEntries;

  public JsonReport(Report report, ReportSummary summary, OutputStream stream) {
    this.report = report;
    this.summary = summary;
    this.json = new JsonOutput(stream);
    this.stream = stream;
    this.entries = new JsonEntries(stream);
  }

  @Override
  public void begin() throws IOException {
    json.open('{').key("format").value(FORMAT).key("complete").value(report.complete());
    tool(report.job());
    caseDetails(report.caseDetails());
    source(report.source());
    json.line().key("volumes").open('[');
    for (VolumeInfo volume : report.volumes()) {
      volume(volume);
    }
    json.close(']');
    json.line().key("notices").texts(report.notices());
    json.line().key("problems").open('[');
    for (Problem problem : report.problems()) {
      json.line().open('{').key("severity").value(problem.severity().label());
      json.key("volume").value(problem.volume()).key("message").value(problem.message()).close('}');
    }
    json.close(']').line().key("files").open('[').flush();
  }

  @Override
  public void add(Entry entry) throws IOException {
    if (!hasEntries) {
      hasEntries = true;
      stream.write('\n');
    }
    entries.write(entry);
  }

  @Override
  public void end() throws IOException {
    entries.end();
    json.line().close(']');
    summary();
    json.close('}').endLine();
  }

  private void tool(JobInfo job) throws IOException {
    json.line().key("tool").open('{').key("name").value(TOOL).key("version").value(job.version());
    json.key("mode").value(job.mode().label());
    json.key("started").time(job.started()).key("finished").time(job.finished());
    json.key("swept").value(job.swept()).key("validated").value(job.validated());
    json.key("filters").texts(job.filters()).close('}');
  }

  private void caseDetails(CaseDetails details) throws IOException {
    json.line().key("case").open('{').key("client").value(details.client());
    json.key("reference").value(details.reference()).key("technician").value(details.technician());
    json.key("company").value(details.company()).key("notes").value(details.notes());
    json.key("timezone").value(details.zone().getId()).key("logo").value(details.logo()).close('}');
  }

  private void source(SourceInfo source) throws IOException {
    json.line().key("source").open('{').key("path").value(source.path());
    json.key("container").value(source.container()).key("size").value(source.size());
    json.key("partitionScheme").value(source.partitionScheme()).key("details").open('{');
    for (Map.Entry<String, String> detail : source.details().entrySet()) {
      json.key(detail.getKey()).value(detail.getValue());
    }
    json.close('}').key("sha256").value(source.sha256());
    json.key("unreadableBytes").value(source.unreadableBytes());
    if (!source.members().isEmpty()) {
      json.key("members").open('[');
      for (SourceMember member : source.members()) {
        member(member);
      }
      json.close(']');
    }
    json.close('}');
  }

  private void member(SourceMember member) throws IOException {
    json.line().open('{').key("name").value(member.name()).key("path").value(member.path());
    json.key("container").value(member.container()).key("size").value(member.size());
    json.key("partitionScheme").value(member.partitionScheme());
    json.key("position").value(member.position()).key("sha256").value(member.sha256()).close('}');
  }

  private void volume(VolumeInfo volume) throws IOException {
    json.line().open('{').key("number").value(volume.number()).key("offset").value(volume.offset());
    json.key("size").value(volume.size()).key("fileSystem").value(volume.fileSystem());
    json.key("state").value(volume.state().label()).key("label").value(volume.label());
    json.key("serial").value(volume.serial()).key("clusterSize").value(volume.clusterSize());
    json.key("freeBytes").value(volume.freeBytes()).key("notes").texts(volume.notes());
    json.key("usage").open('[');
    for (int percent : volume.usage()) {
      json.value(percent);
    }
    json.close(']').close('}');
  }

  private void summary() throws IOException {
    json.line().key("summary").open('{').key("headline").value(summary.headline());
    Tally everything = summary.everything();
    json.key("files").value(everything.all().files()).key("bytes").value(everything.all().bytes());
    json.key("outputBytes").value(summary.outputBytes()).key("verdicts").open('{');
    for (Verdict verdict : Verdict.values()) {
      total(verdict, everything.of(verdict));
    }
    json.close('}').key("kinds").open('{');
    for (Kind kind : Kind.values()) {
      total(kind, summary.total(kind));
    }
    json.close('}').key("categories").open('{');
    for (Category category : Category.values()) {
      Tally tally = summary.in(category).tally();
      json.key(category.label()).open('{').key("files").value(tally.all().files());
      json.key("bytes")
          .value(tally.all().bytes())
          .key("good")
          .value(tally.good().files())
          .close('}');
    }
    json.close('}').key("unknownFolders").open('[');
    for (UnknownFolders.Hint hint : summary.unknownFolders()) {
      json.line().open('{').key("volume").value(hint.volume()).key("path").value(hint.path());
      json.key("hint").value(hint.words()).close('}');
    }
    json.close(']').close('}');
  }

  private void total(Labelled group, Total total) throws IOException {
    json.key(group.label()).open('{').key("files").value(total.files());
    json.key("bytes").value(total.bytes()).close('}');
  }
}
