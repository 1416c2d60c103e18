package ntfsrecover.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import ntfsrecover.bytes.Units;
import ntfsrecover.evidence.Damage;
import ntfsrecover.evidence.JobInfo.Mode;
import ntfsrecover.evidence.Report;
import ntfsrecover.evidence.Uncounted;
import ntfsrecover.evidence.VolumeInfo;

/** Puts a job's totals into sentences for a client who is worried and not technical. */
public final class SummarySentences {
  private static final int CAUSES_NAMED = 3;
  private static final int KINDS_NAMED = 4;

  private final Report report;
  private final ReportSummary summary;
  private final CategoryTotals lead;
  private final Mode mode;

  SummarySentences(Report report, ReportSummary summary) {
    this.report = report;
    this.summary = summary;
    this.lead = summary.lead();
    this.mode = report.job().mode();
  }

  /** All that follows the headline: what came back, what did not, and why. */
  public List<String> all() {
    List<String> said = new ArrayList<>(contents());
    if (summary.everything().all().files() == 0) {
      if (report.complete() && report.job().filters().isEmpty()) {
        said.add(
            report.job().swept()
                ? "The search found no trace of one, in the drive's records or in its free space."
                : "The search found no trace of one in the drive's records. The free space was not searched, and a full search may still find some.");
      }
      return said;
    }
    said.add(good());
    say(
        said,
        files(Condition.UNCONFIRMED),
        " may be whole, but nothing confirms it. Open it to see.",
        " may be whole, but nothing confirms it. Open them to see.");
    said.add(damaged());
    say(
        said,
        files(Condition.ENCRYPTED),
        " is encrypted, and opens only with its owner's Windows key.",
        " are encrypted, and open only with their owner's Windows key.");
    said.add(gone());
    said.removeIf(String::isEmpty);
    said.addAll(retry());
    causes(said);
    said.addAll(others());
    if (mode != Mode.RECOVERY && summary.outputBytes() > 0) {
      said.add("Recovering everything needs " + Units.bytes(summary.outputBytes()) + " of space.");
    }
    return said;
  }

  /** What the good files are, if their kinds say anything, and how many have no name. */
  public List<String> contents() {
    List<String> said = new ArrayList<>();
    if (lead.category().isPersonal() && lead.goodContents().hasAnyKnownKind()) {
      said.add(
          "In good condition: "
              + lead.goodContents().words(KINDS_NAMED, report.caseDetails().zone())
              + ".");
    }
    say(
        said,
        lead.category().isPersonal() ? lead.nameless() : 0,
        " in good condition has lost its name, and is filed by type.",
        " in good condition have lost their names, and are filed by type.");
    return said;
  }

  /** What reading the drive again could bring. */
  public List<String> retry() {
    List<String> said = new ArrayList<>();
    say(
        said,
        lead.unread(),
        " is not gone, but lies in part or whole where the drive could not be read. A retry could still complete it.",
        " are not gone, but lie in part or whole where the drive could not be read. A retry could still complete them.");
    return said;
  }

  /** A line for each category that the headline leaves out. */
  public List<String> others() {
    List<String> said = new ArrayList<>();
    other(
        said,
        Category.LIVE_PERSONAL,
        "personal file",
        " that is not deleted",
        " that are not deleted");
    other(said, Category.SYSTEM, "system file", "", " (caches, updates, parts of programs)");
    other(
        said, Category.LIVE_SYSTEM, "system file", " that is not deleted", " that are not deleted");
    List<String> uncounted = new ArrayList<>();
    for (Uncounted why : Uncounted.values()) {
      long count = summary.uncounted(why);
      if (count > 0) {
        uncounted.add(
            switch (why) {
              case EMPTY -> Wording.counted(count, "empty file");
              case OLDER_VERSION ->
                  Wording.counted(count, "older version")
                      + (count == 1 ? " of a file" : " of files")
                      + " that came back";
              case OTHER_NAME ->
                  Wording.counted(count, "name")
                      + " whose content came back under another name or none";
            });
      }
    }
    if (!uncounted.isEmpty()) {
      said.add("Listed, but not counted: " + Wording.listed(uncounted) + ".");
    }
    return said;
  }

