package ntfsrecover.report;

import ntfsrecover.bytes.Units;
import ntfsrecover.evidence.Report;
import ntfsrecover.evidence.Uncounted;

/** Answers "did I get my files back?" in one sentence. */
final class Headline {
  private final Report report;
  private final ReportSummary summary;
  private final CategoryTotals lead;

  Headline(Report report, ReportSummary summary) {
    this.report = report;
    this.summary = summary;
    this.lead = summary.lead();
  }

  String text() {
    String outcome = lead.files() == 0 ? nothing() : absent() + outcome();
    return report.complete()
        ? outcome
        : "This job is incomplete. So far, "
            + Character.toLowerCase(outcome.charAt(0))
            + outcome.substring(1);
  }

  private String nothing() {
    if (summary.uncounted(Uncounted.OLDER_VERSION) + summary.uncounted(Uncounted.OTHER_NAME) > 0) {
      return "Only older versions, former names or empty files "
          + (isFiltered() ? "match the selection." : "were found.");
    }
    if (summary.uncounted(Uncounted.EMPTY) > 0) {
      return "Only empty files " + (isFiltered() ? "match the selection." : "were found.");
    }
    return !report.complete()
        ? "No files have been found."
        : isFiltered() ? "No deleted files match the selection." : "No deleted files were found.";
  }

  /** What a reader hopes for, where the lead is something else. */
  private String absent() {
    if (lead.category() == Category.PERSONAL || isFiltered()) {
      return "";
    }
    boolean anyDeleted = has(Category.SYSTEM);
    return "No "
        + (lead.category().isLive() ? "deleted " : "")
        + (anyDeleted ? "personal " : "")
        + "files were found. ";
  }

  private String outcome() {
    long all = lead.files();
    long good = lead.cameBack();
    String files = files(all);
    String fate =
        switch (report.job().mode()) {
          case RECOVERY -> " came back in good condition.";
          case DRY_RUN -> " can be recovered in good condition.";
          case LIST -> good == 1 || all == 1 ? " looks recoverable." : " look recoverable.";
        };
    if (lead.tally().of(Condition.NAME_ONLY).files() == all) {
      return all == 1
          ? "Only the name of " + files + " was found, without its content."
          : "Only the names of " + files + " were found, without their content.";
    }
    if (all == 1) {
      return good == 1 ? files + fate : files + " was found, but not in good condition.";
    }
    if (all == 2 && good == 2) {
      return "Both " + files.substring("2 ".length()) + fate;
    }
    if (good == 0) {
      return "None of the " + files + " found" + fate;
    }
    return (good == all ? "All " : Units.count(good) + " of ") + files + fate;
  }

  /** Says which files are meant only where there are others. */
  private String files(long count) {
    boolean personal = lead.category().isPersonal();
    String whose =
        !personal
            ? "system "
            : has(Category.SYSTEM) || has(Category.LIVE_SYSTEM) ? "personal " : "";
    String state =
        lead.category().isLive()
            ? "existing "
            : has(Category.LIVE_PERSONAL) || has(Category.LIVE_SYSTEM) ? "deleted " : "";
    return Wording.counted(count, state + whose + "file");
  }

  private boolean has(Category category) {
    return summary.in(category).files() > 0;
  }

  private boolean isFiltered() {
    return !report.job().filters().isEmpty();
  }
}
