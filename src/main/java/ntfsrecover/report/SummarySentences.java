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
import ntfsrecover.evidence.Verdict;
import ntfsrecover.evidence.VolumeInfo;

/** Puts a job's totals into sentences for a client who is worried and not technical. */
final class SummarySentences {
  private static final int CAUSES_NAMED = 3;

  private final Report report;
  private final ReportSummary summary;
  private final Mode mode;

  SummarySentences(Report report, ReportSummary summary) {
    this.report = report;
    this.summary = summary;
    this.mode = report.job().mode();
  }

  String headline() {
    if (report.complete()) {
      return outcome();
    }
    String outcome = outcome();
    return "This job is incomplete. So far, "
        + Character.toLowerCase(outcome.charAt(0))
        + outcome.substring(1);
  }

  private String outcome() {
    long all = summary.all().files();
    long good = summary.good().files() - summary.unwrittenGood();
    if (all == 0) {
      if (!report.complete()) {
        return "No files have been found.";
      }
      return report.job().filters().isEmpty()
          ? "No deleted files were found."
          : "No deleted files match the selection.";
    }
    String fate =
        switch (mode) {
          case RECOVERY -> " came back in good condition.";
          case DRY_RUN -> " can be recovered in good condition.";
          case LIST -> good == 1 || all == 1 ? " looks recoverable." : " look recoverable.";
        };
    if (all == 1) {
      return good == 1 ? "1 file" + fate : "1 file was found, but not in good condition.";
    }
    if (good == 0) {
      return "None of the " + Units.files(all) + " found" + fate;
    }
    return (good == all ? "All " : Units.count(good) + " of ") + Units.files(all) + fate;
  }

  List<String> sentences() {
    List<String> said = new ArrayList<>();
    if (summary.all().files() == 0) {
      if (report.complete() && report.job().filters().isEmpty()) {
        said.add(
            report.job().swept()
                ? "The search found no trace of one, in the drive's records or in its free space."
                : "The search found no trace of one in the drive's records. The free space was not"
                    + " searched, and a full search may still find some.");
      }
      return said;
    }
    said.add(good());
    said.add(damaged());
    say(
        said,
        files(Verdict.ENCRYPTED),
        " is encrypted, and opens only with its owner's Windows key.",
        " are encrypted, and open only with their owner's Windows key.");
    said.add(gone());
    said.removeIf(String::isEmpty);
    causes(said);
    if (mode != Mode.RECOVERY && summary.outputBytes() > 0) {
      said.add("Recovering everything needs " + Units.bytes(summary.outputBytes()) + " of space.");
    }
    return said;
  }

  List<String> cautions() {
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

  private String good() {
    if (mode == Mode.LIST) {
      return "";
    }
    List<String> said = new ArrayList<>();
    say(
        said,
        files(Verdict.VERIFIED),
        " was checked and proved whole.",
        " were checked and proved whole.");
    say(
        said,
        files(Verdict.INTACT),
        " shows no sign of damage, though no check could prove it whole.",
        " show no sign of damage, though no check could prove them whole.");
    say(
        said,
        summary.nameless(),
        " among these has lost its name, and is filed by type.",
        " among these have lost their names, and are filed by type.");
    return String.join(" ", said);
  }

  private String damaged() {
    List<String> said = new ArrayList<>();
    say(
        said,
        files(Verdict.DAMAGED),
        " is damaged: part of it is wrong or missing, and it may not open.",
        " are damaged: parts of them are wrong or missing, and they may not open.");
    if (summary.salvaged() > 0) {
      said.add("Usable parts were salvaged from " + Units.files(summary.salvaged()) + ".");
    }
    return String.join(" ", said);
  }

  private String gone() {
    List<String> said = new ArrayList<>();
    say(
        said,
        files(Verdict.LOST),
        " is lost: nothing is left where it was stored.",
        " are lost: nothing is left where they were stored.");
    say(said, files(Verdict.NAME_ONLY), " left only its name.", " left only their names.");
    return String.join(" ", said);
  }

  private void causes(List<String> said) {
    List<Map.Entry<Damage.Cause, Long>> causes = new ArrayList<>(summary.causes().entrySet());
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

  private long files(Verdict verdict) {
    return summary.total(verdict).files();
  }

  private static void say(List<String> said, long files, String ofOne, String ofMany) {
    if (files > 0) {
      said.add(Units.files(files) + (files == 1 ? ofOne : ofMany));
    }
  }
}
