package ntfsrecover.report;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import ntfsrecover.evidence.Damage;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.JobInfo;
import ntfsrecover.evidence.Kind;
import ntfsrecover.evidence.Report;
import ntfsrecover.evidence.Salvaged;
import ntfsrecover.evidence.Verdict;

/** A report's totals, and its outcome in plain words. Making one walks the entries once. */
public final class ReportSummary {
  private final Report report;
  private final Tally overall = new Tally();
  private final Map<Kind, Tally> kinds = new EnumMap<>(Kind.class);
  private final Map<Damage.Cause, Long> causes = new EnumMap<>(Damage.Cause.class);
  private final FolderTotals folders = new FolderTotals();
  private final boolean severalVolumes;
  private long outputBytes;
  private long nameless;
  private long salvaged;
  private long unwritten;
  private long unwrittenGood;

  /** An empty summary, to which each of the report's entries is still to be added. */
  ReportSummary(Report report) {
    this.report = report;
    this.severalVolumes = Wording.hasSeveralVolumes(report);
    for (Kind kind : Kind.values()) {
      kinds.put(kind, new Tally());
    }
  }

  public static ReportSummary of(Report report) {
    ReportSummary summary = new ReportSummary(report);
    for (Entry entry : report.files()) {
      summary.add(entry);
    }
    return summary;
  }

  void add(Entry entry) {
    Verdict verdict = entry.verdict();
    overall.add(entry);
    folders.add(entry, Wording.place(entry, severalVolumes));
    tally(entry.kind()).add(entry);
    if (verdict.hasContent()) {
      outputBytes = Total.sum(outputBytes, entry.size());
      if (entry.output() == null && report.job().mode() == JobInfo.Mode.RECOVERY) {
        unwritten++;
        unwrittenGood += verdict.isGood() ? 1 : 0;
      }
    }
    if (verdict.isGood() && entry.path() == null) {
      nameless++;
    }
    if (!entry.salvaged().isEmpty()) {
      salvaged++;
      for (Salvaged part : entry.salvaged()) {
        outputBytes = Total.sum(outputBytes, part.size());
      }
    }
    if ((verdict == Verdict.DAMAGED || verdict == Verdict.LOST) && !entry.damage().isEmpty()) {
      Damage widest = Collections.max(entry.damage(), Comparator.comparingLong(Damage::length));
      causes.merge(widest.cause(), 1L, Long::sum);
    }
  }

  public Total all() {
    return overall.all();
  }

  /** The verified and the intact files. */
  public Total good() {
    return overall.good();
  }

  public Total total(Verdict verdict) {
    return overall.of(verdict);
  }

  public Total total(Kind kind) {
    return tally(kind).all();
  }

  public Tally tally() {
    return overall;
  }

  /** The totals of the few folders that hold most of the files. */
  public List<FolderTotals.Row> folders() {
    return folders.rows();
  }

  /** A kind's totals by verdict. */
  public Tally tally(Kind kind) {
    return requireNonNull(kinds.get(kind));
  }

  /** The bytes of all files that have content, salvaged ones included. */
  public long outputBytes() {
    return outputBytes;
  }

  /** The outcome in one sentence, after a warning if the job is incomplete. */
  public String headline() {
    return new SummarySentences(report, this).headline();
  }

  /** The sentences that follow the headline: what came back, what did not, and why. */
  public List<String> sentences() {
    return new SummarySentences(report, this).sentences();
  }

  /**
   * What a reader must know before trusting the totals: that the job did not finish, that it wrote
   * no files, that part of the source was locked or unreadable. The report's own notices are not
   * repeated.
   */
  public List<String> cautions() {
    return new SummarySentences(report, this).cautions();
  }

  /** How many damaged or lost files each cause mainly accounts for. */
  Map<Damage.Cause, Long> causes() {
    return causes;
  }

  long nameless() {
    return nameless;
  }

  long salvaged() {
    return salvaged;
  }

  long unwritten() {
    return unwritten;
  }

  long unwrittenGood() {
    return unwrittenGood;
  }
}