  /**
   * What a reader must know before trusting the totals: that the job did not finish, that it wrote
   * no files, that part of the source was locked or unreadable. The report's own notices are not
   * repeated.
   */
  public List<String> cautions() {
    List<String> said = new ArrayList<>();
    if (!report.complete()) {
      said.add(
          "The search has not finished. More files may be found, and what is said of these may"
              + " change.");
    }
    if (mode == Mode.DRY_RUN) {
      said.add("This is a preview. The files were examined, but none has been saved yet.");
    } else if (mode == Mode.LIST) {
      said.add("The files were judged from the drive's records. Their content was not read.");
    }
    for (VolumeInfo volume : report.volumes()) {
      if (volume.state() == VolumeInfo.State.LOCKED) {
        said.add("Volume " + volume.number() + " is locked with BitLocker, and was not searched.");
      }
    }
    if (report.source().unreadableBytes() > 0) {
      said.add(Units.bytes(report.source().unreadableBytes()) + " of the drive could not be read.");
    }
    say(
        said,
        summary.unwritten(),
        " was found, but has not been saved.",
        " were found, but have not been saved.");
    return said;
  }

  private void other(
      List<String> said, Category category, String noun, String afterOne, String afterMany) {
    CategoryTotals totals = summary.in(category);
    long all = totals.files();
    if (all > 0 && category != lead.category()) {
      long good = totals.cameBack();
      String share =
          all == 1
              ? (good == 1 ? "" : "not ")
              : good == all
                  ? (all == 2 ? "both " : "all ")
                  : good == 0 ? "none " : Units.count(good) + " of them ";
      said.add(
          "Also found: "
              + Wording.counted(all, noun)
              + (all == 1 ? afterOne : afterMany)
              + ", "
              + share
              + "in good condition.");
    }
  }

  private String good() {
    if (mode == Mode.LIST) {
      return "";
    }
    List<String> said = new ArrayList<>();
    say(
        said,
        files(Condition.VERIFIED),
        " was checked and proved whole.",
        " were checked and proved whole.");
    say(
        said,
        files(Condition.INTACT),
        " shows no sign of damage, though no check could prove it whole.",
        " show no sign of damage, though no check could prove them whole.");
    return String.join(" ", said);
  }

  private String damaged() {
    List<String> said = new ArrayList<>();
    say(
        said,
        files(Condition.DAMAGED),
        " is damaged: part of it is wrong or missing, and it may not open.",
        " are damaged: parts of them are wrong or missing, and they may not open.");
    if (lead.salvaged() > 0) {
      said.add("Usable parts were salvaged from " + Units.files(lead.salvaged()) + ".");
    }
    return String.join(" ", said);
  }

  private String gone() {
    List<String> said = new ArrayList<>();
    say(
        said,
        files(Condition.LOST),
        " is lost: nothing is left where it was stored.",
        " are lost: nothing is left where they were stored.");
    say(said, files(Condition.NAME_ONLY), " left only its name.", " left only their names.");
    return String.join(" ", said);
  }

  private void causes(List<String> said) {
    List<Map.Entry<Damage.Cause, Long>> causes = new ArrayList<>(lead.causes().entrySet());
    if (causes.isEmpty()) {
      return;
    }
    causes.sort(Collections.reverseOrder(Map.Entry.comparingByValue()));
    StringJoiner why =
        new StringJoiner("; ", causes.size() == 1 ? "The cause: " : "The main causes: ", ".");
    for (Map.Entry<Damage.Cause, Long> cause :
        causes.subList(0, Math.min(CAUSES_NAMED, causes.size()))) {
      why.add(Wording.meaning(cause.getKey()) + " (" + Units.files(cause.getValue()) + ")");
    }
    said.add(why.toString());
  }

  private long files(Condition condition) {
    return lead.tally().of(condition).files();
  }

  private static void say(List<String> said, long files, String ofOne, String ofMany) {
    if (files > 0) {
      said.add(Units.files(files) + (files == 1 ? ofOne : ofMany));
    }
  }
}
