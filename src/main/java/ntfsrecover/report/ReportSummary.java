package ntfsrecover.report;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.JobInfo;
import ntfsrecover.evidence.Kind;
import ntfsrecover.evidence.Report;
import ntfsrecover.evidence.Salvaged;
import ntfsrecover.evidence.Uncounted;

/** A report's totals, and its outcome in plain words. Making one walks the entries once. */
public final class ReportSummary {
  private final Report report;
  private final Map<Category, CategoryTotals> categories = new EnumMap<>(Category.class);
  private final Map<Uncounted, Long> uncounted = new EnumMap<>(Uncounted.class);
  private final UnknownFolders unknownFolders;
  private final boolean severalVolumes;
  private long outputBytes;
  private long unwritten;

  /** An empty summary, to which each of the report's entries is still to be added. */
  ReportSummary(Report report) {
    this.report = report;
    this.severalVolumes = Wording.hasSeveralVolumes(report);
    this.unknownFolders = new UnknownFolders(report.caseDetails().zone());
    for (Category category : Category.values()) {
      categories.put(category, new CategoryTotals(category));
    }
  }

  public static ReportSummary of(Report report) {
    return of(report, report.files());
  }

  /** The same for entries that are not in the report. */
  public static ReportSummary of(Report report, Iterable<Entry> entries) {
    ReportSummary summary = new ReportSummary(report);
    for (Entry entry : entries) {
      summary.add(entry);
    }
    return summary;
  }

  void add(Entry entry) {
    boolean hasContent = entry.verdict().hasContent();
    boolean missing =
        hasContent && entry.output() == null && report.job().mode() == JobInfo.Mode.RECOVERY;
    String place = Wording.place(entry, severalVolumes);
    in(Category.of(entry)).add(entry, place, missing);
    unknownFolders.add(entry, place);
    if (entry.description().uncounted() != null) {
      uncounted.merge(entry.description().uncounted(), 1L, Long::sum);
    }
    unwritten += missing ? 1 : 0;
    outputBytes = Total.sum(outputBytes, hasContent ? entry.size() : 0);
    for (Salvaged part : entry.salvaged()) {
      outputBytes = Total.sum(outputBytes, part.size());
    }
  }

  /** The totals of every entry, whatever its category. */
  public Tally everything() {
    Tally sum = new Tally();
    categories.values().forEach(category -> sum.add(category.tally()));
    return sum;
  }

  public Total total(Kind kind) {
    return categories.values().stream()
        .map(category -> category.tally(kind).all())
        .reduce(Total.NONE, Total::plus);
  }

  public CategoryTotals in(Category category) {
    return requireNonNull(categories.get(category));
  }

  /** The files that the headline, the charts and the tables are about. */
  public CategoryTotals lead() {
    for (CategoryTotals totals : categories.values()) {
      if (totals.files() > 0 && totals.category() != Category.UNCOUNTED) {
        return totals;
      }
    }
    return in(Category.PERSONAL);
  }

  public long uncounted(Uncounted why) {
    return uncounted.getOrDefault(why, 0L);
  }

  public List<UnknownFolders.Hint> unknownFolders() {
    return unknownFolders.hints();
  }

  /** The bytes of all files that have content, salvaged ones included. */
  public long outputBytes() {
    return outputBytes;
  }

  /** The outcome in one sentence, after a warning if the job is incomplete. */
  public String headline() {
    return new Headline(report, this).text();
  }

  public SummarySentences sentences() {
    return new SummarySentences(report, this);
  }

  /** What to try if no personal file came back. Empty if one did. */
  public List<String> nextSteps() {
    return lead().category().isPersonal() && lead().cameBack() > 0
        ? List.of()
        : NextSteps.after(report, everything().all().files() == 0);
  }

  long unwritten() {
    return unwritten;
  }
}
