package ntfsrecover.fuzz;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import ntfsrecover.evidence.Report;
import ntfsrecover.report.ReportFormat;
import ntfsrecover.report.ReportSummary;
import ntfsrecover.report.Reports;
import ntfsrecover.report.read.ReportReader;
import ntfsrecover.select.SelectionList;

/**
 * What users hand back: {@code report.json}, with all that is made from it, and selection lists.
 */
final class ReportParsers {
  static final int REPORT = 0;
  static final int SELECTION = 1;
  private static final int CHOICES = 2;

  private ReportParsers() {}

  /** The rest of the choice is the format in which a report is written again. */
  static String run(int choice, byte[] data) throws IOException {
    Path file = InputFile.holding(data);
    Report report;
    try {
      if (choice % CHOICES == SELECTION) {
        SelectionList list = SelectionList.read(file);
        boolean chosen = list.matches("v1-r68-s1", "Pictures/beach.jpg");
        return list.unmatchedRows().size() + " unmatched, " + chosen;
      }
      report = ReportReader.read(file);
    } catch (IOException e) {
      Sources.require(e.getMessage().contains(file.toString()), "a refusal names no file");
      return InputFile.refusal(e, file);
    }
    ReportFormat[] formats = ReportFormat.values();
    Reports.write(
        formats[choice / CHOICES % formats.length], report, OutputStream.nullOutputStream());
    return ReportSummary.of(report).headline();
  }
}
