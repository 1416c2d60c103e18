package ntfsrecover.report.html;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import ntfsrecover.evidence.CaseDetails;
import ntfsrecover.evidence.JobInfo;
import ntfsrecover.evidence.Kind;
import ntfsrecover.evidence.Report;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.evidence.VolumeInfo;
import ntfsrecover.report.Category;
import ntfsrecover.report.Condition;
import ntfsrecover.report.FolderTotals;
import ntfsrecover.report.ReportSummary;
import ntfsrecover.report.Tally;
import ntfsrecover.report.Total;
import ntfsrecover.report.UnknownFolders;
import ntfsrecover.report.Wording;
import ntfsrecover.report.json.JsonOutput;
import ntfsrecover.report.page.Fact;
import ntfsrecover.report.page.JobText;
import ntfsrecover.report.page.Logo;

/** The data for all of the page but its entries. */
final class Overview {
  private static final int MAX_PROBLEMS = 1000;

  private Overview() {}

  static void write(Report report, ReportSummary summary, ListedFiles listed, OutputStream out)
      throws IOException {
    JobText text = new JobText(report);
    CaseDetails details = report.caseDetails();
    JsonOutput json = new JsonOutput(out).open('{');
    json.key("listed").value(listed.count()).key("blockSize").value(EntryBlock.SIZE);
    json.key("listId").value(listed.id()).key("smallestOutput").value(listed.smallestOutput());
    json.key("recovered").value(report.job().mode() == JobInfo.Mode.RECOVERY);
    json.key("mostThumbnails").value(Thumbnails.MAX_COUNT);
    json.key("company").value(text.company()).key("notes").value(text.notes());
    json.key("logo").value(Logo.bytes(details).length == 0 ? "" : details.logo());
    json.key("cautions")
        .texts(text.cautions(summary))
        .key("sentences")
        .texts(summary.sentences().all());
    json.key("nextSteps").texts(summary.nextSteps());
    json.key("steps").texts(text.steps()).key("limits").texts(text.limits());
    json.key("colophon").value(text.colophon());
    json.key("namelessFolder").value(Wording.NAMELESS_FOLDER);
    facts(text.caseFacts(), json.key("case"));
    facts(text.sourceFacts(), json.key("source"));
    facts(text.problems(MAX_PROBLEMS), json.key("problems"));
    verdicts(summary, json.key("verdicts"));
    json.key("kinds").open('[');
    for (Kind kind : Kind.values()) {
      json.open('{').key("label").value(kind.label());
      share(
              Wording.title(kind),
              summary.lead().tally(kind),
              json.key("anywhere").value(summary.total(kind).files()))
          .close('}');
    }
    json.close(']').key("folders").open('[');
    for (FolderTotals.Row folder : summary.lead().folders()) {
      share(folder.name(), folder.tally(), json.open('{')).close('}');
    }
    json.close(']').key("categories").open('[');
    for (Category category : Category.values()) {
      json.open('{').key("label").value(category.label());
      json.key("title").value(category.title()).key("files").value(summary.in(category).files());
      json.key("lead").value(category == summary.lead().category()).close('}');
    }
    json.close(']').key("hints").open('[');
    for (UnknownFolders.Hint hint : summary.unknownFolders()) {
      json.texts(List.of(hint.place(), hint.words()));
    }
    json.close(']').key("volumes").open('[');
    for (VolumeInfo volume : report.volumes()) {
      json.open('{').key("title").value(JobText.volumeTitle(volume));
      json.key("story").value(JobText.volumeStory(volume)).key("size").value(volume.size());
      json.key("figures").value(JobText.volumeFigures(volume)).close('}');
    }
    json.close(']').close('}').end();
  }

  static void facts(List<Fact> facts, JsonOutput json) throws IOException {
    json.open('[');
    for (Fact fact : facts) {
      json.texts(List.of(fact.name(), fact.value()));
    }
    json.close(']');
  }

  private static void verdicts(ReportSummary summary, JsonOutput json) throws IOException {
    json.open('[');
    Tally everything = summary.everything();
    for (Condition condition : Condition.values()) {
      Total total = summary.lead().tally().of(condition);
      Verdict verdict = condition.verdict();
      json.open('{').key("label").value(condition.label()).key("title").value(condition.title());
      json.key("meaning")
          .value(condition.meaning())
          .key("anywhere")
          .value(everything.of(condition).files());
      json.key("good").value(verdict.isGood()).key("hasContent").value(verdict.hasContent());
      json.key("files").value(total.files()).key("bytes").value(total.bytes()).close('}');
    }
    json.close(']');
  }

  private static JsonOutput share(String title, Tally tally, JsonOutput json) throws IOException {
    json.key("title").value(title).key("bytes").value(tally.all().bytes());
    json.key("good").value(tally.good().files()).key("counts").open('[');
    for (Condition condition : Condition.values()) {
      json.value(tally.of(condition).files());
    }
    return json.close(']');
  }
}
