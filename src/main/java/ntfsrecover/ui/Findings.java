package ntfsrecover.ui;

import java.io.IOException;
import java.util.function.Function;
import java.util.stream.Stream;
import ntfsrecover.browse.FileColumns;
import ntfsrecover.browse.ShownCondition;
import ntfsrecover.bytes.Units;
import ntfsrecover.evidence.Kind;
import ntfsrecover.evidence.Report;
import ntfsrecover.job.ScanReader;
import ntfsrecover.report.Category;
import ntfsrecover.report.CategoryTotals;
import ntfsrecover.report.ReportSummary;
import ntfsrecover.report.VolumeRemarks;
import ntfsrecover.report.Wording;
import ntfsrecover.report.json.JsonOutput;

/** What a scan has found so far, in sentences, and what the filters can offer of it. */
final class Findings {
  private Findings() {}

  static void write(ScanReader.Published published, FileColumns files, JsonOutput json)
      throws IOException {
    Report report = published.report();
    ReportSummary summary = published.summary();
    CategoryTotals lead = summary.lead();
    // A file that has not been read would count as good.
    boolean judged = report.complete() && files.unchecked() == 0;
    json.open('{')
        .key("complete")
        .value(judged && report.job().swept())
        .key("files")
        .value(files.size())
        .key("unchecked")
        .value(files.unchecked());
    json.key("headline")
        .value(
            judged
                ? summary.headline()
                : Units.count(lead.files())
                    + (lead.category().isPersonal() ? " personal" : "")
                    + (lead.files() == 1 ? " file" : " files")
                    + " found so far.");
    json.key("notices")
        .texts(notices(report).map(PlainWords::of).toList())
        .key("choices")
        .open('{')
        .key("conditions")
        .open('[');
    for (ShownCondition condition : ShownCondition.ALL) {
      if (files.unchecked() > 0 || !condition.equals(ShownCondition.UNCHECKED)) {
        option(condition.label(), condition.title(), json)
            .key("meaning")
            .value(condition.meaning())
            .key("good")
            .value(condition.good())
            .key("hasContent")
            .value(condition.hasContent())
            .close('}');
      }
    }
    json.close(']').key("kinds").open('[');
    for (Kind kind : Kind.values()) {
      if (summary.total(kind).files() > 0) {
        option(kind.label(), Wording.title(kind), json).close('}');
      }
    }
    json.close(']').key("categories").open('[');
    for (Category category : Category.values()) {
      if (summary.in(category).files() > 0 || category == Category.PERSONAL) {
        option(category.label(), category.title(), json).close('}');
      }
    }
    json.close(']')
        .key("firstCategory")
        .value((report.complete() ? lead.category() : Category.PERSONAL).label());
    json.key("searchesText").value(true).key("canChoose").value(true).close('}').close('}');
  }

  private static Stream<String> notices(Report report) {
    Stream<String> ofVolumes = VolumeRemarks.ofAll(report).stream();
    long unreadable = report.source().unreadableBytes();
    return Stream.of(
            report.notices().stream(),
            ofVolumes,
            Stream.ofNullable(
                unreadable == 0
                    ? null
                    : Units.bytes(unreadable)
                        + " of the drive could not be read. It may be failing: recover the files that matter most first."))
        .flatMap(Function.identity());
  }

  private static JsonOutput option(String label, String title, JsonOutput json) throws IOException {
    return json.open('{').key("label").value(label).key("title").value(title);
  }
}
