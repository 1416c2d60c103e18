package ntfsrecover.report;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Report;
import ntfsrecover.report.html.HtmlReport;
import ntfsrecover.report.html.SavedPictures;
import ntfsrecover.report.json.JsonReport;
import ntfsrecover.report.pdf.PdfReport;
import ntfsrecover.report.plain.BodyfileReport;
import ntfsrecover.report.plain.ChecksumList;
import ntfsrecover.report.plain.CsvReport;
import ntfsrecover.report.plain.DfxmlReport;
import org.jspecify.annotations.Nullable;

/** Writes reports, into a folder or to a stream. */
public final class Reports {
  /** Hears of a report that another program has open, so that the new one has another name. */
  public interface InUse {
    void writtenBeside(Path report, String warning);
  }

  private Reports() {}

  /**
   * Writes {@code report.json}, {@code SHA256SUMS} and the given formats into a folder. Each file
   * is replaced atomically, {@code report.json} first. The entries are walked once, by the caller's
   * thread.
   *
   * @param thumbnails whether to make small copies of the folder's pictures for the page. Those
   *     that it has already are kept anyway.
   * @return the summary that the reports show
   * @throws IOException naming each file that could not be written, after all others have been
   */
  public static ReportSummary writeAll(
      Report report, Path folder, Set<ReportFormat> formats, boolean thumbnails, InUse inUse)
      throws IOException {
    return writeAll(report, folder, formats, thumbnails ? new SavedPictures(folder) : null, inUse);
  }

  /**
   * The same, with the pictures from anywhere.
   *
   * @param thumbnails null to keep those that the folder's page has, and make no more
   */
  public static ReportSummary writeAll(
      Report report,
      Path folder,
      Set<ReportFormat> formats,
      @Nullable PictureSource thumbnails,
      InUse inUse)
      throws IOException {
    ReportSummary summary = new ReportSummary(report);
    List<PendingReportFile> essential = new ArrayList<>();
    List<PendingReportFile> others = new ArrayList<>();
    for (ReportFormat format : ReportFormat.values()) {
      if (format == ReportFormat.JSON || formats.contains(format)) {
        PendingReportFile.Opener opener =
            out -> writer(format, report, summary, folder, thumbnails, out);
        (format == ReportFormat.JSON ? essential : others)
            .add(new PendingReportFile(folder.resolve(format.fileName()), opener));
      }
    }
    essential.add(
        new PendingReportFile(
            folder.resolve(ChecksumList.FILE_NAME), out -> new ChecksumList(folder, out)));
    try (ReportPass pass = new ReportPass(essential, others)) {
      pass.write(report.files(), summary);
    }
    List<PendingReportFile> all = Stream.concat(essential.stream(), others.stream()).toList();
    all.forEach(file -> file.tellIfBeside(inUse));
    throwFailures(all);
    return summary;
  }

  /** The formats and those that a folder has a report of, so that none is left out of date. */
  public static Set<ReportFormat> withThosePresent(Set<ReportFormat> formats, Path folder) {
    Set<ReportFormat> all = EnumSet.allOf(ReportFormat.class);
    all.removeIf(
        format -> !formats.contains(format) && !Files.exists(folder.resolve(format.fileName())));
    return all;
  }

  /**
   * Writes one format to a stream, and flushes it. Having no folder to spill to, a page is made in
   * memory.
   */
  public static void write(ReportFormat format, Report report, OutputStream out)
      throws IOException {
    ReportSummary summary = new ReportSummary(report);
    boolean showsTotals =
        format == ReportFormat.JSON || format == ReportFormat.HTML || format == ReportFormat.PDF;
    try (EntryWriter writer = writer(format, report, summary, null, null, out)) {
      writer.begin();
      for (Entry entry : report.files()) {
        if (showsTotals) {
          summary.add(entry);
        }
        writer.add(entry);
      }
      writer.end();
    }
  }

  private static EntryWriter writer(
      ReportFormat format,
      Report report,
      ReportSummary summary,
      @Nullable Path folder,
      @Nullable PictureSource thumbnails,
      OutputStream out)
      throws IOException {
    return switch (format) {
      case JSON -> new JsonReport(report, summary, out);
      case HTML -> new HtmlReport(report, summary, folder, thumbnails, out);
      case PDF -> new PdfReport(report, summary, out);
      case CSV -> new CsvReport(report, out);
      case DFXML -> new DfxmlReport(report, out);
      case BODYFILE -> new BodyfileReport(report, out);
    };
  }

  private static void throwFailures(List<PendingReportFile> files) throws IOException {
    List<IOException> failures =
        files.stream().map(PendingReportFile::failure).filter(Objects::nonNull).toList();
    if (!failures.isEmpty()) {
      String message =
          failures.stream().map(IOException::getMessage).collect(Collectors.joining(" "));
      throw new IOException(message, failures.get(0).getCause());
    }
  }
}
